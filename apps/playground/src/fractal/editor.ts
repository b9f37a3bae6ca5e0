import { type Child, element, fill } from "../element.ts";
import type { Draft, DraftMap } from "./draft.ts";

/** Past these, a drawing would not stay quick. */
const MOST_MAPS = 24;
const MOST_CORNERS = 12;
const AXES = "xyzw";

/** The fields of a draft's maps and corners. Each bears the name that the packages' messages give it. */
export class Editor {
  readonly root = element("div", { class: "stack" });
  private draft: Draft = { maps: [], corners: [] };

  /** The draft is changed in place before `onEdit` is called. */
  constructor(private readonly onEdit: () => void) {}

  show(draft: Draft): void {
    this.draft = draft;
    const { maps, corners } = draft;
    const zeros = (like: readonly string[]): string[] => like.map(() => "0");
    const { rotate, shift } = maps[0];
    const map = { scale: "1/4", rotate: zeros(rotate), reflect: false, shift: zeros(shift) };
    fill(
      this.root,
      ...maps.map((each, i) => this.mapRow(each, i)),
      this.adder("map", maps, map, MOST_MAPS),
      ...corners.map((corner, a) =>
        this.row("corner", corners, a, this.inputs(corner, `corners[${a}]`, [...AXES])),
      ),
      this.adder("corner", corners, zeros(shift), MOST_CORNERS),
    );
  }

  /** Shows a message beneath the fields that it begins by naming, or else those being edited. */
  blame(message = ""): void {
    const place = /^\w+\[\d+\][\w.[\]]*/.exec(message)?.[0];
    this.root.querySelector("#fractal-fault")?.remove();
    const fault = element("p", { id: "fractal-fault", class: "notice bad" }, message);
    for (const input of Array.from(this.root.querySelectorAll("input"))) {
      const isBad = place !== undefined && input.name.startsWith(place);
      input.setAttribute("aria-invalid", String(isBad));
      if (isBad) input.setAttribute("aria-describedby", fault.id);
      else input.removeAttribute("aria-describedby");
      if (isBad) input.closest("fieldset")?.append(fault);
    }
    if (!message || fault.isConnected) return;
    fault.className = "notice warn";
    this.root.querySelector("fieldset:focus-within")?.append(fault);
  }

  private mapRow(map: DraftMap, i: number): HTMLElement {
    const place = `maps[${i}]`;
    const reflect = element("input", { type: "checkbox", checked: map.reflect });
    reflect.onchange = (): void => {
      map.reflect = reflect.checked;
      this.onEdit();
    };
    const each = (word: string): string[] => Array.from(AXES, (axis) => `${word} ${axis}`);
    const turns = map.rotate.length === 1 ? ["Rotate °"] : each("° about");
    const inputs = [
      this.input("Scale", `${place}.scale`, map.scale, (text) => {
        map.scale = text;
      }),
      ...this.inputs(map.shift, `${place}.shift`, each("Shift")),
      ...this.inputs(map.rotate, `${place}.rotate`, turns),
    ];
    const choice = element("label", { class: "hint reflect" }, reflect, "Reflect");
    return this.row("map", this.draft.maps, i, inputs, choice);
  }

  private inputs(texts: string[], place: string, labels: readonly string[]): HTMLElement[] {
    return texts.map((text, k) =>
      this.input(labels[k], `${place}[${k}]`, text, (typed) => {
        texts[k] = typed;
      }),
    );
  }

  private input(
    label: string,
    name: string,
    value: string,
    store: (text: string) => void,
  ): HTMLElement {
    const plain = { spellcheck: "false", autocomplete: "off", autocapitalize: "off" };
    const input = element("input", { type: "text", name, value, ...plain });
    input.oninput = (): void => {
      store(input.value);
      this.onEdit();
    };
    return element("label", { class: "field" }, element("span", {}, label), input);
  }

  private row(
    noun: string,
    list: unknown[],
    index: number,
    inputs: HTMLElement[],
    choice?: Child,
  ): HTMLElement {
    const remove = element(
      "button",
      { type: "button", "aria-label": `Remove ${noun} ${index}`, disabled: list.length <= 2 },
      "Remove",
    );
    remove.onclick = (): void => {
      list.splice(index, 1);
      this.rebuild(noun, Math.min(index, list.length - 1));
    };
    const name = `${noun}s[${index}]`;
    return element(
      "fieldset",
      { name, "aria-label": name },
      element("div", { class: "row" }, element("code", {}, name), choice, remove),
      element("div", { class: "numbers" }, ...inputs),
    );
  }

  private adder<Item>(noun: string, list: Item[], item: Item, most: number): HTMLElement {
    const disabled = list.length >= most;
    const add = element("button", { type: "button", disabled }, `Add a ${noun}`);
    add.onclick = (): void => this.rebuild(noun, list.push(item) - 1);
    return add;
  }

  /** After a row has come or gone. The focus moves to a row, as the button that had it is replaced. */
  private rebuild(noun: string, index: number): void {
    this.show(this.draft);
    this.root.querySelector<HTMLElement>(`[name="${noun}s[${index}]"] [type="text"]`)?.focus();
    this.onEdit();
  }
}
