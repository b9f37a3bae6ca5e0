// Closed forms for the operators, independent of how they are computed.
import gamma from "@stdlib/math-base-special-gamma";

/** The Riemann-Liouville derivative of t^power; a negative order gives the integral. */
export const ofPower = (power, order, t) => {
  const pole = power + 1 - order <= 0 && Number.isInteger(power - order);
  return pole ? 0 : (gamma(power + 1) / gamma(power + 1 - order)) * t ** (power - order);
};

/** The same of e^t, term by term. Caputo's derivative leaves out the terms before `first`. */
export const ofExp = (order, t, first = 0) => {
  let sum = 0;
  for (let k = first; k < 30; k++) sum += ofPower(k, order, t) / gamma(k + 1);
  return sum;
};

/** The Riesz derivative of (1 − x²)^(power + order/2) on [−1, 1], a polynomial for a whole power. */
export const rieszOfBump = (power, order, x) => {
  let [sum, term] = [0, 1];
  for (let k = 0; k <= power; k++) {
    sum += term;
    term *= (((1 + order) / 2 + k) * (k - power) * x * x) / ((0.5 + k) * (k + 1));
  }
  const top = 2 ** order * gamma(power + order / 2 + 1) * gamma((1 + order) / 2);
  return (-top * sum) / (gamma(power + 1) * Math.sqrt(Math.PI));
};

/** The slope of log error against log resolution. */
export const orderOf = (errorAt, coarse, fine) =>
  Math.log(Math.abs(errorAt(coarse) / errorAt(fine))) / Math.log(fine / coarse);
