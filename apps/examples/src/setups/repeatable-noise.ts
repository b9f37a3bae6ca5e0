/** Numbers spread evenly over [−1, 1], by a formula that any other program can follow. */
export function repeatableNoise(index: number): number {
  return (2 * ((7919 * index * index + 104729 * index) % 10007)) / 10007 - 1;
}
