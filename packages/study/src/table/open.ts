import { InputError, quote, suggest } from "../input-error.ts";
import { LIMITS, mebibytes } from "../limits.ts";
import { fold } from "./cell.ts";
import { decodeText, startsWith } from "./encoding.ts";
import { findLayout, type Layout, noSuchColumn } from "./header.ts";
import type { Request } from "./request.ts";
import type { Sheet } from "./sheet.ts";
import { textSheets } from "./text-sheets.ts";

/** Finds the table that holds the requested columns. */
export async function openTable(bytes: Uint8Array, request: Request): Promise<Layout> {
  const { file, place, columns } = request;
  const sheets = await sheetsOf(
    bytes,
    file,
    columns.map(({ name }) => name),
  );
  if (!Array.isArray(sheets)) return chooseSheet(sheets, request);
  if (request.sheet !== undefined) {
    throw new InputError(`${place}.sheet`, `${file} is not a workbook`, "remove sheet");
  }
  const layout = findLayout(sheets, request);
  if (!layout) throw noSuchColumn(sheets, request);
  return layout;
}

/**
 * A workbook's sheets by title, or the ways to split a text. A file's content tells its kind, and
 * the `names` that it should hold help to tell its code page.
 */
export async function sheetsOf(
  bytes: Uint8Array,
  file: string,
  names: readonly string[] = [],
): Promise<ReadonlyMap<string, Sheet> | Sheet[]> {
  if (bytes.length > LIMITS.dataBytes) {
    const fault = `this is larger than the limit of ${mebibytes(LIMITS.dataBytes)}`;
    throw new InputError(file, fault, "keep only the rows and columns that you need");
  }
  if (startsWith(bytes, 0x50, 0x4b, 3, 4)) {
    // Loaded only now, so that other runs start quickly.
    const { workbookSheets } = await import("./workbook.ts");
    return workbookSheets(bytes, file);
  }
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    const fault = "this is an old .xls workbook, or one with a password";
    throw new InputError(file, fault, "save it as .xlsx with no password, or as CSV");
  }
  if (startsWith(bytes, 0x1f, 0x8b)) throw new InputError(file, "this is compressed", "unpack it");
  const text = (await decodeText(bytes, file, names))?.text;
  if (text === undefined) {
    throw new InputError(file, "this is neither text nor a workbook", "save it as CSV or .xlsx");
  }
  if (!/\S/.test(text)) throw new InputError(file, "the file is empty", "export it again");
  return textSheets(text, file);
}

function chooseSheet(workbook: ReadonlyMap<string, Sheet>, request: Request): Layout {
  const { file, place, sheet } = request;
  const all = [...workbook.keys()];
  const titles = all.filter(
    (title, k) =>
      sheet === undefined ||
      (typeof sheet === "number" ? k + 1 === sheet : fold(title) === fold(sheet)),
  );
  if (titles.length === 0 && sheet !== undefined) {
    const fault = `${file} has no sheet ${quote(String(sheet))}`;
    throw new InputError(`${place}.sheet`, fault, suggest(String(sheet), all));
  }
  const sheets = titles.map((title) => workbook.get(title) as Sheet);
  const layouts = sheets.map((each) => findLayout([each], request));
  const holding = titles.filter((_, k) => layouts[k]).map(quote);
  if (holding.length > 1) {
    const fault = `the sheets ${holding[0]} and ${holding[1]} of ${file} both have these columns`;
    throw new InputError(place, fault, `choose one, as in sheet = ${holding[0]}`);
  }
  const layout = layouts.find(Boolean);
  if (!layout) throw noSuchColumn(sheets, request);
  return layout;
}
