import { evolveMany } from "@frac/fd-fem-bem";
import type { Solve } from "@frac/inverse";
import type { Grid } from "./grid.ts";
import type { Member, Pending, Sensed } from "./simulation.ts";

export type Begin = (solve: Solve<Grid>) => Pending;

/** What @frac/gpu offers. */
export interface Device {
  readonly adapter: string;
  evolve(
    members: Member[],
    options: { signal?: AbortSignal },
  ): Promise<readonly { readonly status: string; readonly readings: Sensed }[]>;
}

/** Solves that are set up together share lanes, but each holds its space until all are done. */
const [MOST_TOGETHER, MOST_NODES] = [8, 2 ** 14];

/** A prediction for each solve, or null where the model refuses its values. */
export function solveInLanes(
  begin: Begin,
  solves: readonly Solve<Grid>[],
): (Float64Array | null)[] {
  const answers: (Float64Array | null)[] = [];
  let group: (Pending | null)[] = [];
  for (const [k, solve] of solves.entries()) {
    group.push(unlessRefused(() => begin(solve)));
    const nodes = membersOf(group).reduce((sum, { space }) => sum + space.size, 0);
    if (group.length < MOST_TOGETHER && nodes < MOST_NODES && k + 1 < solves.length) continue;
    answers.push(...runTogether(group));
    group = [];
  }
  return answers;
}

function runTogether(group: (Pending | null)[]): (Float64Array | null)[] {
  const runs = unlessRefused(() => evolveMany(membersOf(group)));
  if (runs)
    return finished(
      group,
      runs.map(({ readings }) => readings),
    );
  // A coefficient can turn bad in mid-run, which is no fault of the other solves.
  if (group.length === 1) return [null];
  return group.flatMap((pending) => runTogether([pending]));
}

export async function solveOnDevice(
  device: Device,
  begin: Begin,
  solves: readonly Solve<Grid>[],
  signal?: AbortSignal,
): Promise<(Float64Array | null)[]> {
  const group = solves.map((solve) => unlessRefused(() => begin(solve)));
  const members = membersOf(group);
  const runs = members.length ? await device.evolve(members, { signal }) : [];
  return finished(
    group,
    runs.map(({ status, readings }) => (status === "converged" ? readings : null)),
  );
}

function membersOf(group: readonly (Pending | null)[]): Member[] {
  return group.flatMap((pending) => pending?.members ?? []);
}

function finished(group: (Pending | null)[], sensed: (Sensed | null)[]): (Float64Array | null)[] {
  return group.map((pending) => {
    const own = sensed.splice(0, pending?.members.length ?? 0);
    return pending && own.every((each) => each !== null)
      ? unlessRefused(() => pending.finish(own))
      : null;
  });
}

function unlessRefused<Result>(attempt: () => Result): Result | null {
  try {
    return attempt();
  } catch {
    return null;
  }
}
