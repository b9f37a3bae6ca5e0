import type { FitResult } from "@frac/study";
import {
  assignments,
  describeFunction,
  describeGrid,
  estimateRows,
  figure,
  signatureOf,
} from "@frac/study/internal";
import { type Child, element, fill } from "../element.ts";
import { Chart } from "./chart.ts";
import { download } from "./download.ts";
import type { Source } from "./engine/jobs.ts";
import { Runner } from "./engine/runner.ts";
import type { FitRun } from "./fit-run.ts";
import { tableOf } from "./table.ts";

const notice = (tone: string, text: string): HTMLElement =>
  element("p", { class: `notice ${tone}` }, text);

function verdictOf({ state, result, fault }: FitRun): [tone: string, text: string] {
  if (state === "running") return ["", "Fitting…"];
  if (fault) return ["bad", `The fit could not be made. ${fault.message}`];
  if (!result) return ["warn", "Cancelled before there was an estimate."];
  if (state === "cancelled")
    return ["warn", "Cancelled. This is the best estimate so far, not a finished fit."];
  if (result.status === "converged") return ["good", "The fit converged."];
  return ["bad", `The fit did not converge (${result.status}). ${result.message}`];
}

function factsOf(result: FitResult, isFinished: boolean): Child[] {
  const { rms, readings, grid, status, comparison, otherMinima, functions = {} } = result;
  // The grid shift is left to the report, and an unfinished fit has no errors to show.
  const rows = estimateRows(result).map((row) => row.slice(0, isFinished ? 4 : 2));
  const classical = comparison && assignments(comparison.classical.parameters, 4);
  return [
    rows.length > 1 && tableOf("Estimates", rows),
    ...Object.entries(functions).map(([name, found]) =>
      element("p", {}, `${signatureOf(name, found)} runs ${describeFunction(found).join("; ")}.`),
    ),
    comparison && element("p", {}, comparison.message, ` The classical fit has ${classical}.`),
    ...otherMinima.map((other) =>
      element(
        "p",
        {},
        `Another minimum has rms ${figure(other.rms, 4)}, at ${assignments(other.parameters, 4)}.`,
      ),
    ),
    ...result.warnings
      .filter(({ code }) => code !== status)
      .map(({ message }) => notice("warn", `Warning: ${message}`)),
    element(
      "p",
      { class: "hint" },
      `rms ${figure(rms, 4)} over ${readings} readings. Grid: ${describeGrid(grid)}.`,
    ),
  ];
}

/** The Fit button, and all that a fit has to say while it runs and afterwards. */
export class ResultCard {
  private readonly button = element("button", { type: "button", class: "primary" }, "Fit");
  private readonly cancel = element("button", { type: "button", hidden: true }, "Cancel");
  private readonly report = element("button", { type: "button", hidden: true }, "Download report");
  private readonly activity = element("span", { class: "hint" });
  private readonly progress = element("progress", { "aria-label": "Fitting", hidden: true });
  private readonly verdict = element("div", {
    role: "status",
    "aria-label": "State of the fit",
    class: "stack",
  });
  private readonly facts = element("div", { class: "stack" });
  private readonly functions = new Chart();
  private readonly reporter = new Runner();
  private shown?: FitResult;
  readonly element = element(
    "section",
    { class: "card result", "aria-label": "Fit" },
    element(
      "div",
      { class: "row" },
      this.button,
      this.cancel,
      this.progress,
      this.activity,
      this.report,
    ),
    this.verdict,
    this.functions.element,
    this.facts,
  );

  constructor(onFit: () => void, onCancel: () => void) {
    this.button.onclick = onFit;
    this.cancel.onclick = onCancel;
  }

  /** `isCurrent` says whether the problem is still the one that was fitted. */
  show(run: FitRun | undefined, isCurrent: boolean): void {
    const isRunning = run?.state === "running";
    const result = run?.result;
    if (!isRunning && document.activeElement === this.cancel) this.button.focus();
    // A button that is really disabled would lose the focus.
    this.button.ariaDisabled = String(isRunning);
    this.cancel.hidden = this.progress.hidden = !isRunning;
    this.report.hidden = isRunning || !result;
    this.report.onclick = () => run && result && this.downloadReport(run.source, result);
    this.activity.textContent = run
      ? `${run.solves} ${run.solves === 1 ? "solve" : "solves"} in ${run.seconds.toFixed(1)} s`
      : "Finds the unknowns, starting from the guesses above.";

    this.element.classList.toggle("stale", run !== undefined && !isCurrent);
    const said = run ? [notice(...verdictOf(run))] : [];
    if (run && !isCurrent)
      said.unshift(notice("warn", "The problem has changed since this fit began."));
    // A live region repeats whatever is put in it.
    if (said.map((each) => each.textContent).join("") !== this.verdict.textContent)
      fill(this.verdict, ...said);
    if (result === this.shown) return;
    this.shown = result;
    this.functions.showFunctions(result?.functions);
    fill(this.facts, ...(result ? factsOf(result, result.status !== "aborted") : []));
  }

  private async downloadReport(source: Source, result: FitResult): Promise<void> {
    this.report.textContent = "Drawing the report…";
    try {
      const page = await this.reporter.run("report", { source, result });
      if (page === undefined) return;
      download("report.html", page);
    } catch (error) {
      this.verdict.append(
        notice("bad", `The report could not be made. ${(error as Error).message}`),
      );
    }
    this.report.textContent = "Download report";
  }
}
