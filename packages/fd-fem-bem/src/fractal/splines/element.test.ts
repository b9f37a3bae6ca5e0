import { gasket, simplex } from "@frac/ifs-graphs";
import { expect, test } from "vitest";
import { biharmonicElement, harmonicElement } from "./element.ts";
import { jetsOf } from "./jets.ts";
import { simpsonRule } from "./simpson-rule.ts";
import { combine, tabulate, times } from "./table.ts";

const set = gasket();
const close = (table) => table.map((row) => row.map((entry) => expect.closeTo(entry, 13)));
/** A pair for each of value–value, value–derivative and derivative–derivative: same corner, other. */
const interleaved = (...pairs) =>
  close(tabulate(6, 6, (a, b) => pairs[(a % 2) + (b % 2)][a >> 1 === b >> 1 ? 0 : 1]));

test("the harmonic element of the gasket", () => {
  const { gram, energy } = harmonicElement(set);
  expect(gram).toEqual(close(tabulate(3, 3, (a, b) => (a === b ? 7 / 45 : 4 / 45))));
  expect(energy).toEqual(close(tabulate(3, 3, (a, b) => (a === b ? 2 : -1))));
});

test("the biharmonic element of the gasket", () => {
  const { gram, energy, toJet } = biharmonicElement(set);
  expect(energy).toEqual(interleaved([19 / 6, -19 / 12], [-7 / 18, 7 / 36], [5 / 27, -1 / 108]));
  expect(gram).toEqual(
    interleaved([190 / 837, 89 / 1674], [-47 / 1395, -61 / 5580], [206 / 37665, 83 / 37665]),
  );
  expect([toJet[3].map((entry) => entry / 30)]).toEqual(
    close([[-30, 11, 15, -4, 15, -4].map((entry) => entry / 30)]),
  );
  const { refinement, derivatives, gram: products } = jetsOf(set);
  const child = times(refinement[0], toJet);
  expect([child[1], times(derivatives, child)[1], times(products, toJet)[0]]).toEqual(
    close([
      [36, -7, 36, -7, 3, -1].map((entry) => entry / 75),
      [-6, 1, 6, -1, 0, 0].map((entry) => entry / 5),
      [49 / 270, -11 / 405, 41 / 540, -23 / 1620, 41 / 540, -23 / 1620],
    ]),
  );
});

test("on the interval it is Hermite's cubic, with outward slopes", () => {
  const { gram, energy } = biharmonicElement(simplex(2));
  expect([gram[0], energy[1]]).toEqual(
    close([[156, -22, 54, -13].map((v) => v / 420), [-3, 4, 3, 1].map((v) => v / 30)]),
  );
});

test("Simpson's rule on the gasket, and the energy's shares", () => {
  const { weights, energies } = simpsonRule(set, 0);
  expect([[...weights]]).toEqual(close([[1, 1, 1, 5, 5, 5].map((v) => v / 18)]));
  expect(combine(energies(), Array(6).fill(1))).toEqual(close(jetsOf(set).energy));
  // ∫ h dν(h, h) = E(h², h)/2, which is E(h, h)/2 since h² and h agree at the corners.
  expect(jetsOf(set).cornerEnergies[0][0][0]).toBeCloseTo(1, 12);
});
