import * as z from "zod";
import { InputError } from "../input-error.ts";
import type { FitResult, FunctionReport, SolveResult } from "../result.ts";
import { decodeText } from "../table/encoding.ts";

/**
 * A result as JSON holds it. There every unknown is under `parameters`, and a function's `grid` is
 * the list of its points. A typed result keeps the functions apart, so that `.value` needs no check.
 */
export function storedForm(result: FitResult | SolveResult): object {
  if (!("functions" in result) || !result.functions) return result;
  const functions = Object.entries(result.functions).map(([name, { grid, ...rest }]) => {
    const axes = Object.values(grid);
    const points = axes.length > 1 ? axes[0].map((_, k) => axes.map((axis) => axis[k])) : axes[0];
    return [name, { of: Object.keys(grid), grid: points, ...rest }];
  });
  const parameters = { ...result.parameters, ...Object.fromEntries(functions) };
  return { ...result, parameters, functions: undefined };
}

interface StoredFunction extends Omit<FunctionReport, "grid"> {
  readonly of: readonly string[];
  readonly grid: readonly (number | readonly number[])[];
}

/** Enough to tell a result from other JSON, and from one that was edited into nonsense. */
function shapeOf(kind: "fit" | "solve"): z.ZodType {
  const [object, known] = [z.looseObject, z.number().nullable()];
  const estimate = object({
    value: known,
    standardError: known,
    interval: z.tuple([known, known]),
  });
  const recovered = object({
    of: z.array(z.string()),
    grid: z.array(z.unknown()),
    values: z.array(known),
  });
  return object({
    status: z.string(),
    message: z.string(),
    grid: object({ cells: z.number() }),
    warnings: z.array(object({ code: z.string(), message: z.string() })),
    run: object({ file: z.string(), problem: z.string(), set: object({}) }),
    ...(kind === "solve"
      ? { values: z.array(object({ x: z.number(), u: known })) }
      : {
          rms: known,
          parameters: z.record(z.string(), z.union([estimate, recovered])),
          correlations: object({}),
          otherMinima: z.array(object({})),
          data: z.array(object({})),
          settings: object({}),
        }),
  });
}

/** Opens a result.json, or what `--json` printed, of this version of frac or any earlier one. */
export async function loadResult(
  source: string | Uint8Array,
  { name = "result" }: { readonly name?: string } = {},
): Promise<FitResult | SolveResult> {
  const cure = "give the result.json that frac wrote";
  // PowerShell saves what a command prints as UTF-16.
  const text = typeof source === "string" ? source : ((await decodeText(source, name))?.text ?? "");
  let stored: Record<string, unknown>;
  try {
    stored = JSON.parse(text.replace(/^\uFEFF/, "")) ?? {};
  } catch {
    throw new InputError(name, "this is not JSON, or is cut off", cure);
  }
  if (typeof stored.version === "number" && stored.version > 1) {
    throw new InputError(
      name,
      `it has version ${stored.version}, and this frac reads 1`,
      "update frac",
    );
  }
  const isFit = Object.hasOwn(stored, "parameters");
  const fault =
    stored.version === 1
      ? shapeOf(isFit ? "fit" : "solve")
          .safeParse(stored)
          .error?.issues[0].path.join(".")
      : "version";
  if (fault !== undefined) throw new InputError(name, `its ${fault} is missing or malformed`, cure);
  return isFit ? withFunctionsApart(stored) : (stored as unknown as SolveResult);
}

function withFunctionsApart(stored: Record<string, unknown>): FitResult {
  const unknowns = Object.entries(stored.parameters as Record<string, object>);
  const functions = unknowns.flatMap(([name, unknown]) => {
    if (!("of" in unknown)) return [];
    const { of, grid, ...rest } = unknown as StoredFunction;
    const axes = of.map((variable, a) => [variable, grid.map((point) => [point].flat()[a])]);
    return [[name, { grid: Object.fromEntries(axes), ...rest }]];
  });
  const parameters = Object.fromEntries(unknowns.filter(([, unknown]) => !("of" in unknown)));
  const apart = functions.length > 0 && { functions: Object.fromEntries(functions) };
  return { ...stored, parameters, ...apart } as unknown as FitResult;
}
