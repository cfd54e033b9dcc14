import { forEachIndex, withEntry } from '../../core/arrays.js';
import { checkFunction, checkOptions, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { type CurvilinearRegions, REGION_KEYS } from './boundaries.js';
import {
  assembleGrid,
  type CurvilinearGrid,
  DIRECTION_NAMES,
  type DirectionName,
  meetingDistance,
} from './domain.js';
import { describePoint } from './frame.js';
import { checkCellCounts, checkPeriodic, cornersFrom, pointOf } from './generate.js';

/** A curve or surface. Its parameters run from 0 to 1 along the other directions, in their order. */
export type SideShape = (a: number, b: number) => readonly number[];

export interface TransfiniteGridOptions extends CurvilinearRegions {
  readonly cells: readonly number[];
  /** Per direction, the sides at its start and its end. A direction that is left out is not interpolated along. */
  readonly sides: { readonly [Name in DirectionName]?: readonly [SideShape, SideShape] };
  /** Per direction. A periodic one has no sides. */
  readonly periodic?: readonly boolean[];
}

type Side = (index: readonly number[]) => readonly number[];

function checkMeeting(
  sides: readonly Side[][],
  given: readonly number[],
  cells: readonly number[],
  near: number,
): void {
  const label = (dim: number, end: number): string => `'${DIRECTION_NAMES[dim]}.${end ? 'end' : 'start'}'`;
  for (const m of given) {
    for (const n of given.filter((dim) => dim > m)) {
      const edges = cells.map((count, dim) => (dim === m || dim === n ? 2 : count + 1));
      forEachIndex(edges, (ends) => {
        const index = ends.map((i, dim) => (dim === m || dim === n ? i * cells[dim] : i));
        const [a, b] = [sides[m][ends[m]](index), sides[n][ends[n]](index)];
        if (a.every((value, c) => Math.abs(value - b[c]) <= near)) return;
        const message =
          `the sides ${label(m, ends[m])} and ${label(n, ends[n])} must meet at node [${index.join(', ')}]; ` +
          `the first is at ${describePoint(a)} and the second at ${describePoint(b)}`;
        throw new PadeflowError('INVALID_ARGUMENT', message);
      });
    }
  }
}

/**
 * Fills the space between boundary curves or surfaces by linear transfinite interpolation, in O(nodes). The
 * parametrization of the sides sets the spacing. Sides that do not meet are named.
 *
 * @example
 * transfiniteGrid({
 *   cells: [32, 16],
 *   sides: { i: [(t) => [0, t], (t) => [3, t]], j: [(s) => [3 * s, 0.8 * s * (1 - s)], (s) => [3 * s, 1]] },
 * });
 */
export function transfiniteGrid(options: TransfiniteGridOptions): CurvilinearGrid {
  checkOptions('transfiniteGrid options', options, ['cells', 'sides', 'periodic', ...REGION_KEYS]);
  const { cells } = options;
  const shape = checkCellCounts(cells);
  const periodic = checkPeriodic(options.periodic, shape.length);
  const names = DIRECTION_NAMES.slice(0, shape.length);
  checkOptions('sides', options.sides, names);
  const sides = names.map((name, dim): Side[] => {
    const pair = options.sides[name];
    if (pair === undefined) return [];
    if (periodic[dim]) throw invalid(`sides.${name}`, 'left out of a periodic direction', pair);
    if (!Array.isArray(pair) || pair.length !== 2)
      throw invalid(`sides.${name}`, 'a pair of functions', pair);
    return pair.map((fn, end) => {
      const label = `sides.${name}[${end}]`;
      checkFunction(label, fn);
      const sampled = cornersFrom(withEntry(shape, dim, 1), (index) => {
        const parameters = index.map((i, d) => i / cells[d]).filter((_, d) => d !== dim);
        return pointOf(label, fn, parameters, shape.length);
      });
      return (index) => sampled.map((array) => array.get(...withEntry(index, dim, 0)));
    });
  });
  const given = [...sides.keys()].filter((dim) => sides[dim].length > 0);
  if (given.length === 0) throw invalid('sides', 'given for one direction or more', options.sides);

  // The Boolean sum of the projectors: each direction interpolates what those before it miss on its sides.
  const blend = (count: number, index: readonly number[]): readonly number[] => {
    if (count === 0) return shape.map(() => 0);
    const dim = given[count - 1];
    const part = index[dim] / cells[dim];
    const [start, end] = [0, 1].map((side) => {
      const onSide = withEntry(index, dim, side * cells[dim]);
      const had = blend(count - 1, onSide);
      return sides[dim][side](onSide).map((value, c) => value - had[c]);
    });
    return blend(count - 1, index).map((value, c) => value + (1 - part) * start[c] + part * end[c]);
  };
  const corners = cornersFrom(shape, (index) => blend(given.length, index));
  checkMeeting(sides, given, cells, meetingDistance(corners));
  return assembleGrid(corners, periodic, options);
}
