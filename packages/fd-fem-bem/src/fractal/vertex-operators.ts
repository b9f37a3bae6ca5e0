import type { Vector, Workspace } from "@frac/linalg";
import { type CellMatrix, CellTreeSolver } from "@frac/linalg/internal";
import type { Side } from "../boundary.ts";
import {
  type Changing,
  type DiffusivityDerivative,
  fieldAt,
  isChanging,
  nodalDiffusivity,
  type Operators,
} from "../space.ts";
import { cellDiffusivity, meanEnergies } from "./cell-diffusivity.ts";
import { exchangesAt, exchangesChange } from "./corner-conditions.ts";
import { type FractalField, sampleCells, sampleVertices } from "./field.ts";
import { FixedRowStiffness } from "./fixed-rows.ts";
import type { FractalMesh } from "./mesh.ts";

export interface Coefficients {
  readonly diffusivity: FractalField | Changing<FractalField>;
  readonly reaction: FractalField | Changing<FractalField>;
  readonly corners: readonly Side[];
}

/** The renormalised graph energy, with the mass lumped at the vertices. */
export class VertexOperators extends FixedRowStiffness implements Operators {
  private readonly solver: CellTreeSolver;
  protected readonly fixedRows: number[];
  private readonly changes: boolean;
  /** Allocated when first needed: a steady problem, or constant coefficients, do without some. */
  private readonly vectors: Partial<Record<"mass" | "conductances" | "sink" | "diagonal", Vector>> =
    {};
  private conductances: number | Vector | undefined;
  /** The reaction, or if it varies, its product with the mass. */
  private reaction: number | Vector = 0;
  private exchanges: number[] = [];
  private derivative: DiffusivityDerivative | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly mesh: FractalMesh,
    private readonly given: Coefficients,
  ) {
    super();
    const { diffusivity, reaction, corners } = given;
    this.solver = new CellTreeSolver(workspace, {
      pattern: mesh.structure.gluing,
      level: mesh.level,
    });
    this.fixedRows = [...corners.keys()].filter((a) => corners[a].fixed);
    this.changes = isChanging(diffusivity) || isChanging(reaction) || exchangesChange(corners);
  }

  setTime(time: number): boolean {
    if (this.conductances !== undefined && !this.changes) return false;
    const reaction = fieldAt(this.given.reaction, time);
    this.reaction = typeof reaction === "number" ? reaction : this.sinkOf(reaction);
    this.conductances = this.conductancesOf(fieldAt(this.given.diffusivity, time));
    this.exchanges = exchangesAt(this.given.corners, time);
    return true;
  }

  applyMass(x: Vector, out: Vector): void {
    out.setProduct(this.mass, x);
  }

  applyMassTransposed(x: Vector, out: Vector): void {
    this.applyMass(x, out);
  }

  diffusivity(): DiffusivityDerivative {
    const { mesh } = this;
    nodalDiffusivity(fieldAt(this.given.diffusivity, 0));
    this.derivative ??= cellDiffusivity(
      mesh,
      meanEnergies(mesh, mesh.structure.energy),
      this.fixedRows,
    );
    return this.derivative;
  }

  factor(shift: number | ArrayLike<number>): void {
    const { mesh, reaction, fixedRows: fixed, exchanges } = this;
    const { energy, cornerMasses } = mesh.structure;
    const terms: CellMatrix["terms"][number][] = [
      { table: energy, weights: this.conductances ?? 0 },
    ];
    const cellMass = mesh.set.weights.every((weight) => weight === mesh.set.weights[0])
      ? mesh.set.weights[0] ** mesh.level
      : 0;
    if (
      typeof shift === "number" &&
      typeof reaction === "number" &&
      cellMass > 0 &&
      !exchanges.some(Boolean)
    ) {
      const table = energy.map((_, k) =>
        k % (cornerMasses.length + 1) ? 0 : cornerMasses[k % cornerMasses.length],
      );
      this.solver.factor({
        terms: [...terms, { table, weights: (shift + reaction) * cellMass }],
        fixed,
      });
      return;
    }
    const isBare = shift === 0 && typeof reaction !== "number" && !exchanges.some(Boolean);
    this.solver.factor({ terms, diagonal: isBare ? reaction : this.diagonalOf(shift), fixed });
  }

  solve(vector: Vector): void {
    this.solver.solve(vector);
  }

  solveTransposed(vector: Vector): void {
    this.solver.solveTransposed(vector);
  }

  protected addSymmetric(scale: number, x: Vector, out: Vector): void {
    const { graph, structure } = this.mesh;
    const { reaction, conductances = 0 } = this;
    const [sink, rate] =
      typeof reaction === "number" ? [this.mesh.masses, reaction] : [reaction.values, 1];
    const [u, sum, { cells }, { energy }] = [x.values, out.values, graph, structure];
    const own = typeof conductances === "number" ? undefined : conductances.values;
    const corners = this.exchanges.length;
    for (let cell = 0, at = 0; at < cells.length; cell++, at += corners) {
      const weight = scale * (own ? own[cell] : (conductances as number));
      for (let a = 1; a < corners; a++) {
        for (let b = 0; b < a; b++) {
          const flow = weight * energy[a * corners + b] * (u[cells[at + b]] - u[cells[at + a]]);
          sum[cells[at + a]] += flow;
          sum[cells[at + b]] -= flow;
        }
      }
    }
    for (let i = 0; i < u.length; i++) sum[i] += scale * rate * sink[i] * u[i];
    for (const [a, exchange] of this.exchanges.entries()) sum[a] += scale * exchange * u[a];
  }

  private get mass(): Vector {
    if (!this.vectors.mass) {
      this.vectors.mass = this.workspace.vector(this.mesh.masses);
      for (const a of this.fixedRows) this.vectors.mass.values[a] = 0;
    }
    return this.vectors.mass;
  }

  private sinkOf(reaction: FractalField): Vector {
    this.vectors.sink ??= this.workspace.vector(this.mesh.graph.vertexCount);
    sampleVertices(this.mesh.graph, reaction, this.vectors.sink.values, this.mesh.masses);
    return this.vectors.sink;
  }

  private diagonalOf(shift: number | ArrayLike<number>): Vector {
    const { mass, reaction } = this;
    this.vectors.diagonal ??= this.workspace.vector(mass.length);
    const { diagonal } = this.vectors;
    if (typeof shift === "number") diagonal.values.fill(shift);
    else diagonal.values.set(shift);
    diagonal.setProduct(diagonal, mass);
    if (typeof reaction === "number") diagonal.addScaled(reaction, mass);
    else diagonal.addScaled(1, reaction);
    for (const [a, exchange] of this.exchanges.entries()) diagonal.values[a] += exchange;
    return diagonal;
  }

  private conductancesOf(diffusivity: FractalField): number | Vector {
    const { mesh } = this;
    const factors = mesh.perCell(mesh.structure.renormalization);
    const checked = (value: number): number => {
      if (value >= 0 && value < Infinity) return value;
      throw new RangeError(`diffusivity must be 0 or more, but is ${value}.`);
    };
    if (typeof diffusivity === "number" && typeof factors === "number")
      return checked(diffusivity) * factors;
    this.vectors.conductances ??= this.workspace.vector(mesh.graph.cellCount);
    const values = sampleCells(mesh.graph, diffusivity, this.vectors.conductances.values);
    for (let cell = 0; cell < values.length; cell++) {
      values[cell] =
        checked(values[cell]) * (typeof factors === "number" ? factors : factors[cell]);
    }
    return this.vectors.conductances;
  }
}
