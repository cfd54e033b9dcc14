// New operators from old ones. Each runs as one pass over the field, where the first operand would run.
import { type LineInput, toLine } from '../core/arrays.js';
import { checkAllFinite, checkFinite, checkOptions, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { type Axis, checkAxis, checkLocation, type Location } from '../grid/axis.js';
import { EXECUTION_KEYS, type ExecutionOptions, resolveExecution } from '../kernels/execution.js';
import { type LineOperator, lineOperator, partsOf } from './line-operator.js';
import { chained, diagonalMap, scaled, summed, transposeOf, weighted } from './map-algebra.js';

export interface IdentityOperatorOptions<At extends Location = Location> extends ExecutionOptions {
  /** Default `'nodes'`. */
  readonly at?: At;
}

function checkSameAxis(name: string, line: Axis, other: Axis): void {
  const same = (at: Location): boolean =>
    line[at].length === other[at].length && line[at].every((x, i) => x === other[at][i]);
  if (line.periodic !== other.periodic || !same('nodes') || !same('centers')) {
    throw new PadeflowError(
      'SHAPE_MISMATCH',
      `${name} must act on the same axis as the first operator; got one with other points`,
    );
  }
}

/**
 * The operator that changes nothing, as a term for sums. Its order is Infinity.
 *
 * @example
 * sumOperators(identityOperator(x), scaleOperator(derivative(x, { degree: 2 }), -0.01));
 */
export function identityOperator<At extends Location = 'nodes'>(
  line: Axis,
  options: IdentityOperatorOptions<At> = {},
): LineOperator<NoInfer<At>, NoInfer<At>> {
  checkAxis('axis', line);
  checkOptions('identity options', options, ['at', ...EXECUTION_KEYS]);
  const at = checkLocation('at', options.at ?? 'nodes') as At;
  const info = { axis: line, from: at, to: at, degree: 0, order: Infinity, boundaryOrder: Infinity };
  return lineOperator(info, diagonalMap(line[at].map(() => 1)), resolveExecution(options));
}

/**
 * The sum of operators with one axis and the same locations. It has their highest degree and their lowest order.
 *
 * @example
 * sumOperators(derivative(x), derivative(x, { degree: 2 }));
 */
export function sumOperators<From extends Location, To extends Location>(
  first: LineOperator<From, To>,
  ...others: LineOperator<NoInfer<From>, NoInfer<To>>[]
): LineOperator<From, To> {
  const terms = [first, ...others];
  const parts = terms.map((term, k) => partsOf(term, `term ${k}`));
  for (const [k, term] of terms.entries()) {
    checkSameAxis(`term ${k}`, first.axis, term.axis);
    if (term.from !== first.from || term.to !== first.to) {
      throw invalid(
        `term ${k}`,
        `from ${first.from} to ${first.to}`,
        `${term.from} to ${term.to}`,
        'SHAPE_MISMATCH',
      );
    }
  }
  const info = {
    ...first,
    degree: Math.max(...terms.map((term) => term.degree)),
    order: Math.min(...terms.map((term) => term.order)),
    boundaryOrder: Math.min(...terms.map((term) => term.boundaryOrder)),
  };
  return lineOperator(info, summed(parts), parts[0].runner.execution);
}

/**
 * An operator times a number, or times a coefficient that varies along the axis: one value per point of the
 * result, or a function of position. For a coefficient that varies across lines too, see `apply`.
 *
 * @example
 * scaleOperator(derivative(y), (y) => 1 - y * y);
 */
export function scaleOperator<From extends Location, To extends Location>(
  operator: LineOperator<From, To>,
  factor: number | LineInput | ((position: number) => number),
): LineOperator<From, To> {
  const parts = partsOf(operator);
  const { execution } = parts.runner;
  if (typeof factor === 'number')
    return lineOperator(operator, scaled(parts, checkFinite('factor', factor)), execution);
  const points: Float64Array = operator.axis[operator.to];
  const factors = toLine(
    'factor',
    typeof factor === 'function' ? Array.from(points, (x) => factor(x)) : factor,
    points.length,
  );
  checkAllFinite('factor', factors);
  return lineOperator(operator, weighted(parts, factors), execution);
}

/**
 * outer(inner(f)). Where the error of `inner` is not smooth, as at closures and on listed nodes, each derivative
 * of `outer` costs one order, and `order` and `boundaryOrder` say so.
 *
 * @example
 * composeOperators(derivative(x, { from: 'centers' }), derivative(x, { to: 'centers' }));
 */
export function composeOperators<From extends Location, Via extends Location, To extends Location>(
  outer: LineOperator<Via, To>,
  inner: LineOperator<From, NoInfer<Via>>,
): LineOperator<From, To> {
  const [second, first] = [partsOf(outer, 'outer'), partsOf(inner, 'inner')];
  const line = outer.axis;
  checkSameAxis('inner', line, inner.axis);
  if (inner.to !== outer.from)
    throw invalid('inner.to', `'${outer.from}', where outer starts`, inner.to, 'SHAPE_MISMATCH');
  const after = (order: number, smooth?: boolean): number =>
    smooth ? order : Math.max(0, order - outer.degree);
  const info = {
    ...outer,
    from: inner.from,
    degree: outer.degree + inner.degree,
    order: Math.min(outer.order, after(inner.order, line.uniform || line.mapping !== undefined)),
    boundaryOrder: Math.min(outer.boundaryOrder, after(inner.boundaryOrder, first.seamless)),
  };
  return lineOperator(info, chained(first, second), second.runner.execution);
}

/**
 * The operator whose matrix is the transpose, at O(n) per line. It takes no boundary data. It approximates a
 * derivative only on a uniform axis and away from the ends, so its orders are 0 elsewhere.
 *
 * @example
 * transposeOperator(derivative(y)).apply(residual, { dim: 1 });
 */
export function transposeOperator<From extends Location, To extends Location>(
  operator: LineOperator<From, To>,
): LineOperator<To, From> {
  const parts = partsOf(operator);
  const { axis: line, from, to, degree } = operator;
  const order = line.uniform ? operator.order : 0;
  const info = { axis: line, from: to, to: from, degree, order, boundaryOrder: line.periodic ? order : 0 };
  const built = {
    map: transposeOf(parts),
    transposed: () => parts.map,
    seamless: line.periodic && line.uniform,
  };
  return lineOperator(info, built, parts.runner.execution);
}
