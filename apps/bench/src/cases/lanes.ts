import {
  caputoLaw,
  consolidate,
  consolidateMany,
  evolve,
  evolveMany,
  interval,
} from "@frac/fd-fem-bem";
import { measure, processorSeconds } from "../measure.ts";
import { soilAt } from "./consolidation.ts";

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
    name: `soil, ${scheme}, ${cells} cells, 100 steps`,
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
    name: `interval, order ${order}, ${cells} cells, 400 steps`,
    together: () => evolveMany(members).map(({ state }) => state[1]),
    oneByOne: () => members.map((member) => evolve(member.space, member).state[1]),
  };
}

/** False if a batch changes a result, or is clearly slower. */
export function lanes(): boolean {
  console.log(`${MEMBERS} parameter sets in a batch and one by one: ms of processor time a solve`);
  const batches = [
    ...[30, 101, 1000].map((cells) => soils("crank-nicolson", cells)),
    soils("graded", 101),
    ...[30, 300, 1000, 4000].map((cells) => lines(1, cells)),
    lines(0.7, 300),
  ];
  const met = batches.map(({ name, together, oneByOne }) => {
    // The compiler warms up off the clock.
    for (let k = 0; k < 5; k++) together();
    const { ours, peer, difference } = measure({
      ours: { name: "batch", run: () => processorSeconds(together) },
      peer: { name: "one by one", run: () => processorSeconds(oneByOne) },
      rounds: 41,
    });
    const [batch, single] = [ours, peer].map((seconds) => ((1000 * seconds) / MEMBERS).toFixed(2));
    const verdict = difference === 0 ? "same results" : "RESULTS DIFFER";
    console.log(
      `  ${name}: ${batch} and ${single}, ${(peer / ours).toFixed(2)} times as fast; ${verdict}`,
    );
    return difference === 0 && peer / ours > 0.85;
  });
  return met.every(Boolean);
}
