import { FourierPlan, withWorkspace } from "@frac/linalg";
import FFT from "fft.js";
import { compare } from "../measure.ts";

const POINTS = 65536;
const REPEATS = 100;

/** Both sides keep their plan, and leave their input as it was: ours pays for a copy to do so. */
export function fourierTransform(): boolean {
  // fft.js is a little quicker on typed arrays than on its own plain ones.
  const input = Float64Array.from({ length: 2 * POINTS }, (_, k) => Math.sin(k * k));
  const peer = new FFT(POINTS);
  const output = new Float64Array(2 * POINTS);
  const sample = (bins: ArrayLike<number>): number[] => [0, 3, 1001, 99998].map((k) => bins[k]);
  return withWorkspace((workspace) => {
    const plan = new FourierPlan(workspace, POINTS);
    const data = workspace.vector(2 * POINTS);
    return compare({
      description: `${REPEATS} complex Fourier transforms of ${POINTS} points`,
      ours: {
        name: "frac",
        run(): number[] {
          for (let k = 0; k < REPEATS; k++) {
            data.values.set(input);
            plan.forward(data);
          }
          return sample(data.values);
        },
      },
      peer: {
        name: "fft.js",
        run(): number[] {
          for (let k = 0; k < REPEATS; k++) peer.transform(output, input);
          return sample(output);
        },
      },
      agreement: 1e-10,
      target: 1.5,
      rounds: 9,
    });
  });
}
