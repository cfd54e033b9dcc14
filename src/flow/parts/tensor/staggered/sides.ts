// Boundary data on a MAC grid, in two or three dimensions: sampling, the normal faces, and the balance of flux.
import type { Field } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';
import type { CheckedProblem } from '../../../problem/check-problem.js';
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
  /** The area that each normal face stands for. */
  readonly areas: Float64Array;
  /** Whether the method finds the normal velocity, which the other kinds of side prescribe. */
  readonly open: boolean;
}

/** The sides of row-major fields in the layout of `macLocations`. */
export class MacSides {
  readonly sides: readonly MacSide[];
  private readonly exits: readonly MacSide[];
  /** The sides that take up a defect of flux. */
  private readonly balancing: readonly MacSide[];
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
        areas: outerProduct(along.map((each, d) => (d === dim ? Float64Array.of(radius) : each))),
        open: condition.kind === 'fixedPressure' || condition.kind === 'convectiveOutflow',
      };
    });
    const ofKind = (kind: string): MacSide[] => this.sides.filter(({ condition }) => condition.kind === kind);
    this.exits = ofKind('convectiveOutflow');
    this.balancing =
      ofKind('fixedPressure').length > 0 ? [] : this.exits.length > 0 ? this.exits : ofKind('inflow');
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
    for (const { dim, layers, velocity: given, open } of this.sides) {
      if (open) continue;
      const { indices } = layers[dim];
      const { data } = velocity[dim];
      for (let n = 0; n < indices.length; n++) data[indices[n]] = given[dim][n];
    }
  }

  /**
   * Makes the net flux 0, as the pressure equation requires unless a side fixes the pressure. Exits take up the
   * difference evenly. Without one it is only the error of the quadrature, and the inflow sides are rescaled.
   */
  balance(velocity: readonly Field[]): void {
    if (this.balancing.length === 0) return;
    const even = this.exits.length > 0;
    let net = 0;
    let capacity = 0;
    for (const side of this.sides) net += outwardFlux(side, velocity);
    for (let pass = 0; pass < 2; pass++) {
      for (const { dim, sign, layers, areas } of this.balancing) {
        const { indices } = layers[dim];
        const { data } = velocity[dim];
        for (let n = 0; n < indices.length; n++) {
          const share = even ? 1 : Math.abs(data[indices[n]]);
          if (pass === 0) capacity += share * areas[n];
          else if (share > 0) data[indices[n]] -= (sign * share * net) / capacity;
        }
      }
    }
  }
}

/** The volume that leaves through a side in unit time; per radian if the flow is axisymmetric. */
export function outwardFlux({ dim, sign, layers, areas }: MacSide, velocity: readonly Field[]): number {
  const { indices } = layers[dim];
  const { data } = velocity[dim];
  let flux = 0;
  for (let n = 0; n < indices.length; n++) flux += areas[n] * data[indices[n]];
  return sign * flux;
}
