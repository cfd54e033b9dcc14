// Staggered fields with a ghost center half a cell beyond each end of every bounded axis.
import { forEachIndex, type Strided, sizeOf, withEntry, wrap } from '../../../../../core/arrays.js';
import { slab } from '../../../../../elliptic/side-sources.js';
import type { Location } from '../../../../../grid/axis.js';
import type { Grid } from '../../../../../grid/grid.js';
import { macLocations } from '../layout.js';

export interface PaddedField {
  /** With every ghost. */
  readonly whole: Strided;
  /** Without ghosts. */
  readonly inner: Strided;
  /** By dim, with the ghosts along that dim only. */
  readonly along: readonly Strided[];
}

/** Where a field sits that is at the nodes along `dims`, and at the centers otherwise. */
export function nodesAlong({ axes }: Grid, ...dims: number[]): readonly Location[] {
  return Object.freeze(axes.map((_, dim): Location => (dims.includes(dim) ? 'nodes' : 'centers')));
}

export function paddedShape(grid: Grid, at: readonly Location[]): number[] {
  return grid
    .shape(at)
    .map((count, dim) => (at[dim] === 'centers' && !grid.axes[dim].periodic ? count + 2 : count));
}

export function paddedField(data: Float64Array, grid: Grid, at: readonly Location[]): PaddedField {
  const whole = wrap(data, paddedShape(grid, at));
  const counts = grid.shape(at);
  const trimmedBut = (kept: number): Strided =>
    counts.reduce<Strided>(
      (view, count, dim) =>
        slab(
          view,
          dim,
          dim === kept ? 0 : (whole.shape[dim] - count) / 2,
          dim === kept ? whole.shape[dim] : count,
        ),
      whole,
    );
  return { whole, inner: trimmedBut(-1), along: counts.map((_, dim) => trimmedBut(dim)) };
}

/** One vector that holds a padded velocity on each of some grids, so that sums of velocities are single loops. */
export interface PaddedVelocity {
  readonly values: Float64Array;
  /** By grid and component. */
  readonly fields: readonly (readonly PaddedField[])[];
}

export function paddedVelocityLength(grids: readonly Grid[]): number {
  return grids
    .flatMap((grid) => macLocations(grid).map((at) => sizeOf(paddedShape(grid, at))))
    .reduce((a, b) => a + b);
}

export function paddedVelocity(
  grids: readonly Grid[],
  values: Float64Array = new Float64Array(paddedVelocityLength(grids)),
): PaddedVelocity {
  let next = 0;
  const fields = grids.map((grid) =>
    macLocations(grid).map((at) => {
      const start = next;
      next += sizeOf(paddedShape(grid, at));
      return paddedField(values.subarray(start, next), grid, at);
    }),
  );
  return { values, fields };
}

/** Some points of a view at one end of `dim`, and the way inward from them. */
export interface Layer {
  readonly data: Float64Array;
  readonly indices: Int32Array;
  readonly inward: number;
}

/** The outermost points of a view, in row-major order. */
export function layerOf({ data, shape, stride, offset }: Strided, dim: number, end: number): Layer {
  const flat = withEntry(shape, dim, 1);
  const indices = new Int32Array(sizeOf(flat));
  forEachIndex(flat, (index, k) => {
    indices[k] = index.reduce(
      (sum, i, d) => sum + i * stride[d],
      offset + end * (shape[dim] - 1) * stride[dim],
    );
  });
  return { data, indices, inward: end === 0 ? stride[dim] : -stride[dim] };
}

/** Gives a layer's point the weight of its datum, and then those of its neighbours inward. */
export type LayerRule = readonly number[];

export const PRESCRIBED: LayerRule = [1];

/** The value that a rule gives point k of a layer. */
export function ruleValue(
  { data, indices, inward }: Layer,
  rule: LayerRule,
  k: number,
  datum: number,
): number {
  let sum = rule[0] * datum;
  for (let m = 1; m < rule.length; m++) sum += rule[m] * data[indices[k] + m * inward];
  return sum;
}

export function fillLayer(layer: Layer, rule: LayerRule, values?: Float64Array): void {
  const { data, indices } = layer;
  for (let k = 0; k < indices.length; k++)
    data[indices[k]] = ruleValue(layer, rule, k, values ? values[k] : 0);
}
