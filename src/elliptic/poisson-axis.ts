// What a direct solver needs to know of one axis, however that axis is discretized.
import { maxAbs, sumOf } from '../core/reductions.js';
import type { Axis, Location } from '../grid/axis.js';
import type { AxisModes } from './modal.js';

/** How the data of one side enter the second derivative. Lists run from the side inward. */
export interface SideTerms {
  /**
   * The second derivative at the unknown points is the homogeneous operator plus Σ_k profiles[k] · jet k. Jet 0 is
   * the side's value, and each later jet is the second derivative, across the side, of the one before.
   */
  readonly profiles: readonly Float64Array[];
  /** Row k takes the first points of a field to its jet k. Needed only with two or more profiles. */
  readonly readers: readonly Float64Array[];
}

export interface PoissonAxis {
  readonly modes: AxisModes;
  /** The first unknown point. A Dirichlet node may be left out. */
  readonly first: number;
  /** Empty on a periodic axis. */
  readonly sides: readonly SideTerms[];
  /** Between Neumann or periodic sides, the weights in which the homogeneous operator sums to 0. They sum to 1. */
  readonly balance: Float64Array;
}

export function normalized(weights: Float64Array): Float64Array {
  const total = sumOf(weights);
  return weights.map((weight) => weight / total);
}

/** `values` from the side at `end` inward. */
export const inward = (values: Float64Array, end: number): Float64Array =>
  end === 0 ? values : values.slice().reverse();

/** The distance of each point from the side at `end`. */
export const distancesFrom = (line: Axis, at: Location, end: number): Float64Array =>
  line[at].map((x) => (end === 0 ? x - line.from : line.to - x));

/** Drops the tail of a profile that cannot change a result. */
export function trimmed(profile: Float64Array, tolerance: number): Float64Array {
  const floor = tolerance * maxAbs(profile);
  let length = profile.length;
  while (length > 1 && Math.abs(profile[length - 1]) <= floor) length--;
  return profile.slice(0, length);
}

/** The quadrature that the solvability condition applies to rhs. It has the order of the scheme. */
export function meanWeights({ balance, sides }: PoissonAxis): Float64Array {
  const weights = balance.slice();
  sides.forEach(({ profiles, readers }, end) => {
    const near = inward(balance, end);
    readers.slice(0, -1).forEach((reader, k) => {
      const share = profiles[k + 1].reduce((sum, value, i) => sum + value * near[i], 0);
      reader.forEach((weight, i) => {
        weights[end === 0 ? i : weights.length - 1 - i] -= share * weight;
      });
    });
  });
  return weights;
}
