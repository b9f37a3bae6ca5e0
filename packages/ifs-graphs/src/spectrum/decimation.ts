/** The options of `simplexSpectrum`. */
export interface SimplexSpectrumOptions {
  /** 2 for the interval, 3 for the gasket, 4 for the tetrahedron. */
  readonly corners: number;
  /** Default Infinity, which is the fractal itself. */
  readonly level?: number;
  /** How many distinct values. Needed for the fractal itself. */
  readonly count?: number;
  /** Default `"dirichlet"`. */
  readonly boundary?: "dirichlet" | "neumann";
  /** Whether the unknowns are at the vertices, the default, or are the means of the cells. */
  readonly graph?: "vertex" | "cell";
}

/** An eigenvalue, and how many independent eigenfunctions it has. */
export interface Eigenvalue {
  readonly value: number;
  readonly multiplicity: number;
}

/**
 * The exact eigenvalues of −Δ on a Sierpiński simplex, in rising order, by the spectral decimation of
 * Fukushima and Shima, "On a spectral analysis for the Sierpinski gasket" (1992). At a finite level m
 * they are the graph Laplacian's times (d/2)(d+2)^m.
 */
export function simplexSpectrum(options: SimplexSpectrumOptions): Eigenvalue[] {
  const {
    corners: d,
    level = Infinity,
    count = Infinity,
    boundary = "dirichlet",
    graph = "vertex",
  } = options;
  if (!Number.isInteger(d) || d < 2)
    throw new RangeError(`corners must be a whole number, 2 or more, but is ${d}.`);
  if (!(level >= 0 && level === Math.floor(level)))
    throw new RangeError(`level must be a whole number, but is ${level}.`);
  if (!(count >= 1) || Math.min(count, 2 ** level) > 2 ** 22) {
    throw new RangeError(`count must be from 1 to ${2 ** 22} at level ${level}, but is ${count}.`);
  }
  if (level === Infinity && d === 2) {
    const first = Number(boundary === "dirichlet");
    return Array.from({ length: count }, (_, k) => ({
      value: ((k + first) * Math.PI) ** 2,
      multiplicity: 1,
    }));
  }
  // The lowest values only follow the lower branch from here on, and have settled to the last digit.
  const last = Math.min(level, 26 + Math.ceil(Math.log2(Math.min(count, 2 ** 22))));
  const isFree = boundary === "neumann";
  const root = (x: number): number => d + 2 + Math.sqrt((d + 2) ** 2 - 4 * x);

  // The value 2d, which only the vertex graph has, is kept apart: it has one descendant and not two.
  let values: Eigenvalue[] = isFree ? [{ value: 0, multiplicity: 1 }] : [];
  let top = isFree ? d - 1 : 0;
  for (let m = 1; m <= last; m++) {
    const cycles = ((d - 2) * d ** (m - 1) - d) / 2 + 1;
    const born = [
      { value: 2, multiplicity: Number((m === 1 || d === 2) && !isFree) },
      { value: d, multiplicity: top },
      { value: d + 2, multiplicity: d === 2 ? 0 : isFree ? cycles : cycles + d - 1 },
    ];
    const heirs = values.flatMap(({ value, multiplicity }) => [
      { value: (2 * value) / root(value), multiplicity },
      { value: root(value) / 2, multiplicity: value === 0 ? 0 : multiplicity },
    ]);
    values = [...heirs, ...born]
      .filter(({ multiplicity }) => multiplicity > 0)
      .sort((a, b) => a.value - b.value)
      .slice(0, count);
    top = d === 2 ? Number(isFree) : ((d - 2) * d ** m + (isFree ? d : -d)) / 2;
  }
  // The cells' means miss the value 2d, and with held corners a path, or a lone cell, has one more.
  const extra = graph === "vertex" ? top : Number(!isFree && (d === 2 || level === 0));
  const scale = (d / 2) * (d + 2) ** last;
  return [...values, { value: 2 * d, multiplicity: extra }]
    .filter(({ multiplicity }) => multiplicity > 0)
    .slice(0, count)
    .map(({ value, multiplicity }) => ({ value: scale * value, multiplicity }));
}
