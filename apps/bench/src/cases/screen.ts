import { soundSoftScreen } from "@frac/fd-fem-bem";
import { carpet } from "@frac/ifs-graphs";

const WAVENUMBER = 50;
const DIRECTION = [0, 1, -1];
const MOST_SECONDS = 60;
const AGREEMENT = 1e-7;

/** There is no peer to run, so the target is a time, and the check is the optical theorem. */
export function carpetScreen(): boolean {
  const start = performance.now();
  const screen = soundSoftScreen({ set: carpet(), wavenumber: WAVENUMBER, level: 4 });
  const assembled = performance.now();
  const wave = screen.scatter(DIRECTION);
  const [assembly, solve] = [assembled - start, performance.now() - assembled].map(
    (ms) => ms / 1000,
  );
  const extinction = (4 * Math.PI * wave.farField([DIRECTION])[1]) / WAVENUMBER;
  const difference = Math.abs(wave.crossSection() / extinction - 1);

  console.log(`A sound-soft carpet of ${screen.elements.length} elements at k = ${WAVENUMBER}`);
  console.log(`  assembly ${assembly.toFixed(2)} s, from ${screen.classes} classes of pairs`);
  console.log(`  solve ${solve.toFixed(2)} s, ${wave.status} in ${wave.iterations} iterations`);
  console.log(`  together ${(assembly + solve).toFixed(2)} s (target: ${MOST_SECONDS})`);
  console.log(
    `  the optical theorem holds to ${difference.toExponential(1)} (allowed: ${AGREEMENT})`,
  );
  return wave.status === "converged" && difference <= AGREEMENT && assembly + solve <= MOST_SECONDS;
}
