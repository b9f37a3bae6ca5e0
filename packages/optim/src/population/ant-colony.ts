import { requireCount, requirePositive } from "../contract.ts";
import { type Patience, scatter, verdictOn } from "./crowd.ts";
import { type PopulationMethod, type PopulationOptions, populationMethod } from "./method.ts";
import { type Member, REJECTED, type Strategy } from "./population.ts";

/** The options of `antColony`. */
export interface AntColonyOptions extends PopulationOptions {
  /** New points in each generation. Default 20. */
  readonly ants?: number;
  /** How many of the best points are kept. Default 50. */
  readonly archive?: number;
  /** The paper's q: the smaller, the more the ants follow the leader. Default 0.1. */
  readonly locality?: number;
  /** The paper's ξ: an ant's spread, over the archive's. Default 0.85. */
  readonly spread?: number;
}

interface Colony extends Patience {
  first: number[][];
  members: Member[];
}

/** Socha and Dorigo, "Ant colony optimization for continuous domains" (2008). Needs finite bounds. */
export function antColony(options: AntColonyOptions = {}): PopulationMethod {
  const { ants = 20, archive = 50, locality = 0.1, spread = 0.85 } = options;
  requireCount("ants", ants, 1);
  requireCount("archive", archive, 2);
  requirePositive("locality", locality);
  requirePositive("spread", spread);
  const name = "antColony";
  const weights = Array.from({ length: archive }, (_, rank) =>
    Math.exp(-0.5 * (rank / (locality * archive)) ** 2),
  );
  const total = weights.reduce((sum, weight) => sum + weight, 0);

  const strategy: Strategy<Colony> = {
    name,
    settings: { ants, archive, locality, spread },
    begin: (world, start) => ({
      first: scatter(world, name, archive, start),
      members: [],
      record: REJECTED,
      idle: 0,
    }),
    ask({ first, members }, world): number[][] {
      if (members.length === 0) return first;
      if (members[0].value === REJECTED) return scatter(world, name, ants);
      const { random } = world;
      return Array.from({ length: ants }, () => {
        let rank = 0;
        for (let left = random.uniform() * total - weights[0]; left > 0 && rank < archive - 1; )
          left -= weights[++rank];
        return members[rank].x.map((value, i) => {
          const distance = members.reduce((sum, { x }) => sum + Math.abs(x[i] - value), 0);
          return value + ((spread * distance) / (archive - 1)) * random.normal();
        });
      });
    },
    tell(colony, world, generation): ReturnType<typeof verdictOn> {
      colony.first = [];
      colony.members = [...colony.members, ...generation]
        .sort((a, b) => a.value - b.value)
        .slice(0, archive);
      return verdictOn(colony.members, colony, world);
    },
  };
  return populationMethod(strategy, options);
}
