/** sin π(x + tail), exactly 0 at whole numbers and accurate beside them. */
export function sinPi(x: number, tail = 0): number {
  const whole = Math.round(x);
  return (whole % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (x - whole + tail));
}

export function cosPi(x: number): number {
  return sinPi(0.5 - Math.abs(x % 2));
}
