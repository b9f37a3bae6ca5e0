/** A matrix on the few unknowns of one cell, by rows. */
export type Table = readonly (readonly number[])[];

export function tabulate(
  rows: number,
  columns: number,
  entry: (row: number, column: number) => number,
): number[][] {
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) => entry(i, j)),
  );
}

export function times(left: Table, right: Table): number[][] {
  return tabulate(left.length, right[0].length, (i, j) =>
    left[i].reduce((sum, entry, k) => sum + entry * right[k][j], 0),
  );
}

export function transposed(table: Table): number[][] {
  return tabulate(table[0].length, table.length, (i, j) => table[j][i]);
}

/** mapᵀ form map: a quadratic form in the variables that the map starts from. */
export function pullBack(form: Table, map: Table): number[][] {
  return times(transposed(map), times(form, map));
}

export function combine(tables: readonly Table[], weights: ArrayLike<number>): number[][] {
  return tabulate(tables[0].length, tables[0][0].length, (i, j) =>
    tables.reduce((sum, table, k) => sum + weights[k] * table[i][j], 0),
  );
}

/** The quadratic form at the entries of `values` from `first` on, each less its `offset`. */
export function formAt(
  form: Table,
  values: Float64Array,
  first: number,
  offset: (k: number) => number = () => 0,
): number {
  let sum = 0;
  for (let i = 0; i < form.length; i++) {
    const left = values[first + i] - offset(i);
    for (let j = 0; j < form.length; j++)
      sum += left * form[i][j] * (values[first + j] - offset(j));
  }
  return sum;
}

/** Applies a table to each run of `input` in turn. */
export function applyToEach(table: Table, input: Float64Array): Float64Array {
  const width = table[0].length;
  const out = new Float64Array((input.length / width) * table.length);
  for (let from = 0, to = 0; from < input.length; from += width) {
    for (const row of table) {
      let sum = 0;
      for (let k = 0; k < width; k++) sum += row[k] * input[from + k];
      out[to++] = sum;
    }
  }
  return out;
}
