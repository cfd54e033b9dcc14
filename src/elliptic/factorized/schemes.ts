// The first derivatives δ of Mellado and Ansorge (2012), section 2.
import { checkChoice, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { type Axis, axis } from '../../grid/axis.js';
import type { Execution } from '../../kernels/execution.js';
import { diagonalRows, multiplyRows } from '../../kernels/sparse-rows.js';
import { solveMap } from '../../linalg/solve-map.js';
import type { MatrixPair } from '../../operators/assemble.js';
import { closures } from '../../operators/closure-catalogue.js';
import { derivative } from '../../operators/derivative.js';
import { type LineOperator, lineOperator, partsOf } from '../../operators/line-operator.js';
import type { Scheme } from '../../operators/scheme.js';
import { standardScheme } from '../../operators/schemes.js';

/** A first derivative, named by the orders of its rows from one wall to the other. */
export type FactorizedScheme = '35653' | '343' | '121';

const SCHEMES = {
  35653: { order: 6, closure: 'first3Then5' },
  343: { order: 4, closure: 'first3' },
  121: { order: 2, closure: 'first1' },
} as const;

/** Where the spacing changes by more from node to node, a pivot of the first-order systems can vanish. */
const MAX_GROWTH = 3;

export function checkScheme(scheme: unknown = '35653'): FactorizedScheme {
  return checkChoice('scheme', scheme, ['35653', '343', '121']);
}

export function centeredScheme(scheme: FactorizedScheme): Scheme {
  return standardScheme(1, false, SCHEMES[scheme].order);
}

/** δ with respect to the node index. */
function indexDerivative({ cells }: Axis, scheme: FactorizedScheme): LineOperator<'nodes', 'nodes'> {
  return derivative(axis({ cells, to: cells }), {
    scheme: centeredScheme(scheme),
    ends: closures[SCHEMES[scheme].closure],
  });
}

/** A · diag(x') and B, where x' is δ of the nodes themselves, so that δx = 1 exactly. */
export function boundedPair(line: Axis, scheme: FactorizedScheme): MatrixPair {
  if (line.periodic) throw invalid('axis.periodic', 'false', true, 'UNSUPPORTED');
  if (!Number.isFinite(line.spacing))
    throw invalid('the length of the axis', 'finite', Infinity, 'UNSUPPORTED');
  const unit = indexDerivative(line, scheme);
  const { left, right } = partsOf(unit).pair as MatrixPair;
  const metric = line.uniform
    ? line.nodes.map(() => line.spacing)
    : unit.apply(line.nodes.map((x) => x - line.from));
  for (let j = 1; j < metric.length; j++) {
    const growth = metric[j] / metric[j - 1];
    if (growth <= MAX_GROWTH && growth >= 1 / MAX_GROWTH) continue;
    const message = `the spacing must change by a factor of ${MAX_GROWTH} at most from node to node; scheme '${scheme}' finds ${metric[j - 1].toPrecision(3)} at node ${j - 1} and ${metric[j].toPrecision(3)} at the next. Stretch the axis less, or give it more cells`;
    throw new PadeflowError('UNSUPPORTED', message);
  }
  return { left: multiplyRows(left, diagonalRows(metric)), right };
}

/** δ along a bounded or a periodic axis. */
export function schemeDerivative(
  line: Axis,
  scheme: FactorizedScheme,
  execution: Execution,
): LineOperator<'nodes', 'nodes'> {
  const centered = centeredScheme(scheme);
  if (line.periodic) return derivative(line, { scheme: centered, ...execution });
  const pair = boundedPair(line, scheme);
  const boundaryOrder = closures[SCHEMES[scheme].closure].order;
  return lineOperator(
    { axis: line, from: 'nodes', to: 'nodes', degree: 1, order: centered.order, boundaryOrder },
    { map: solveMap('the left side of δ', pair.left, pair.right), pair },
    execution,
  );
}
