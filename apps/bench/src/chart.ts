import { type Results, type Row, short } from "./record.ts";

type Compared = Extract<Row, { kind: "comparison" }>;

const [WIDTH, LEFT, RIGHT, TOP, PITCH] = [980, 520, 60, 64, 22];

function text(x: number, y: number, words: string, more = ""): string {
  const safe = words.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x.toFixed(1)}" y="${y}" ${more}>${safe}</text>`;
}

/** A bar for each comparison, on a logarithmic scale from a tie, with its spread and its target. */
export function chartOf({ benchmarks, machine }: Results): string {
  const rows = Object.values(benchmarks)
    .flat()
    .filter((row): row is Compared => row.kind === "comparison");
  const decades = [0.5, 10, ...rows.flatMap((row) => [...row.spread, row.target ?? 1])].map(
    Math.log10,
  );
  const [low, high] = [Math.min(...decades), Math.max(...decades)];
  const place = (ratio: number): number =>
    LEFT + ((WIDTH - LEFT - RIGHT) * (Math.log10(ratio) - low)) / (high - low);
  const bottom = TOP + PITCH * rows.length;
  const line = (from: number, to: number, y1: number, y2: number, stroke: string): string =>
    `<path d="M${place(from).toFixed(1)} ${y1}L${place(to).toFixed(1)} ${y2}" stroke="${stroke}"/>`;

  const parts = [
    text(12, 22, "How many times as fast frac is", 'font-size="16" font-weight="600"'),
    text(12, 42, `${machine}. Lines span the rounds, and ◆ is the target.`, 'fill="#555"'),
  ];
  for (let decade = Math.ceil(low); decade <= high; decade++) {
    const ratio = 10 ** decade;
    parts.push(line(ratio, ratio, TOP - 4, bottom, decade ? "#ddd" : "#777"));
    parts.push(text(place(ratio), bottom + 16, short(ratio), 'text-anchor="middle"'));
  }
  for (const [k, { label, peer, ratio, spread, target, met }] of rows.entries()) {
    const y = TOP + PITCH * k + PITCH / 2;
    const [from, to] = [place(Math.min(ratio, 1)), place(Math.max(ratio, 1))];
    parts.push(
      text(LEFT - 10, y + 4, `${label}, beside ${peer.name}`, 'text-anchor="end"'),
      `<rect x="${from.toFixed(1)}" y="${y - 7}" width="${(to - from).toFixed(1)}" height="14" fill="${met ? "#6aa5d8" : "#e69a5c"}"/>`,
      line(spread[0], spread[1], y, y, "#222"),
      target ? text(place(target), y + 4, "◆", 'text-anchor="middle" font-size="10"') : "",
      text(WIDTH - 10, y + 4, short(ratio), 'text-anchor="end" font-weight="600"'),
    );
  }
  const size = `viewBox="0 0 ${WIDTH} ${bottom + 28}" font-family="system-ui, sans-serif" font-size="12"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}>\n<rect width="100%" height="100%" fill="#fff"/>\n${parts.filter(Boolean).join("\n")}\n</svg>\n`;
}
