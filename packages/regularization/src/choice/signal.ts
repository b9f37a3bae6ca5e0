import { type Spectrum, spareReadings } from "../spectrum/spectrum.ts";
import { logarithmicGrid } from "./path.ts";

export interface Signal {
  /** The expected solution, along the singular vectors. */
  readonly expected: Float64Array;
  /** As stated, or as estimated. 0 if the data show no sign of noise. */
  readonly sigma: number;
}

/** 2 is a solution as rough as white noise; each further 4 is one more application of AᵀA. */
const POWERS = Array.from({ length: 17 }, (_, k) => 2 + k / 4);
/** Few solutions are that rough, and taking one to be so lets noise in. */
const logPrior = (power: number): number => 3 * Math.log(Math.min(power - 1.75, 1));
/** By how much noise must raise the log likelihood to count as seen. */
const EVIDENCE = 2;
/** So far below the best log likelihood, a hypothesis has no say. */
const HOPELESS = 25;
const STRIDE = 6;

interface Hypothesis {
  /** The signal over the noise, in variance, is gain · ratios_i. */
  readonly ratios: Float64Array;
  readonly gain: number;
  readonly variance: number;
  readonly logPosterior: number;
  readonly noiseless: boolean;
}

function hypothesesAt(spectrum: Spectrum, power: number, sigma?: number): Hypothesis[] {
  const { values, coefficients, outside, readings, density } = spectrum;
  const relative = (value: number): number => (value / values[0]) ** power;
  const ratios = values.map(relative);
  const allRatios = density.values.map(relative);
  // With nothing to bound the noise from below, all small levels are equally likely.
  const unbounded = sigma === undefined && spareReadings(spectrum) < 0.5;
  const lowest = values[values.length - 1] * 10 ** ((unbounded ? -4 : -32) / power);
  const crossings = logarithmicGrid(lowest, 10 * values[0], 10);
  const at = (k: number): Hypothesis => {
    const gain = (values[0] / crossings[k]) ** power;
    let whitened = outside;
    for (let i = 0; i < ratios.length; i++)
      whitened += coefficients[i] ** 2 / (1 + gain * ratios[i]);
    let logVolume = 0;
    for (let i = 0; i < allRatios.length; i++) {
      logVolume += density.counts[i] * Math.log(1 + gain * allRatios[i]);
    }
    const misfit = sigma ? whitened / sigma ** 2 : readings * Math.log(whitened);
    const logPosterior = logPrior(power) - (logVolume + misfit) / 2;
    return {
      ratios,
      gain,
      variance: whitened / readings,
      logPosterior,
      noiseless: unbounded && k === 0,
    };
  };
  // Most of the range is hopeless, so only the stretches beside a likely sample are filled in.
  const coarse = [...crossings.keys()].filter((k) => k % STRIDE === 0).map(at);
  const best = Math.max(...coarse.map(({ logPosterior }) => logPosterior));
  const likely = (k: number): boolean => coarse[k]?.logPosterior > best - HOPELESS;
  const fine = [...crossings.keys()].filter(
    (k) => k % STRIDE > 0 && (likely(Math.floor(k / STRIDE)) || likely(Math.ceil(k / STRIDE))),
  );
  return [...coarse, ...fine.map(at)];
}

/**
 * Tells signal from noise by the Picard plot. The coefficient of the data at a singular value s is
 * taken as normal with variance σ² (1 + (s/t)^p): a power law that meets a floor at s = t. The answer
 * is averaged over all t and p by their likelihood, so no single chance coefficient decides it. With
 * p fixed at 2 this would be the usual marginal likelihood, which regularises far too little.
 */
export function inferSignal(spectrum: Spectrum, sigma?: number): Signal {
  const { values, coefficients } = spectrum;
  const plain = coefficients.map((coefficient, i) => coefficient / values[i]);
  const hypotheses = POWERS.flatMap((power) => hypothesesAt(spectrum, power, sigma));
  const best = hypotheses.reduce(
    (most, { logPosterior }) => Math.max(most, logPosterior),
    -Infinity,
  );
  if (
    hypotheses.some(({ noiseless, logPosterior }) => noiseless && logPosterior > best - EVIDENCE)
  ) {
    return { expected: plain, sigma: 0 };
  }

  const shares = new Float64Array(values.length);
  let total = 0;
  let variance = 0;
  for (const hypothesis of hypotheses) {
    const { ratios, gain, logPosterior } = hypothesis;
    const weight = Math.exp(logPosterior - best);
    if (logPosterior < best - HOPELESS) continue;
    total += weight;
    variance += weight * hypothesis.variance;
    for (let i = 0; i < shares.length; i++) shares[i] += weight / (1 + 1 / (gain * ratios[i]));
  }
  return {
    expected: plain.map((value, i) => (value * shares[i]) / total),
    sigma: sigma ?? Math.sqrt(variance / total),
  };
}
