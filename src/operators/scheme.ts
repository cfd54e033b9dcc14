import type { Location } from '../grid/axis.js';

/** Weights at offsets, which are counted in cells from the point that the row computes. */
export interface Stencil {
  readonly offsets: readonly number[];
  readonly weights: readonly number[];
}

/** What a stored number means: the value at a point, or the mean over the cell around it. */
export type Sampling = 'values' | 'averages';

/**
 * One relation on a uniform axis of spacing h, between a function f and its derivative g of degree d:
 * Σ left.weights[k] g(x + left.offsets[k] h) = h⁻ᵈ Σ right.weights[k] f(x + right.offsets[k] h).
 * Left offsets are integers. Right offsets are integers, or all half-integers in a staggered relation.
 */
export interface SchemeRow {
  readonly left: Stencil;
  readonly right: Stencil;
  /** The error is O(h^order): the row is exact for polynomials of degree below order + d. */
  readonly order: number;
}

/** What schemes and closures have in common. */
export interface SchemeInfo {
  readonly name: string;
  readonly citation: string;
  /** Degree of the derivative; 0 for interpolation, filters and conversions. */
  readonly degree: number;
  /** What f is. Default `'values'`. */
  readonly input?: Sampling;
  /** What g is. Default `'values'`. */
  readonly output?: Sampling;
}

/** The relation used away from the ends. An explicit scheme has the single left offset 0. */
export interface Scheme extends SchemeInfo, SchemeRow {}

/** A relation near the start of an axis. The far end uses its mirror image. */
export interface ClosureRow extends SchemeRow {
  /** Adds weight · h^(degree - d) times the prescribed value (degree 0) or slope (1) of f on the boundary to the right side. */
  readonly boundary?: { readonly degree: 0 | 1; readonly weight: number };
}

/** The relations that replace a scheme near an end. */
export interface Closure extends SchemeInfo {
  readonly from: Location;
  readonly to: Location;
  /** The lowest order of its rows. */
  readonly order: number;
  /** Row i computes point i. Later points that the scheme cannot reach get the standard one-sided rows. */
  readonly rows: readonly ClosureRow[];
}
