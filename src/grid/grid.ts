import { sizeOf } from '../core/arrays.js';
import { invalid } from '../core/checks.js';
import { checkLimit, MAX_FIELD_SIZE } from '../core/limits.js';
import { type Axis, checkAxis, checkLocation, type Location } from './axis.js';

/** The names of the axes, in `boundary` options and messages. */
export const AXIS_NAMES = ['x', 'y', 'z'] as const;
export type AxisName = (typeof AXIS_NAMES)[number];

/** One location for every axis, or one for each. */
export type Placement = Location | readonly Location[];

/** The tensor product of 1 to 3 axes. */
export interface Grid<Axes extends readonly Axis[] = readonly Axis[]> {
  readonly kind: 'tensor';
  readonly axes: Axes;
  /** The shape of a field at the nodes, or at `at`. */
  shape(at?: Placement): number[];
}

/**
 * Builds a tensor grid. Fields on it are row-major: the last axis is contiguous.
 *
 * @example
 * grid(axis({ cells: 8 }), axis({ cells: 4, periodic: true })).shape(); // [9, 4]
 */
export function grid<Axes extends readonly Axis[]>(...axes: Axes): Grid<Axes> {
  if (axes.length < 1 || axes.length > 3) throw invalid('the number of axes', '1, 2 or 3', axes.length);
  const counts = axes.map((line, d) => checkAxis(`axis ${AXIS_NAMES[d]}`, line).nodes.length);
  checkLimit('the number of grid nodes', sizeOf(counts), MAX_FIELD_SIZE);
  Object.freeze(axes);
  return Object.freeze({
    kind: 'tensor',
    axes,
    shape: (at: Placement = 'nodes'): number[] =>
      locationsOf(at, axes.length).map((location, d) => axes[d][location].length),
  });
}

export function checkGrid(name: string, value: unknown): Grid {
  if ((value as Grid | undefined)?.kind !== 'tensor') throw invalid(name, 'a grid made by grid()', value);
  return value as Grid;
}

/** One checked location per axis. */
export function locationsOf(at: Placement, dimensions: number): Location[] {
  if (!Array.isArray(at)) return new Array<Location>(dimensions).fill(checkLocation('at', at));
  if (at.length !== dimensions) throw invalid('at', `one location, or a list of ${dimensions}`, at);
  return at.map((location, d) => checkLocation(`at[${d}]`, location));
}
