// Draws docs/fit.svg: the plots of the shipped example's report, side by side in one file.

import { readFileSync, writeFileSync } from "node:fs";
import { fitStudy, loadStudy, outputsOf } from "@frac/study";

const root = new URL("../../../", import.meta.url);
const read = (name: string): Uint8Array =>
  readFileSync(new URL(`apps/examples/problems/${name}`, root));

const [WIDTH, HEIGHT] = [880, 352];
const PLOT = { left: 70, top: 50, width: 354, pitch: 434 };

function all(text: string, pattern: RegExp): string[][] {
  const found = [...text.matchAll(pattern)].map((match) => match.slice(1));
  if (found.length === 0) throw new Error(`The report no longer has anything like ${pattern}.`);
  return found;
}

/** The report's legend is HTML, which a picture cannot hold. */
function legendOf(figure: string): string {
  const keys = all(figure, /<i class="(\w+)" style="color:(#\w+)"><\/i>([^<]+)/g);
  const entries = keys.map(([shape, colour, text], k) => {
    const y = 184 + 22 * k;
    const mark =
      shape === "dot"
        ? `class="dots" stroke-width="6" d="M250 ${y}h.1"`
        : `class="${shape}" d="M238 ${y}h24"`;
    return `<path ${mark} stroke="${colour}"/><text class="label" x="270" y="${y + 4}">${text}</text>`;
  });
  return `<rect x="228" y="168" width="120" height="76" fill="#fff"/>${entries.join("")}`;
}

function panelOf(figure: string, k: number): string {
  const [[title]] = all(figure, /<h3>([^<]+)/g);
  const [[plot]] = all(figure, /<div class="plot"[^>]*>\s*(<svg.*?<\/svg>)<\/div>/gs);
  return `<g transform="translate(${PLOT.left + k * PLOT.pitch} ${PLOT.top})">
<text class="label title" y="-14">${title.trim()}</text>
${plot.replace('width="100%"', `width="${PLOT.width}"`)}
${k === 0 ? legendOf(figure) : ""}</g>`;
}

const study = await loadStudy(read("tracer.toml"), { read });
const { "report.html": report } = await outputsOf(study, fitStudy(study));
const rules = all(report, /^((?::root|svg|text|\.label|\.rule|\.edge|\.marks|path\.\w+) .*)$/gm);
const panels = all(report, /<figure>(.*?)<\/figure>/gs)
  .filter(([figure]) => figure.includes("classical fit"))
  .map(([figure], k) => panelOf(figure, k));

writeFileSync(
  new URL("docs/fit.svg", root),
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" height="${HEIGHT}" font-family="system-ui, Helvetica, Arial, sans-serif">
<title>A tracer front at two sensors, with the fractional and the classical fit</title>
<style>
${rules.join("\n")}
.title { font-size: 15px; font-weight: 600 }
</style>
<rect width="100%" height="100%" rx="8" fill="#fff"/>
${panels.join("\n")}
</svg>
`,
);
