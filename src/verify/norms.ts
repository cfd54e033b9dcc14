import { type ArrayInput, copyOf, toView } from '../core/arrays.js';
import { checkNonNegative, checkOptions, checkPositive, invalid } from '../core/checks.js';
import { maxAbs } from '../core/reductions.js';
import { checkLocated, locationsIn } from '../grid/field.js';

/** The size of a difference. `mean` and `rms` are the L1 and L2 norms per unit of volume. */
export interface ErrorNorms {
  readonly max: number;
  readonly mean: number;
  readonly rms: number;
  /** The index of the largest error, or of the first NaN. */
  readonly worstIndex: readonly number[];
  /** The largest magnitude of the expected values, for relative errors. */
  readonly scale: number;
}

export interface ErrorNormOptions {
  /** The volume that each value stands for, in the shape of the values. Default: all equal. */
  readonly weights?: ArrayInput;
}

/**
 * The norms of `actual - expected`, for lines or ndarray views of one shape. A NaN makes every norm NaN.
 *
 * @example
 * errorNorms(derivative(x).apply(x.nodes.map(Math.sin)), x.nodes.map(Math.cos)).max;
 */
export function errorNorms(
  actual: ArrayInput,
  expected: ArrayInput,
  options: ErrorNormOptions = {},
): ErrorNorms {
  checkOptions('errorNorms options', options, ['weights']);
  const { data, shape, stride } = copyOf(toView('actual', actual));
  if (data.length === 0) throw invalid('actual', 'an array of 1 or more values', actual);
  const exact = copyOf(toView('expected', expected, shape)).data;
  for (const [dim, at] of (locationsIn(actual) ?? []).entries()) checkLocated('expected', expected, dim, at);
  const weights =
    options.weights === undefined ? undefined : copyOf(toView('weights', options.weights, shape)).data;
  const errors = data.map((value, k) => Math.abs(value - exact[k]));
  const max = maxAbs(errors);
  // Sums of errors over the largest one neither overflow nor underflow.
  const unit = max > 0 && max < Infinity ? max : 1;
  let [volume, sum, squares] = [0, 0, 0];
  for (let k = 0; k < errors.length; k++) {
    const weight = weights ? checkNonNegative('each of weights', weights[k]) : 1;
    volume += weight;
    sum += weight * (errors[k] / unit);
    squares += weight * (errors[k] / unit) ** 2;
  }
  checkPositive('the sum of weights', volume);
  const worst = errors.findIndex((error) => Object.is(error, max));
  return {
    max,
    mean: (unit * sum) / volume,
    rms: unit * Math.sqrt(squares / volume),
    worstIndex: shape.map((length, d) => Math.floor(worst / stride[d]) % length),
    scale: maxAbs(exact),
  };
}
