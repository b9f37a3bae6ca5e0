import { element, fill } from "../element.ts";
import type { Draft, Drafts } from "./drafts.ts";

/** The ways to a problem: an example, one of the user's own, or a file, chosen or dropped. */
export class Toolbar {
  private readonly list = element("select");
  private readonly alert = element("div", { role: "alert" });
  readonly element: HTMLElement;

  constructor(
    panel: HTMLElement,
    private readonly onSelect: (draft: Draft) => void,
    onFiles: (files: File[]) => void,
  ) {
    const input = element("input", { type: "file", multiple: true, hidden: true });
    input.onchange = () => {
      onFiles(Array.from(input.files ?? []));
      input.value = "";
    };
    const open = element("button", { type: "button" }, "Open a file…");
    open.onclick = () => input.click();
    const row = element(
      "div",
      { class: "row toolbar" },
      element("label", { class: "field" }, element("span", {}, "Example or problem"), this.list),
      open,
      input,
      element(
        "p",
        { class: "hint" },
        "Or drop one here: your data as CSV, text or .xlsx, or a problem file.",
      ),
    );
    this.element = element("div", { class: "stack" }, row, this.alert);
    acceptDrops(panel, onFiles);
  }

  show({ all, current }: Drafts): void {
    const group = (label: string, drafts: Draft[]): HTMLElement | false =>
      drafts.length > 0 &&
      element(
        "optgroup",
        { label },
        ...drafts.map(({ id, name, example }) =>
          element("option", { value: id }, example?.label ?? name),
        ),
      );
    fill(
      this.list,
      group(
        "Examples, with synthetic data",
        all.filter(({ example }) => example),
      ),
      group(
        "Yours",
        all.filter(({ example }) => !example),
      ),
    );
    this.list.value = current.id;
    this.list.onchange = () => this.onSelect(all[this.list.selectedIndex]);
  }

  complain(message?: string): void {
    fill(this.alert, message !== undefined && element("p", { class: "notice bad" }, message));
  }
}

/** Anywhere in the window, and ahead of the editor, which would paste the file in. */
function acceptDrops(panel: HTMLElement, onFiles: (files: File[]) => void): void {
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    const handle = (event: DragEvent): void => {
      if (panel.hidden || !event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      panel.classList.toggle("dropping", type === "dragover");
      if (type === "drop") onFiles(Array.from(event.dataTransfer.files));
    };
    addEventListener(type, handle, { capture: true });
  }
}
