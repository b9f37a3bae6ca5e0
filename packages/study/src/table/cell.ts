/** Only a workbook has cells that are numbers already. Text comes trimmed. */
export type Cell = string | number;

const MISSING =
  /^(|[-–—−]{1,3}|[.?]|n\.?\/?a\.?|<na>|[-+]?nan(\(ind\))?|nat|null|none|nil|missing|#(n\/a|na|nv|div\/0!|value!|num!|ref!|name\?|null!))$/i;

/** Whether a cell says that there is no reading. `more` are further such words, folded. */
export function isMissing(cell: Cell, more: readonly string[] = []): boolean {
  if (typeof cell === "number") return false;
  return MISSING.test(cell) || (more.length > 0 && more.includes(fold(cell)));
}

/** Whether a cell is meant as a number or a date, well formed or not. 1/s and 10^3 m are units. */
export function looksLikeReading(cell: Cell): boolean {
  if (typeof cell === "number") return true;
  if (/^(1 ?\/ ?\p{L}|10(\^|[⁻¹²³⁴-⁹]))/u.test(cell)) return false;
  return /^[-+−–<>~≈=\s]{0,4}[.,]?\p{Nd}|^\p{L}{3,9}\.? \d\d?,? \d{4}/u.test(cell);
}

const SYMBOL =
  "[kcmμunpdh]?(m|g|l|s|v|w|j|pa|mol|bar|hz)|h|hrs?|hours?|mins?|minutes?|secs?|seconds?|d|days?|a|yr?|years?|ft|in|k|(°|deg ?)[cf]?|c|%|pp[mbt]|units?|yyyy.*|dd.*|hh:.*|ts";
const UNIT = new RegExp(`^([([].*[)\\]]|(${SYMBOL})([\\d^/ *·-].*)?)$`, "u");

export function looksLikeUnit(cell: Cell): boolean {
  return UNIT.test(fold(cell));
}

/** A name without what a reader cannot see: spacing, and how accents and µ are encoded. */
export function tidy(name: Cell): string {
  return String(name)
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^'(.*)'$/, "$1");
}

/** A name as it is compared when no column has just that spelling. */
export function fold(name: Cell): string {
  // By way of capitals, so that ß meets SS.
  return tidy(name).toUpperCase().toLowerCase();
}
