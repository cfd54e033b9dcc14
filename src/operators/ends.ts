import { checkChoice, invalid } from '../core/checks.js';
import { type Axis, cellCoordinate, type Location } from '../grid/axis.js';
import { standardClosure } from './closures.js';
import { lagrangeWeights } from './lagrange.js';
import type { ClosureRow, Scheme, SchemeRow } from './scheme.js';
import { isCompact, schemeFamily } from './schemes.js';
import { reflectStencil, stencilFrom } from './stencils.js';

/**
 * How an operator treats one end of a bounded axis.
 * - `'even'`, `'odd'`: the input continues as its mirror image. An odd input at the nodes is mirrored about its end value.
 * - `'one-sided'`: the classic closures, which are stable in time and of order 3 or 4 at the end.
 * - `'full-order'`: one-sided rows of the scheme's own order. For analysis; advection with them can be unstable.
 */
export type End = 'even' | 'odd' | 'one-sided' | 'full-order';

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

export const isMirror = (end: End | undefined): end is 'even' | 'odd' => end === 'even' || end === 'odd';

export function resolveEnds(line: Axis, ends: Ends | undefined): readonly [End, End] | undefined {
  if (line.periodic) {
    if (ends !== undefined) throw invalid('ends', 'left out on a periodic axis', ends);
    return undefined;
  }
  const pair = Array.isArray(ends) ? ends : [ends ?? 'one-sided', ends ?? 'one-sided'];
  if (pair.length !== 2) throw invalid('ends', 'one treatment or a pair', ends);
  const [start, end] = pair.map((each) =>
    checkChoice('ends', each, ['even', 'odd', 'one-sided', 'full-order']),
  );
  return [start, end];
}

export function reflectRow(row: ClosureRow, degree: number): ClosureRow {
  return { ...row, left: reflectStencil(row.left, 1), right: reflectStencil(row.right, (-1) ** degree) };
}

/** Whether row `index`, counted from the start, reads only points that exist. */
function fits({ left, right }: SchemeRow, to: Location, index: number): boolean {
  return (
    index + Math.min(...left.offsets) >= 0 && cellCoordinate(to, index) + Math.min(...right.offsets) >= 0
  );
}

function lagrangeRow({ scheme, from, to }: OperatorPlan, index: number): ClosureRow {
  const first = cellCoordinate(from, 0) - cellCoordinate(to, index);
  const points = Array.from({ length: scheme.order + scheme.degree }, (_, k) => first + k);
  return {
    left: stencilFrom(0, [1]),
    right: stencilFrom(first, lagrangeWeights(points, 0, scheme.degree)),
    order: scheme.order,
  };
}

/** The classic closure for the first point, and then the highest centered scheme that fits. */
function classicRow({ scheme, from, to }: OperatorPlan, index: number): ClosureRow | undefined {
  if (!isCompact(scheme)) return undefined;
  if (index === 0) return standardClosure(scheme.degree, from, to)?.rows[0];
  const family = schemeFamily(scheme.degree, from !== to, true);
  return family.filter((lower) => lower.order <= Math.max(scheme.order, 4) && fits(lower, to, index)).at(-1);
}

/** The rows that replace the scheme at one end, from the end inward, and oriented along the axis. */
export function endRows(plan: OperatorPlan, side: 0 | 1): ClosureRow[] {
  const { scheme, to, ends } = plan;
  if (!ends || isMirror(ends[side])) return [];
  const inward = side === 0 ? scheme : reflectRow(scheme, scheme.degree);
  const rows: ClosureRow[] = [];
  while (!fits(inward, to, rows.length)) {
    rows.push(
      (ends[side] === 'one-sided' ? classicRow(plan, rows.length) : undefined) ??
        lagrangeRow(plan, rows.length),
    );
  }
  return side === 0 ? rows : rows.map((row) => reflectRow(row, scheme.degree));
}
