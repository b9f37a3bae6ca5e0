const COLOURS = ["#1f5fa8", "#c4501b", "#2c7a4b"];

/** An SVG of up to three named curves over the same x, with the ends of both axes labelled. */
export function lineChart(
  title: string,
  x: readonly number[],
  curves: Readonly<Record<string, readonly number[]>>,
): string {
  const [across, up] = [x, Object.values(curves).flat()].map((values) => [
    Math.min(...values),
    Math.max(...values),
  ]);
  const right = (value: number): number =>
    70 + (540 * (value - across[0])) / (across[1] - across[0]);
  const down = (value: number): number => 380 - (340 * (value - up[0])) / (up[1] - up[0]);
  const text = (left: number, top: number, words: string, colour = "#222"): string =>
    `<text x="${left}" y="${top}" fill="${colour}">${words}</text>`;
  const lines = Object.entries(curves).flatMap(([name, y], k) => {
    const points = x.map((at, i) => `${right(at).toFixed(1)},${down(y[i]).toFixed(1)}`).join(" ");
    return [
      `<polyline points="${points}" fill="none" stroke="${COLOURS[k]}" stroke-width="2"/>`,
      text(540, 60 + 18 * k, name, COLOURS[k]),
    ];
  });
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 410" font-family="system-ui, sans-serif" font-size="13" text-anchor="middle">',
    '<rect width="640" height="410" fill="#fff"/><path d="M70 40V380H610" fill="none" stroke="#222"/>',
    text(340, 22, title),
    ...across.map((value) => text(right(value), 398, value.toPrecision(3))),
    ...up.map((value) => text(40, down(value), value.toPrecision(3))),
    ...lines,
    "</svg>",
  ].join("\n");
}
