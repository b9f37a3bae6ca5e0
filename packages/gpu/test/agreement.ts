/** The largest difference between two sets of readings, over the range of the expected ones. */
export function errorOf(found: ArrayLike<number>[], expected: ArrayLike<number>[]): number {
  const [mine, theirs] = [found, expected].map((lists) =>
    lists.flatMap((list) => Array.from(list)),
  );
  if (mine.length !== theirs.length) return Infinity;
  const range = Math.max(...theirs) - Math.min(...theirs);
  return Math.max(...theirs.map((value, k) => Math.abs(mine[k] - value))) / range;
}

/** The same for a soil: the worse of its two fields, each over its own range. */
export function soilError(found, expected): number {
  const errors = ["head", "concentration"].map((name) =>
    errorOf(...[found, expected].map((readings) => readings.map((fields) => fields[name]))),
  );
  return Math.max(...errors);
}
