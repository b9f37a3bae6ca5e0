import type { SelfSimilarSet } from "@frac/ifs-graphs";
import type { FitResult, FunctionReport } from "../../result.ts";
import { type Content, html } from "../markup.ts";
import { describeFunction, signatureOf } from "../text.ts";
import { callout, illustration, note, section } from "./blocks.ts";
import { curveOf } from "./function-curve.ts";
import { gridMaps, vertexMaps } from "./function-maps.ts";

const EXPECTS: Record<Required<FunctionReport>["penalty"], string> = {
  smooth: "a function that changes gently",
  small: "a function that stays near its guess",
  sparse: "a function that leaves its guess in only a few places",
  edges: "a function that is level between a few jumps",
};

const BAND =
  "At each point, taken alone, the band holds the true value with a chance of 95%, given that the " +
  "truth is about as smooth as the penalty expects. Detail finer than the data resolve is not in " +
  "the band: a narrow peak or a jump may lie outside it. Nor does it allow for a wrong model.";

export function functionsSection(result: FitResult, set?: SelfSimilarSet): Content {
  const functions = Object.entries(result.functions ?? {});
  if (functions.length === 0) return undefined;
  const noun = functions.length > 1 ? "functions" : "function";
  return section(
    result.status === "aborted" ? `Best ${noun} so far` : `Recovered ${noun}`,
    functions.map(([name, found]) =>
      illustration(
        html`<h3>${signatureOf(name, found)}</h3>`,
        picturesOf(name, found, set),
        note([
          `${name} runs ${describeFunction(found).join("; ")}.`,
          found.penalty && ` This penalty expects ${EXPECTS[found.penalty]}.`,
          found.blind?.includes(true) &&
            ` Where the data say nothing, marked in grey, ${name} only follows the penalty and the guess.`,
        ]),
      ),
    ),
    functions.some(([, { band }]) => band) && callout("plain", "What the band means.", BAND),
  );
}

function picturesOf(name: string, found: FunctionReport, set?: SelfSimilarSet): Content {
  if (Object.keys(found.grid).length === 1) return curveOf(name, found);
  return found.shape ? gridMaps(name, found, found.shape) : set && vertexMaps(name, found, set);
}
