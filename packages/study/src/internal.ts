// What only the other packages of frac need. It may change in any release.

export { MAX_FILE_BYTES } from "./limits.ts";
export { type Knob, type Outline, outlineOf } from "./live/outline.ts";
export { type Curve, type Plotted, type Sketch, sketchOf, sketchOfFit } from "./live/sketch.ts";
export { problemText } from "./problem/document.ts";
export { formulaOf } from "./problem/formula.ts";
export { lineOf, withParameters } from "./problem/key-position.ts";
export { dataFilesOf, outputFiles } from "./report/outputs.ts";
export {
  assignments,
  describeFunction,
  describeGrid,
  estimateRows,
  figure,
  signatureOf,
} from "./report/text.ts";
export { previewTables, type TablePreview } from "./table/preview.ts";
export { readTable } from "./table/table.ts";
