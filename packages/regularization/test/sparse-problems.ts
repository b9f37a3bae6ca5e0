export const range = (length, entry) => Array.from({ length }, (_, k) => entry(k));
export const times = (rows, x) => rows.map((row) => row.reduce((sum, a, j) => sum + a * x[j], 0));
export const transposed = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
export const identity = (size) => range(size, (i) => range(size, (j) => Number(i === j)));
export const error = (x, truth) =>
  Math.hypot(...truth.map((v, j) => v - x[j])) / Math.hypot(...truth);

/** Aᵀ(b − Ax). */
export const pull = (rows, data, x) =>
  times(
    transposed(rows),
    times(rows, x).map((value, i) => data[i] - value),
  );

/** The same matrix, known only by its products. */
export function asOperator(rows) {
  const columns = transposed(rows);
  return {
    rows: rows.length,
    columns: columns.length,
    apply: (x, out) => out.set(times(rows, x)),
    applyTransposed: (y, out) => out.set(times(columns, y)),
  };
}

export function identityOperator(size) {
  const apply = (x, out) => out.set(x);
  return { rows: size, columns: size, apply, applyTransposed: apply };
}

export function normals(count, seed) {
  let state = 12345 + 7919 * seed;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return range(
    count + 2,
    () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
  ).slice(2);
}

export function noisy(clean, sigma, seed = 0) {
  return normals(clean.length, seed).map((z, i) => clean[i] + sigma * z);
}

export function blur(size, width) {
  const peak = 1 / (width * Math.sqrt(2 * Math.PI));
  return range(size, (i) => range(size, (j) => peak * Math.exp(-0.5 * ((i - j) / width) ** 2)));
}

/** From a source on (0, 1) to the state at t = 1 of sub-diffusion, by the L1 scheme on sine modes. */
export function sourceToState({ cells, order, gammaOfTwoLessOrder, eigenvalue }) {
  const scale = cells ** order / gammaOfTwoLessOrder;
  const weight = (l) => l ** (1 - order) - (l - 1) ** (1 - order);
  const drops = range(cells, (j) => weight(j + 1) - weight(j + 2));
  const gains = range(cells - 1, (mode) => {
    const rate = eigenvalue(Math.cos(((mode + 1) * Math.PI) / cells));
    const past = [];
    while (past.length < cells)
      past.unshift((1 + scale * times([past], drops)[0]) / (scale + rate));
    return past[0];
  });
  const sines = range(cells - 1, (i) =>
    range(cells - 1, (k) => Math.sin(((i + 1) * (k + 1) * Math.PI) / cells)),
  );
  return sines.map((row) =>
    times(
      sines,
      row.map((value, k) => (2 / cells) * gains[k] * value),
    ),
  );
}
