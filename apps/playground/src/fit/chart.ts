import type { FitResult } from "@frac/study";
import { type Curve, figure, type Plotted, type Sketch } from "@frac/study/internal";
import * as Plot from "@observablehq/plot";
import { element, fill } from "../element.ts";

type Recovered = NonNullable<FitResult["functions"]>[string];

const colourOf = (k: number): string => `var(--series-${(k % 6) + 1})`;
const AXIS = { labelArrow: "none", tickSize: 0, tickPadding: 8 } as const;

/** Draws anew when its width changes, so that the text keeps its size. */
export class Chart {
  readonly element = element("div", { class: "chart" });
  private draw?: (width: number) => Node[];
  private width = 0;

  constructor() {
    new ResizeObserver(() => {
      if (this.element.clientWidth !== this.width) requestAnimationFrame(() => this.redraw());
    }).observe(this.element);
  }

  /** The model over the readings: one plot for the logs, and one for the profiles. */
  showSketch(sketch?: Sketch): void {
    this.draw = sketch && ((width) => sketchFigures(sketch, width));
    this.redraw();
  }

  /** The recovered functions of one variable. The report draws the others. */
  showFunctions(functions: FitResult["functions"] = {}): void {
    const drawn = Object.entries(functions).filter(
      ([, { grid }]) => Object.keys(grid).length === 1,
    );
    this.draw = (width) => drawn.map(([name, found]) => functionPlot(name, found, width));
    this.redraw();
  }

  private redraw(): void {
    this.width = this.element.clientWidth;
    fill(this.element, ...(this.draw?.(this.width || 600) ?? []));
  }
}

function frame(width: number, label: string, along: string, options: Plot.PlotOptions): Node {
  const tickFormat = (value: number): string => figure(value, 6);
  const ticks = (scale?: Plot.ScaleOptions): Plot.ScaleOptions =>
    scale?.type === "log" ? {} : { tickFormat };
  const plot = Plot.plot({
    ...{ width, height: Math.round(Math.min(Math.max(0.5 * width, 230), 320)) },
    ...{ marginLeft: 48, marginBottom: 40, marginTop: 12, marginRight: 14, ariaLabel: label },
    style: { fontSize: "12px", fontFamily: "inherit", overflow: "visible" },
    marks: options.marks,
    x: {
      ...AXIS,
      ...ticks(options.x),
      label: along,
      labelAnchor: "center",
      ticks: width / 90,
      ...options.x,
    },
    y: { ...AXIS, ...ticks(options.y), label: null, grid: true, ticks: 5, ...options.y },
  });
  plot.setAttribute("role", "img");
  return plot;
}

function sketchFigures({ curves, isRough, isThinned }: Sketch, width: number): Node[] {
  const kindOf = ({ along, logValues }: Curve): string => `${along} ${logValues}`;
  const plots = [...new Set(curves.map(kindOf))].map((kind) =>
    curvesPlot(
      curves.filter((curve) => kindOf(curve) === kind),
      (curve) => colourOf(curves.indexOf(curve)),
      width,
    ),
  );
  const key = (shape: string, text: string, colour = "var(--muted)"): HTMLElement =>
    element("li", {}, element("i", { class: shape, style: `color: ${colour}` }), text);
  const legend = element(
    "ul",
    { class: "legend" },
    ...curves.map(({ name }, k) => key("dot", name, colourOf(k))),
    key(curves.every(({ isScattered }) => isScattered) ? "ring" : "line", "model"),
    curves.some(({ classical }) => classical.length > 0) && key("dashes", "classical model"),
  );
  const notes = [
    isThinned && "Only some of the readings are drawn; a fit uses them all.",
    isRough && "This quick solution may be visibly off; a fit refines its grid further.",
  ];
  return [
    legend,
    ...plots,
    ...notes.flatMap((note) => (note ? element("p", { class: "hint" }, note) : [])),
  ];
}

function curvesPlot(
  curves: readonly Curve[],
  colourFor: (curve: Curve) => string,
  width: number,
): Node {
  const [{ along, logValues }] = curves;
  const marks = curves.flatMap((curve) => {
    const stroke = colourFor(curve);
    const drawn = (
      points: Plotted,
      ariaDescription: string,
      style: Plot.LineOptions,
    ): Plot.Markish =>
      curve.isScattered
        ? Plot.dot(points, {
            stroke,
            r: 4,
            clip: true,
            ariaDescription,
            ...style,
            strokeWidth: 1,
            x: "0",
            y: "1",
          })
        : Plot.line(points, { stroke, clip: true, ariaDescription, ...style });
    return [
      Plot.dot(curve.readings, {
        fill: stroke,
        r: 2.4,
        fillOpacity: 0.5,
        ariaDescription: "readings",
      }),
      drawn(curve.classical, "classical model", { strokeWidth: 1.25, strokeDasharray: "4 4" }),
      drawn(curve.model, "model", { strokeWidth: 2.25 }),
    ];
  });
  const label = `The model against ${along}, for ${curves.map(({ name }) => name).join(" and ")}`;
  return frame(width, label, along, {
    marks,
    x: { type: curves.every(({ logAlong }) => logAlong) ? "log" : "linear" },
    y: { type: logValues ? "log" : "linear", domain: rangeOf(curves) },
  });
}

/** The readings set the range, so that the axis holds still while a slider moves. */
function rangeOf(curves: readonly Curve[]): [number, number] | undefined {
  const values = curves.flatMap(({ readings }) => readings.map(([, value]) => value));
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (!(high > low)) return undefined;
  const rival = curves.flatMap(({ classical }) => classical.map(([, value]) => value));
  const above =
    Math.min(Math.max(0.08, (Math.max(...rival) - high) / (high - low)) || 0, 0.5) + 0.04;
  return curves[0].logValues
    ? [low / 2, high * 2]
    : [low - 0.04 * (high - low), high + above * (high - low)];
}

function functionPlot(name: string, { grid, values, band }: Recovered, width: number): Node {
  const [[along, x]] = Object.entries(grid);
  const title = `${name}(${along})${band ? ", with its 95% band" : ""}`;
  const marks = [
    band &&
      Plot.areaY(x, { x, y1: band.lower, y2: band.upper, fill: colourOf(0), fillOpacity: 0.18 }),
    Plot.line(x, { x, y: values, stroke: colourOf(0), strokeWidth: 2.25 }),
  ];
  return element("div", {}, element("h3", {}, title), frame(width, title, along, { marks }));
}
