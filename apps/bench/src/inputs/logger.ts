import { Random } from "@frac/optim";

/** A table of `curve` at even times up to 1, with noise of 0.002 that is remembered for ten rows. */
export function loggerCsv(rows: number, curve: (t: number) => number, seed = 0): string {
  const random = new Random(seed);
  const lines = ["t,u"];
  for (let row = 1, noise = random.normal(); row <= rows; row++) {
    noise = 0.9 * noise + Math.sqrt(1 - 0.9 ** 2) * random.normal();
    lines.push(`${row / rows},${(curve(row / rows) + 0.002 * noise).toFixed(6)}`);
  }
  return `${lines.join("\n")}\n`;
}
