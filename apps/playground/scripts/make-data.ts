// Writes the synthetic readings of examples/, with the true values that their titles state.
import { readFileSync, writeFileSync } from "node:fs";
import { mittagLeffler } from "@frac/fractional-ops";
import { Random } from "@frac/optim";
import { loadStudy, solveStudy } from "@frac/study";

const example = (name: string): URL => new URL(`../examples/${name}`, import.meta.url);
const random = new Random(1);
const noisy = (value: number | null): string => (Number(value) + 0.01 * random.normal()).toFixed(4);
const write = (name: string, rows: unknown[][]): void =>
  writeFileSync(example(name), `${rows.join("\n")}\n`);

const mode = (wave: number, x: number, t: number): number =>
  Math.sin(wave * x) * mittagLeffler(-0.1 * wave ** 2 * t ** 0.6, { alpha: 0.6 });
const places = Array.from({ length: 39 }, (_, k) => (k + 1) / 40);
write("subdiffusion-synthetic.csv", [
  ["time", "place", "u"],
  ...[0.1, 0.5, 2].flatMap((t) =>
    places.map((x) => [t, x, noisy(mode(Math.PI, x, t) + 0.5 * mode(3 * Math.PI, x, t))]),
  ),
]);

const [model] = readFileSync(example("gasket.toml"), "utf8").split("[[observe]]");
const gasket = await loadStudy(model, { set: { alpha: 0.7, D: 0.5 } });
const times = Array.from({ length: 60 }, (_, k) => (k + 1) / 40);
const [near, far] = [0.25, 1].map(
  (x) => solveStudy(gasket, { at: times.map((t) => ({ x, y: 0, t })) }).values,
);
write("gasket-synthetic.csv", [
  ["time", "near", "far"],
  ...times.map((t, k) => [t, noisy(near[k].u), noisy(far[k].u)]),
]);
