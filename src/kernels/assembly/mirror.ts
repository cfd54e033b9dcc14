// The butterflies that join modes k and n/2 - k, on either side of a real FFT.
import { add, entry, mul, ROW, sub, tileAt, word } from './tile';

@unmanaged
export class MirrorStep {
  opcode: u32;
  from: usize;
  to: usize;
  count: usize;
  /** Per butterfly, the rows of the real parts of a, b, p and q. */
  rows: usize;
  /** Per butterfly, s and the two parts of t. */
  factors: usize;
}

// @inline
function butterfly(a: usize, b: usize, p: usize, q: usize, s: v128, tr: v128, ti: v128, lane: usize): void {
  const ar = v128.load(a + lane);
  const ai = v128.load(a + (lane + ROW));
  const br = v128.load(b + lane);
  const bi = v128.load(b + (lane + ROW));
  const evenRe = mul(s, add(ar, br));
  const evenIm = mul(s, sub(ai, bi));
  const gapRe = sub(ar, br);
  const gapIm = add(ai, bi);
  const oddRe = sub(mul(tr, gapRe), mul(ti, gapIm));
  const oddIm = add(mul(tr, gapIm), mul(ti, gapRe));
  v128.store(p + lane, add(evenRe, oddRe));
  v128.store(p + (lane + ROW), add(evenIm, oddIm));
  v128.store(q + lane, sub(evenRe, oddRe));
  v128.store(q + (lane + ROW), sub(oddIm, evenIm));
}

/** p = s (a + b*) + t (a - b*), and q* = s (a + b*) - t (a - b*). */
export function runMirror(step: MirrorStep, bundle: usize, work: usize): void {
  const from = tileAt(step.from, bundle, work);
  const to = tileAt(step.to, bundle, work);
  let factors = step.factors;
  for (let rows = step.rows, end = rows + (step.count << 4); rows < end; rows += 16, factors += 24) {
    const a = from + word(rows, 0) * ROW;
    const b = from + word(rows, 1) * ROW;
    const p = to + word(rows, 2) * ROW;
    const q = to + word(rows, 3) * ROW;
    const s = entry(factors, 0);
    const tr = entry(factors, 1);
    const ti = entry(factors, 2);
    butterfly(a, b, p, q, s, tr, ti, 0);
    butterfly(a, b, p, q, s, tr, ti, 16);
    butterfly(a, b, p, q, s, tr, ti, 32);
    butterfly(a, b, p, q, s, tr, ti, 48);
  }
}
