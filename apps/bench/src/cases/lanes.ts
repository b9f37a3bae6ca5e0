import {
  caputoLaw,
  consolidate,
  consolidateMany,
  evolve,
  evolveMany,
  interval,
} from "@frac/fd-fem-bem";
import type { Bench, Benchmark } from "../bench.ts";
import { soilAt } from "../inputs/soil.ts";

const MEMBERS = 20;
const shares = Array.from({ length: MEMBERS }, (_, k) => k / MEMBERS);

/** Each side returns one value of each member's last state. */
interface Batch {
  readonly name: string;
  together(): number[];
  oneByOne(): number[];
}

function soils(scheme: "graded" | "crank-nicolson", cells: number): Batch {
  const members = shares.map((share) => soilAt([0.95 - 0.4 * share, 0.55 + 0.4 * share]));
  const run = { scheme, end: 1, steps: 100, cells };
  return {
    name: `Soils of ${cells} cells in lanes`,
    together: () => consolidateMany(members, run).map(({ head }) => head[1]),
    oneByOne: () => members.map((soil) => consolidate(soil, run).head[1]),
  };
}

function lines(order: number, cells: number): Batch {
  const ends = { left: { value: 1 }, right: { value: 0 } };
  const members = shares.map((share) => ({
    space: interval({ x: [0, 1], cells, diffusivity: 1 + share, ...ends }),
    law: caputoLaw(order),
    end: 0.1,
    steps: 400,
  }));
  return {
    name: `Order ${order} on ${cells} cells in lanes`,
    together: () => evolveMany(members).map(({ state }) => state[1]),
    oneByOne: () => members.map((member) => evolve(member.space, member).state[1]),
  };
}

export default {
  title: `${MEMBERS} parameter sets in a batch, which shares sweeps, and one by one`,
  async run(bench: Bench): Promise<void> {
    for (const { name, together, oneByOne } of [
      soils("crank-nicolson", 101),
      lines(1, 300),
      lines(1, 4000),
    ]) {
      await bench.compare({
        label: name,
        ours: { name: "a batch", run: together },
        peer: { name: "one by one", run: oneByOne },
        ...{ agreement: 0, rounds: 41, warmUps: 5 },
      });
    }
  },
} satisfies Benchmark;
