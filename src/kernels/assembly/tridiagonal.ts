// A compact operator in three steps: stencil with forward elimination, cyclic border, back substitution.
import { Symmetry, Write } from './layout';
import { sparseRow } from './rows';
import { add, addRow, copyRow, entry, mul, ROW, storeRow, sub, tileAt, word } from './tile';

@unmanaged
export class ForwardStep {
  opcode: u32;
  from: usize;
  to: usize;
  count: usize;
  starts: usize;
  columns: usize;
  weights: usize;
  /** 0 for a plain product. */
  lower: usize;
  /** Rows first to end share one stencil; the others are read from the sparse matrix. */
  first: usize;
  end: usize;
  /** The leftmost and rightmost column of row `first`. */
  left: usize;
  right: usize;
  pairs: u32;
  symmetry: u32;
  /** Weights of each pair from the outside in, then of the midpoint. */
  stencil: usize;
  /** Whether the other rows are that stencil too, wrapped around the ends. */
  wraps: u32;
}

/** row -= factor · other */
// @inline
function subtractRow(row: usize, factor: v128, other: usize): void {
  storeRow(
    row,
    sub(v128.load(row, 0), mul(factor, v128.load(other, 0))),
    sub(v128.load(row, 16), mul(factor, v128.load(other, 16))),
    sub(v128.load(row, 32), mul(factor, v128.load(other, 32))),
    sub(v128.load(row, 48), mul(factor, v128.load(other, 48))),
  );
}

function forwardEdge(step: ForwardStep, from: usize, to: usize, first: usize, end: usize): void {
  for (let i = first; i < end; i++) {
    const row = to + i * ROW;
    sparseRow(from, row, step.columns, step.weights, word(step.starts, i), word(step.starts, i + 1));
    if (i > 0 && step.lower) subtractRow(row, entry(step.lower, i), row - ROW);
  }
}

// @inline
function paired(before: v128, after: v128, symmetry: u32): v128 {
  return symmetry === Symmetry.Odd ? sub(after, before) : add(after, before);
}

/**
 * One vector of a stencil. `left` is the row of its first point and `right` lies `pairs` rows before its
 * last. Every argument after them is a constant once inlined, so the tests vanish.
 */
// @inline
function stencilAt(
  left: usize,
  right: usize,
  w0: v128,
  w1: v128,
  w2: v128,
  w3: v128,
  lane: usize,
  pairs: usize,
  symmetry: u32,
): v128 {
  let sum = mul(w0, paired(v128.load(left + lane), v128.load(right + (lane + pairs * ROW)), symmetry));
  if (pairs > 1)
    sum = add(
      sum,
      mul(
        w1,
        paired(v128.load(left + (lane + ROW)), v128.load(right + (lane + (pairs - 1) * ROW)), symmetry),
      ),
    );
  if (pairs > 2)
    sum = add(
      sum,
      mul(w2, paired(v128.load(left + (lane + ROW * 2)), v128.load(right + (lane + ROW)), symmetry)),
    );
  if (symmetry === Symmetry.Centered) sum = add(sum, mul(w3, v128.load(right + lane)));
  return sum;
}

/**
 * Two rows of one vector of a five-point stencil, which share four of their points, with their elimination.
 * Returns the second.
 */
// @inline
function twoRows(
  left: usize,
  row: usize,
  w0: v128,
  w1: v128,
  w2: v128,
  factor: v128,
  nextFactor: v128,
  previous: v128,
  lane: usize,
  symmetry: u32,
): v128 {
  const f1 = v128.load(left + (lane + ROW));
  const f2 = v128.load(left + (lane + ROW * 2));
  const f3 = v128.load(left + (lane + ROW * 3));
  const f4 = v128.load(left + (lane + ROW * 4));
  let first = add(mul(w0, paired(v128.load(left + lane), f4, symmetry)), mul(w1, paired(f1, f3, symmetry)));
  let second = add(
    mul(w0, paired(f1, v128.load(left + (lane + ROW * 5)), symmetry)),
    mul(w1, paired(f2, f4, symmetry)),
  );
  if (symmetry === Symmetry.Centered) {
    first = add(first, mul(w2, f2));
    second = add(second, mul(w2, f3));
  }
  first = sub(first, mul(factor, previous));
  second = sub(second, mul(nextFactor, first));
  v128.store(row + lane, first);
  v128.store(row + (lane + ROW), second);
  return second;
}

// @inline
function forwardCore(step: ForwardStep, from: usize, to: usize, pairs: usize, symmetry: u32): void {
  const w0 = entry(step.stencil, 0);
  const w1 = entry(step.stencil, 1);
  const w2 = entry(step.stencil, 2);
  const w3 = entry(step.stencil, pairs);
  const first: usize = step.wraps ? 0 : step.first;
  const end = to + (step.wraps ? step.count : step.end) * ROW;
  let left = from + (step.left + first - step.first) * ROW;
  let right = left + (step.right - step.left - pairs) * ROW;
  let row = to + first * ROW;
  if (!step.lower) {
    for (; row < end; row += 32, left += 32, right += 32) {
      v128.store(row, stencilAt(left, right, w0, w1, w2, w3, 0, pairs, symmetry), 0);
      v128.store(row, stencilAt(left, right, w0, w1, w2, w3, 16, pairs, symmetry), 16);
    }
    return;
  }
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  if (first > 0) {
    a = v128.load(row - ROW, 0);
    b = v128.load(row - ROW, 16);
    c = v128.load(row - ROW, 32);
    d = v128.load(row - ROW, 48);
  }
  let lower = step.lower + (first << 3);
  if (pairs === 2 && symmetry !== Symmetry.Even && step.right - step.left === 4) {
    for (; row + ROW < end; row += 2 * ROW, left += 2 * ROW, lower += 16) {
      const factor = v128.load64_splat(lower, 0);
      const nextFactor = v128.load64_splat(lower, 8);
      a = twoRows(left, row, w0, w1, w2, factor, nextFactor, a, 0, symmetry);
      b = twoRows(left, row, w0, w1, w2, factor, nextFactor, b, 16, symmetry);
      c = twoRows(left, row, w0, w1, w2, factor, nextFactor, c, 32, symmetry);
      d = twoRows(left, row, w0, w1, w2, factor, nextFactor, d, 48, symmetry);
    }
    right = left + 2 * ROW;
  }
  for (; row < end; row += ROW, left += ROW, right += ROW, lower += 8) {
    const factor = v128.load64_splat(lower);
    a = sub(stencilAt(left, right, w0, w1, w2, w3, 0, pairs, symmetry), mul(factor, a));
    v128.store(row, a, 0);
    b = sub(stencilAt(left, right, w0, w1, w2, w3, 16, pairs, symmetry), mul(factor, b));
    v128.store(row, b, 16);
    c = sub(stencilAt(left, right, w0, w1, w2, w3, 32, pairs, symmetry), mul(factor, c));
    v128.store(row, c, 32);
    d = sub(stencilAt(left, right, w0, w1, w2, w3, 48, pairs, symmetry), mul(factor, d));
    v128.store(row, d, 48);
  }
}

// @inline
function forwardCoreOf(step: ForwardStep, from: usize, to: usize, pairs: usize): void {
  if (step.symmetry === Symmetry.Odd) forwardCore(step, from, to, pairs, Symmetry.Odd);
  else if (step.symmetry === Symmetry.Even) forwardCore(step, from, to, pairs, Symmetry.Even);
  else forwardCore(step, from, to, pairs, Symmetry.Centered);
}

/** Continues a periodic tile into the gaps on both sides of it. */
// @inline
function wrapAround(tile: usize, size: usize, reach: usize): void {
  for (let row = tile; row < tile + reach; row += ROW) {
    copyRow(row + size, row);
    copyRow(row - reach, row - reach + size);
  }
}

/** y[i] = (B f)[i] - lower[i] · y[i - 1] */
export function runForward(step: ForwardStep, bundle: usize, work: usize): void {
  const from = tileAt(step.from, bundle, work);
  const to = tileAt(step.to, bundle, work);
  if (step.wraps) wrapAround(from, step.count * ROW, <usize>step.pairs * ROW);
  else forwardEdge(step, from, to, 0, step.first);
  if (step.pairs === 1) forwardCoreOf(step, from, to, 1);
  else if (step.pairs === 2) forwardCoreOf(step, from, to, 2);
  else if (step.pairs === 3) forwardCoreOf(step, from, to, 3);
  if (!step.wraps) forwardEdge(step, from, to, step.end, step.count);
}

@unmanaged
export class BorderStep {
  opcode: u32;
  tile: usize;
  count: usize;
  /** The fill-in from the corners decays, and is dropped beyond this many entries. */
  reach: usize;
  row: usize;
}

/** Finishes the last row of a cyclic elimination. */
export function runBorder(step: BorderStep, bundle: usize, work: usize): void {
  const tile = tileAt(step.tile, bundle, work);
  const last = tile + (step.count - 1) * ROW;
  const end = tile + step.reach * ROW;
  let a = v128.load(last, 0);
  let b = v128.load(last, 16);
  let c = v128.load(last, 32);
  let d = v128.load(last, 48);
  for (let row = tile, table = step.row; row < end; row += ROW, table += 8) {
    const factor = v128.load64_splat(table);
    a = sub(a, mul(factor, v128.load(row, 0)));
    b = sub(b, mul(factor, v128.load(row, 16)));
    c = sub(c, mul(factor, v128.load(row, 32)));
    d = sub(d, mul(factor, v128.load(row, 48)));
  }
  storeRow(last, a, b, c, d);
}

@unmanaged
export class BackwardStep {
  opcode: u32;
  from: usize;
  to: usize;
  count: usize;
  /** Per row: the reciprocal pivot, then the upper entry over the pivot. */
  factors: usize;
  write: u32;
  weight: usize;
  /** The fill-in of a cyclic matrix in its last column, for the first `reach` rows. */
  column: usize;
  reach: usize;
}

// @inline
function putRow(target: usize, weight: usize, a: v128, b: v128, c: v128, d: v128, write: u32): void {
  if (write === Write.Set) storeRow(target, a, b, c, d);
  else if (write === Write.Add) addRow(target, a, b, c, d);
  else {
    addRow(
      target,
      mul(v128.load(weight, 0), a),
      mul(v128.load(weight, 16), b),
      mul(v128.load(weight, 32), c),
      mul(v128.load(weight, 48), d),
    );
  }
}

// @inline
function backward(step: BackwardStep, bundle: usize, work: usize, write: u32): void {
  const size = step.count * ROW;
  const from = tileAt(step.from, bundle, work);
  let row = from + size;
  let target = tileAt(step.to, bundle, work) + size;
  let weight = tileAt(step.weight, bundle, work) + size;
  let factors = step.factors + (step.count << 4);
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  const lastA = v128.load(row - ROW, 0);
  const lastB = v128.load(row - ROW, 16);
  const lastC = v128.load(row - ROW, 32);
  const lastD = v128.load(row - ROW, 48);
  for (const end = from + step.reach * ROW; row > end; ) {
    row -= ROW;
    target -= ROW;
    weight -= ROW;
    factors -= 16;
    const inverse = v128.load64_splat(factors, 0);
    const upper = v128.load64_splat(factors, 8);
    a = sub(mul(inverse, v128.load(row, 0)), mul(upper, a));
    b = sub(mul(inverse, v128.load(row, 16)), mul(upper, b));
    c = sub(mul(inverse, v128.load(row, 32)), mul(upper, c));
    d = sub(mul(inverse, v128.load(row, 48)), mul(upper, d));
    putRow(target, weight, a, b, c, d, write);
  }
  for (let column = step.column + (step.reach << 3); row > from; ) {
    row -= ROW;
    target -= ROW;
    weight -= ROW;
    factors -= 16;
    column -= 8;
    const inverse = v128.load64_splat(factors, 0);
    const upper = v128.load64_splat(factors, 8);
    const border = v128.load64_splat(column);
    a = sub(sub(mul(inverse, v128.load(row, 0)), mul(border, lastA)), mul(upper, a));
    b = sub(sub(mul(inverse, v128.load(row, 16)), mul(border, lastB)), mul(upper, b));
    c = sub(sub(mul(inverse, v128.load(row, 32)), mul(border, lastC)), mul(upper, c));
    d = sub(sub(mul(inverse, v128.load(row, 48)), mul(border, lastD)), mul(upper, d));
    putRow(target, weight, a, b, c, d, write);
  }
}

/** x[i] = inverse[i] · y[i] - column[i] · y[last] - upper[i] · x[i + 1] */
export function runBackward(step: BackwardStep, bundle: usize, work: usize): void {
  if (step.write === Write.Set) backward(step, bundle, work, Write.Set);
  else if (step.write === Write.Add) backward(step, bundle, work, Write.Add);
  else backward(step, bundle, work, Write.AddWeighted);
}
