// Boundary data on a MAC grid, in two or three dimensions: sampling, the normal faces, and the balance of flux.

import type { Field } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';
import type { CheckedProblem } from '../../../problem/check-problem.js';
import { isOpen } from '../../side-kinds.js';
import { fluxBalancer } from '../normal-velocity.js';
import { outerProduct, type SideLayer, sideLayer, type TensorSide, tensorSides } from '../sides.js';
import { axisWeights } from '../weights.js';
import { faceLocation } from './layout.js';

export interface MacSide extends TensorSide {
  /** Per component, its layer nearest to the side: on it for the normal one, half a cell inside for the others. */
  readonly layers: readonly SideLayer[];
  /**
   * Per component, the sampled velocity on the side itself, point by point of its layer. It stays 0 where the side
   * prescribes none.
   */
  readonly velocity: readonly Float64Array[];
  /** The sampled pressure at the normal faces of a fixed-pressure side, and otherwise 0. */
  readonly pressure: Float64Array;
  /** The normal faces: those of `layers[dim]`. */
  readonly indices: Int32Array;
  /** The area that each normal face stands for. */
  readonly areas: Float64Array;
  /** Whether the method finds the normal velocity, which the other kinds of side prescribe. */
  readonly open: boolean;
}

/** The sides of row-major fields in the layout of `macLocations`. */
export class MacSides {
  readonly sides: readonly MacSide[];
  /** Makes the net flux 0, as the pressure equation requires unless a side fixes the pressure. */
  readonly balance: (velocity: readonly Field[]) => void;
  private sampledAt: number = NaN;

  /**
   * @param weights Per axis, the quadrature at the centers in which the method's divergence sums to the boundary
   * flux. Default: `axisWeights`, which are of high order.
   */
  constructor(problem: CheckedProblem<Grid>, weights?: readonly Float64Array[]) {
    const { domain } = problem;
    const along = weights ?? domain.axes.map((_, dim) => axisWeights(problem, dim, 'centers'));
    this.sides = tensorSides(problem).map((side) => {
      const { dim, condition } = side;
      const layers = domain.axes.map((_, c) => sideLayer(domain, faceLocation(domain, c), side));
      const radius = problem.axisymmetric && dim === 0 ? layers[0].coordinates[0][0] : 1;
      return {
        ...side,
        layers,
        velocity: layers.map(({ indices }) => new Float64Array(indices.length)),
        pressure: new Float64Array(layers[dim].indices.length),
        indices: layers[dim].indices,
        areas: outerProduct(along.map((each, d) => (d === dim ? Float64Array.of(radius) : each))),
        open: isOpen(condition),
      };
    });
    this.balance = fluxBalancer(this.sides);
  }

  /** The side at one end of an axis; undefined if that is periodic. */
  at(dim: number, end: number): MacSide | undefined {
    return this.sides.find((side) => side.dim === dim && side.end === end);
  }

  /** Fills each side's `velocity` and `pressure` for time `t`. Constant data are sampled only once. */
  sample(t: number): void {
    if (t === this.sampledAt) return;
    const first = Number.isNaN(this.sampledAt);
    this.sampledAt = NaN;
    for (const { condition, dim, layers, velocity, pressure } of this.sides) {
      if ('pressure' in condition && (first || condition.pressure.constant === undefined)) {
        const at = layers[dim].coordinates;
        for (let n = 0; n < pressure.length; n++)
          pressure[n] = condition.pressure.at(at[0][n], at[1][n], at[2][n], t);
      }
      if (!('velocity' in condition) || (!first && condition.velocity.constant)) continue;
      for (let c = 0; c < layers.length; c++) {
        if (c === dim && condition.kind === 'wall') continue;
        const at = layers[c].coordinates;
        for (let n = 0; n < velocity[c].length; n++)
          velocity[c][n] = condition.velocity.at(at[0][n], at[1][n], at[2][n], t)[c];
      }
    }
    this.sampledAt = t;
  }

  /** Samples the data at `t`, and writes the normal velocity onto the faces of every side that is not open. */
  impose(t: number, velocity: readonly Field[]): void {
    this.sample(t);
    for (const { dim, indices, velocity: given, open } of this.sides) {
      if (open) continue;
      const { data } = velocity[dim];
      for (let n = 0; n < indices.length; n++) data[indices[n]] = given[dim][n];
    }
  }
}
