import * as z from "zod";
import { LIMITS } from "../limits.ts";
import { DATE_ORDERS } from "../table/date.ts";
import { TIME_UNITS, type TimeUnit } from "./calendar.ts";

// Each `error` says what the key must be; see explain.ts.
const number = z.number({ error: "a number" });
const text = z.string({ error: "text in quotes" });
const value = z.union([number, text], { error: "a number, or an expression in quotes" });
const values = z.union([value, z.array(value).min(1, "a list with at least one entry")], {
  error: "a number, an expression in quotes, or a list of them",
});
const column = z.string({ error: "a column's name in quotes" });
const numberOrColumn = z.union([number, column], {
  error: "a number, or a column's name in quotes",
});
const count = (most: number, least = 1): z.ZodInt => {
  const error = `a whole number from ${least} to ${most}`;
  return z.int({ error }).min(least, error).max(most, error);
};
const bound = z.union([number, z.literal([Infinity, -Infinity])], { error: "a number" });

function table<Shape extends z.ZodRawShape>(shape: Shape, error = "a table") {
  return z.strictObject(shape, { error });
}

const side = table(
  {
    value: value.optional().describe("u itself"),
    flux: value.optional().describe("The diffusive flux into the domain"),
    inflow: value.optional().describe("The concentration of the entering flow"),
    exchange: value.optional().describe("The flux into the domain is exchange * (ambient - u)"),
    ambient: value.optional(),
  },
  "a table such as { value = 0 } or { flux = 0 }",
);

const variable = z.enum(["x", "y", "z", "t"], { error: '"x", "y", "z" or "t"' });
const points = count(LIMITS.coefficients, 2);
const BASES = ["grid", "spline", "polynomial", "bernstein", "cosine", "sine", "periodic"] as const;

const unknown = table({
  guess: value.describe("A number, or for a function also an expression in its variables"),
  min: bound.optional(),
  max: bound.optional(),
  of: z
    .union([variable, list(variable, 3, "variables")], {
      error: '"x", "y", "z" or "t", or a list of them',
    })
    .optional()
    .describe("Makes this an unknown function of these variables"),
  penalty: z
    .enum(["smooth", "small", "sparse", "edges"], {
      error: '"smooth", "small", "sparse" or "edges"',
    })
    .optional()
    .describe(
      'What the function is expected to be like. Default: "smooth" or "small", by the data',
    ),
  points: z
    .union([points, list(points, 3, "counts")], {
      error: `a whole number from 2 to ${LIMITS.coefficients}, or one for each variable`,
    })
    .optional()
    .describe("The function's grid points along each variable, or the size of its basis"),
  basis: z
    .enum(BASES, { error: `one of ${BASES.map((name) => `"${name}"`).join(", ")}` })
    .optional()
    .describe('Of a function of one variable. Default "grid"'),
});

const mark = z.union([number, text], { error: "a number, or text in quotes" });

/** The keys that say how to read a data file. */
const data = table({
  file: text.describe("CSV, TSV, space-separated text or xlsx"),
  sheet: z
    .union([text, count(10_000)], { error: "a sheet's name in quotes, or its number from 1" })
    .optional()
    .describe("Of a workbook. Default: the one that has the columns"),
  date: column.optional().describe("A column of dates, if t holds only the clock times"),
  decimal: z
    .enum([".", ","], { error: '"." or ","' })
    .optional()
    .describe("The decimal mark. Default: as the file shows"),
  date_order: z
    .enum(DATE_ORDERS, { error: '"dmy", "mdy" or "ymd"' })
    .optional()
    .describe("Of day, month and year. Default: as the file shows"),
  missing: z
    .union([mark, z.array(mark)], { error: "a number, text in quotes, or a list of them" })
    .optional()
    .describe("What stands for a missing reading besides an empty cell or NA, such as -9999"),
});

const series = table({
  ...data.shape,
  t: column.optional(),
  x: column.optional(),
  value: column,
});

const observe = table({
  ...data.shape,
  value: column,
  t: numberOrColumn.optional(),
  x: numberOrColumn,
  y: numberOrColumn.optional(),
  z: numberOrColumn.optional(),
  weight: value
    .optional()
    .describe("In place of t: a reading is the integral of weight(t) * reads over the run"),
  reads: text.optional().describe('What the instrument shows, in terms of u or flux. Default "u"'),
  sigma: numberOrColumn.optional().describe("The standard deviation of a reading"),
  scale: z.enum(["linear", "log"], { error: '"linear" or "log"' }).optional(),
  where: text.optional().describe("A condition on t, the coordinates and value that picks rows"),
});

const fit = table({
  loss: z
    .enum(["squares", "huber", "absolute"], { error: '"squares", "huber" or "absolute"' })
    .optional()
    .describe('The last two resist outliers. Default "squares"'),
  start: z
    .enum(["guess", "global", "swarm", "colony"], {
      error: '"guess", "global", "swarm" or "colony"',
    })
    .optional()
    .describe('The last three also search all over the bounds. Default "guess"'),
  intervals: z
    .enum(["linear", "profile", "bootstrap"], { error: '"linear", "profile" or "bootstrap"' })
    .optional()
    .describe('How the 95% intervals are found. Default "linear"'),
  samples: count(100_000, 40).optional().describe("Of the bootstrap. Default 200"),
  seed: count(2 ** 32 - 1, 0)
    .optional()
    .describe("Of all that is random. Default 0"),
  compare: z
    .boolean({ error: "true or false" })
    .optional()
    .describe("Whether a fitted order is compared with the classical model. Default true"),
  lambda: number
    .positive("above 0")
    .optional()
    .describe("The weight of the unknown functions' penalty. Default: chosen from the data"),
});

const interval = table({
  kind: z.literal("interval"),
  x: z.tuple([value, value], { error: "a pair such as [0, 1]" }),
  cells: count(LIMITS.cells).optional().describe("Default: chosen automatically"),
});

const radial = table({
  ...interval.shape,
  kind: z.literal("radial"),
  dimension: value.describe("Any positive number: 2 is a cylinder and 3 a sphere"),
});

const rectangle = table({
  kind: z.literal("rectangle"),
  x: interval.shape.x,
  y: interval.shape.x,
  cells: z
    .union([count(LIMITS.cells), z.tuple([count(LIMITS.cells), count(LIMITS.cells)])], {
      error: `a whole number from 1 to ${LIMITS.cells}, or a pair of them`,
    })
    .optional()
    .describe("Along each axis, or along x and along y. Default: chosen automatically"),
});

function list<Entry extends z.ZodType>(
  entry: Entry,
  most: number,
  kind: string,
): z.ZodArray<Entry> {
  const error = `a list of 1 to ${most} ${kind}`;
  return z.array(entry, { error }).min(1, error).max(most, error);
}

const point = list(value, 3, "coordinates");
const similarity = table(
  {
    scale: value,
    rotate: z
      .union([value, list(point, 3, "rows")], { error: "degrees, or a matrix as a list of rows" })
      .optional()
      .describe("Degrees anticlockwise, or an orthogonal matrix"),
    reflect: z
      .boolean({ error: "true or false" })
      .optional()
      .describe("Flips the last coordinate first"),
    shift: point.optional(),
  },
  "a table such as { scale = 0.5, shift = [0.5, 0] }",
);

const fractal = table({
  kind: z.literal("fractal"),
  level: count(1000, 0).optional().describe("Default: chosen automatically"),
  preset: text.optional().describe('A ready-made set, such as "gasket"'),
  corners: list(point, LIMITS.corners, "points").optional().describe("Where the pieces are joined"),
  maps: list(similarity, LIMITS.maps, "tables")
    .optional()
    .describe("Each is scale * rotate * x + shift"),
  weights: list(value, LIMITS.maps, "numbers")
    .optional()
    .describe("The mass of each piece, in proportion"),
});

const SCHEMES = ["bdf2", "bdf1", "l1", "crank-nicolson", "adi", "sun-wu", "contour"] as const;

export const problemSchema = table({
  version: z.literal(1, { error: "1, the only version that this release reads" }),
  title: text.optional(),
  domain: z.discriminatedUnion("kind", [interval, radial, rectangle, fractal], {
    error: ({ code }) =>
      code === "invalid_union" ? '"interval", "radial", "rectangle" or "fractal"' : "a table",
  }),
  equation: table({
    time_order: values.optional().describe("Of the Caputo derivatives, in (0, 2]. Default 1"),
    time_weight: values.optional().describe("One for each order. Default 1"),
    memory_order: values
      .optional()
      .describe("Puts the derivative of order 1 - this on the operator"),
    memory_weight: values.optional().describe("One for each memory order. Default 1"),
    space_order: value.optional().describe("Of the fractional Laplacian, in (0, 2]. Default 2"),
    skew: value.optional().describe("Of its jumps, from -1 (all left) to 1 (all right). Default 0"),
    diffusivity: value.optional().describe("Default 1"),
    velocity: z
      .union([value, z.tuple([value, value])], {
        error: "a number, an expression in quotes, or a pair of them",
      })
      .optional()
      .describe("On a rectangle a pair, along x and along y"),
    reaction: value.optional(),
    source: value.optional(),
    initial: value.optional(),
    initial_rate: value.optional().describe("Of u at t = 0, for orders above 1"),
  }).optional(),
  boundary: table({
    left: side.optional(),
    right: side.optional(),
    bottom: side.optional(),
    top: side.optional(),
    corners: list(side, LIMITS.corners, "conditions").optional(),
    all: side.optional(),
  }),
  time: table({
    end: value.optional().describe("Default: the last time observed or asked for"),
    steps: count(LIMITS.steps).optional().describe("Default: chosen automatically"),
    scheme: z
      .enum(SCHEMES, { error: `one of ${SCHEMES.map((name) => `"${name}"`).join(", ")}` })
      .optional()
      .describe('Default "bdf2"'),
    steady: z.boolean({ error: "true or false" }).optional().describe("Drops the time terms"),
    unit: z
      .enum(Object.keys(TIME_UNITS) as TimeUnit[], {
        error: '"ms", "s", "min", "h", "d", "week" or "year"',
      })
      .optional()
      .describe("The unit of t, into which dates and clock times are turned"),
    origin: z
      .string({ error: 'a date or a clock time, such as "2021-03-04 15:30"' })
      .optional()
      .describe("The date or clock time of t = 0. Default: the earliest in the data"),
  }).optional(),
  parameters: z
    .record(
      z.string(),
      z.union([number, unknown], { error: "a number, or a table such as { guess = 1, min = 0 }" }),
      { error: "a table" },
    )
    .optional(),
  fit: fit.optional(),
  series: z.record(z.string(), series, { error: "a table" }).optional(),
  observe: z.array(observe, { error: "a list of tables, each headed [[observe]]" }).optional(),
});

export type ProblemFile = z.infer<typeof problemSchema>;
export type IntervalEntry = z.infer<typeof interval | typeof radial>;
export type RectangleEntry = z.infer<typeof rectangle>;
export type FractalEntry = z.infer<typeof fractal>;
export type DataEntry = z.infer<typeof data>;
export type SeriesEntry = z.infer<typeof series>;
export type ObserveEntry = z.infer<typeof observe>;
export type UnknownEntry = z.infer<typeof unknown>;
export type SideEntry = z.infer<typeof side>;
