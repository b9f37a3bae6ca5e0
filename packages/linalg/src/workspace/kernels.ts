import { binary } from "./binary.generated.ts";

type FourierPass = (x: number, y: number, roots: number, groups: number, stride: number) => void;

/** The functions of assembly/index.ts. They take byte addresses and check nothing. */
export interface Kernels {
  addScaled(target: number, source: number, scale: number, length: number): void;
  multiply(target: number, left: number, right: number, length: number): void;
  addProduct(target: number, left: number, right: number, length: number): void;
  combine(
    target: number,
    a: number,
    x: number,
    b: number,
    y: number,
    constant: number,
    length: number,
  ): void;
  addDifferences(
    target: number,
    scale: number,
    back: number,
    forth: number,
    u: number,
    length: number,
  ): void;
  copy(target: number, source: number, length: number): void;
  sweepTridiagonal(vector: number, factors: number, pairs: number, join: number): void;
  sweepTridiagonals(
    vector: number,
    factors: number,
    join: number,
    other: number,
    otherFactors: number,
    otherJoin: number,
    pairs: number,
  ): void;
  factorTridiagonals(
    bands: number,
    factors: number,
    otherBands: number,
    otherFactors: number,
    pairs: number,
  ): void;
  factorBanded(band: number, pivots: number, size: number, below: number, above: number): number;
  solveBanded(
    vector: number,
    band: number,
    pivots: number,
    size: number,
    below: number,
    above: number,
  ): void;
  factorCholesky(matrix: number, size: number): number;
  addComplexSymmetricProduct(matrix: number, size: number, x: number, out: number): void;
  addSparseProduct(
    starts: number,
    indices: number,
    entries: number,
    rows: number,
    scale: number,
    x: number,
    out: number,
    transposed: number,
  ): void;
  factorSparse(
    table: number,
    count: number,
    rows: number,
    owners: number,
    panels: number,
    scales: number,
    work: number,
    tallest: number,
  ): number;
  solveSparse(
    table: number,
    count: number,
    rows: number,
    panels: number,
    x: number,
    work: number,
  ): void;
  eliminateFront(front: number, size: number, pivots: number, lower: number, upper: number): void;
  solveFronts(
    vector: number,
    plan: number,
    words: number,
    lower: number,
    upper: number,
    work: number,
  ): void;
  sweepLines(
    vector: number,
    factors: number,
    count: number,
    length: number,
    along: number,
    across: number,
  ): void;
  sweepAbreast(vector: number, factors: number, size: number, width: number): void;
  foldLines(
    target: number,
    first: number,
    second: number,
    cells: number,
    along: number,
    sines: number,
  ): void;
  unfoldLines(
    source: number,
    first: number,
    second: number,
    cells: number,
    along: number,
    scale: number,
  ): void;
  gatherLines(target: number, first: number, second: number, table: number, count: number): void;
  scatterLines(
    source: number,
    skip: number,
    first: number,
    second: number,
    length: number,
    along: number,
    turned: number,
  ): void;
  passOf2: FourierPass;
  passOf3: FourierPass;
  passOf4: FourierPass;
  passOf5: FourierPass;
  multiplyComplex(target: number, left: number, right: number, count: number): void;
  reflectComplex(vector: number, count: number): void;
  untangle(target: number, source: number, turns: number, half: number): void;
  reducePanel(
    panel: number,
    vectors: number,
    shares: number,
    sum: number,
    tau: number,
    head: number,
    pairs: number,
  ): void;
  reflect(line: number, u: number, tau: number, length: number): void;
  rotate(first: number, second: number, cos: number, sin: number, length: number): void;
  factorCellTree(plan: number): number;
  sweepCells(plan: number, vector: number, tables: number, level: number, upwards: number): void;
  advanceFilter(
    input: number,
    output: number,
    length: number,
    state: number,
    lead: number,
    taps: number,
    window: number,
    filled: number,
    slot: number,
    tail: number,
  ): void;
  advanceTails(
    ahead: number,
    length: number,
    recent: number,
    window: number,
    slot: number,
    sums: number,
    tails: number,
    modes: number,
  ): void;
}

let compiled: WebAssembly.Module | undefined;

/** The kernels, working in `memory`. Compiled on first use, so that importing costs nothing. */
export function kernelsIn(memory: WebAssembly.Memory): Kernels {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binary), (c) => c.charCodeAt(0)));
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels;
}
