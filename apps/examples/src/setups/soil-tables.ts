// The series of experiments of Bohaienko and Gladky (2021), with the errors that they print.
import type { Setting } from "./soil-layer.ts";

/** A label, what differs from the standard setting, and the printed errors of α and β in %. */
type Row = [string, Partial<Setting>, (number | undefined)[]];

const TABLE_1 = [
  [4.98, 1.85, 4.36, 16.66],
  [6.78, 6.86, 7.1, 26.13],
  [9.13, 8.74, 10.16, 34.16],
];
const TABLE_2 = [
  [0.3, 0.28, 0.25, 0.32, 0.6],
  [6.96, 6.67, 3.26, 0.94, 8.43],
];
const TABLE_3 = [
  [0.18, 0.16, 0.22, 0.43, 0.55],
  [0.48, 0.23, 4.73, 0.96, 5.52],
];
const ORDERS = [0.55, 0.6, 0.7, 0.8, 0.95];
export const ROWS: Row[] = [
  ...[1, 2, 3].flatMap((range, r) =>
    [0.75, 0.5, 0.25, 0.1].map(
      (share, p): Row => [
        `Table 1, R = ${range}, P = ${share}`,
        { range, share },
        [undefined, TABLE_1[r][p]],
      ],
    ),
  ),
  ...ORDERS.map(
    (beta, k): Row => [
      `Table 2, β = ${beta}`,
      { truth: [0.75, beta] },
      TABLE_2.map((row) => row[k]),
    ],
  ),
  ...ORDERS.map(
    (alpha, k): Row => [
      `Table 3, α = ${alpha}`,
      { truth: [alpha, 0.75] },
      TABLE_3.map((row) => row[k]),
    ],
  ),
  ...[0.1, 0.5, 1, 2].map(
    (time): Row => [`read at t = ${time}`, { time }, [undefined, time > 1 ? 1.5 : 7]],
  ),
];
