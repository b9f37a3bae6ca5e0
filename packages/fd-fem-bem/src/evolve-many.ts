import { TridiagonalSolver, withWorkspace } from "@frac/linalg";
import { type Evolution, Evolving } from "./evolve.ts";
import type { EvolveOptions } from "./evolve-options.ts";
import type { Space } from "./space.ts";

/**
 * `evolve` for each member, with the same result to the last bit. Two neighbours on lines of one
 * size take their steps together and share each sweep, where that is faster.
 */
export function evolveMany<Field>(
  members: readonly (EvolveOptions<Field> & { readonly space: Space<Field> })[],
): Evolution[] {
  const results: Evolution[] = [];
  while (results.length < members.length) {
    const [member, next] = members.slice(results.length, results.length + 2);
    withWorkspace((workspace) => {
      const runs = [new Evolving(workspace, member.space, member)];
      if (next?.space.size === member.space.size && gainsBySharing(runs[0])) {
        runs.push(new Evolving(workspace, next.space, next));
        if (runs[1].canShare) inLockstep(runs[0], runs[1]);
      }
      for (const run of runs) results.push(run.finish());
    });
  }
  return results;
}

/**
 * By measurement. On a short line, taking turns costs more than it saves. A fractional memory, which
 * is what takes more than 25 numbers a node, outweighs the sweep and wants the cache to itself.
 */
function gainsBySharing<Field>(run: Evolving<Field>): boolean {
  const { state, workspace } = run.machine;
  return state.length >= 256 && run.canShare && workspace.bytes <= 8 * 25 * state.length;
}

/** Takes the steps that both runs have to take. */
function inLockstep<Field>(first: Evolving<Field>, second: Evolving<Field>): void {
  const postponed = { solvers: [], vectors: [], count: 0 };
  first.machine.postponed = second.machine.postponed = postponed;
  while (first.isRunning && second.isRunning) {
    postponed.count = 0;
    first.advance();
    second.advance();
    TridiagonalSolver.solveMany(postponed.solvers, postponed.vectors);
    first.observe();
    second.observe();
  }
  first.machine.postponed = second.machine.postponed = undefined;
}
