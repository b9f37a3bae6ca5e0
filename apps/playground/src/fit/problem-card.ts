import { element, fill } from "../element.ts";
import { download } from "./download.ts";
import type { Draft } from "./drafts.ts";
import type { Editor } from "./editor.ts";
import type { Fault } from "./engine/jobs.ts";

/** The editor, with what is wrong in it, and the problem's files. */
export class ProblemCard {
  private readonly name = element("h2");
  private readonly state = element("div", {
    id: "problem-state",
    role: "status",
    "aria-label": "State of the problem",
  });
  private readonly files = element("div", { class: "row files" });
  private readonly save = element("button", { type: "button" }, "Download problem");
  private readonly discard = element("button", { type: "button" });
  private said?: string;
  readonly element: HTMLElement;

  constructor(
    private readonly editor: Editor,
    onDiscard: () => void,
  ) {
    this.discard.onclick = onDiscard;
    this.element = element(
      "section",
      { class: "card", "aria-label": "Problem" },
      element("div", { class: "row heading" }, this.name, this.discard, this.save),
      editor.element,
      this.state,
      this.files,
    );
  }

  show(draft: Draft): void {
    this.name.textContent = draft.name;
    this.discard.textContent = draft.example ? "Reset" : "Delete";
    this.save.onclick = () => download(draft.name, draft.text);
    const files = [...draft.files].map(([name, data]) => {
      const button = element("button", { type: "button", "aria-label": `Download ${name}` }, name);
      button.onclick = () => download(name, data);
      return button;
    });
    const isSynthetic = draft.files === draft.example?.files;
    const label = element("span", { class: "hint" }, isSynthetic ? "Synthetic data" : "Data");
    fill(this.files, files.length > 0 && label, ...files);
  }

  showFault(fault?: Fault): void {
    this.editor.mark(fault);
    // A live region repeats whatever is put in it.
    if (this.said === JSON.stringify(fault ?? {})) return;
    this.said = JSON.stringify(fault ?? {});
    const line = fault?.line;
    const go = element("button", { type: "button", class: "link" }, `Go to line ${line}`);
    go.onclick = () => line && this.editor.goTo(line);
    fill(
      this.state,
      fault
        ? element("p", { class: "notice bad" }, fault.message, " ", line !== undefined && go)
        : element("p", { class: "hint" }, "No errors. Ctrl+Enter or ⌘+Enter fits."),
    );
  }
}
