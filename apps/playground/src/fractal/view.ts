import { figure } from "@frac/study/internal";
import { element, fill } from "../element.ts";
import { download } from "../fit/download.ts";
import { CATALOGUE, READY_MADE } from "./catalogue.ts";
import { Clock } from "./clock.ts";
import { type Draft, draftOf, statedOf } from "./draft.ts";
import { Editor } from "./editor.ts";
import type { Field, HeatField, Job, Outline, Reply } from "./job.ts";
import { problemFileOf } from "./problem-file.ts";
import { captionOf, drawFacts, drawLegend, hintOf } from "./readout.ts";
import { Shelf } from "./shelf.ts";
import { Solver } from "./solver.ts";
import { Stage } from "./stage.ts";
import markup from "./view.html?raw";
import "./view.css";

/** By the number of axes. Fewer in space, where cells hide one another and each turn repaints them. */
const FIRST_CELLS = [0, 4200, 4200, 1400, 200];
const MOST_CELLS = [0, 20_000, 20_000, 8000, 700];

export function mountFractalView(root: HTMLElement): void {
  root.innerHTML = markup;
  new FractalView(root).begin();
}

class FractalView {
  private readonly shelf = new Shelf();
  private readonly solver = new Solver((reply) => this.receive(reply));
  private readonly editor = new Editor(() => this.onEdit());
  private readonly stage: Stage;
  private readonly clock: Clock;
  private draft: Draft = { maps: [], corners: [] };
  private source?: readonly number[];
  private outline?: Outline;
  private field?: Field;
  private spot?: HeatField;

  constructor(private readonly root: HTMLElement) {
    this.stage = new Stage(this.part("canvas"), (point) => {
      this.source = point;
      this.ask();
    });
    this.clock = new Clock(this.part("time"), this.part("play"), () => this.ask());
  }

  begin(): void {
    this.part("editor").append(this.editor.root);
    this.part("set").onchange = (): void => this.open(this.part("set").value);
    this.part("level").oninput = (): void => this.ask();
    this.part("equation").oninput = ({ target }): void => {
      if (target === this.part("time")) return;
      if (!this.part("heat").checked) this.clock.pause();
      this.clock.setOrder(this.part("order").valueAsNumber);
      this.ask();
    };
    this.part("delete").onclick = (): void => {
      if (!confirm(`Delete "${this.shelf.chosen}" for good?`)) return;
      this.shelf.discard(this.shelf.chosen);
      this.open("");
      this.part("set").focus();
    };
    this.part("download").onclick = (): void => this.download();
    this.open(this.shelf.chosen);
  }

  private part<Part extends HTMLElement = HTMLInputElement>(name: string): Part {
    return this.root.querySelector(`#fractal-${name}`) as Part;
  }

  /** Shows the set of that name, or the first if there is none. */
  private open(wanted: string): void {
    const isKnown = READY_MADE.has(wanted) || this.shelf.drafts.has(wanted);
    const name = isKnown ? wanted : [...READY_MADE.keys()][0];
    const ready = READY_MADE.get(name);
    this.draft = ready ? draftOf(ready()) : (this.shelf.drafts.get(name) as Draft);
    this.source = this.spot = undefined;
    this.shelf.choose(name);
    this.listSets();
    this.editor.show(this.draft);
    this.part("level").max = String(this.levelOf(MOST_CELLS[this.axes]));
    this.part("level").valueAsNumber = this.levelOf(FIRST_CELLS[this.axes]);
    this.ask();
  }

  private get axes(): number {
    return this.draft.corners[0].length;
  }

  private levelOf(cells: number): number {
    return Math.floor(Math.log(cells) / Math.log(this.draft.maps.length));
  }

  private listSets(): void {
    const { drafts, chosen } = this.shelf;
    const group = (label: string, names: readonly string[]): HTMLElement | false =>
      names.length > 0 &&
      element("optgroup", { label }, ...names.map((name) => element("option", {}, name)));
    fill(
      this.part("set"),
      ...Object.entries(CATALOGUE).map(([label, sets]) => group(label, Object.keys(sets))),
      group("Your own", [...drafts.keys()]),
    );
    this.part("set").value = chosen;
    this.part("delete").hidden = !drafts.has(chosen);
  }

  /** The first edit of a preset makes a new set of the user's own, so that no earlier one is lost. */
  private onEdit(): void {
    const { shelf } = this;
    if (READY_MADE.has(shelf.chosen)) shelf.choose(shelf.freeName(`My ${shelf.chosen}`));
    shelf.keep(shelf.chosen, this.draft);
    this.part("storage").hidden = shelf.isLasting;
    this.spot = undefined;
    this.listSets();
    this.part("level").max = String(this.levelOf(MOST_CELLS[this.axes]));
    this.ask();
  }

  private ask(): void {
    const [level, order, number] = ["level", "order", "number"].map((name) => {
      this.part(`${name}-shown`).textContent = this.part(name).value;
      return this.part(name).valueAsNumber;
    });
    const { time } = this.clock;
    const isHeat = this.part("heat").checked;
    this.part("time-shown").textContent = figure(time, 3);
    this.part("heat-controls").hidden = !isHeat;
    this.part("mode-controls").hidden = isHeat;
    const show: Job["show"] = isHeat
      ? { kind: "heat", order, time, source: this.source }
      : { kind: "eigenfunction", number };
    try {
      const stated = statedOf(this.draft);
      this.solver.ask({ stated, level, isHeld: this.part("held").checked, show });
      this.showActivity();
    } catch (error) {
      this.solver.cancel();
      this.receive({ kind: "bad-maps", message: (error as Error).message });
    }
  }

  private receive(reply: Reply): void {
    const field = "values" in reply ? reply : undefined;
    this.field = field;
    if (field?.kind === "heat") this.spot = field;
    if (reply.kind === "outline") {
      this.outline = reply.outline;
      this.stage.showOutline(reply.outline);
    } else {
      this.stage.showField(field, this.part("held").checked);
      this.part("equation").disabled = reply.kind === "bad-maps" || reply.kind === "no-laplacian";
      if (!field) this.clock.pause();
      else if (!this.solver.isBusy) this.clock.proceed();
    }
    this.describe(reply);
    this.showActivity();
  }

  private describe(reply: Reply): void {
    const { field } = this;
    const isBad = reply.kind === "bad-maps";
    const message = "message" in reply ? reply.message : undefined;
    const lead = reply.kind === "no-laplacian" ? "There is no heat on this set. " : "";
    const doubt = field?.doubt && `This result did not converge. ${field.doubt}`;
    const notice = this.part("notice");
    notice.hidden = !message && !doubt;
    notice.className = `notice ${isBad ? "bad" : "warn"}`;
    notice.textContent = doubt ?? lead + (message ?? "");
    this.editor.blame(reply.kind === "failed" ? undefined : message);

    const canvas = this.part("canvas");
    canvas.classList.toggle("outdated", isBad);
    canvas.ariaLabel = `${this.shelf.chosen}, level ${this.part("level").value}`;
    this.part("caption").textContent = field ? captionOf(field) : "";
    if (reply.kind !== "outline")
      this.part("hint").textContent = hintOf(this.stage.isSpatial, field?.kind === "heat");
    drawLegend(this.part("legend"), field);
    drawFacts(this.part("facts"), isBad ? undefined : this.outline, field);
    this.part("download").disabled = isBad;
    this.part("caveat").hidden = reply.kind !== "no-laplacian" && this.axes <= 3;
  }

  private showActivity(): void {
    this.root.classList.toggle("solving", this.solver.isBusy);
    // This also keeps a screen reader from reading out every frame.
    this.part("words").ariaBusy = String(this.solver.isBusy || this.clock.isPlaying);
  }

  private download(): void {
    const text = problemFileOf({
      title: this.shelf.chosen,
      draft: this.draft,
      level: this.part("level").valueAsNumber,
      isHeld: this.part("held").checked,
      order: this.part("order").valueAsNumber,
      time: this.clock.time,
      spot: this.spot,
    });
    download("fractal.toml", text);
  }
}
