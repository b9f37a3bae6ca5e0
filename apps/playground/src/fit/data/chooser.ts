import type { TablePreview } from "@frac/study/internal";
import { element, fill } from "../../element.ts";
import type { Runner } from "../engine/runner.ts";
import { tableOf } from "../table.ts";
import { type Choice, TIME_UNITS } from "./choice.ts";
import { MODELS, type Model, observeTable, starterProblem } from "./starter.ts";

/** A whole new problem, or a table to add to the open one. */
export interface Chosen {
  readonly isNew: boolean;
  readonly text: string;
  readonly choice: Choice;
}

const LABELS: Record<string, string> = { t: "Time t", value: "Reading" };
const LIKELY: Record<string, RegExp> = {
  t: /^(t|days?|hours?)\b|time|date|zeit/i,
  x: /^x\b|depth|dist|place|position/i,
  y: /^y\b/i,
  z: /^z\b/i,
};

const field = (label: string, control: HTMLElement): HTMLElement =>
  element("label", { class: "field" }, element("span", {}, label), control);
const list = (options: readonly (readonly string[])[]): HTMLSelectElement =>
  element(
    "select",
    {},
    ...options.map(([value, text = value]) => element("option", { value }, text)),
  );

/**
 * Asks which columns of a data file to use, and for what. `variables` are those of the open
 * problem, if a table can be added to it. Throws if the file cannot be read.
 */
export async function chooseColumns(
  runner: Runner,
  file: string,
  data: Blob,
  variables?: readonly string[],
): Promise<Chosen | undefined> {
  const tables = await runner.run("tables", { name: file, data });
  if (!tables) return undefined;
  const sheet = list(tables.map((table, k) => [String(k), table.sheet ?? ""]));
  const use = list([
    ...Object.entries(MODELS),
    ...(variables ? [["", "The open problem, with these readings added"]] : []),
  ]);
  const [preview, fields] = [element("div"), element("div", { class: "fields" })];
  const problem = element("div", { role: "alert" });
  const cancel = element("button", { type: "button" }, "Cancel");
  const form = element(
    "form",
    { class: "stack" },
    element("h2", { id: "chooser-title" }, `Choose the columns of ${file}`),
    tables.length > 1 && field("Sheet", sheet),
    field("Model", use),
    preview,
    fields,
    problem,
    element(
      "div",
      { class: "row" },
      element("button", { class: "primary" }, "Use these columns"),
      cancel,
    ),
  );
  const dialog = element("dialog", { "aria-labelledby": "chooser-title" }, form);

  let chosen: () => Omit<Choice, "file">;
  let shown = "";
  const show = (): void => {
    const keys = [...(use.value ? ["t", "x"] : (variables ?? [])), "value"];
    if (shown === [sheet.value, keys].join()) return;
    shown = [sheet.value, keys].join();
    const table = tables[Number(sheet.value)];
    fill(
      preview,
      tableOf("The first rows", [table.columns.map(({ name }) => name), ...table.rows]),
    );
    chosen = showFields(fields, table, keys);
  };
  sheet.onchange = use.onchange = show;
  show();
  cancel.onclick = () => dialog.close();
  document.body.append(dialog);
  dialog.showModal();

  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(undefined);
    };
    form.onsubmit = async (event) => {
      event.preventDefault();
      try {
        const choice = { file, ...chosen() };
        const columns = await runner.run("columns", { choice, data });
        if (!columns) return;
        if (columns.value.length === 0) throw new Error("No row has all of these columns.");
        const isNew = use.value !== "";
        const text = isNew
          ? starterProblem(use.value as Model, choice, columns)
          : observeTable(choice, columns);
        resolve({ isNew, text, choice });
        dialog.close();
      } catch (error) {
        fill(problem, element("p", { class: "notice bad" }, (error as Error).message));
      }
    };
  });
}

/** A list of columns for each key. Returns what reads them. */
function showFields(
  parent: HTMLElement,
  { sheet, columns }: TablePreview,
  keys: readonly string[],
): () => Omit<Choice, "file"> {
  const usable = columns.filter(({ holds }) => holds !== "text");
  const guesses = guessColumns(usable, keys);
  const unit = list(Object.keys(TIME_UNITS).map((name) => [name]));
  unit.value = "h";
  const unitField = field("Unit of time", unit);
  const rows = keys.map((key) => {
    const own = usable.filter(({ holds }) => key === "t" || holds === "numbers");
    const column = list([
      ...own.map(({ name }) => [name]),
      ...(key === "value" ? [] : [["", "A constant"]]),
    ]);
    column.value = guesses.get(key) ?? "";
    column.required = key === "value";
    const number = element("input", { type: "number", step: "any", value: 1, required: true });
    return { key, column, number, numberField: field(`Value of ${key}`, number) };
  });
  const update = (): void => {
    for (const { key, column, number, numberField } of rows) {
      numberField.hidden = number.disabled = key === "value" || column.value !== "";
    }
    const time = rows.find(({ key }) => key === "t")?.column.value;
    unitField.hidden = !usable.some(({ name, holds }) => name === time && holds === "stamps");
  };
  parent.onchange = update;
  update();
  fill(
    parent,
    ...rows.map(({ key, column, numberField }) =>
      element(
        "div",
        { class: "stack" },
        field(LABELS[key] ?? `Place ${key}`, column),
        numberField,
        key === "t" && unitField,
      ),
    ),
  );
  return () => ({
    sheet,
    keys: Object.fromEntries(
      rows.map(({ key, column, number }) => [key, column.value || number.valueAsNumber]),
    ),
    unit: unitField.hidden ? undefined : (unit.value as Choice["unit"]),
  });
}

/** By their names where these tell, and else the time comes first and the reading next. */
function guessColumns(
  columns: TablePreview["columns"],
  keys: readonly string[],
): Map<string, string> {
  const guesses = new Map<string, string>();
  const take = (key: string, suits: (column: (typeof columns)[number]) => boolean): void => {
    const found = columns.find((each) => suits(each) && ![...guesses.values()].includes(each.name));
    if (found && keys.includes(key) && !guesses.has(key)) guesses.set(key, found.name);
  };
  take("t", ({ holds }) => holds === "stamps");
  for (const [key, pattern] of Object.entries(LIKELY)) take(key, ({ name }) => pattern.test(name));
  if (guesses.size === 0 && columns.length > 1) take(keys[0], () => true);
  take("value", ({ holds }) => holds === "numbers");
  return guesses;
}
