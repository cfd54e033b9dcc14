import { checkBoolean, checkChoice, checkOptions, invalid } from '../core/checks.js';
import { type Axis, checkAxis, checkLocation, type Location } from '../grid/axis.js';
import { type ExecutionOptions, resolveExecution } from '../kernels/execution.js';
import { checkPlan, checkScheme } from './check-scheme.js';
import { type Ends, isMirror, type OperatorPlan, resolveEnds } from './ends.js';
import { type LineOperator, lineOperator } from './line-operator.js';
import { boundaryOrderOf, chooseStretching, operatorMap, type Stretching } from './operator-map.js';
import type { Scheme } from './scheme.js';
import { standardScheme } from './schemes.js';

/** What every operator that is built from a scheme takes. */
export interface EndOptions extends ExecutionOptions {
  /** Default `'oneSided'`. Leave it out on a periodic axis. */
  readonly ends?: Ends;
  /** Default: the chain rule where it keeps the order, and otherwise weights from the nodes. */
  readonly stretching?: Stretching;
}

/** Picks one of the standard centered schemes. */
export interface AccuracyOptions {
  /** The order of accuracy: 2, 4, 6, 8 or, if compact, 10. Default 6. */
  readonly accuracy?: number;
  /** Default true. Order 2 is explicit either way. */
  readonly compact?: boolean;
}

export interface OperatorOptions<From extends Location = Location, To extends Location = Location>
  extends AccuracyOptions,
    EndOptions {
  /** One of `schemes`, or your own, in place of `accuracy` and `compact`. */
  readonly scheme?: Scheme;
  /** Where the input sits. */
  readonly from?: From;
  /** Where the result sits. */
  readonly to?: To;
}

export interface DerivativeOptions<From extends Location = Location, To extends Location = Location>
  extends OperatorOptions<From, To> {
  /** 1 or 2, by default 1. A `scheme` brings its own, which may be any. */
  readonly degree?: number;
}

/** The other location. */
export type Opposite<At extends Location> = At extends 'nodes' ? 'centers' : 'nodes';

export const END_KEYS: readonly string[] = ['ends', 'stretching', 'backend', 'pool'];
const KEYS = ['accuracy', 'compact', 'scheme', 'from', 'to'];

export const opposite = (at: Location): Location => (at === 'nodes' ? 'centers' : 'nodes');

/** The operator of a valid scheme. */
export function schemeOperator<From extends Location, To extends Location>(
  line: Axis,
  scheme: Scheme,
  from: From,
  to: To,
  options: EndOptions,
): LineOperator<From, To> {
  checkAxis('axis', line);
  checkLocation('from', from);
  checkLocation('to', to);
  if (options.stretching !== undefined) checkChoice('stretching', options.stretching, ['chainRule', 'nodes']);
  const execution = resolveExecution(options);
  const plan: OperatorPlan = { scheme, from, to, ends: resolveEnds(line, options.ends) };
  checkPlan(plan);
  const stretching = chooseStretching(line, plan, options.stretching);
  const { degree, order } = scheme;
  const info = {
    axis: line,
    from,
    to,
    degree,
    order,
    boundaryOrder: boundaryOrderOf(line, plan, stretching),
  };
  const mirrored = plan.ends?.every(isMirror) ?? true;
  const seamless = mirrored && stretching === 'chainRule' && info.boundaryOrder === order;
  return lineOperator(info, { ...operatorMap(line, plan, stretching), scheme, seamless }, execution);
}

/** The standard scheme that `accuracy` and `compact` ask for. */
export function pickScheme(
  degree: number,
  staggered: boolean,
  { accuracy = 6, compact = true }: AccuracyOptions,
): Scheme {
  return standardScheme(degree, staggered, accuracy, checkBoolean('compact', compact));
}

function givenScheme(options: OperatorOptions, degree: number | undefined): Scheme {
  const scheme = checkScheme('scheme', options.scheme);
  for (const key of ['accuracy', 'compact'] as const) {
    if (options[key] !== undefined) throw invalid(key, 'left out when a scheme is given', options[key]);
  }
  if (degree !== undefined && degree !== scheme.degree)
    throw invalid('scheme.degree', String(degree), scheme.degree);
  return scheme;
}

/**
 * A derivative along an axis. By default it is the first, compact, of order 6 and from nodes to nodes.
 * Set-up and each line cost O(n).
 *
 * @example
 * derivative(y).apply(f, { dim: 1 });
 * derivative(y, { degree: 2, accuracy: 4, ends: ['even', 'odd'] });
 * derivative(x, { to: 'centers' });
 * derivative(y, { scheme: schemes.spectralLikeFirst, ends: closures.first4 });
 */
export function derivative<From extends Location = 'nodes', To extends Location = 'nodes'>(
  line: Axis,
  options: DerivativeOptions<From, To> = {},
): LineOperator<NoInfer<From>, NoInfer<To>> {
  checkOptions('derivative options', options, ['degree', ...KEYS, ...END_KEYS]);
  const { from = 'nodes' as From, to = 'nodes' as To } = options;
  const scheme =
    options.scheme === undefined
      ? pickScheme(
          checkChoice('degree', options.degree ?? 1, [1, 2], 'UNSUPPORTED'),
          (from as Location) !== to,
          options,
        )
      : givenScheme(options, options.degree);
  return schemeOperator(line, scheme, from, to, options);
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
  checkOptions('interpolation options', options, [...KEYS, ...END_KEYS]);
  const from = options.from ?? opposite(options.to ?? 'centers');
  const to = options.to ?? opposite(from);
  if (from === to) throw invalid('to', `other than from ('${from}')`, to);
  const scheme = options.scheme === undefined ? pickScheme(0, true, options) : givenScheme(options, 0);
  return schemeOperator(line, scheme, from, to, options) as LineOperator<From, Opposite<From>>;
}
