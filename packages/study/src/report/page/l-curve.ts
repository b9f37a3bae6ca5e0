import type { FitResult, RegularizationReport } from "../../result.ts";
import { type Content, html } from "../markup.ts";
import { axisOf, extentOf } from "../plot/axis.ts";
import { frame, type Key, legend, percent } from "../plot/frame.ts";
import { COLOURS, dots, line } from "../plot/marks.ts";
import { describeLambda, figure } from "../text.ts";
import { illustration, note, section } from "./blocks.ts";

type Trial = Record<keyof Required<RegularizationReport>["curve"], number>;

export function regularizationSection({ regularization }: FitResult): Content {
  if (!regularization) return undefined;
  return section(
    "Regularisation",
    html`<p>The penalty has the weight ${describeLambda(regularization)}. The bands take the noise of a reading to be ${figure(regularization.sigma, 3)}, in units of its sigma if it has one.</p>`,
    lCurve(regularization),
  );
}

function lCurve({ lambda, curve }: RegularizationReport): Content {
  const all = (curve?.lambda ?? [])
    .map((tried, k) => ({
      lambda: tried,
      residual: curve?.residual[k] ?? 0,
      penalty: curve?.penalty[k] ?? 0,
    }))
    .filter((trial) => Object.values(trial).every((value) => value > 0 && value < Infinity))
    .sort((a, b) => a.lambda - b.lambda);
  if (all.length < 2) return undefined;
  const chosen = trialAt(all, lambda);
  // The penalty falls without end as λ grows, and that tail would flatten the bend.
  const floor = (chosen?.penalty ?? 0) / 100;
  const trials = all.filter((_, k) => k < 2 || all[k - 1].penalty >= floor);
  const [x, y] = (["residual", "penalty"] as const).map((key) =>
    Float64Array.from(trials, (trial) => trial[key]),
  );
  const scale = { log: true, margin: 0.05 };
  const axes = {
    x: axisOf("size of the residual", extentOf([x]), scale),
    y: axisOf("size of the penalty", extentOf([y]), scale),
  };
  const keys: Key[] = [{ text: "each λ tried", shape: "dot", colour: COLOURS[0] }];
  if (chosen) keys.push({ text: `λ = ${figure(lambda, 3)}`, shape: "dot", colour: COLOURS[1] });
  const symbols =
    chosen &&
    html`<circle class="chosen" cx="${percent(axes.x.share(chosen.residual))}" cy="${percent(1 - axes.y.share(chosen.penalty))}" r="6" fill="${COLOURS[1]}" stroke="#fff"/>`;
  const [least, most] = [trials[0], trials[trials.length - 1]].map((end) => figure(end.lambda, 2));
  return illustration(
    html`<h3>The L-curve</h3>`,
    legend(keys),
    frame({ ...axes, symbols, height: 240, description: "The penalty against the residual" }, [
      line(axes, [{ x, y }], COLOURS[0]),
      dots(axes, { x, y }, COLOURS[0], 400),
    ]),
    note([
      `λ grows from ${least} at the upper left, where the function follows the noise, to ${most} at the lower right, where it ignores the data. A sound choice usually lies near the bend on the left.`,
      !chosen && " The λ that was used lies outside this range.",
    ]),
  );
}

/** Between the neighbouring trials, in logarithms. */
function trialAt(trials: readonly Trial[], lambda: number): Trial | undefined {
  const next = trials.findIndex((trial) => trial.lambda >= lambda);
  if (trials[next]?.lambda === lambda) return trials[next];
  if (next < 1) return undefined;
  const [before, after] = [trials[next - 1], trials[next]];
  const share = Math.log(lambda / before.lambda) / Math.log(after.lambda / before.lambda);
  const mix = (key: keyof Trial): number => before[key] * (after[key] / before[key]) ** share;
  return { lambda, residual: mix("residual"), penalty: mix("penalty") };
}
