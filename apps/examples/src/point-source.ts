import { evolve, type FractalOptions, fractal, type TimeLaw } from "@frac/fd-fem-bem";
import { graphOf, toSvg } from "@frac/ifs-graphs";

export interface PointSource extends FractalOptions {
  readonly name: string;
  readonly step: number;
}

/**
 * The values on the vertices, or the cells, at each of 500 steps. The start is the harmonic spline
 * that is 1 at the middle of a simplex's first edge, which is the vertex after the corners.
 */
export function spread(run: PointSource, law: TimeLaw): Float64Array[] {
  const space = fractal(run);
  const { vertexCount, cellCount } = graphOf(run.set, run.level);
  const source = run.set.corners.length;
  const initial = space.project(new Float64Array(vertexCount).fill(1, source, source + 1));
  const states: Float64Array[] = [];
  const onProgress = ({ state }: { state: Float64Array }): void => {
    states.push(state.slice(0, space.size === vertexCount ? vertexCount : cellCount));
  };
  onProgress({ state: initial });
  evolve(space, { law, initial, end: 500 * run.step, steps: 500, onProgress });
  return states;
}

/** Pictures of some of those steps, by file name. */
export function framesOf(run: PointSource, law: TimeLaw): Record<string, string> {
  const [graph, states] = [graphOf(run.set, run.level), spread(run, law)];
  const frames = [0, 10, 50, 100, 500].map((k) => [
    `${run.name}-${k}.svg`,
    toSvg(graph, { values: states[k], title: `Step ${k}` }),
  ]);
  return Object.fromEntries(frames);
}
