import { clamp } from "../box.ts";
import { requireCount, requireIn, requireOneOf } from "../contract.ts";
import { type Patience, scatter, verdictOn } from "./crowd.ts";
import { type PopulationMethod, type PopulationOptions, populationMethod } from "./method.ts";
import { type Member, REJECTED, type Strategy } from "./population.ts";

/** The options of `particleSwarm`. */
export interface ParticleSwarmOptions extends PopulationOptions {
  /** Default 40. */
  readonly particles?: number;
  /** The share of its velocity that a particle keeps. Default 0.7298. */
  readonly inertia?: number;
  /** The pulls towards a particle's own best point and its neighbours'. Default 1.49618 each. */
  readonly cognitive?: number;
  readonly social?: number;
  /** Whom a particle hears: all, or the two beside it, which is slower and explores more. */
  readonly neighbours?: "all" | "ring";
  /** The chance in each generation that a particle is thrown anywhere. Default 0. */
  readonly scattering?: number;
}

interface Swarm extends Patience {
  positions: number[][];
  velocities: number[][];
  bests: Member[];
}

/**
 * Kennedy and Eberhart, "Particle swarm optimization" (1995), with the coefficients of Clerc and
 * Kennedy, "The particle swarm: explosion, stability, and convergence..." (2002). Needs finite bounds.
 */
export function particleSwarm(options: ParticleSwarmOptions = {}): PopulationMethod {
  const { particles = 40, inertia = 0.7298, cognitive = 1.49618, social = 1.49618 } = options;
  const { neighbours = "all", scattering = 0 } = options;
  requireCount("particles", particles, 2);
  for (const [name, value] of Object.entries({ inertia, cognitive, social }))
    requireIn(name, value, 0, 100);
  requireIn("scattering", scattering, 0, 1);
  requireOneOf("neighbours", neighbours, ["all", "ring"]);
  const name = "particleSwarm";
  const lowest = (members: Member[]): Member =>
    members.reduce((a, b) => (b.value < a.value ? b : a));

  const strategy: Strategy<Swarm> = {
    name,
    settings: { particles, inertia, cognitive, social, neighbours, scattering },
    begin(world, start): Swarm {
      const positions = scatter(world, name, particles, start);
      return {
        positions,
        velocities: positions.map((x) => x.map(() => 0)),
        bests: [],
        record: REJECTED,
        idle: 0,
      };
    },
    ask({ positions, velocities, bests }, world): number[][] {
      if (bests.length === 0) return positions;
      const { box, random } = world;
      const leader = lowest(bests);
      return positions.map((x, k) => {
        const guide =
          neighbours === "all"
            ? leader
            : lowest([-1, 0, 1].map((j) => bests[(k + j + particles) % particles]));
        const velocity = velocities[k];
        // Until some point is finite there is nothing to be drawn to.
        if (guide.value === REJECTED || (scattering > 0 && random.uniform() < scattering)) {
          velocity.fill(0);
          return scatter(world, name, 1)[0];
        }
        return x.map((value, i) => {
          const own = cognitive * random.uniform() * (bests[k].x[i] - value);
          const wanted =
            value + inertia * velocity[i] + own + social * random.uniform() * (guide.x[i] - value);
          const allowed = clamp(box, i, wanted);
          // Rebounding from a wall keeps the velocity finite, and the swarm from sticking there.
          velocity[i] = (allowed - value) * (allowed === wanted ? 1 : -0.5) + 0;
          return allowed;
        });
      });
    },
    tell(swarm, world, generation): ReturnType<typeof verdictOn> {
      swarm.positions = generation.map(({ x }) => x);
      swarm.bests = generation.map((member, k) =>
        swarm.bests[k]?.value < member.value ? swarm.bests[k] : member,
      );
      return verdictOn(swarm.bests, swarm, world);
    },
  };
  return populationMethod(strategy, options);
}
