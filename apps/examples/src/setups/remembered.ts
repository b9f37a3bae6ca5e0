/** Keeps the last answer, since a minimiser asks for the value and the gradient at one point. */
export function remembered(
  compute: (x: Float64Array) => Float64Array,
): (x: Float64Array) => Float64Array {
  let last: { x: Float64Array; answer: Float64Array } | undefined;
  return (x) => {
    if (!last?.x.every((value, i) => value === x[i])) last = { x: x.slice(), answer: compute(x) };
    return last.answer;
  };
}
