import { MAX_FILE_BYTES, withParameters } from "@frac/study/internal";
import { element } from "../element.ts";
import { Chart } from "./chart.ts";
import { chooseColumns } from "./data/chooser.ts";
import { withTable } from "./data/starter.ts";
import { type Draft, Drafts } from "./drafts.ts";
import { Editor } from "./editor.ts";
import type { FitNews, Preview, Source } from "./engine/jobs.ts";
import { Previews } from "./engine/previews.ts";
import { Runner } from "./engine/runner.ts";
import { FitRun } from "./fit-run.ts";
import { ProblemCard } from "./problem-card.ts";
import { ResultCard } from "./result-card.ts";
import { Sliders } from "./sliders.ts";
import { Toolbar } from "./toolbar.ts";
import "./view.css";

/** A pause in typing that is long enough to check the text, in milliseconds. */
const TYPING = 200;
const UNSAVED =
  "This browser does not let the page keep your work. Download the problem before you leave.";

const isSame = (a: Source, b: Source): boolean =>
  a.name === b.name && a.text === b.text && a.files === b.files;

export async function mountFitView(panel: HTMLElement): Promise<void> {
  await new FitView(panel).start();
}

/** Joins the parts. The text is the one source of truth: the sliders edit it, and all else follows it. */
class FitView {
  private readonly drafts = new Drafts(() => this.toolbar.complain(UNSAVED));
  private readonly runs = new Map<Draft, FitRun>();
  private readonly previews = new Previews((preview, source) => this.showPreview(preview, source));
  private readonly editor = new Editor(
    (text, wasTyped) => this.edited(text, wasTyped),
    () => this.fit(),
  );
  private readonly problem = new ProblemCard(this.editor, () => this.discard());
  private readonly title = element("h2");
  private readonly chart = new Chart();
  private readonly sliders = new Sliders((values) =>
    this.editor.replace(withParameters(this.draft.text, values)),
  );
  private readonly result = new ResultCard(
    () => this.fit(),
    () => this.runs.get(this.draft)?.cancel(),
  );
  private readonly solution = element(
    "section",
    { class: "card solution", "aria-label": "Solution" },
    this.title,
    this.chart.element,
    this.sliders.element,
  );
  private readonly reader = new Runner();
  private readonly toolbar: Toolbar;
  private preview: Preview = {};
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly panel: HTMLElement) {
    this.toolbar = new Toolbar(
      panel,
      (draft) => this.open(draft),
      (files) => this.receive(files),
    );
  }

  private get draft(): Draft {
    return this.drafts.current;
  }

  /** The open problem's fit, unless the problem has changed since. */
  private get run(): FitRun | undefined {
    const run = this.runs.get(this.draft);
    return run && isSame(run.source, this.draft) ? run : undefined;
  }

  async start(): Promise<void> {
    await this.drafts.restore();
    const outputs = element("div", { class: "outputs" }, this.solution, this.result.element);
    this.panel.append(
      this.toolbar.element,
      element("div", { class: "columns" }, this.problem.element, outputs),
    );
    this.open(this.draft);
  }

  private open(draft: Draft): void {
    this.drafts.select(draft);
    this.preview = {};
    this.toolbar.show(this.drafts);
    this.problem.show(draft);
    this.editor.open(draft.text);
    this.title.textContent = draft.name;
    this.chart.showSketch(undefined);
    this.sliders.describe([]);
    this.refresh(0);
  }

  private edited(text: string, wasTyped: boolean): void {
    this.drafts.write(this.draft, text);
    this.refresh(wasTyped ? TYPING : 0);
  }

  private refresh(delay: number): void {
    this.solution.ariaBusy = "true";
    this.result.show(this.runs.get(this.draft), this.run !== undefined);
    clearTimeout(this.timer);
    if (delay > 0) this.timer = setTimeout(() => this.previews.ask(this.draft), delay);
    else this.previews.ask(this.draft);
  }

  private showPreview(preview: Preview, source: Source): void {
    if (source.name !== this.draft.name) return;
    const { outline, sketch, fault } = preview;
    // While a slider is dragged, a curve that is one solve behind is better than none.
    if (sketch && !this.run?.sketch) this.chart.showSketch(sketch);
    if (!isSame(source, this.draft)) return;
    this.preview = preview;
    this.solution.ariaBusy = "false";
    this.solution.classList.toggle("outdated", !sketch);
    // Without a problem that can be read, a slider has nowhere to write.
    this.sliders.element.inert = !outline;
    this.problem.showFault(fault);
    if (outline) {
      this.title.textContent = outline.title ?? source.name;
      this.sliders.describe(outline.knobs);
    }
    if (this.run) this.showFit(this.run);
  }

  private fit(): void {
    const { draft } = this;
    if (this.runs.get(draft)?.state === "running") return;
    const run = new FitRun(draft, (news) => {
      if (draft !== this.draft) return;
      this.result.show(run, run === this.run);
      if (run === this.run) this.showFit(news);
    });
    this.runs.set(draft, run);
    this.result.show(run, true);
  }

  private showFit({ result, sketch, fault }: FitNews): void {
    if (result) this.sliders.follow(result.parameters);
    if (sketch) this.chart.showSketch(sketch);
    if (fault) this.problem.showFault(fault);
  }

  private discard(): void {
    const { draft } = this;
    const question = draft.example
      ? `Discard your changes to ${draft.name}?`
      : `Delete ${draft.name} and its data from this browser?`;
    if (!(draft.example && isSame(draft.example, draft)) && !confirm(question)) return;
    this.runs.get(draft)?.cancel();
    this.runs.delete(draft);
    this.drafts.discard(draft);
    this.open(draft.example ? draft : this.drafts.all[0]);
  }

  /** A problem file comes first, so that data that came with it join it. */
  private async receive(files: File[]): Promise<void> {
    const isProblem = ({ name }: File): boolean => /\.(toml|json)$/i.test(name);
    this.toolbar.complain();
    try {
      for (const file of files.toSorted((a, b) => Number(isProblem(b)) - Number(isProblem(a)))) {
        if (file.size > MAX_FILE_BYTES) {
          throw new Error(
            `${file.name} is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB.`,
          );
        }
        // A copy, since a File cannot be read once it has changed on the disk.
        const data = new Blob([await file.arrayBuffer()]);
        if (isProblem(file)) await this.receiveProblem(file.name, data);
        else await this.receiveData(file.name, data);
      }
    } catch (error) {
      this.toolbar.complain((error as Error).message);
    }
  }

  private async receiveProblem(name: string, data: Blob): Promise<void> {
    const text = await this.reader.run("problem", { name, data });
    if (text !== undefined) this.open(this.drafts.add(name, text));
  }

  private async receiveData(name: string, data: Blob): Promise<void> {
    let { draft } = this;
    const isNamed = [...`"'/\\`].some((before) => draft.text.includes(before + name));
    // A file that the problem is waiting for needs no questions.
    if (!isNamed || draft.files.has(name)) {
      const isToml = !draft.text.trimStart().startsWith("{");
      const chosen = await chooseColumns(
        this.reader,
        name,
        data,
        isToml ? this.preview.outline?.variables : undefined,
      );
      if (!chosen) return;
      if (chosen.isNew) draft = this.drafts.add(name.replace(/(\.\w+)?$/, ".toml"), chosen.text);
      else this.editor.replace(withTable(draft.text, chosen.text, chosen.choice));
    }
    await this.drafts.attach(draft, name, data);
    if (draft !== this.draft) return this.open(draft);
    this.problem.show(draft);
    this.refresh(0);
  }
}
