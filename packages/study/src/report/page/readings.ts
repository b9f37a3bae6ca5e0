import { type DataCurve, type FittedSet, type Prediction, residualsOf } from "../fitted-sets.ts";
import { type Content, html, type Markup } from "../markup.ts";
import { type Axis, axisOf, type Extent, extentOf } from "../plot/axis.ts";
import { type Axes, frame, type Key, legend } from "../plot/frame.ts";
import { bars, COLOURS, dots, GREY, INK, level, line, specks, type Trace } from "../plot/marks.ts";
import { assignments } from "../text.ts";
import { illustration, note, section } from "./blocks.ts";

/** Dots in all the plots of readings, and in any one. Each takes about 12 bytes. */
const DOTS_IN_ALL = 30_000;
const DOTS_IN_ONE = 9000;
/** With more readings than this, error bars would hide them. */
const MOST_BARS = 200;
/** A lone curve needs no colour to name it, so its readings and models take one each. */
const LONE = { readings: "#3d9bd6", fitted: INK, classical: "#d55e00" };
/** Specks cannot be dashed, so these take a colour that no readings have. */
const CLASSICAL_SPECKS = "#882255";

export function readingsSection(sets: readonly FittedSet[]): Markup {
  const most = Math.max(Math.min(DOTS_IN_ALL / sets.length, DOTS_IN_ONE), 600);
  return section(
    sets.some(({ fitted }) => fitted) ? "Data, fit and residuals" : "Data",
    sets.map((set) => setFigure(set, most)),
  );
}

function setFigure(set: FittedSet, most: number): Markup {
  const { data, curveCount, featured, fitted, classical } = set;
  const { along, entry, values } = data;
  const log = entry.scale === "log";
  const x = axisOf(along === "t" ? "time t" : `position ${along}`, extentOf([data.positions]), {
    log: set.spansDecades,
    margin: 0.015,
  });
  const y = axisOf(entry.value, valueExtent(set), { log, margin: 0.06 });
  const residuals = fitted && residualsOf(data, fitted).map((r, k) => r / (data.sigma?.[k] ?? 1));
  const gap = residuals && residualAxis(set, residuals);
  const alignWith = gap ? [y, gap] : [];
  const axes = { x, y };
  const lost = residuals?.reduce((sum, r) => sum + Number(!Number.isFinite(r)), 0) ?? 0;
  const hasBars = data.sigma !== undefined && values.length <= MOST_BARS;
  const remarks = [
    curveCount > featured.length &&
      `${featured.length} of ${curveCount} ${along === "t" ? "sensors" : "profiles"} are picked out. `,
    set.isScattered && `Places that differ only in another coordinate stand at one ${along}. `,
    hasBars && "Bars reach one sigma each way. ",
    values.length > most &&
      `Of the ${values.length} readings, overlapping ones share a dot; outliers are kept. `,
    lost > 0 &&
      `At ${lost} readings the model is not ${log ? "above 0" : "finite"}, so no residual is drawn.`,
  ].filter(Boolean);
  const where = curveCount === 1 && entry[along === "t" ? "x" : "t"] !== undefined;

  return illustration(
    html`<h3>${entry.value}${where && ` at ${nameOf(featured[0])}`} <small>${entry.file}</small></h3>`,
    legend(keysOf(set)),
    frame({ ...axes, alignWith, height: 250, description: `${entry.value} against ${along}` }, [
      hasBars && errorBars(set, axes),
      cloud(set, axes, values, most),
      classical && modelMarks(set, axes, classical, "classical", most),
      fitted && modelMarks(set, axes, fitted, "fitted", most),
    ]),
    residuals &&
      gap &&
      frame({ x, y: gap, alignWith, height: 120, description: `Residuals of ${entry.value}` }, [
        cloud(set, { x, y: gap }, residuals, most),
        level({ x, y: gap }, 0),
      ]),
    remarks.length > 0 && note(remarks),
  );
}

/** The readings, and as much of the models as leaves them a third of the plot. */
function valueExtent({ data, isScattered, fitted, classical }: FittedSet): Extent {
  const log = data.entry.scale === "log";
  const [low, high] = extentOf([data.values], log);
  const traces = [fitted, classical].flatMap(
    (model) => (isScattered ? model && [model.values] : model?.traces) ?? [],
  );
  const [least, most] = extentOf([data.values, ...traces], log);
  if (low === high) return [least, most];
  const [floor, ceiling] = log ? [low / 3, high * 3] : [2 * low - high, 2 * high - low];
  return [Math.max(least, floor), Math.min(most, ceiling)];
}

function residualAxis({ data }: FittedSet, residuals: Float64Array): Axis {
  const reach = Math.max(...extentOf([residuals]).map(Math.abs));
  const name = data.entry.scale === "log" ? "ln(data / fit)" : "data − fit";
  const label = data.sigma ? `${name}, in σ` : name;
  return axisOf(label, [-reach, reach], { margin: 0.08, ticks: 4 });
}

function nameOf({ at }: DataCurve): string {
  return assignments(at, 6);
}

function colourOf({ featured }: FittedSet, curve: number, role: keyof typeof LONE): string {
  return featured.length === 1 ? LONE[role] : COLOURS[curve];
}

function keysOf(set: FittedSet): Key[] {
  const { curveCount, isScattered, featured, fitted, classical } = set;
  const lone = featured.length === 1;
  const keys = featured.map(
    (curve, k): Key => ({
      text: lone ? "measured" : nameOf(curve),
      shape: "dot",
      colour: colourOf(set, k, "readings"),
    }),
  );
  if (curveCount > featured.length) keys.push({ text: "others", shape: "dot", colour: GREY });
  if (fitted) keys.push({ text: "fit", shape: isScattered ? "speck" : "line", colour: INK });
  if (classical) {
    const colour = isScattered ? CLASSICAL_SPECKS : lone ? LONE.classical : INK;
    keys.push({ text: "classical fit", shape: isScattered ? "speck" : "dashed", colour });
  }
  return keys;
}

function traceOf({ data }: FittedSet, values: Float64Array, { rows }: DataCurve): Trace {
  return { x: data.positions.subarray(...rows), y: values.subarray(...rows) };
}

/** A dot for each reading, at the height that `values` gives. */
function cloud(set: FittedSet, axes: Axes, values: Float64Array, most: number): Content {
  const { data, featured } = set;
  const hasOthers = set.curveCount > featured.length;
  const share = most / featured.length / (hasOthers ? 2 : 1);
  return [
    hasOthers && dots(axes, { x: data.positions, y: values }, GREY, most / 2),
    featured.map((curve, k) =>
      dots(axes, traceOf(set, values, curve), colourOf(set, k, "readings"), share),
    ),
  ];
}

function errorBars({ data }: FittedSet, axes: Axes): Markup {
  const [low, high] = [-1, 1].map((side) =>
    data.values.map((value, k) => {
      const step = side * (data.sigma?.[k] ?? 0);
      return data.entry.scale === "log" ? value * Math.exp(step) : value + step;
    }),
  );
  return bars(axes, { x: data.positions, y: low }, high, GREY);
}

function modelMarks(
  set: FittedSet,
  axes: Axes,
  { values, traces }: Prediction,
  role: "fitted" | "classical",
  most: number,
): Content {
  if (set.isScattered) {
    const colour = role === "fitted" ? INK : CLASSICAL_SPECKS;
    return specks(axes, { x: set.data.positions, y: values }, colour, most / 2);
  }
  return set.featured.map((curve, k) => {
    const parts = [traceOf(set, values, curve), { x: set.between, y: traces[k] }];
    return line(axes, parts, colourOf(set, k, role), role === "classical");
  });
}
