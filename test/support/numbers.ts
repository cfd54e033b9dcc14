import { copyOf, toView, zeros } from '../../src/core/arrays.js';

/** A seeded generator of numbers in [-1, 1), from a 32-bit linear congruence with a mixed output. */
export function random(seed = 1) {
  let state = seed >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 31 - 1;
  };
}

export const randomLine = (length, seed = 1) => new Float64Array(length).map(random(seed));

export function randomArray(shape, seed = 1) {
  const array = zeros(shape);
  array.data.set(randomLine(array.size, seed));
  return array;
}

/** The values of a line or any ndarray view, copied in row-major order. */
export const flat = (array) => copyOf(toView('array', array)).data;

/** NaN if any value is NaN, so that no bound on it holds. */
export const maxNorm = (array) =>
  flat(array).reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);

export function maxDifference(a, b) {
  const [left, right] = [flat(a), flat(b)];
  if (left.length !== right.length) throw new Error(`sizes differ: ${left.length} and ${right.length}`);
  return maxNorm(left.map((value, i) => value - right[i]));
}

/** The order shown by the last two errors of a study that halves the spacing. */
export const lastOrder = (errors) => Math.log2(errors.at(-2) / errors.at(-1));

/** The error that `action` throws. */
export function thrown(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('expected an error, but none was thrown');
}
