import { expect, test } from "vitest";
import { SQUARE, towards } from "../../test/sets.ts";
import {
  gasket,
  graphOf,
  koch,
  presets,
  simplex,
  tetrahedron,
  toCsv,
  toSvg,
  toVtk,
  unitInterval,
} from "../index.ts";

const coloursOf = (svg) => [...svg.matchAll(/<path color="(#\w+)"/g)].map(([, colour]) => colour);
const [DARK, MIDDLE, BRIGHT] = ["#440154", "#21918c", "#fde725"];

test.each([...Object.entries(presets), ["simplex(6)", () => simplex(6)]])(
  "%s has a shape for each cell",
  (_, make) => {
    const graph = graphOf(make(), 2);
    const svg = toSvg(graph, { values: graph.coordinates[0], legend: false });
    expect(svg.match(/M\d+ \d+l/g)).toHaveLength(graph.cellCount);
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  },
);

test("triangles are filled and curves are not, with y upwards and markers in place", () => {
  const svg = toSvg(graphOf(gasket(), 0), { width: 140, markers: [{ point: [1, 0] }] });
  expect(svg).toContain('d="M200 1066l500-866 500 866z"');
  expect(svg).toContain('<circle cx="120.0" cy="106.6"');
  expect(toSvg(graphOf(koch(), 1))).toContain('fill="none"');
  expect(toSvg(graphOf(gasket(), 1), { style: "edges" }).match(/M\d+ \d+l/g)).toHaveLength(9);
});

test("colours span the values or the given range, and what is not finite is grey", () => {
  const graph = graphOf(gasket(), 1);
  const drawn = (values, range?) => coloursOf(toSvg(graph, { values, range })).sort();
  expect(drawn([-1, 0, 1])).toEqual([MIDDLE, DARK, BRIGHT]);
  expect(drawn([-1e308, 0, 1e308])).toEqual([MIDDLE, DARK, BRIGHT]);
  expect(drawn([5, 5, Number.NaN])).toEqual([MIDDLE, "#c4c9d0"]);
  expect(drawn([1, 2, 9], [0, 2])).toEqual([MIDDLE, BRIGHT]);
  expect(toSvg(graph, { values: [1000, 1000.2, 1000.5] })).toMatch(/>1000<.*>1000.25<.*>1000.5</s);
});

test("a deep level is drawn coarser, from its first vertices or from its cells' means", () => {
  const graph = graphOf(gasket(), 11);
  expect(toSvg(graph, { values: graph.coordinates[1] }).length).toBeLessThan(500_000);
  const line = graphOf(unitInterval(), 2);
  const drawn = (values) => coloursOf(toSvg(line, { values, maxCells: 2, range: [0, 2] }));
  expect(drawn([0, 2, 2, 2])).toEqual([MIDDLE, BRIGHT]);
  expect(drawn([0, 2, 2, 7, 7])).toEqual([MIDDLE, BRIGHT]);
});

test("words stay text", () => {
  const words = '</text><b a="1">&\u0000';
  const svg = toSvg(graphOf(gasket(), 0), {
    values: [1],
    title: words,
    name: words,
    markers: [{ point: [0, 0], label: words }],
  });
  expect(svg.split("&#60;/text&#62;&#60;b a=&#34;1&#34;&#62;&#38;\ufffd")).toHaveLength(5);
});

test("CSV has a row for each vertex or cell", () => {
  const graph = graphOf(unitInterval(), 1);
  expect(toCsv(graph)).toBe("x\n0\n1\n0.5\n");
  expect(toCsv(graph, { values: [7, Number.NaN], name: 'a,"b' })).toBe(
    'x,"a,""b"\n0.25,7\n0.75,\n',
  );
});

test("VTK has points, cells in order round their edge, and values", () => {
  const square = toVtk(graphOf(towards(SQUARE, 0.5), 0), { values: [4], name: "a b" });
  expect(square.split("\n").slice(2).join("|")).toBe(
    "ASCII|DATASET UNSTRUCTURED_GRID|POINTS 4 double|0 0 0|1 0 0|0 1 0|1 1 0|CELLS 1 5|4 0 1 3 2|CELL_TYPES 1|7|CELL_DATA 1|SCALARS a%20b double 1|LOOKUP_TABLE default|4|",
  );
  expect(toVtk(graphOf(tetrahedron(), 1), { values: Array(10).fill(0) })).toMatch(
    /CELLS 4 20\n.*CELL_TYPES 4(\n10){4}\nPOINT_DATA 10\n/s,
  );
});

test.each([
  [toSvg, { values: [1, 2] }, "6 vertices or 3 cells, but has 2"],
  [toCsv, { values: [1, 2, 3], on: "vertices" }, "6 vertices, but has 3"],
  [toCsv, { on: "edges" }, "but is edges"],
  [toVtk, { values: [1, Number.NaN, 3] }, "values[1] must be finite"],
  [toSvg, { width: 0 }, "width must be"],
  [toSvg, { maxCells: 0 }, "maxCells must be"],
  [toSvg, { range: [1, 0] }, "lower end"],
  [toSvg, { style: "dots" }, "but is dots"],
  [toSvg, { markers: [{ point: [0] }] }, "markers[0].point must be 2"],
])("refusal %#", (write, options, message) => {
  expect(() => write(graphOf(gasket(), 1), options)).toThrow(message);
});
