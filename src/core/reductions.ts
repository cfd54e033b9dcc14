// Reductions of a list of numbers. Each gives NaN if the list holds one.

/** A loop that has met several kinds of array is slow for all of them. */
const asDoubles = (numbers: ArrayLike<number>): Float64Array =>
  numbers instanceof Float64Array ? numbers : Float64Array.from(numbers);

export function sumOf(numbers: ArrayLike<number>): number {
  const values = asDoubles(numbers);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/** Infinity for an empty list. */
export function minOf(numbers: ArrayLike<number>): number {
  const values = asDoubles(numbers);
  let least = Infinity;
  for (let i = 0; i < values.length; i++) least = Math.min(least, values[i]);
  return least;
}

/** -Infinity for an empty list. */
export function maxOf(numbers: ArrayLike<number>): number {
  const values = asDoubles(numbers);
  let greatest = -Infinity;
  for (let i = 0; i < values.length; i++) greatest = Math.max(greatest, values[i]);
  return greatest;
}

/** The greatest value less the least, or 0 if there are none. */
export function spreadOf(values: Float64Array): number {
  let [least, greatest] = [values[0] ?? 0, values[0] ?? 0];
  for (let i = 1; i < values.length; i++) {
    least = Math.min(least, values[i]);
    greatest = Math.max(greatest, values[i]);
  }
  return greatest - least;
}

/** The largest magnitude. Iterations test it often, and a comparison is several times faster than `Math.max`. */
export function maxAbs(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size <= largest) continue;
    if (Number.isNaN(size)) return NaN;
    largest = size;
  }
  return largest;
}
