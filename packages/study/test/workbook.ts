import { strToU8, zipSync } from "fflate";

/** A date cell, by its serial number, and any other cell, by its XML after the address. */
export const serial = (days) => ({ xml: ` s="1"><v>${days}</v>` });
export const raw = (xml) => ({ xml });

function cellXml(cell, address) {
  if (cell === null) return "";
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  return `<c r="${address}"${cell.xml ?? ` t="inlineStr"><is><t>${cell}</t></is>`}</c>`;
}

function sheetXml(rows) {
  if (typeof rows === "string") return rows;
  const cells = (row, k) => row.map((cell, j) => cellXml(cell, "ABCDEFGH"[j] + (k + 1))).join("");
  return rows.map((row, k) => `<row r="${k + 1}">${cells(row, k)}</row>`).join("");
}

/** The least xlsx file that holds these sheets, each a list of rows or their XML. */
export function xlsx(sheets) {
  const titles = Object.keys(sheets);
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const each = (write) => titles.map(write).join("");
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${type}"><sheets>${each((title, k) => `<sheet name="${title}" sheetId="${k + 1}" r:id="r${k}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, k) => `<Relationship Id="r${k}" Type="${type}/worksheet" Target="worksheets/sheet${k}.xml"/>`)}<Relationship Id="s" Type="${type}/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml": `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
  };
  for (const [k, title] of titles.entries()) {
    parts[`xl/worksheets/sheet${k}.xml`] =
      `<worksheet><sheetData>${sheetXml(sheets[title])}</sheetData></worksheet>`;
  }
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
  );
}
