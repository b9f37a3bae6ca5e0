import { figure, type Knob } from "@frac/study/internal";
import { element, fill } from "../element.ts";

const STOPS = 200;

interface Slider {
  knob: Knob;
  value: number;
  readonly element: HTMLElement;
  show(value: number): void;
}

/** The span of a slider: the bounds where there are any, and else a factor of ten either way. */
function spanOf(
  { min, max, isOrder }: Knob,
  value: number,
): { low: number; high: number; isLog: boolean } {
  if (Number.isFinite(min) && Number.isFinite(max)) {
    return { low: min, high: max, isLog: !isOrder && min > 0 && max > 50 * min };
  }
  const size = 10 * Math.abs(value) || 1;
  if (value > 0) return { low: Math.max(min, value / 10), high: Math.min(max, size), isLog: true };
  return { low: Math.max(min, -size), high: Math.min(max, size), isLog: false };
}

/** A slider and a box for each number among the parameters. */
export class Sliders {
  readonly element = element("div", {
    class: "sliders",
    role: "group",
    "aria-label": "Parameters",
  });
  private sliders: Slider[] = [];

  /** `onMove` gets every value that differs from the problem's. */
  constructor(private readonly onMove: (values: Map<string, number>) => void) {}

  /** Keeps the controls that it can, so that neither the focus nor a slider's span jumps. */
  describe(knobs: readonly Knob[]): void {
    const formOf = (all: readonly Knob[]): string =>
      JSON.stringify(all.map((knob) => ({ ...knob, value: 0 })));
    if (formOf(knobs) !== formOf(this.sliders.map(({ knob }) => knob))) {
      this.sliders = knobs.map((knob) => this.sliderOf(knob));
      fill(this.element, ...this.sliders.map((slider) => slider.element));
    }
    for (const [k, slider] of this.sliders.entries()) {
      slider.knob = knobs[k];
      if (slider.value !== knobs[k].value) slider.show(knobs[k].value);
    }
  }

  /** Shows a fit's estimates, which reach the problem only when a slider is next moved. */
  follow(estimates: Readonly<Record<string, { value: number }>>): void {
    for (const { knob, show } of this.sliders) {
      if (!Object.hasOwn(estimates, knob.name)) continue;
      show(
        Math.min(Math.max(Number(estimates[knob.name].value.toPrecision(4)), knob.min), knob.max),
      );
    }
  }

  private sliderOf(knob: Knob): Slider {
    const { name, min, max, isOrder, isFitted } = knob;
    const range = element("input", { type: "range", min: 0, max: STOPS, "aria-label": name });
    const box = element("input", { type: "number", step: "any", "aria-label": `Value of ${name}` });
    const note = [isOrder && "order", !isFitted && "fixed"].filter(Boolean).join(", ");
    const label = element(
      "span",
      {},
      element("b", {}, name),
      " ",
      element("span", { class: "hint" }, note),
    );
    let span = spanOf(knob, knob.value);
    const stretch = (value: number): number => (span.isLog ? Math.log(value) : value);
    const write = (value: number): void => {
      slider.value = value;
      box.value = figure(value, 15);
      range.ariaValueText = box.value;
    };
    const slider: Slider = {
      knob,
      value: knob.value,
      element: element("div", { class: "slider" }, label, range, box),
      show: (value) => {
        if (value < span.low || value > span.high) span = spanOf(knob, value);
        const [low, high] = [stretch(span.low), stretch(span.high)];
        range.valueAsNumber = (STOPS * (stretch(value) - low)) / (high - low) || 0;
        write(value);
      },
    };
    range.oninput = () => {
      const [low, high] = [stretch(span.low), stretch(span.high)];
      const step = (high - low) / STOPS;
      const at = low + step * range.valueAsNumber;
      // Enough digits to tell one stop from the next.
      const digits = span.isLog ? 3 : Math.ceil(Math.log10(Math.abs(at) / step + 1)) + 1;
      const value = Number((span.isLog ? Math.exp(at) : at).toPrecision(Math.min(digits, 15)));
      write(Math.min(Math.max(value, span.low), span.high));
      this.moved(slider);
    };
    box.onchange = () => {
      const typed = box.valueAsNumber;
      slider.show(Number.isFinite(typed) ? Math.min(Math.max(typed, min), max) : slider.value);
      this.moved(slider);
    };
    slider.show(knob.value);
    return slider;
  }

  private moved(moved: Slider): void {
    const changed = this.sliders.filter((each) => each === moved || each.value !== each.knob.value);
    this.onMove(new Map(changed.map(({ knob, value }) => [knob.name, value])));
  }
}
