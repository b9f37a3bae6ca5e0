const NUMBER = /(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)/;

/** Whole numbers must agree. Others may be rounded, and be off by one in the last digit shown. */
function sameNumber(shown, real) {
  const [, decimals = "", exponent = ""] = shown.match(/\d(?:\.(\d+))?(?:e(.+))?$/);
  if (!decimals && !exponent) return shown === real;
  return Math.abs(shown - real) <= 1.001 * 10 ** (exponent - decimals.length);
}

function sameLine(shown, real) {
  const [ours, theirs] = [shown, real].map((line) => line.trim().replace(/ +/g, " ").split(NUMBER));
  return (
    ours.length === theirs.length &&
    ours.every((part, k) => (k % 2 ? sameNumber(part, theirs[k]) : part === theirs[k]))
  );
}

function matches([line, ...rest], real) {
  if (line === undefined) return real.length === 0;
  if (line === "…") return real.some((_, k) => matches(rest, real.slice(k + 1)));
  return real.length > 0 && sameLine(line, real[0]) && matches(rest, real.slice(1));
}

/** Whether a page shows this output. A line with only "…" stands for one or more left out. */
export function shows(shown, real) {
  return matches(shown.trim().split("\n"), real.trim().split("\n"));
}
