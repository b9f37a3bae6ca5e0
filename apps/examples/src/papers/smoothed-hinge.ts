import { adam, minimize } from "@frac/optim";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { heartRecords, hingeClassifier } from "../setups/heart-records.ts";
import { pointsAfter, total } from "../setups/kernel-machine.ts";

const COUNTS = ["true positives", "false positives", "false negatives", "true negatives"];
const COLUMN_SUMS = {
  anaemia: [1, 129],
  diabetes: [3, 125],
  hypertension: [5, 105],
  men: [9, 194],
  smokers: [10, 96],
  deaths: [12, 96],
};

export default {
  title: "A kernel classifier with a smoothed hinge, trained by Adam",
  citation:
    'Lyaqini and Nachaoui, "Heart Failure Prediction Using Supervised Machine Learning Algorithms" (2023)',
  corrections: [
    "This demonstrates an optimiser and is no clinical model. The outcome is death among people who already have heart failure, and the length of follow-up gives it away, so we also train without that input.",
    "It gives no kernel, C, γ, scaling, split or rate, so its table 2 cannot be reproduced; that table fits a test on 30 patients, where its lead is one patient. We hold out every fifth row, and take a Gaussian kernel, C = ½, γ = 5 and a rate of 0.01.",
    "It puts C on both terms and garbles the margin: we minimise C βᵀKβ + Σ L(1 − yF). Its plain SVM and its four tree models are not run here.",
    "A brief run stops Adam after 1000 steps on the measured data.",
  ],
  run({ brief }): Outcome {
    const { rows, measured, note } = heartRecords();
    const figures: Figure[] = [];
    const add = (
      label: string,
      ours: number,
      expected?: Figure["expected"],
      paper?: number,
    ): number => figures.push({ label, ours, ...(measured && { expected, paper }) });
    const addCounts = (name: string, counts: number[], checked: number[]): void => {
      for (const [k, count] of counts.entries())
        add(`${name}: ${COUNTS[k]}`, count, [checked[k], 0]);
    };
    for (const [name, [k, sum]] of measured ? Object.entries(COLUMN_SUMS) : [])
      add(`records: ${name}`, total(rows.map((row) => row[k])), [sum, 0]);

    const [full, blind] = [12, 11].map((inputs) => {
      const machine = hingeClassifier(rows, inputs);
      const { start, gradient, value } = machine;
      return { ...machine, best: minimize(value, { start, gradient, method: machine.newton() }) };
    });
    const { start, gradient, value, best } = full;
    add("J(0)", value(start), [239.320994, 1e-6]);
    add("Newton: least J", best.value, [103.482291, 1e-5]);
    add("Newton: offset b", best.x[best.x.length - 1], [0.17801, 1e-5]);
    addCounts("Newton", full.counts(best.x), [14, 4, 9, 33]);
    add("without follow-up: least J", blind.best.value, [126.810327, 1e-5]);
    addCounts("without follow-up", blind.counts(blind.best.x), [12, 4, 11, 33]);

    const steps = brief && measured ? [10, 1000] : [10, 1000, 5000];
    const points = pointsAfter(steps, value, { start, gradient, method: adam({ rate: 0.01 }) });
    add("Adam: J after 10 steps", value(points[0]), [152.341, 1e-3]);
    add("Adam: J after 1000 steps", value(points[1]), [104.24, 0.01]);
    if (points[2]) {
      // Adam with a fixed rate hovers above Newton's minimum.
      figures.push({
        label: "Adam: J after 5000 steps",
        ours: value(points[2]),
        expected: within(best.value, 1e-3),
      });
      const [hits, alarms, misses, clears] = full.counts(points[2]);
      addCounts("Adam", [hits, alarms, misses, clears], [14, 4, 9, 33]);
      add(
        "Adam: accuracy, %",
        (100 * (hits + clears)) / (hits + alarms + misses + clears),
        [78.3, 0.05],
        86.66,
      );
      add("Adam: F1, %", (200 * hits) / (2 * hits + alarms + misses), undefined, 86.66);
    }
    return { figures, notes: [note] };
  },
} satisfies Example;
