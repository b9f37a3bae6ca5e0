import { Random } from "@frac/optim";
import { absenceOf, measuredRows } from "../measured-rows.ts";
import { type KernelMachine, kernelMachine, type Loss, total } from "./kernel-machine.ts";

const FILE = "heart_failure_clinical_records_dataset.csv";
const CREDIT =
  "Data: Heart Failure Clinical Records (2020), UCI Machine Learning Repository, doi:10.24432/C5Z89R, CC BY 4.0; collected by Ahmad et al. (2017), and published by Chicco and Jurman (2020).";
const [C, GAMMA] = [0.5, 5];

const logistic = (s: number): number => 1 / (1 + Math.exp(-GAMMA * s));

/** ln(1 + e^(γs)) / γ of the margin's shortfall s = 1 − yF, written so that it cannot overflow. */
const SMOOTHED_HINGE: Loss = {
  value: (f, y) =>
    Math.max(1 - y * f, 0) + Math.log1p(Math.exp(-GAMMA * Math.abs(1 - y * f))) / GAMMA,
  slope: (f, y) => -y * logistic(1 - y * f),
  bend: (f, y) => GAMMA * logistic(1 - y * f) * logistic(y * f - 1),
};

/** Twelve inputs and an outcome of 0 or 1. Without the records, two clouds that overlap. */
export function heartRecords(): { rows: number[][]; measured: boolean; note: string } {
  const found = measuredRows(FILE, 299, 13);
  if (found) return { rows: found, measured: true, note: CREDIT };
  const random = new Random(2);
  const rows = Array.from({ length: 60 }, (_, i) => {
    const outcome = Number(i % 3 === 0);
    return [...Array.from({ length: 12 }, () => random.normal() + 0.8 * outcome), outcome];
  });
  return { rows, measured: false, note: absenceOf(FILE) };
}

export interface Classifier extends KernelMachine {
  /** True and false positives, then false and true negatives, on the rows held out. */
  counts(z: Float64Array): number[];
}

/** J = C βᵀKβ + Σ hinge on the first `inputs` columns, standardised, with every fifth row held out. */
export function hingeClassifier(rows: readonly number[][], inputs: number): Classifier {
  const [test, train] = [true, false].map((held) => rows.filter((_, i) => (i % 5 === 0) === held));
  const scales = Array.from({ length: inputs }, (_, k) => {
    const mean = total(train.map((row) => row[k])) / train.length;
    const variance = total(train.map((row) => (row[k] - mean) ** 2)) / train.length;
    return (value: number): number => (value - mean) / Math.sqrt(variance);
  });
  const prepared = (row: number[]): number[] => [
    ...scales.map((scale, k) => scale(row[k])),
    2 * row[12] - 1,
  ];
  const settings = { theta: 1 / inputs, penalty: 2 * C, loss: SMOOTHED_HINGE, offset: true };
  const machine = kernelMachine(train.map(prepared), settings);
  return {
    ...machine,
    counts(z: Float64Array): number[] {
      const counts = [0, 0, 0, 0];
      for (const row of test) counts[(machine.predict(z, prepared(row)) > 0 ? 1 : 3) - row[12]]++;
      return counts;
    },
  };
}
