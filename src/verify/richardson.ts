import { type LineInput, toLine } from '../core/arrays.js';
import { checkAllFinite, checkOptions, checkPositive, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkSizes } from './convergence.js';

export interface ExtrapolationOptions {
  /** One rising number of cells or steps per value. The ratios need not be equal. */
  readonly sizes: LineInput;
  /** Default: the order that the finest three values show. */
  readonly order?: number;
}

export interface Extrapolation {
  /** The estimate for h = 0. */
  readonly value: number;
  readonly order: number;
  /** The finest value minus the estimate. */
  readonly error: number;
}

export interface ConvergenceIndexOptions extends ExtrapolationOptions {
  /** Default 1.25 with an observed order, and 3 with a given one. */
  readonly safetyFactor?: number;
}

const MAX_ORDER = 64;

/** Solves values = limit + C / size^p for p, by bisection. */
function observedOrder(values: Float64Array, sizes: Float64Array): number {
  if (values.length < 3) throw invalid('order', 'given when there are only two values', undefined);
  const [coarse, middle, fine] = values.slice(-3);
  const [a, b, c] = sizes.slice(-3);
  const shrinkage = (middle - coarse) / (fine - middle);
  const model = (p: number): number => Math.expm1(p * Math.log(b / a)) / -Math.expm1(p * Math.log(b / c));
  let [low, high] = [1e-6, MAX_ORDER];
  if (!(shrinkage > model(low) && shrinkage < model(high))) {
    const cause =
      shrinkage < 0
        ? 'oscillate'
        : shrinkage <= model(low)
          ? 'do not approach a limit'
          : 'have stopped changing';
    const message = `values ${coarse}, ${middle}, ${fine} ${cause}, so they show no order; give order, or use other sizes`;
    throw new PadeflowError('NOT_CONVERGED', message);
  }
  while (high - low > 4 * Number.EPSILON * high) {
    const p = (low + high) / 2;
    if (model(p) < shrinkage) low = p;
    else high = p;
  }
  return (low + high) / 2;
}

/**
 * Estimates the limit of one quantity from its values on two or more grids, coarsest first, if its error is C·hᵖ.
 * Throws `NOT_CONVERGED` if it has to find the order from values that oscillate or diverge.
 *
 * @example
 * richardsonExtrapolation([1.16, 1.04, 1.01], { sizes: [16, 32, 64] }); // value 1, order 2
 */
export function richardsonExtrapolation(values: LineInput, options: ExtrapolationOptions): Extrapolation {
  checkOptions('richardsonExtrapolation options', options, ['sizes', 'order']);
  const line = toLine('values', values);
  checkAllFinite('values', line);
  const sizes = checkSizes(options.sizes, line.length);
  const order =
    options.order === undefined ? observedOrder(line, sizes) : checkPositive('order', options.order);
  const last = line.length - 1;
  const error = (line[last - 1] - line[last]) / ((sizes[last] / sizes[last - 1]) ** order - 1);
  return { value: line[last] - error, order, error };
}

/**
 * Roache's grid convergence index: an error band for the finest value, as a fraction of it.
 *
 * @example
 * gridConvergenceIndex([1.16, 1.04, 1.01], { sizes: [16, 32, 64] }); // 0.0124
 */
export function gridConvergenceIndex(values: LineInput, options: ConvergenceIndexOptions): number {
  checkOptions('gridConvergenceIndex options', options, ['sizes', 'order', 'safetyFactor']);
  const { safetyFactor = options.order === undefined ? 1.25 : 3, ...rest } = options;
  checkPositive('safetyFactor', safetyFactor);
  const { error } = richardsonExtrapolation(values, rest);
  const finest = toLine('values', values).at(-1);
  if (!finest) throw invalid('the finest value', 'other than 0 for a relative index', finest);
  return safetyFactor * Math.abs(error / finest);
}
