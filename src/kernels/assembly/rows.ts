// Sparse and dense matrices applied to every line of a tile.
import { add, entry, mul, ROW, storeRow, tileAt, word } from './tile';

@unmanaged
export class RowsStep {
  opcode: u32;
  from: usize;
  to: usize;
  count: usize;
  starts: usize;
  columns: usize;
  weights: usize;
  /** The row that each result replaces, or 0 for rows in order. */
  targets: usize;
}

/** Most rows have four entries: those around a real FFT, and the edge rows of sixth-order schemes. */
// @inline
function fourTerms(from: usize, to: usize, columns: usize, weights: usize): void {
  const r0 = from + word(columns, 0) * ROW;
  const r1 = from + word(columns, 1) * ROW;
  const r2 = from + word(columns, 2) * ROW;
  const r3 = from + word(columns, 3) * ROW;
  const w0 = entry(weights, 0);
  const w1 = entry(weights, 1);
  const w2 = entry(weights, 2);
  const w3 = entry(weights, 3);
  storeRow(
    to,
    add(
      add(mul(w0, v128.load(r0, 0)), mul(w1, v128.load(r1, 0))),
      add(mul(w2, v128.load(r2, 0)), mul(w3, v128.load(r3, 0))),
    ),
    add(
      add(mul(w0, v128.load(r0, 16)), mul(w1, v128.load(r1, 16))),
      add(mul(w2, v128.load(r2, 16)), mul(w3, v128.load(r3, 16))),
    ),
    add(
      add(mul(w0, v128.load(r0, 32)), mul(w1, v128.load(r1, 32))),
      add(mul(w2, v128.load(r2, 32)), mul(w3, v128.load(r3, 32))),
    ),
    add(
      add(mul(w0, v128.load(r0, 48)), mul(w1, v128.load(r1, 48))),
      add(mul(w2, v128.load(r2, 48)), mul(w3, v128.load(r3, 48))),
    ),
  );
}

/** Sums the weighted rows of `from` that entries first to end name, into the row at `to`. */
// @inline
export function sparseRow(
  from: usize,
  to: usize,
  columns: usize,
  weights: usize,
  first: usize,
  end: usize,
): void {
  if (end - first === 4) {
    fourTerms(from, to, columns + (first << 2), weights + (first << 3));
    return;
  }
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let k = first; k < end; k++) {
    const row = from + word(columns, k) * ROW;
    const weight = entry(weights, k);
    a = add(a, mul(weight, v128.load(row, 0)));
    b = add(b, mul(weight, v128.load(row, 16)));
    c = add(c, mul(weight, v128.load(row, 32)));
    d = add(d, mul(weight, v128.load(row, 48)));
  }
  storeRow(to, a, b, c, d);
}

export function runRows(step: RowsStep, bundle: usize, work: usize): void {
  const from = tileAt(step.from, bundle, work);
  const to = tileAt(step.to, bundle, work);
  const starts = step.starts;
  const columns = step.columns;
  const weights = step.weights;
  const targets = step.targets;
  for (let i: usize = 0, count = step.count; i < count; i++) {
    sparseRow(
      from,
      to + (targets ? word(targets, i) : i) * ROW,
      columns,
      weights,
      word(starts, i),
      word(starts, i + 1),
    );
  }
}

@unmanaged
export class DenseStep {
  opcode: u32;
  from: usize;
  to: usize;
  outputs: usize;
  inputs: usize;
  matrix: usize;
}

/** Two rows at a time, which fills the 16 vector registers. An odd last row is computed twice. */
export function runDense(step: DenseStep, bundle: usize, work: usize): void {
  const from = tileAt(step.from, bundle, work);
  const to = tileAt(step.to, bundle, work);
  const inputs = step.inputs;
  const outputs = step.outputs;
  for (let i: usize = 0; i < outputs; i += 2) {
    const next = min(i + 1, outputs - 1);
    let upper = step.matrix + ((i * inputs) << 3);
    let lower = step.matrix + ((next * inputs) << 3);
    let a0 = f64x2.splat(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = a0;
    let b1 = a0;
    let b2 = a0;
    let b3 = a0;
    for (let row = from, end = from + inputs * ROW; row < end; row += ROW, upper += 8, lower += 8) {
      const p = v128.load64_splat(upper);
      const q = v128.load64_splat(lower);
      let x = v128.load(row, 0);
      a0 = add(a0, mul(p, x));
      b0 = add(b0, mul(q, x));
      x = v128.load(row, 16);
      a1 = add(a1, mul(p, x));
      b1 = add(b1, mul(q, x));
      x = v128.load(row, 32);
      a2 = add(a2, mul(p, x));
      b2 = add(b2, mul(q, x));
      x = v128.load(row, 48);
      a3 = add(a3, mul(p, x));
      b3 = add(b3, mul(q, x));
    }
    storeRow(to + i * ROW, a0, a1, a2, a3);
    storeRow(to + next * ROW, b0, b1, b2, b3);
  }
}
