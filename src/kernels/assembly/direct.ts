// An explicit stencil from field to field. With no recurrence to vectorize across lines, it needs no tile.
import { add, entry, mul, word } from './tile';
import { Transfer } from './transfer';
import { ForwardStep } from './tridiagonal';

/** One vector of a weighted sum. `terms` and `accumulate` are constants once inlined. */
// @inline
function emit(
  target: usize,
  p0: usize,
  p1: usize,
  p2: usize,
  p3: usize,
  p4: usize,
  p5: usize,
  w0: v128,
  w1: v128,
  w2: v128,
  w3: v128,
  w4: v128,
  w5: v128,
  lane: usize,
  terms: usize,
  accumulate: bool,
): void {
  let sum = add(mul(w0, v128.load(p0 + lane)), mul(w1, v128.load(p1 + lane)));
  sum = add(sum, add(mul(w2, v128.load(p2 + lane)), mul(w3, v128.load(p3 + lane))));
  if (terms > 4) sum = add(sum, add(mul(w4, v128.load(p4 + lane)), mul(w5, v128.load(p5 + lane))));
  v128.store(target + lane, accumulate ? add(v128.load(target + lane), sum) : sum);
}

// @inline
function apart(address: usize, gap: usize): v128 {
  return v128.load_lane<f64>(address + gap, v128.load64_zero(address), 1);
}

/** Entry k of a row, or its last one. */
// @inline
function columnOf(step: ForwardStep, first: usize, last: usize, k: usize): usize {
  return word(step.columns, min(first + k, last));
}

// @inline
function weightOf(step: ForwardStep, first: usize, last: usize, k: usize): v128 {
  return first + k > last ? f64x2.splat(0) : entry(step.weights, first + k);
}

// @inline
function applyRowAs(
  step: ForwardStep,
  row: usize,
  input: Transfer,
  output: Transfer,
  source: usize,
  target: usize,
  runs: usize,
  length: usize,
  terms: usize,
  accumulate: bool,
): void {
  const first = word(step.starts, row);
  const last = word(step.starts, row + 1) - 1;
  const w0 = weightOf(step, first, last, 0);
  const w1 = weightOf(step, first, last, 1);
  const w2 = weightOf(step, first, last, 2);
  const w3 = weightOf(step, first, last, 3);
  const w4 = weightOf(step, first, last, 4);
  const w5 = weightOf(step, first, last, 5);
  const along = input.along;
  const c0 = source + along * columnOf(step, first, last, 0);
  const c1 = source + along * columnOf(step, first, last, 1);
  const c2 = source + along * columnOf(step, first, last, 2);
  const c3 = source + along * columnOf(step, first, last, 3);
  const c4 = source + along * columnOf(step, first, last, 4);
  const c5 = source + along * columnOf(step, first, last, 5);
  const start = target + row * output.along;
  const inputGap = input.across;
  const outputGap = output.across;
  const paired = (length & ~1) << 3;
  for (let run: usize = 0; run < runs && paired > 0; run++) {
    let at = run * inputGap;
    const shift = start + run * outputGap - at;
    for (const end = at + (paired & ~63); at !== end; at += 64) {
      const p0 = c0 + at;
      const p1 = c1 + at;
      const p2 = c2 + at;
      const p3 = c3 + at;
      const p4 = c4 + at;
      const p5 = c5 + at;
      const to = shift + at;
      emit(to, p0, p1, p2, p3, p4, p5, w0, w1, w2, w3, w4, w5, 0, terms, accumulate);
      emit(to, p0, p1, p2, p3, p4, p5, w0, w1, w2, w3, w4, w5, 16, terms, accumulate);
      emit(to, p0, p1, p2, p3, p4, p5, w0, w1, w2, w3, w4, w5, 32, terms, accumulate);
      emit(to, p0, p1, p2, p3, p4, p5, w0, w1, w2, w3, w4, w5, 48, terms, accumulate);
    }
    for (const end = at + (paired & 63); at !== end; at += 16)
      emit(shift, c0, c1, c2, c3, c4, c5, w0, w1, w2, w3, w4, w5, at, terms, accumulate);
  }
  // An odd last value shares its vector with that of the next run, or with itself.
  for (let run: usize = 0; run < runs && (length & 1) !== 0; run += 2) {
    const next: usize = run + 1 < runs ? 1 : 0;
    const at = run * inputGap + paired;
    const gap = next * inputGap;
    let sum = add(mul(w0, apart(c0 + at, gap)), mul(w1, apart(c1 + at, gap)));
    sum = add(sum, add(mul(w2, apart(c2 + at, gap)), mul(w3, apart(c3 + at, gap))));
    if (terms > 4) sum = add(sum, add(mul(w4, apart(c4 + at, gap)), mul(w5, apart(c5 + at, gap))));
    const to = start + run * outputGap + paired;
    if (accumulate) sum = add(apart(to, next * outputGap), sum);
    v128.store_lane<f64>(to, sum, 0);
    v128.store_lane<f64>(to + next * outputGap, sum, 1);
  }
}

/** Writes `runs` runs of `length` adjacent values, one run per line, with the weights of `row`. */
function applyRow(
  step: ForwardStep,
  row: usize,
  input: Transfer,
  output: Transfer,
  source: usize,
  target: usize,
  runs: usize,
  length: usize,
): void {
  const wide = word(step.starts, row + 1) - word(step.starts, row) > 4;
  if (output.accumulate) {
    if (wide) applyRowAs(step, row, input, output, source, target, runs, length, 6, true);
    else applyRowAs(step, row, input, output, source, target, runs, length, 4, true);
  } else if (wide) applyRowAs(step, row, input, output, source, target, runs, length, 6, false);
  else applyRowAs(step, row, input, output, source, target, runs, length, 4, false);
}

/** Both fields are contiguous along the lines, or both across them. Each row has one to six entries. */
export function runDirect(
  step: ForwardStep,
  input: Transfer,
  output: Transfer,
  source: usize,
  target: usize,
  lines: usize,
): void {
  if (input.across === 8 && output.across === 8) {
    for (let row: usize = 0; row < step.count; row++)
      applyRow(step, row, input, output, source, target, 1, lines);
    return;
  }
  applyRow(step, step.first, input, output, source, target, lines, step.end - step.first);
  for (let row: usize = 0; row < step.count; row++)
    if (row < step.first || row >= step.end) applyRow(step, row, input, output, source, target, lines, 1);
}
