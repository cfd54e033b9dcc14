// From a plan and an axis to a line map, on uniform and stretched axes.
import { PadeflowError } from '../core/errors.js';
import { type Axis, axis, metricsOf } from '../grid/axis.js';
import { diagonalRows, multiplyRows, scaleRows } from '../kernels/sparse-rows.js';
import { solveMap } from '../linalg/solve-map.js';
import { assemble, type MatrixPair } from './assemble.js';
import { type End, endRows, givenAt, isMirror, type OperatorPlan } from './ends.js';
import { type OperatorMap, responseOf, summed, weighted } from './map-algebra.js';
import { isCompact, schemeFamily, usesAverages } from './schemes.js';

export type { OperatorMap };

/**
 * How an operator allows for a stretched axis.
 * - `'chainRule'`: the uniform scheme in the mapping's coordinate, times the mapping's derivatives.
 * - `'nodes'`: weights fitted to the nodes, which keep their order on any nodes.
 */
export type Stretching = 'chainRule' | 'nodes';

/** No closure needs more cells than this. */
const MAX_LEAST_CELLS = 48;

/** The first derivative that goes with a second one in the chain rule, if there is one of its order. */
function companion(plan: OperatorPlan): OperatorPlan | undefined {
  const { scheme, from, to, ends } = plan;
  const first = schemeFamily(1, from !== to, isCompact(scheme)).find(({ order }) => order >= scheme.order);
  // The classic rows of a first derivative have order 3, so they must not go with better ones.
  const matching = (end: End): End => {
    if (typeof end === 'object') return end.order > 3 ? 'fullOrder' : 'oneSided';
    return end === 'oneSided' && !isCompact(scheme) ? 'fullOrder' : end;
  };
  return first && { from, to, scheme: first, ends: ends && [matching(ends[0]), matching(ends[1])] };
}

/** Whether the chain rule gives numbers at all. It may still lose order at an end. */
function hasChainRule(line: Axis, plan: OperatorPlan): boolean {
  const { scheme, to } = plan;
  const slope = metricsOf(line, to)?.slope;
  if (!slope || usesAverages(scheme) || scheme.degree > 2) return false;
  if (scheme.degree === 2 && !companion(plan)) return false;
  const ends = metricsOf(line, 'nodes')?.slope ?? slope;
  const floor = line.mapping?.unbounded ? 0 : 1e-12 * line.spacing;
  return slope.every((value) => value > floor) && ends.every((value) => value > floor);
}

/** The chain rule, wherever it keeps the order. */
export function chooseStretching(line: Axis, plan: OperatorPlan, requested?: Stretching): Stretching {
  if (line.uniform) return 'chainRule';
  const { mapping } = line;
  const smooth =
    plan.ends?.every((end, side) => !isMirror(end) || mapping?.mirrored?.[side]) ?? mapping?.periodic;
  const possible = hasChainRule(line, plan);
  const choice = requested ?? (possible && smooth ? 'chainRule' : 'nodes');
  if (choice === 'chainRule' && !possible) {
    const message =
      "stretching 'chainRule' needs a mapping with a slope above 0 and a curvature, point values, and degree 2 at most";
    throw new PadeflowError('UNSUPPORTED', message);
  }
  if (choice === 'nodes' && mapping?.unbounded) {
    throw new PadeflowError(
      'UNSUPPORTED',
      'an unbounded axis takes only operators that the chain rule can give',
    );
  }
  return choice;
}

/** The order that the chain rule leaves where the mirrored or repeated mapping has a kink. */
function kinkOrders({ mapping }: Axis, { scheme, ends }: OperatorPlan): number[] {
  // In the uniform coordinate s, the continued input gains a term |s|, s |s| or |s|³.
  const powers = ends
    ? ends.flatMap((end, side) =>
        isMirror(end) && !mapping?.mirrored?.[side] ? [end === 'even' ? 3 : 2] : [],
      )
    : mapping?.periodic
      ? []
      : [1];
  return powers.map((power) => Math.max(0, power - scheme.degree));
}

/** The lowest order of any row of the operator, with what stretching adds. */
export function boundaryOrderOf(line: Axis, plan: OperatorPlan, stretching: Stretching): number {
  const mapped = !line.uniform && stretching === 'chainRule';
  const plans = mapped && plan.scheme.degree === 2 ? [plan, companion(plan) ?? plan] : [plan];
  const rows = plans.flatMap((each) => [each.scheme, ...endRows(each, 0), ...endRows(each, 1)]);
  return Math.min(...rows.map((row) => row.order), ...(mapped ? kinkOrders(line, plan) : []));
}

function solvable(line: Axis, plan: OperatorPlan, fromNodes: boolean): MatrixPair | undefined {
  const pair = assemble(line, plan, fromNodes);
  try {
    return pair && solveMap('', pair.left) && pair;
  } catch (error) {
    if (error instanceof PadeflowError && error.code === 'SINGULAR') return undefined;
    throw error;
  }
}

/** Closures that meet can also cancel, so a singular matrix on a short axis means too few cells. */
function pairOf(line: Axis, plan: OperatorPlan, fromNodes: boolean): MatrixPair {
  const pair =
    line.cells < MAX_LEAST_CELLS ? solvable(line, plan, fromNodes) : assemble(line, plan, fromNodes);
  if (pair) return pair;
  for (let cells = line.cells + 1; !line.periodic && cells <= MAX_LEAST_CELLS; cells++) {
    if (solvable(axis({ cells }), plan, fromNodes)) {
      const message = `cells must be at least ${cells} for the ${plan.scheme.name} with these ends; got ${line.cells}`;
      throw new PadeflowError('TOO_FEW_CELLS', message);
    }
  }
  throw new PadeflowError('SINGULAR', `the left side of the ${plan.scheme.name} is singular on this axis`);
}

function solved(plan: OperatorPlan, pair: MatrixPair): OperatorMap {
  const name = `the left side of the ${plan.scheme.name}`;
  const map = solveMap(name, pair.left, pair.right);
  if (!pair.boundary) return { map, pair };
  const lift = solveMap(name, pair.left, pair.boundary);
  const [start, end] = [0, 1].map((side) => {
    const degree = givenAt(plan.ends?.[side]);
    return degree === undefined
      ? undefined
      : { degree, response: responseOf(lift, Float64Array.of(1 - side, side)) };
  });
  return { map, pair, boundary: [start, end] };
}

/** The pair in the cell coordinate, with given slopes still in physical units. */
function cellPair(line: Axis, plan: OperatorPlan): MatrixPair {
  const pair = pairOf(line, plan, false);
  if (!pair.boundary) return pair;
  const slope = metricsOf(line, 'nodes')?.slope as Float64Array;
  const factors = Float64Array.of(slope[0], slope[line.cells]).map((value, side) =>
    givenAt(plan.ends?.[side]) === 1 ? value : 1,
  );
  if (factors.includes(Infinity))
    throw new PadeflowError('UNSUPPORTED', 'an end at infinity takes no given slope');
  return { ...pair, boundary: multiplyRows(pair.boundary, diagonalRows(factors)) };
}

export function operatorMap(line: Axis, plan: OperatorPlan, stretching: Stretching): OperatorMap {
  const { degree } = plan.scheme;
  if (stretching === 'nodes') return solved(plan, pairOf(line, plan, true));
  const pair = cellPair(line, plan);
  if (degree === 0) return solved(plan, pair);
  if (line.uniform) {
    const factor = line.spacing ** -degree;
    const boundary = pair.boundary && scaleRows(pair.boundary, factor);
    return solved(plan, { left: pair.left, right: scaleRows(pair.right, factor), boundary });
  }

  const { slope, curvature } = metricsOf(line, plan.to) as NonNullable<ReturnType<typeof metricsOf>>;
  const leading = weighted(
    solved(plan, pair),
    slope.map((value) => value ** -degree),
  );
  if (degree === 1) return leading;
  // Laizet and Lamballais (2009), eq. 47.
  const first = companion(plan) as OperatorPlan;
  const bend = slope.map((value, i) => (value === Infinity ? 0 : -curvature[i] / value ** 3));
  return summed([weighted(solved(first, cellPair(line, first)), bend), leading]);
}
