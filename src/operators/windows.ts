import { checkInteger } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { type Axis, cellCoordinate, type Location } from '../grid/axis.js';

const MAX_ACCURACY = 10;

/** The number of points of a local polynomial, which is its order of accuracy. */
export function checkPointCount(accuracy: unknown): number {
  return checkInteger('accuracy', accuracy ?? 6, 1, MAX_ACCURACY);
}

/**
 * The index of the first of the `count` points nearest to a cell coordinate. On a periodic axis it may lie
 * outside the array. Points at infinity are left out.
 */
export function windowStart(line: Axis, at: Location, position: number, count: number): number {
  const first = Math.round(position - cellCoordinate(at, 0) - (count - 1) / 2);
  if (line.periodic) return first;
  const skipped = Number.isFinite(line[at][0]) ? 0 : 1;
  const last = line[at].length - skipped - count;
  if (last < skipped) {
    const message = `cells must be at least ${line.cells + skipped - last} for this accuracy; got ${line.cells}`;
    throw new PadeflowError('TOO_FEW_CELLS', message);
  }
  return Math.max(skipped, Math.min(first, last));
}

export const wrapIndex = (index: number, length: number): number => ((index % length) + length) % length;
