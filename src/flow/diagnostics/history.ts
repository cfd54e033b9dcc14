// Diagnostics over time.

import {
  type ArrayInput,
  copyOf,
  type DoubleArray,
  type LineInput,
  toLine,
  toView,
  zeros,
} from '../../core/arrays.js';
import { checkAllFinite, checkOptions, checkPositive, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { maxOf, minOf } from '../../core/reductions.js';
import { locate, locationsIn } from '../../grid/field.js';

export interface StrouhalOptions {
  /** Increasing, and not necessarily evenly. */
  readonly times: LineInput;
  /** A periodic signal, such as the lift. Leave out the transient. */
  readonly values: LineInput;
  /** Default 1. */
  readonly length?: number;
  /** Default 1. */
  readonly speed?: number;
}

/** Of the longest period to the shortest. A cycle that is missed, or counted twice, makes it 2 or more. */
const MAX_PERIOD_RATIO = 1.5;

/**
 * frequency · length / speed. The frequency is that of the signal's rises through the middle of its range. A signal
 * whose longest period is over 1.5 times its shortest has no one frequency, and is refused.
 *
 * @example
 * strouhalNumber({ times, values: lift, length: diameter });
 */
export function strouhalNumber(options: StrouhalOptions): number {
  checkOptions('strouhalNumber options', options, ['times', 'values', 'length', 'speed']);
  const times = toLine('times', options.times);
  const values = toLine('values', options.values, times.length);
  checkAllFinite('times', times);
  checkAllFinite('values', values);
  const scale = checkPositive('length', options.length ?? 1) / checkPositive('speed', options.speed ?? 1);
  const least = minOf(values);
  const range = maxOf(values) - least;
  const middle = least + range / 2;
  const rises: number[] = [];
  // A rise counts only after a visit to the lowest quarter, so that ripples do not.
  for (let i = 1, armed = false; i < times.length; i++) {
    if (times[i] <= times[i - 1]) throw invalid(`times[${i}]`, `above ${times[i - 1]}`, times[i]);
    armed ||= values[i - 1] < least + range / 4;
    if (!armed || values[i] < middle) continue;
    rises.push(times[i] - ((times[i] - times[i - 1]) * (values[i] - middle)) / (values[i] - values[i - 1]));
    armed = false;
  }
  if (rises.length < 2)
    throw new PadeflowError(
      'INVALID_ARGUMENT',
      `values must span at least one whole period; got ${rises.length} rises`,
    );
  const periods = rises.slice(1).map((time, k) => time - rises[k]);
  const [shortest, longest] = [Math.min, Math.max].map((pick) => periods.reduce((a, b) => pick(a, b)));
  if (longest > MAX_PERIOD_RATIO * shortest) {
    const message =
      `values must be periodic; got periods from ${shortest.toPrecision(3)} to ${longest.toPrecision(3)}. ` +
      'Leave out the transient, or take the spectrum of an irregular signal with fft()';
    throw new PadeflowError('INVALID_ARGUMENT', message);
  }
  return (scale * (rises.length - 1)) / (rises[rises.length - 1] - rises[0]);
}

/** A weighted mean and variance of arrays, point by point. */
export interface RunningMean {
  /** The sum of the weights so far. */
  readonly weight: number;
  /** The default weight is 1. Pass the step, for a time mean over uneven steps. */
  add(values: ArrayInput, weight?: number): void;
  mean(): DoubleArray;
  variance(): DoubleArray;
}

/**
 * Accumulates statistics by Welford's update, which loses no digits to a large mean.
 *
 * @example
 * const u = runningMean();
 * await flow.run({ until: 100, onProgress: ({ dt }) => u.add(flow.velocity[0], dt) });
 */
export function runningMean(): RunningMean {
  let sums: { mean: DoubleArray; squares: DoubleArray; at: ReturnType<typeof locationsIn> } | undefined;
  let total = 0;
  function result(pick: 'mean' | 'squares', factor: number): DoubleArray {
    if (!sums)
      throw new PadeflowError('INVALID_ARGUMENT', 'a running mean must have a sample; add() was not called');
    const copy = copyOf(sums[pick]);
    for (let i = 0; i < copy.data.length; i++) copy.data[i] *= factor;
    return sums.at ? locate(copy, sums.at) : copy;
  }
  return {
    get weight() {
      return total;
    },
    add(values, weight = 1) {
      checkPositive('weight', weight);
      const { data, shape } = copyOf(toView('values', values, sums?.mean.shape));
      checkAllFinite('values', data);
      sums ??= { mean: zeros(shape), squares: zeros(shape), at: locationsIn(values) };
      const [mean, squares] = [sums.mean.data, sums.squares.data];
      total += weight;
      for (let i = 0; i < data.length; i++) {
        const change = data[i] - mean[i];
        mean[i] += (change * weight) / total;
        squares[i] += weight * change * (data[i] - mean[i]);
      }
    },
    mean: () => result('mean', 1),
    variance: () => result('squares', 1 / total),
  };
}
