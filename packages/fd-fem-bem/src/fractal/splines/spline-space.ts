import { cellProducts } from "@frac/ifs-graphs/internal";
import { addScaled, type Workspace, withWorkspace } from "@frac/linalg";
import {
  fieldAt,
  isChanging,
  type Load,
  type Operators,
  type Probe,
  type Space,
} from "../../space.ts";
import { read } from "../../time/recorder.ts";
import { cellDiffusivity, requireNodal } from "../cell-diffusivity.ts";
import { CellOperators, type CellTerm } from "../cell-operators.ts";
import { type FractalField, fieldAtPoint } from "../field.ts";
import { FractalMesh } from "../mesh.ts";
import type { Coefficients } from "../vertex-operators.ts";
import type { SplineBasis } from "./basis.ts";
import { jetsOf } from "./jets.ts";
import { type Sampled, samplerOf } from "./sampling.ts";
import { type SimpsonRule, simpsonRule } from "./simpson-rule.ts";
import { Spline, splineThrough } from "./spline.ts";
import {
  applyToEach,
  combine,
  pullBack,
  type Table,
  tabulate,
  times,
  transposed,
} from "./table.ts";
import { constantTerms, varyingTerms } from "./terms.ts";

/** Galerkin's method in a basis of splines, with the mass not lumped. */
export class SplineSpace implements Space<FractalField> {
  readonly size: number;
  readonly loads: readonly Load[];
  private readonly kept: { rule?: SimpsonRule; energies?: Table[]; coordinates?: Float64Array[] } =
    {};

  constructor(
    readonly basis: SplineBasis,
    private readonly given: Coefficients,
    private readonly depth: number,
  ) {
    this.size = basis.size;
    this.loads = given.corners.map(({ signal }, a) => ({
      indices: [basis.element.stride * a],
      weights: [1],
      signal,
    }));
  }

  get coordinates(): readonly Float64Array[] {
    const { mesh, element } = this.basis;
    this.kept.coordinates ??= mesh.graph.coordinates.map((axis) =>
      new Float64Array(this.size).map((_, i) => axis[Math.floor(i / element.stride)]),
    );
    return this.kept.coordinates;
  }

  /** The nearest spline in L², whatever the corners' conditions. */
  project(field: FractalField): Float64Array {
    const { basis, size } = this;
    const { element, mesh } = basis;
    if (typeof field === "number") {
      return new Float64Array(size).map((_, i) => (i % element.stride ? 0 : field));
    }
    if (typeof field === "object" && field.length === size) return field.slice();
    const sampled = this.sampled(field);
    // With one rule on both sides, its error cancels for whatever is nearly a spline.
    const gram = this.isExact(sampled) ? element.gram : combine(this.products(), this.rule.weights);
    const mass = constantTerms(basis, gram, mesh.perCell(mesh.set.weights));
    const corners = this.given.corners.map(() => ({ fixed: false, signal: 0, conductance: 0 }));
    const system = { ...basis.tree, mass, stiffnessAt: () => [], changes: false, corners };
    return withWorkspace((workspace) => {
      const operators = new CellOperators(workspace, system);
      const state = workspace.vector(this.moments(sampled));
      operators.setTime(0);
      operators.factor(1);
      operators.solve(state);
      return state.values.slice();
    });
  }

  integrate(field: FractalField): Float64Array {
    const load = this.moments(this.sampled(field));
    for (const [a, { fixed }] of this.given.corners.entries()) {
      if (fixed) load[this.basis.element.stride * a] = 0;
    }
    return load;
  }

  evaluate(field: FractalField, point: ArrayLike<number>): number {
    const { mesh } = this.basis;
    const location = mesh.locate(point);
    if (typeof field !== "object") return fieldAtPoint(field, location.point);
    if (field.length === this.size) return read(this.basis.reading(location), field);
    const own = new FractalMesh(mesh.set, splineThrough(mesh.set, field).level);
    return read(own.interpolation(location), field);
  }

  probe(point: ArrayLike<number>): Probe {
    const location = this.basis.mesh.locate(point);
    const side = location.address.length === 0 ? this.given.corners[location.corner] : undefined;
    return { ...this.basis.reading(location), prescribed: side?.fixed ? side.signal : undefined };
  }

  operators(workspace: Workspace): Operators {
    const { basis } = this;
    const { mesh, element } = basis;
    const { diffusivity, reaction, corners } = this.given;
    const Kind = element.stride === 1 ? CellOperators : DerivativeOperators;
    let [diffusion, sink]: (CellTerm[] | undefined)[] = [];
    return new Kind(workspace, {
      ...basis.tree,
      corners,
      mass: constantTerms(basis, element.gram, mesh.perCell(mesh.set.weights)),
      changes: isChanging(diffusivity) || isChanging(reaction),
      stiffnessAt: (time: number): CellTerm[] => {
        if (!diffusion || isChanging(diffusivity)) {
          diffusion = this.diffusionTerms(fieldAt(diffusivity, time));
        }
        if (!sink || isChanging(reaction)) sink = this.reactionTerms(fieldAt(reaction, time));
        return [...diffusion, ...sink];
      },
      diffusivity: (fixed) => {
        requireNodal(fieldAt(diffusivity, 0), this.size);
        const tables = transposed(times(this.rule.values, element.toJet)).map((samples) =>
          combine(this.energies, samples).flat(),
        );
        return cellDiffusivity(mesh, { tables, ...basis.local }, fixed);
      },
    });
  }

  /** ‖source + diffusivity Δu − reaction u‖ in L², with Δu taken cell by cell. */
  residual(state: ArrayLike<number>, source: FractalField): number {
    const { basis } = this;
    const { set, level, structure } = basis.mesh;
    const diffusivity = fieldAt(this.given.diffusivity, 0);
    if (typeof diffusivity !== "number") {
      throw new RangeError("The residual is a function only if the diffusivity is one number.");
    }
    const spline = basis.splineOf(state);
    const [n, jets] = [set.corners.length, spline.jetsAt(level)];
    const masses = cellProducts(set.weights, level);
    const factors = cellProducts(structure.renormalization, level);
    const reaction = fieldAt(this.given.reaction, 0);
    const isConstant = typeof reaction === "number";
    // diffusivity Δu, less a constant reaction's part: a spline, though not a continuous one.
    const own = jets.map((entry, at) => {
      const cell = Math.floor(at / (2 * n));
      const laplacian = at % (2 * n) < n ? (jets[at + n] * factors[cell]) / masses[cell] : 0;
      return diffusivity * laplacian - (isConstant ? reaction * entry : 0);
    });
    const load = this.sampled(source);
    if (isConstant && this.isExact(load)) {
      addScaled(own, 1, load.jetsAt(level));
      return new Spline(set, level, own).norms().l2;
    }
    const fields = [
      load,
      new Spline(set, level, own),
      this.sampled(isConstant ? 0 : reaction),
      spline,
    ];
    const samplers = fields.map((field) => this.sampler(field));
    let sum = 0;
    for (const [cell, mass] of masses.entries()) {
      const [f, rest, q, u] = samplers.map((sampler) => sampler(cell));
      for (let p = 0; p < f.length; p++) {
        sum += mass * this.rule.weights[p] * (f[p] + rest[p] - q[p] * u[p]) ** 2;
      }
    }
    return Math.sqrt(Math.abs(sum));
  }

  private get rule(): SimpsonRule {
    this.kept.rule ??= simpsonRule(this.basis.mesh.set, this.depth);
    return this.kept.rule;
  }

  private get energies(): Table[] {
    const { toJet } = this.basis.element;
    this.kept.energies ??= this.rule.energies().map((form) => pullBack(form, toJet));
    return this.kept.energies;
  }

  private sampled(field: FractalField): Sampled {
    const { set } = this.basis.mesh;
    if (typeof field === "function") return field;
    if (typeof field === "number") {
      return splineThrough(set, new Float64Array(set.corners.length).fill(field));
    }
    return field.length === this.size ? this.basis.splineOf(field) : splineThrough(set, field);
  }

  private sampler(field: Sampled): (cell: number) => Float64Array {
    return samplerOf(this.basis.mesh.set, this.basis.mesh.level, this.rule, field);
  }

  private isExact(field: Sampled): field is Spline {
    return field instanceof Spline && field.level <= this.basis.mesh.level;
  }

  /** The integral of a field against each basis function. */
  private moments(field: Sampled): Float64Array {
    const { basis } = this;
    const { mesh, element, width } = basis;
    if (this.isExact(field)) {
      const table = transposed(times(jetsOf(mesh.set).gram, element.toJet));
      return basis.assemble(applyToEach(table, field.jetsAt(mesh.level)));
    }
    const { values, weights } = this.rule;
    const table = transposed(times(values, element.toJet)).map((row) =>
      row.map((value, p) => weights[p] * value),
    );
    const samplesOf = this.sampler(field);
    const integrals = new Float64Array(mesh.graph.cellCount * width);
    for (let cell = 0; cell < mesh.graph.cellCount; cell++) {
      integrals.set(applyToEach(table, samplesOf(cell)), cell * width);
    }
    return basis.assemble(integrals);
  }

  /** For each point of the rule, the products of the basis functions there. */
  private products(): Table[] {
    const { width, element } = this.basis;
    return times(this.rule.values, element.toJet).map((row) =>
      tabulate(width, width, (a, b) => row[a] * row[b]),
    );
  }

  private reactionTerms(reaction: FractalField): CellTerm[] {
    const { basis } = this;
    const masses = basis.mesh.perCell(basis.mesh.set.weights);
    if (reaction === 0) return [];
    if (typeof reaction === "number") {
      return constantTerms(basis, combine([basis.element.gram], [reaction]), masses);
    }
    const tables = this.products().map((table, p) => combine([table], [this.rule.weights[p]]));
    return varyingTerms(basis, "mass", tables, masses, this.sampler(this.sampled(reaction)));
  }

  private diffusionTerms(diffusivity: FractalField): CellTerm[] {
    const { basis } = this;
    const { mesh, element } = basis;
    const factors = mesh.perCell(mesh.structure.renormalization);
    if (typeof diffusivity === "number") {
      requireDiffusivity(diffusivity);
      return constantTerms(basis, combine([element.energy], [diffusivity]), factors);
    }
    const samplesOf = this.sampler(this.sampled(diffusivity));
    return varyingTerms(basis, "energy", this.energies, factors, (cell) => {
      const samples = samplesOf(cell);
      samples.forEach(requireDiffusivity);
      return samples;
    });
  }
}

/** A weight multiplies a vertex's value and its derivative alike. */
class DerivativeOperators extends CellOperators {
  override factor(shift: number | ArrayLike<number>): void {
    for (let i = 0; typeof shift !== "number" && i < shift.length; i += 2) {
      if (shift[i] === shift[i + 1]) continue;
      throw new RangeError(
        `A weight must be alike at nodes ${i} and ${i + 1}, a value and its derivative; ` +
          "sample it at the space's coordinates.",
      );
    }
    super.factor(shift);
  }
}

function requireDiffusivity(value: number): void {
  if (value >= 0 && value < Infinity) return;
  throw new RangeError(`diffusivity must be 0 or more, but is ${value}.`);
}
