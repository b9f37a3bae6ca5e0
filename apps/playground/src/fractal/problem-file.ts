import { type Draft, statedOf } from "./draft.ts";
import type { HeatField } from "./job.ts";

export interface Posed {
  readonly title: string;
  readonly draft: Draft;
  readonly level: number;
  readonly isHeld: boolean;
  readonly order: number;
  readonly time: number;
  /** Without one, the whole set starts at 1. */
  readonly spot?: Pick<HeatField, "source" | "width">;
}

/** The heat problem on a set, for `frac solve`. Expressions stay as they were typed. */
export function problemFileOf({ title, draft, level, isHeld, order, time, spot }: Posed): string {
  const stated = statedOf(draft);
  const maps = draft.maps.map(({ scale, rotate, reflect, shift }, i) => {
    const matrix = stated.maps[i].rotate as number[][];
    const turn =
      rotate.length === 3 ? `[${matrix.map(listOf).join(", ")}]` : entryOf(rotate[0] ?? 0);
    const keys = [
      `scale = ${entryOf(scale)}`,
      rotate.some((angle) => angle !== "0") && `rotate = ${turn}`,
      reflect && "reflect = true",
      `shift = ${listOf(shift)}`,
    ];
    return `  { ${keys.filter(Boolean).join(", ")} },`;
  });
  const squares = spot?.source.map(
    (at, i) => `(${"xyzw"[i]} ${at < 0 ? "+" : "-"} ${Number(Math.abs(at).toPrecision(10))})^2`,
  );
  const initial = squares ? `"exp(-(${squares.join(" + ")}) / ${spot?.width}^2)"` : 1;
  return `# Run it with: frac solve FILE --out report
version = 1
title = ${JSON.stringify(title)}

[domain]
kind = "fractal"
level = ${level}
corners = [${draft.corners.map(listOf).join(", ")}]
maps = [
${maps.join("\n")}
]

[equation]
time_order = ${order}
initial = ${initial}

[boundary]
all = { ${isHeld ? "value" : "flux"} = 0 }

[time]
end = ${time}
scheme = "contour"
`;
}

function entryOf(typed: string | number): string {
  const text = String(typed).trim();
  return /^-?[\d.]+(e-?\d+)?$/.test(text) ? String(Number(text)) : JSON.stringify(text);
}

function listOf(typed: readonly (string | number)[]): string {
  return `[${typed.map(entryOf).join(", ")}]`;
}
