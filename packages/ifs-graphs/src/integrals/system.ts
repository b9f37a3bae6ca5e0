import { Lu, SingularMatrixError } from "@frac/linalg";
import { IntegralError } from "./error.ts";
import { type Mean, rescaled } from "./regular.ts";
import type { Search } from "./search.ts";

/** A x = B r + b, for the integrals x over the singular pairs and r over the regular ones. */
export interface SimilaritySystem {
  /** A, as rows. */
  readonly singular: Float64Array[];
  /** B, as rows. */
  readonly regular: Float64Array[];
  /** b, which is 0 but for the logarithm. */
  readonly constants: Float64Array;
}

/** The means over the singular pairs, from those over the regular ones. */
export function solve(found: Search, exponent: number, regular: (column: number) => Mean): Mean[] {
  const size = found.singular.length;
  const factors = factorize(found, exponent);
  if (!factors) throw divergence(found, exponent);
  const [values, errors] = [new Float64Array(size), new Float64Array(size)];
  const means = found.regular.map((_, column) => regular(column));
  for (const { row, column, touches, mass, scale } of found.terms) {
    const mean = rescaled(touches ? { value: 0, error: 0 } : means[column], scale, exponent);
    values[row] += mass * mean.value;
    errors[row] += mass * mean.error;
  }
  // A⁻¹ has no negative entry, so it carries bounds to bounds.
  const bounds = factors.lu.solve(errors);
  return Array.from(factors.lu.solve(values), (value, i) => ({
    value,
    error:
      bounds[i] +
      16 * Number.EPSILON * factors.gains[i] * (Math.abs(value) + Number(exponent === 0)),
  }));
}

/**
 * The integrals are finite if Id − A, which has no negative entry, has a spectral radius below 1.
 * That is so exactly if A x = 1 has a positive solution. Otherwise A may well be regular, and give a
 * plausible number.
 */
function factorize(found: Search, exponent: number): { lu: Lu; gains: Float64Array } | undefined {
  const rows = found.singular.length;
  const values = new Float64Array(rows * rows);
  for (let i = 0; i < rows; i++) values[i * rows + i] = 1;
  for (const { row, column, touches, mass, scale } of found.terms)
    if (touches) values[row * rows + column] -= mass * scale ** -exponent;
  try {
    const lu = new Lu({ rows, values });
    const gains = lu.solve(new Float64Array(rows).fill(1));
    return gains.every((gain) => gain > 0 && gain < 1e14) ? { lu, gains } : undefined;
  } catch (error) {
    if (error instanceof SingularMatrixError) return undefined;
    throw error;
  }
}

function divergence(found: Search, exponent: number): IntegralError {
  let [low, high] = [0, Math.min(exponent, 1000)];
  while (high - low > 1e-5 * high && high > 1e-12) {
    const middle = (low + high) / 2;
    if (factorize(found, middle)) low = middle;
    else high = middle;
  }
  return new IntegralError(
    "divergent",
    `The integral diverges at exponent ${exponent}, as too much mass lies where pieces touch; for these measures it is finite below ${high.toPrecision(4)}.`,
  );
}

/** The system for the integrals themselves, each over the first pair that was found of its class. */
export function systemOf(found: Search, exponent: number): SimilaritySystem {
  const size = found.singular.length;
  const singular = found.singular.map((_, i) => new Float64Array(size).fill(1, i, i + 1));
  const regular = found.singular.map(() => new Float64Array(found.regular.length));
  const constants = new Float64Array(size);
  for (const { row, column, touches, ...term } of found.terms) {
    const [whole, like] = [found.singular[row], (touches ? found.singular : found.regular)[column]];
    const [mass, ratio] = [whole.mass * term.mass, (whole.scale * term.scale) / like.scale];
    const factor = (mass / like.mass) * ratio ** -exponent;
    if (touches) singular[row][column] -= factor;
    else regular[row][column] += factor;
    if (exponent === 0) constants[row] += mass * Math.log(ratio);
  }
  return { singular, regular, constants };
}
