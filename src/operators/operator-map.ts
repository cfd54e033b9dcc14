// From a plan and an axis to a line map, on uniform and stretched axes.
import { PadeflowError } from '../core/errors.js';
import { type Axis, axis, metricsOf } from '../grid/axis.js';
import { chainMaps, type LineMap, rowsMap, sumMaps } from '../kernels/line-map.js';
import { diagonalRows, multiplyRows, scaleRows } from '../kernels/sparse-rows.js';
import { solveMap } from '../linalg/solve-map.js';
import { assemble, type MatrixPair } from './assemble.js';
import { isMirror, type OperatorPlan } from './ends.js';
import { isCompact, schemeFamily } from './schemes.js';

/**
 * How an operator allows for a stretched axis.
 * - `'chain-rule'`: the uniform scheme in the mapping's coordinate, times the mapping's derivatives.
 * - `'nodes'`: weights fitted to the nodes, which keep their order on any nodes.
 */
export type Stretching = 'chain-rule' | 'nodes';

/** An operator's map, and its matrices if it is a single compact relation. */
export interface OperatorMap {
  readonly map: LineMap;
  readonly pair?: MatrixPair;
}

/** No closure needs more cells than this. */
const MAX_LEAST_CELLS = 48;

/** Whether the chain rule gives numbers at all. It may still lose order at an end. */
function hasChainRule(line: Axis, { scheme, from, to }: OperatorPlan): boolean {
  const slope = metricsOf(line, to)?.slope;
  if (!slope || scheme.degree > 2 || (scheme.degree === 2 && from !== to)) return false;
  const ends = metricsOf(line, 'nodes')?.slope ?? slope;
  const floor = line.mapping?.unbounded ? 0 : 1e-12 * line.spacing;
  return slope.every((value) => value > floor) && ends.every((value) => value > floor);
}

/** The chain rule, wherever it keeps the order. */
export function chooseStretching(line: Axis, plan: OperatorPlan, requested?: Stretching): Stretching {
  if (line.uniform) return 'chain-rule';
  const { mapping } = line;
  const smooth =
    plan.ends?.every((end, side) => !isMirror(end) || mapping?.mirrored?.[side]) ?? mapping?.periodic;
  const possible = hasChainRule(line, plan);
  const choice = requested ?? (possible && smooth ? 'chain-rule' : 'nodes');
  if (choice === 'chain-rule' && !possible) {
    const message =
      "stretching 'chain-rule' needs a mapping with a slope above 0 and a curvature, and degree 2 at most";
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
  return { map: solveMap(`the left side of the ${plan.scheme.name}`, pair.left, pair.right), pair };
}

/** factors · (left⁻¹ · right). The factors go into the columns of `left`, where they cost nothing, unless one is 0. */
function weighted(plan: OperatorPlan, { left, right }: MatrixPair, factors: Float64Array): OperatorMap {
  if (factors.includes(0))
    return { map: chainMaps(solved(plan, { left, right }).map, rowsMap(diagonalRows(factors))) };
  return solved(plan, { left: multiplyRows(left, diagonalRows(factors.map((factor) => 1 / factor))), right });
}

/** The first derivative that goes with a second one in the chain rule. */
function companion(plan: OperatorPlan): OperatorPlan {
  const family = schemeFamily(1, false, isCompact(plan.scheme));
  return {
    ...plan,
    scheme: family.find(({ order }) => order >= plan.scheme.order) ?? family[family.length - 1],
  };
}

export function operatorMap(line: Axis, plan: OperatorPlan, stretching: Stretching): OperatorMap {
  const { degree } = plan.scheme;
  const pair = pairOf(line, plan, stretching === 'nodes');
  if (stretching === 'nodes' || degree === 0) return solved(plan, pair);
  if (line.uniform)
    return solved(plan, { left: pair.left, right: scaleRows(pair.right, line.spacing ** -degree) });

  const { slope, curvature } = metricsOf(line, plan.to) as NonNullable<ReturnType<typeof metricsOf>>;
  const leading = weighted(
    plan,
    pair,
    slope.map((value) => value ** -degree),
  );
  if (degree === 1) return leading;
  // Laizet and Lamballais (2009), eq. 47.
  const first = companion(plan);
  const bend = slope.map((value, i) => (value === Infinity ? 0 : -curvature[i] / value ** 3));
  const correction = chainMaps(solved(first, pairOf(line, first, false)).map, rowsMap(diagonalRows(bend)));
  return { map: sumMaps(correction, leading.map) };
}
