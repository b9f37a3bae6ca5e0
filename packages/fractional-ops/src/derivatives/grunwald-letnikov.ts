import { convolve } from "@frac/linalg";
import { grunwaldWeights } from "./grunwald-weights.ts";
import { refuse, requireSided, type SidedOptions, valuesOf, widthsOf } from "./options.ts";

/** The options of `grunwaldLetnikov`. */
export interface GrunwaldOptions extends SidedOptions {
  readonly step: number;
  /** Default `"plain"`. */
  readonly scheme?: "plain" | "shifted" | "weighted-shifted";
}

/**
 * The difference quotient h^(−α) Σ_k g_k f(t − (k − shift) h), which tends to the Riemann-Liouville
 * derivative. Its leading error goes with shift − α/2, so the weighted scheme cancels it by taking
 * α/2 of shift 1 and the rest of shift 0.
 */
export function grunwaldLetnikov(
  samples: ArrayLike<number>,
  options: GrunwaldOptions,
): Float64Array {
  const { order, step, tempering = 0, scheme = "plain" } = options;
  if (typeof samples === "function" || (options as { times?: unknown }).times !== undefined) {
    throw new RangeError(
      "grunwaldLetnikov needs even samples and their step. Its limit, riemannLiouville, takes times or a function.",
    );
  }
  requireSided(options);
  refuse("grunwaldLetnikov", options, ["initialRate", "interpolation", "at", "from", "to"]);
  const shares = { plain: 0, shifted: 1, "weighted-shifted": order / 2 };
  if (!Object.hasOwn(shares, scheme)) {
    throw new RangeError(
      `scheme must be "plain", "shifted" or "weighted-shifted", but is "${scheme}".`,
    );
  }
  const values = valuesOf(samples);
  const count = values.length;
  widthsOf({ step }, count);
  if (options.side === "right") values.reverse();

  // The shift reaches one sample past the end: the one that makes the fifth difference 0.
  const extended = new Float64Array(count + 1);
  extended.set(values);
  const known = Math.min(5, count);
  const difference = grunwaldWeights({ order: known, count: known + 1 });
  for (let k = 1; k <= known; k++) extended[count] -= difference[k] * values[count - k];

  const share = shares[scheme];
  const weights = grunwaldWeights({ order, count: count + 1 });
  const fade = tempering * step;
  const behind = values.map(
    (_, k) => (share * weights[k + 1] + (1 - share) * weights[k]) * Math.exp(-fade * k),
  );
  const ahead = share > 0 ? share * Math.exp(fade) : 0;
  // Whole orders have few weights, and so need no FFT.
  const sums = convolve(values, behind.subarray(0, Number.isInteger(order) ? order + 1 : count));
  const scale = step ** -order;
  const result = values.map((_, i) => scale * (sums[i] + ahead * extended[i + 1]));
  return options.side === "right" ? result.reverse() : result;
}
