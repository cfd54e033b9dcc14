// The loops of the Krylov solvers. Each takes four values at a time; linalg/packed-space.ts lays out the data.
import { add, mul, word } from './tile';

// @inline
function gatherPair(x: usize, index: usize, first: usize): v128 {
  return v128.load64_lane(x + word(index, first + 1), v128.load64_zero(x + word(index, first)), 1);
}

/** The product of a matrix in slices of four rows with the vector at `x`, written from `first` to `end`. */
export function slicedProduct(first: usize, end: usize, x: usize, entries: usize, indices: usize): void {
  let weights = entries;
  let index = indices;
  for (let out = first; out < end; out += 32) {
    let low = f64x2.splat(0);
    let high = low;
    let count = load<i32>(index);
    index += 4;
    for (; count > 0; count--, index += 4, weights += 32) {
      const at = x + word(index, 0);
      low = add(low, mul(v128.load(weights, 0), v128.load(at, 0)));
      high = add(high, mul(v128.load(weights, 16), v128.load(at, 16)));
    }
    for (; count < 0; count++, index += 16, weights += 32) {
      low = add(low, mul(v128.load(weights, 0), gatherPair(x, index, 0)));
      high = add(high, mul(v128.load(weights, 16), gatherPair(x, index, 2)));
    }
    v128.store(out, low, 0);
    v128.store(out, high, 16);
  }
}

/** out = a + factor · b, over `size` bytes. */
export function addScaled(out: usize, size: usize, a: usize, factor: f64, b: usize): void {
  const scale = f64x2.splat(factor);
  for (let at: usize = 0; at < size; at += 32) {
    v128.store(out + at, add(v128.load(a + at, 0), mul(scale, v128.load(b + at, 0))), 0);
    v128.store(out + at, add(v128.load(a + at, 16), mul(scale, v128.load(b + at, 16))), 16);
  }
}

export function dot(size: usize, a: usize, b: usize): f64 {
  let low = f64x2.splat(0);
  let high = low;
  for (let at: usize = 0; at < size; at += 32) {
    low = add(low, mul(v128.load(a + at, 0), v128.load(b + at, 0)));
    high = add(high, mul(v128.load(a + at, 16), v128.load(b + at, 16)));
  }
  return (
    f64x2.extract_lane(low, 0) +
    f64x2.extract_lane(low, 1) +
    (f64x2.extract_lane(high, 0) + f64x2.extract_lane(high, 1))
  );
}
