import type { Choice, ColumnValues } from "./choice.ts";

export const MODELS = {
  front: "A front that enters at x = 0 with a flow",
  soak: "Diffusion from a held surface at x = 0",
  pulse: "A pulse released at x = 0 into a flow",
};
export type Model = keyof typeof MODELS;

/** JSON's strings and numbers are TOML's too. */
const written = (value: string | number): string =>
  JSON.stringify(value).replaceAll("\x7f", "\\u007f");

function rounded(value: number): string {
  const short = Number(value.toPrecision(2));
  return Math.abs(short) < 1e7 ? String(short) : short.toExponential();
}

const largest = (values: Float64Array): number =>
  values.reduce((a, b) => Math.max(a, b), -Infinity);

/** Rows from before the start are left out by `where`. */
export function observeTable({ file, sheet, keys }: Choice, { t }: ColumnValues): string {
  const where = t?.some((time) => time < 0) ? "t >= 0" : undefined;
  const lines = Object.entries({ file, sheet, ...keys, where }).flatMap(([key, value]) =>
    value === undefined ? [] : [`${key} = ${written(value)}`],
  );
  return `[[observe]]\n${lines.join("\n")}\n`;
}

function timeTable({ unit }: Choice): string {
  return unit ? `\n[time]\nunit = "${unit}" # counted from the first reading\n` : "";
}

/** A problem with one more table. One that has a [time] already keeps it as it is. */
export function withTable(problem: string, table: string, choice: Choice): string {
  const hasTime = /^\s*\[?\s*time\s*[\].=]/m.test(problem);
  return `${problem.trimEnd()}\n${hasTime ? "" : timeTable(choice)}\n${table}`;
}

/** A whole problem for a table of t, x and value, with a domain and guesses of the data's own size. */
export function starterProblem(model: Model, choice: Choice, columns: ColumnValues): string {
  const { t, x, value } = columns;
  const [reach, duration] = [largest(x), largest(t)];
  if (!(duration > 0)) throw new Error("No reading is later than the start, which is at t = 0.");
  if (!(reach > 0) || x.some((place) => place < 0)) {
    throw new Error("Give x as the distance from the inlet or surface, above 0.");
  }
  const order = [...t.keys()].sort((a, b) => t[a] - t[b] || x[b] - x[a]);
  // The earliest and farthest reading is the least disturbed.
  const base = value[order[0]];
  const change = value.map((each) => Math.abs(each - base));
  const size = largest(change);
  const peak = value[change.indexOf(size)];
  // The scales are those of the first reading that has made half of the change.
  const half = order.find((row) => change[row] >= size / 2 && t[row] > 0 && x[row] > 0);
  const [distance, time] = half === undefined ? [reach, duration] : [x[half], t[half]];
  const flows = model !== "soak";
  const start = Math.abs(base) > 0.1 * size ? rounded(base) : "0";
  const width = rounded(time / 20);
  const inlet = model === "pulse" ? `{ inflow = "u0 + c * (t < ${width})" }` : '{ value = "c" }';
  const level = model === "pulse" ? 20 * (peak - base) : peak;

  return `# A start, sized to the data. Change whatever does not describe your experiment.
version = 1
title = ${written(choice.file)}

[domain]
kind = "interval"
x = [0, ${rounded((flows ? 3 : 8) * reach)}] # far enough for the end not to matter

[equation]
time_order = "alpha"
diffusivity = "D"
${flows ? 'velocity = "v"\n' : ""}initial = "u0"

[boundary]
left = ${inlet}
right = { flux = 0 }
${timeTable(choice)}
[parameters]
alpha = { guess = 0.9, min = 0.1, max = 1 }
D = { guess = ${rounded(((flows ? 0.1 : 1) * distance ** 2) / time ** 0.9)}, min = 0 }
${flows ? `v = { guess = ${rounded(distance / time ** 0.9)}, min = 0 }\n` : ""}c = { guess = ${rounded(level)} }
u0 = ${start === "0" ? start : `{ guess = ${start} }`}

${observeTable(choice, columns)}`;
}
