// One convected and diffused quantity at the nodes, and Chorin's operators Q = κ ∂² - u ∂ along each axis.
import type { Field } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { TridiagonalLines } from '../../../linalg/tridiagonal-lines.js';
import type { Lattice } from '../../parts/tensor/nodal/lattice.js';
import { type SideLayer, sideLayer, type TensorSide, tensorSides } from '../../parts/tensor/sides.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { SpaceTimeFunction } from '../../problem/data.js';

export interface TransportedSide extends TensorSide, SideLayer {
  /** Whether `data` is the value. If not it is the outward gradient, and the stencil is mirrored. */
  readonly fixed: boolean;
  readonly data: SpaceTimeFunction;
}

type SideRule = Pick<TransportedSide, 'fixed' | 'data'>;

/** Field `k` is a velocity component, or after those a scalar. */
function ruleOf(
  { dimensions, scalars }: CheckedProblem,
  { name, dim, condition }: TensorSide,
  k: number,
): SideRule {
  const scalar = scalars[k - dimensions]?.sides.get(name);
  if (scalar) return { fixed: scalar.kind === 'fixedValue', data: scalar.value.at };
  if (!('velocity' in condition) || (k === dim && condition.kind === 'wall'))
    return { fixed: k === dim, data: () => 0 };
  return { fixed: true, data: (x, y, z, t) => condition.velocity.at(x, y, z, t)[k] };
}

/** A side's data at its point `n`. */
function dataAt({ data, coordinates }: TransportedSide, n: number, t: number): number {
  return data(coordinates[0][n], coordinates[1][n], coordinates[2][n], t);
}

/** Writes the values of a fixed side, on its edges too. */
export function writeSide(side: TransportedSide, t: number, target: Float64Array): void {
  for (let n = 0; n < side.indices.length; n++) target[side.indices[n]] = dataAt(side, n, t);
}

export class Transported {
  readonly sides: readonly TransportedSide[];
  /** Per node, the number of sides that fix it. */
  readonly held: Uint8Array;
  /** Fields with the same key have the same line matrices. */
  readonly matrixKey: string;
  private readonly diffusivity: number;

  constructor(
    problem: CheckedProblem<Grid>,
    private readonly lattice: Lattice,
    readonly index: number,
  ) {
    this.diffusivity = problem.scalars[index - problem.dimensions]?.diffusivity ?? problem.viscosity;
    this.sides = tensorSides(problem).map((side) => ({
      ...side,
      ...sideLayer(problem.domain, lattice.at, side),
      ...ruleOf(problem, side, index),
    }));
    this.held = new Uint8Array(lattice.size);
    for (const { fixed, indices } of this.sides) if (fixed) for (const node of indices) this.held[node]++;
    this.matrixKey = `${this.diffusivity} ${this.sides.map(({ fixed }) => fixed)}`;
  }

  /**
   * Writes the fixed sides. Where they meet, a component takes the value of the side that it is tangential to, since
   * only that side's continuity equation reads it.
   */
  impose(t: number, fields: readonly Field[]): void {
    const { data } = fields[this.index];
    for (const side of this.sides) if (side.fixed && side.dim === this.index) writeSide(side, t, data);
    for (const side of this.sides) if (side.fixed && side.dim !== this.index) writeSide(side, t, data);
  }

  /** Q f at one node, with no gradient on the sides. */
  rateAt(dim: number, carrier: Float64Array, values: Float64Array, node: number): number {
    const h = this.lattice.spacings[dim];
    const before = values[this.lattice.before[dim][node]];
    const after = values[this.lattice.after[dim][node]];
    return (
      ((this.diffusivity * (before - 2 * values[node] + after)) / h -
        (carrier[node] * (after - before)) / 2) /
      h
    );
  }

  /** Adds `factor` times the part of Q f that comes from prescribed gradients, at the held nodes or the others. */
  addGradients(
    dim: number,
    t: number,
    carrier: Float64Array,
    factor: number,
    atHeld: boolean,
    out: Float64Array,
  ): void {
    const conduction = (2 * this.diffusivity) / this.lattice.spacings[dim];
    for (const side of this.sides) {
      if (side.fixed || side.dim !== dim) continue;
      for (let n = 0; n < side.indices.length; n++) {
        const node = side.indices[n];
        if (this.held[node] > 0 === atHeld)
          out[node] += factor * dataAt(side, n, t) * (conduction - side.sign * carrier[node]);
      }
    }
  }

  /** Adds Q f of a velocity component at the nodes that are not held. */
  addRate(dim: number, velocity: readonly Field[], out: Float64Array): void {
    const { held } = this;
    const carrier = velocity[dim].data;
    const values = velocity[this.index].data;
    for (let node = 0; node < held.length; node++)
      if (!held[node]) out[node] += this.rateAt(dim, carrier, values, node);
  }

  /** Factorizes I - γ Q. Held nodes keep their values. Returns false if a line breaks down. */
  factor(dim: number, carrier: Float64Array, gamma: number, lines: TridiagonalLines): boolean {
    const { held } = this;
    const { lower, diagonal, upper } = lines;
    const h = this.lattice.spacings[dim];
    const diffusion = (gamma * this.diffusivity) / (h * h);
    const convection = gamma / (2 * h);
    for (let node = 0; node < held.length; node++) {
      const free = held[node] ? 0 : 1;
      lower[node] = free * (-diffusion - convection * carrier[node]);
      upper[node] = free * (-diffusion + convection * carrier[node]);
      diagonal[node] = 1 + free * 2 * diffusion;
    }
    for (const side of this.sides) {
      if (side.fixed || side.dim !== dim) continue;
      const inward = side.end === 0 ? upper : lower;
      for (let n = 0; n < side.indices.length; n++)
        inward[side.indices[n]] = held[side.indices[n]] ? 0 : -2 * diffusion;
    }
    return lines.factor();
  }
}
