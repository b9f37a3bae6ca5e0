import { FourierPlan, withWorkspace } from "@frac/linalg";
import FFT from "fft.js";
import { compare } from "../measure.ts";

const POINTS = 65536;
const REPEATS = 100;

/** Both sides keep their plan, and leave their input as it was: ours pays for a copy to do so. */
export function fourierTransform(): boolean {
  // fft.js is quicker on plain arrays than on typed ones.
  const input = Array.from({ length: 2 * POINTS }, (_, k) => Math.sin(k * k));
  const typed = Float64Array.from(input);
  const peer = new FFT(POINTS);
  const output = peer.createComplexArray();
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
            data.values.set(typed);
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
