import type { Complex, Sources } from "./sources.ts";

/** The coefficient of r^(2j−1) in cos(kr)/r. These are the terms of e^(ikr)/r that are not smooth. */
export function oddCoefficient(wavenumber: number, j: number): number {
  let coefficient = 1;
  for (let i = 1; i <= j; i++) coefficient *= -(wavenumber ** 2) / (2 * i * (2 * i - 1));
  return coefficient;
}

/** The product rule for e^(ikr)/r, on sources whose strengths are real. */
export function productSum(first: Sources, second: Sources, wavenumber: number): Complex {
  let [re, im] = [0, 0];
  for (let i = 0; i < first.length; i += 4) {
    for (let j = 0; j < second.length; j += 4) {
      const dx = first[i] - second[j];
      const dy = first[i + 1] - second[j + 1];
      const r = Math.sqrt(dx * dx + dy * dy);
      const weight = (first[i + 2] * second[j + 2]) / r;
      re += weight * Math.cos(wavenumber * r);
      im += weight * Math.sin(wavenumber * r);
    }
  }
  return [re, im];
}

/** The same, less the first `terms` odd powers of r: one at least, so that nodes may coincide. */
export function remainderSum(
  first: Sources,
  second: Sources,
  wavenumber: number,
  terms = 1,
): Complex {
  const leading = oddCoefficient(wavenumber, terms);
  let [re, im] = [0, 0];
  for (let i = 0; i < first.length; i += 4) {
    for (let j = 0; j < second.length; j += 4) {
      const r = Math.sqrt((first[i] - second[j]) ** 2 + (first[i + 1] - second[j + 1]) ** 2);
      const phase = wavenumber * r;
      // The series' tail, since subtracting its head would cancel at small r.
      let tail = 0;
      for (let n = terms + 1, term = 1; Math.abs(term) > 1e-17; n++) {
        tail += term;
        term *= (-phase * phase) / (2 * n * (2 * n - 1));
      }
      const weight = first[i + 2] * second[j + 2];
      re += weight * leading * r ** (2 * terms - 1) * tail;
      im += weight * (r > 0 ? Math.sin(phase) / r : wavenumber);
    }
  }
  return [re, im];
}
