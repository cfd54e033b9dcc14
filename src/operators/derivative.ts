import { checkChoice, checkOptions, invalid } from '../core/checks.js';
import { type Axis, checkAxis, checkLocation, type Location } from '../grid/axis.js';
import { EXECUTION_KEYS, type ExecutionOptions, resolveExecution } from '../kernels/execution.js';
import { type Ends, endRows, type OperatorPlan, resolveEnds } from './ends.js';
import { type LineOperator, lineOperator } from './line-operator.js';
import { chooseStretching, operatorMap, type Stretching } from './operator-map.js';
import { standardScheme } from './schemes.js';

export interface OperatorOptions<From extends Location = Location, To extends Location = Location>
  extends ExecutionOptions {
  /** The order of accuracy. Default 6. */
  readonly accuracy?: number;
  /** Where the input sits. */
  readonly from?: From;
  /** Where the result sits. */
  readonly to?: To;
  /** Default `'one-sided'`. Leave it out on a periodic axis. */
  readonly ends?: Ends;
  /** Default: the chain rule where it keeps the order, and otherwise weights from the nodes. */
  readonly stretching?: Stretching;
}

export interface DerivativeOptions<From extends Location = Location, To extends Location = Location>
  extends OperatorOptions<From, To> {
  /** 1 or 2. Default 1. */
  readonly degree?: number;
}

/** The other location. */
export type Opposite<At extends Location> = At extends 'nodes' ? 'centers' : 'nodes';

const KEYS = ['accuracy', 'from', 'to', 'ends', 'stretching', ...EXECUTION_KEYS];

const opposite = (at: Location): Location => (at === 'nodes' ? 'centers' : 'nodes');

function build(
  line: Axis,
  degree: number,
  from: Location,
  to: Location,
  options: OperatorOptions,
): LineOperator {
  checkAxis('axis', line);
  checkLocation('from', from);
  checkLocation('to', to);
  if (options.stretching !== undefined)
    checkChoice('stretching', options.stretching, ['chain-rule', 'nodes']);
  const execution = resolveExecution(options);
  const scheme = standardScheme(degree, from !== to, options.accuracy ?? 6);
  const plan: OperatorPlan = { scheme, from, to, ends: resolveEnds(line, options.ends) };
  const boundaryOrder = Math.min(
    ...[scheme, ...endRows(plan, 0), ...endRows(plan, 1)].map((row) => row.order),
  );
  const map = operatorMap(line, plan, chooseStretching(line, plan, options.stretching));
  return lineOperator({ axis: line, from, to, degree, order: scheme.order, boundaryOrder }, map, execution);
}

/**
 * A derivative along an axis. By default it is the first, compact, of order 6 and from nodes to nodes.
 * Set-up and each line cost O(n).
 *
 * @example
 * derivative(y).apply(f, { dim: 1 });
 * derivative(y, { degree: 2, accuracy: 4, ends: ['even', 'odd'] });
 * derivative(x, { to: 'centers' });
 */
export function derivative<From extends Location = 'nodes', To extends Location = 'nodes'>(
  line: Axis,
  options: DerivativeOptions<From, To> = {},
): LineOperator<NoInfer<From>, NoInfer<To>> {
  checkOptions('derivative options', options, ['degree', ...KEYS]);
  const degree = checkChoice('degree', options.degree ?? 1, [1, 2], 'UNSUPPORTED');
  return build(line, degree, options.from ?? 'nodes', options.to ?? 'nodes', options) as LineOperator<
    From,
    To
  >;
}

/**
 * Interpolation between nodes and centers, by default from the nodes. One of `from` and `to` implies the other.
 *
 * @example
 * interpolation(x, { from: 'centers', to: 'nodes' }).apply(p, { dim: 0 });
 */
export function interpolation<To extends Location = 'centers', From extends Location = Opposite<To>>(
  line: Axis,
  options: OperatorOptions<From, To> = {},
): LineOperator<NoInfer<From>, Opposite<NoInfer<From>>> {
  checkOptions('interpolation options', options, KEYS);
  const from = options.from ?? opposite(options.to ?? 'centers');
  const to = options.to ?? opposite(from);
  if (from === to) throw invalid('to', `other than from ('${from}')`, to);
  return build(line, 0, from, to, options) as LineOperator<From, Opposite<From>>;
}
