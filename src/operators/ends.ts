import { invalid } from '../core/checks.js';
import { type Axis, cellCoordinate, type Location } from '../grid/axis.js';
import { standardClosure } from './closures.js';
import { exactWeights } from './exact-weights.js';
import type { Closure, ClosureRow, Scheme, SchemeRow } from './scheme.js';
import { isCompact, schemeFamily, usesAverages } from './schemes.js';
import { reflectStencil, stencilFrom } from './stencils.js';

/**
 * How an operator treats one end of a bounded axis.
 * - `'even'`, `'odd'`: the input continues as its mirror image. An odd input at the nodes is mirrored about its end value.
 * - `'oneSided'`: the classic closures, which are stable in time and of order 3 or 4 at the end.
 * - `'fullOrder'`: one-sided rows of the scheme's own order. For analysis; advection with them can be unstable.
 * - `'givenValue'`, `'givenSlope'`: like `'fullOrder'`, but the rows also use the input's value or slope on the
 *   boundary, which `apply` takes as `boundaryValues`.
 * - A closure: one of `closures`, or your own.
 */
export type End = 'even' | 'odd' | 'oneSided' | 'fullOrder' | 'givenValue' | 'givenSlope' | Closure;

/** One treatment for both ends, or one for the start and one for the end. */
export type Ends = End | readonly [End, End];

/** Everything that determines an operator but the positions of the nodes. */
export interface OperatorPlan {
  readonly scheme: Scheme;
  readonly from: Location;
  readonly to: Location;
  /** Undefined on a periodic axis. */
  readonly ends: readonly [End, End] | undefined;
}

const NAMES = ['even', 'odd', 'oneSided', 'fullOrder', 'givenValue', 'givenSlope'];

export const isMirror = (end: End | undefined): end is 'even' | 'odd' => end === 'even' || end === 'odd';

export function resolveEnds(line: Axis, ends: Ends | undefined): readonly [End, End] | undefined {
  if (line.periodic) {
    if (ends !== undefined) throw invalid('ends', 'left out on a periodic axis', ends);
    return undefined;
  }
  const pair = Array.isArray(ends) ? ends : [ends ?? 'oneSided', ends ?? 'oneSided'];
  if (pair.length !== 2) throw invalid('ends', 'one treatment or a pair', ends);
  for (const each of pair) {
    if (!NAMES.includes(each) && !Array.isArray(each?.rows)) {
      throw invalid('ends', `one of '${NAMES.join("', '")}', or a closure`, each);
    }
  }
  return [pair[0], pair[1]];
}

/** The degree of the boundary derivative that an end takes per call, if it takes one. */
export function givenAt(end: End | undefined): 0 | 1 | undefined {
  if (typeof end === 'object') return end.rows.find((row) => row.boundary)?.boundary?.degree;
  return end === 'givenValue' ? 0 : end === 'givenSlope' ? 1 : undefined;
}

export function reflectRow(row: ClosureRow, degree: number): ClosureRow {
  const { left, right, order, boundary } = row;
  return {
    left: reflectStencil(left, 1),
    right: reflectStencil(right, (-1) ** degree),
    order,
    boundary: boundary && { ...boundary, weight: boundary.weight * (-1) ** (degree + boundary.degree) },
  };
}

/** Whether row `index`, counted from the start, reads only points that exist. */
function fits({ left, right }: SchemeRow, to: Location, index: number): boolean {
  return (
    index + Math.min(...left.offsets) >= 0 && cellCoordinate(to, index) + Math.min(...right.offsets) >= 0
  );
}

/** The explicit row through the points nearest the end, and through the boundary datum if one is `given`. */
function lagrangeRow(
  { scheme, from, to }: OperatorPlan,
  index: number,
  order: number,
  given?: 0 | 1,
): ClosureRow {
  const wall = -cellCoordinate(to, index);
  const first = wall + cellCoordinate(from, 0);
  const count = Math.max(1, order + scheme.degree - (given === undefined ? 0 : 1));
  const left = stencilFrom(0, [1]);
  const datum = given === undefined ? undefined : { degree: given, offset: wall };
  const { weights, boundary } = exactWeights(scheme, left, first, count, (offset) => offset, datum);
  return { left, right: stencilFrom(first, weights), order, boundary };
}

/** The classic closure for the first point, and then the highest centered scheme that fits. */
function oneSidedRow(plan: OperatorPlan, index: number): ClosureRow {
  const { scheme, from, to } = plan;
  const least = Math.min(scheme.order, 4);
  // Below order 4 a compact scheme may be the classic closure itself, which would make the matrix singular.
  const compact = isCompact(scheme) && scheme.order >= 4;
  if (usesAverages(scheme)) return lagrangeRow(plan, index, least);
  const classic = compact && index === 0 ? standardClosure(scheme.degree, from, to)?.rows[0] : undefined;
  const lower = schemeFamily(scheme.degree, from !== to, compact).filter(
    (each) => each.order >= least && each.order <= scheme.order && fits(each, to, index),
  );
  // A filter leaves these points as they are. Explicit rows of order 4 would make advection grow in time.
  const collocatedOrder =
    scheme.degree === 0 ? scheme.order : scheme.degree === 1 ? Math.min(least, 3) : least;
  return classic ?? lower.at(-1) ?? lagrangeRow(plan, index, from === to ? collocatedOrder : least);
}

/** The rows that replace the scheme at one end, from the end inward, and oriented along the axis. */
export function endRows(plan: OperatorPlan, side: 0 | 1): ClosureRow[] {
  const { scheme, to, ends } = plan;
  if (!ends || isMirror(ends[side])) return [];
  const inward = side === 0 ? scheme : reflectRow(scheme, scheme.degree);
  const end = ends[side];
  const rows: ClosureRow[] = typeof end === 'object' ? [...end.rows] : [];
  const classic = typeof end === 'object' || end === 'oneSided';
  while (!fits(inward, to, rows.length)) {
    rows.push(
      classic ? oneSidedRow(plan, rows.length) : lagrangeRow(plan, rows.length, scheme.order, givenAt(end)),
    );
  }
  return side === 0 ? rows : rows.map((row) => reflectRow(row, scheme.degree));
}
