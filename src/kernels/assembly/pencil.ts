// Solves (p A + q B) x = r on every line, where p and q differ from line to line. The banded matrix is
// factorized on the fly, without pivoting, so no factors are stored. A zero pivot gives a zero unknown.
import { add, entry, mul, ROW, sub, tileAt } from './tile';

@unmanaged
export class PencilStep {
  opcode: u32;
  tile: usize;
  count: usize;
  /** Diagonals on each side of the main one. */
  reach: usize;
  a: usize;
  b: usize;
  /** One row each. */
  p: usize;
  q: usize;
  /** Room for one row of the band, and then the upper factor. */
  factors: usize;
}

// @inline
function quotient(numerator: v128, pivot: v128): v128 {
  return v128.and(f64x2.div(numerator, pivot), f64x2.ne(pivot, f64x2.splat(0)));
}

/** row -= factor · other, lane by lane. */
// @inline
function eliminate(row: usize, factor: usize, other: usize): void {
  v128.store(row, sub(v128.load(row, 0), mul(v128.load(factor, 0), v128.load(other, 0))), 0);
  v128.store(row, sub(v128.load(row, 16), mul(v128.load(factor, 16), v128.load(other, 16))), 16);
  v128.store(row, sub(v128.load(row, 32), mul(v128.load(factor, 32), v128.load(other, 32))), 32);
  v128.store(row, sub(v128.load(row, 48), mul(v128.load(factor, 48), v128.load(other, 48))), 48);
}

// @inline
function blend(a: v128, p: usize, b: v128, q: usize, lane: usize): v128 {
  return add(mul(a, v128.load(p + lane)), mul(b, v128.load(q + lane)));
}

function divide(step: PencilStep, tile: usize, p: usize, q: usize): void {
  for (let i: usize = 0, count = step.count; i < count; i++) {
    const row = tile + i * ROW;
    const a = entry(step.a, i);
    const b = entry(step.b, i);
    v128.store(row, quotient(v128.load(row, 0), blend(a, p, b, q, 0)), 0);
    v128.store(row, quotient(v128.load(row, 16), blend(a, p, b, q, 16)), 16);
    v128.store(row, quotient(v128.load(row, 32), blend(a, p, b, q, 32)), 32);
    v128.store(row, quotient(v128.load(row, 48), blend(a, p, b, q, 48)), 48);
  }
}

export function runPencil(step: PencilStep, bundle: usize, work: usize): void {
  const tile = tileAt(step.tile, bundle, work);
  const p = tileAt(step.p, bundle, work);
  const q = tileAt(step.q, bundle, work);
  const reach = step.reach;
  if (reach === 0) {
    divide(step, tile, p, q);
    return;
  }
  const count = step.count;
  const width: usize = reach * 2 + 1;
  const band = tileAt(step.factors, bundle, work);
  const upper = band + width * ROW;
  for (let i: usize = 0; i < count; i++) {
    const row = tile + i * ROW;
    for (let k: usize = 0; k < width; k++) {
      const a = entry(step.a, i * width + k);
      const b = entry(step.b, i * width + k);
      const target = band + k * ROW;
      v128.store(target, blend(a, p, b, q, 0), 0);
      v128.store(target, blend(a, p, b, q, 16), 16);
      v128.store(target, blend(a, p, b, q, 32), 32);
      v128.store(target, blend(a, p, b, q, 48), 48);
    }
    for (let k: usize = i < reach ? reach - i : 0; k < reach; k++) {
      const j = i + k - reach;
      const factor = band + k * ROW;
      for (let m: usize = 0; m < reach; m++)
        eliminate(factor + (m + 1) * ROW, factor, upper + (j * reach + m) * ROW);
      eliminate(row, factor, tile + j * ROW);
    }
    for (let lane: usize = 0; lane < ROW; lane += 16) {
      const pivot = band + reach * ROW + lane;
      const inverse = quotient(f64x2.splat(1), v128.load(pivot));
      v128.store(row + lane, mul(inverse, v128.load(row + lane)));
      for (let m: usize = 0; m < reach; m++) {
        v128.store(upper + (i * reach + m) * ROW + lane, mul(inverse, v128.load(pivot + (m + 1) * ROW)));
      }
    }
  }
  for (let i = count - 1; i-- > 0; ) {
    for (let m = min(reach, count - 1 - i); m-- > 0; ) {
      eliminate(tile + i * ROW, upper + (i * reach + m) * ROW, tile + (i + m + 1) * ROW);
    }
  }
}
