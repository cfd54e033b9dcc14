// The discrete equations of Sidilkover and Ascher on one grid, for a vector of u, v and p at the nodes.

import { pointWidths } from '../../../elliptic/multigrid/transfer.js';
import type { Grid } from '../../../grid/grid.js';
import { FaceFlux, gatherPatch, type UpwindFluxName } from '../../../operators/upwind-fluxes.js';
import {
  type NodeKinds,
  nodeKinds,
  sampleForce,
  sidePressureReader,
  sideVelocityWriter,
} from '../../parts/tensor/nodal/node-fields.js';
import { outerProduct } from '../../parts/tensor/sides.js';
import type { CheckedProblem } from '../../problem/check-problem.js';

/** Call `focus` on a node, and then evaluate its equations. A prescribed value is an equation like any other. */
export class NodeEquations {
  readonly rows: number;
  readonly columns: number;
  readonly size: number;
  readonly kinds: NodeKinds;
  readonly spacings: readonly number[];
  /** Of the control volumes, as parts of the whole. */
  readonly areas: Float64Array;
  private readonly flux: FaceFlux;
  private readonly patch: Float64Array = new Float64Array(27);
  /** Where the neighbours of the node in focus are: in the vector itself, or in `patch` at a side. */
  private data: Float64Array = this.patch;
  private field: number = 9;
  private row: number = 3;
  private center: number = 4;
  private node: number = 0;

  /** @param damping Per node, the rate at which the pressure equation damps the divergence. */
  constructor(
    readonly problem: CheckedProblem<Grid>,
    flux: UpwindFluxName,
    private readonly damping: Float64Array | undefined,
  ) {
    const { axes } = problem.domain;
    [this.rows, this.columns] = axes.map(({ nodes }) => nodes.length);
    this.size = this.rows * this.columns;
    this.kinds = nodeKinds(problem);
    this.spacings = axes.map(({ spacing }) => spacing);
    this.areas = outerProduct(
      axes.map((line) => pointWidths(line, 'nodes').map((width) => width / (line.to - line.from))),
    );
    this.flux = new FaceFlux(flux, problem.viscosity, this.spacings);
  }

  isFixed(field: number, n: number): boolean {
    const signs = field === 2 ? this.kinds.openings : this.kinds.walls;
    return signs[0][n] !== 0 || signs[1][n] !== 0;
  }

  focus(x: Float64Array, i: number, j: number): void {
    const inside = i > 0 && j > 0 && i < this.rows - 1 && j < this.columns - 1;
    this.node = i * this.columns + j;
    this.data = inside ? x : this.patch;
    this.field = inside ? this.size : 9;
    this.row = inside ? this.columns : 3;
    this.center = inside ? this.node : 4;
    if (inside) return;
    gatherPatch(this.problem.domain, x, i, j, this.patch);
    if (this.problem.viscosity > 0 && !this.isFixed(0, this.node)) this.closeOpenings();
  }

  /** A viscous flow needs conditions at an open side: no normal change of the tangential velocity, and continuity. */
  private closeOpenings(): void {
    const { patch, spacings } = this;
    for (let dim = 0; dim < 2; dim++) {
      const sign = this.kinds.openings[dim][this.node];
      const out = sign * (dim === 0 ? 3 : 1);
      if (sign === 0) continue;
      const [normal, tangential] = [9 * dim + 4, 9 * (1 - dim) + 4];
      patch[tangential + out] = patch[tangential - out];
      patch[normal + out] = patch[normal - out] - 2 * sign * spacings[dim] * this.slope(1 - dim, 1 - dim);
    }
  }

  private value(c: number, dim: number = 0, offset: number = 0): number {
    return this.data[c * this.field + this.center + offset * (dim === 0 ? this.row : 1)];
  }

  private slope(c: number, dim: number): number {
    return (this.value(c, dim, 1) - this.value(c, dim, -1)) / (2 * this.spacings[dim]);
  }

  private curvature(c: number, dim: number): number {
    const h = this.spacings[dim];
    return (this.value(c, dim, 1) - 2 * this.value(c) + this.value(c, dim, -1)) / (h * h);
  }

  /** Central, or across the half volume at a wall. */
  private volumeSlope(c: number, dim: number): number {
    const sign = this.kinds.walls[dim][this.node];
    if (sign === 0) return this.slope(c, dim);
    return (sign * (this.value(c) - this.value(c, dim, -sign))) / this.spacings[dim];
  }

  /** Eq. 3.2. */
  private momentum(c: number): number {
    const { data, field, row, center, flux } = this;
    let sum = this.slope(2, c);
    for (let dim = 0; dim < 2; dim++) {
      const before = center - (dim === 0 ? row : 1);
      sum +=
        this.value(dim) * this.slope(c, dim) -
        this.problem.viscosity * this.curvature(c, dim) -
        (flux.at(data, field, row, center, dim, c) - flux.at(data, field, row, before, dim, c)) /
          this.spacings[dim];
    }
    return sum;
  }

  /** ∂p/∂n from normal momentum, where continuity makes the normal derivative of the velocity tangential: eq. 2.9. */
  private wallGradient(dim: number, sign: number): number {
    const along = 1 - dim;
    const normalSlope = -this.slope(along, along);
    const normalCurvature = (2 * sign * (normalSlope - this.volumeSlope(dim, dim))) / this.spacings[dim];
    return (
      this.problem.viscosity * (this.curvature(dim, along) + normalCurvature) -
      this.value(along) * this.slope(dim, along) -
      this.value(dim) * normalSlope
    );
  }

  /** Eqs 2.5 and 2.10. */
  private pressure(): number {
    const ux = this.volumeSlope(0, 0);
    const vy = this.volumeSlope(1, 1);
    let sum = 2 * (this.volumeSlope(1, 0) * this.volumeSlope(0, 1) - ux * vy);
    if (this.damping) sum -= this.damping[this.node] * (ux + vy);
    for (let dim = 0; dim < 2; dim++) {
      const sign = this.kinds.walls[dim][this.node];
      sum +=
        sign === 0
          ? this.curvature(2, dim)
          : (2 * sign * (this.wallGradient(dim, sign) - this.volumeSlope(2, dim))) / this.spacings[dim];
    }
    return sum;
  }

  /** The left side of the equation of u, v or p. */
  evaluate(field: number): number {
    if (this.isFixed(field, this.node)) return this.value(field);
    return field === 2 ? this.pressure() : this.momentum(field);
  }

  divergence(): number {
    return this.slope(0, 0) + this.slope(1, 1);
  }

  /** The weight of a velocity in its own equation, by the upwind scheme with frozen coefficients. */
  momentumDiagonal(): number {
    let sum = 0;
    for (let dim = 0; dim < 2; dim++) {
      const h = this.spacings[dim];
      const least = (4 * this.problem.viscosity) / h;
      const here = this.value(dim);
      const [before, after] = [here + this.value(dim, dim, -1), here + this.value(dim, dim, 1)];
      sum += (Math.max(least, Math.abs(before)) + Math.max(least, Math.abs(after))) / (4 * h);
    }
    return sum;
  }

  /** The force, its divergence over each control volume, and the prescribed values. */
  rightSide(): Float64Array {
    const { problem, size, columns } = this;
    const rhs = new Float64Array(3 * size);
    sampleForce(problem, problem.startTime, rhs);
    for (let n = 0; n < size; n++) {
      this.focus(rhs, Math.floor(n / columns), n % columns);
      for (let dim = 0; dim < 2; dim++) {
        // The force's flux through a wall cancels against its share of ∂p/∂n.
        const sign = this.kinds.walls[dim][n];
        rhs[2 * size + n] +=
          sign === 0
            ? this.slope(dim, dim)
            : (-sign * (this.value(dim) + this.value(dim, dim, -sign))) / this.spacings[dim];
      }
    }
    sideVelocityWriter(problem)(rhs, problem.startTime);
    sidePressureReader(problem)(problem.startTime, (n, _dim, pressure) => {
      rhs[2 * size + n] = pressure;
    });
    return rhs;
  }
}
