import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { toml } from "@codemirror/legacy-modes/mode/toml";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  lineNumbers,
  WidgetType,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { element } from "../element.ts";
import type { Fault } from "./engine/jobs.ts";

class FaultNote extends WidgetType {
  constructor(private readonly message: string) {
    super();
  }

  override eq(other: FaultNote): boolean {
    return other.message === this.message;
  }

  toDOM(): HTMLElement {
    return element("div", { class: "fault-note" }, this.message);
  }
}

const setMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)" },
  { tag: tags.string, color: "var(--accent)" },
  { tag: tags.number, color: "var(--contrast)" },
  { tag: tags.atom, fontWeight: "700" },
]);

/** The problem file's editor. Tab is not bound, so that it moves on as anywhere else. */
export class Editor {
  private readonly view = new EditorView();
  private readonly extensions: Extension;
  readonly element = this.view.dom;

  constructor(onChange: (text: string, wasTyped: boolean) => void, onFit: () => void) {
    const fit = (): boolean => {
      onFit();
      return true;
    };
    this.extensions = [
      [lineNumbers(), history(), marks, EditorView.lineWrapping],
      [StreamLanguage.define(toml), syntaxHighlighting(colours)],
      keymap.of([{ key: "Mod-Enter", run: fit }, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({
        "aria-label": "Problem file",
        "aria-describedby": "problem-state",
      }),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (docChanged)
          onChange(state.doc.toString(), !transactions[0].isUserEvent("input.replace"));
      }),
    ];
  }

  /** Another document, with a history of its own. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
  }

  /** A change that can be undone. It spans only what differs, so that the cursor stays. */
  replace(text: string): void {
    const old = this.view.state.doc.toString();
    const most = Math.min(old.length, text.length);
    let [from, tail] = [0, 0];
    while (from < most && old[from] === text[from]) from++;
    while (from + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const changes = { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
    this.view.dispatch({ changes, userEvent: "input.replace" });
  }

  mark(fault?: Fault): void {
    const { doc } = this.view.state;
    const line = fault?.line && doc.line(Math.min(fault.line, doc.lines));
    const found = line
      ? Decoration.set([
          Decoration.line({ class: "fault-line" }).range(line.from),
          Decoration.widget({ widget: new FaultNote(fault.message), block: true, side: 1 }).range(
            line.to,
          ),
        ])
      : Decoration.none;
    this.view.dispatch({ effects: setMarks.of(found) });
  }

  goTo(line: number): void {
    const { doc } = this.view.state;
    const anchor = doc.line(Math.min(line, doc.lines)).to;
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: "center" }),
    });
    this.view.focus();
  }
}
