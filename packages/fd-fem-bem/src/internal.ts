// What only the other packages of frac need. It may change in any release.
export { type HaarSystem, haarRectangle, haarSystem } from "./haar/system.ts";
export { type RunTable, tabulateRun } from "./tables/run-table.ts";
export { type SoilTable, tabulateSoil } from "./tables/soil-table.ts";
