// One pass of a Stockham FFT. A complex point is two rows of a tile, real then imaginary.
import { add, entry, mul, ROW, sub, tileAt } from './tile';

const POINT: usize = 2 * ROW;

@unmanaged
export class FourierStep {
  opcode: u32;
  from: usize;
  to: usize;
  radix: usize;
  /** The transforms of this pass have radix · blocks points, and `stride` of them are interleaved. */
  blocks: usize;
  stride: usize;
  /** Per block, the cosine and sine of outputs 1 to radix - 1. */
  twiddles: usize;
}

/** Stores output k of a butterfly, rotated unless it is in block 0, whose twiddles are 1. */
// @inline
function emit(target: usize, re: v128, im: v128, twiddles: usize, k: usize, rotate: bool): void {
  if (rotate) {
    const cos = entry(twiddles, 2 * k - 2);
    const sin = entry(twiddles, 2 * k - 1);
    v128.store(target, sub(mul(re, cos), mul(im, sin)), 0);
    v128.store(target, add(mul(re, sin), mul(im, cos)), ROW);
  } else {
    v128.store(target, re, 0);
    v128.store(target, im, ROW);
  }
}

// @inline
function radix2(x: usize, dx: usize, y: usize, dy: usize, twiddles: usize, rotate: bool): void {
  const ar = v128.load(x, 0);
  const ai = v128.load(x, ROW);
  const br = v128.load(x + dx, 0);
  const bi = v128.load(x + dx, ROW);
  emit(y, add(ar, br), add(ai, bi), twiddles, 0, false);
  emit(y + dy, sub(ar, br), sub(ai, bi), twiddles, 1, rotate);
}

// @inline
function radix3(x: usize, dx: usize, y: usize, dy: usize, twiddles: usize, rotate: bool): void {
  const half = f64x2.splat(0.5);
  const sin60 = f64x2.splat(0.8660254037844386);
  const br = v128.load(x + dx, 0);
  const bi = v128.load(x + dx, ROW);
  const cr = v128.load(x + 2 * dx, 0);
  const ci = v128.load(x + 2 * dx, ROW);
  const sumRe = add(br, cr);
  const sumIm = add(bi, ci);
  const turnRe = mul(sin60, sub(bi, ci));
  const turnIm = mul(sin60, sub(cr, br));
  const ar = v128.load(x, 0);
  const ai = v128.load(x, ROW);
  const midRe = sub(ar, mul(half, sumRe));
  const midIm = sub(ai, mul(half, sumIm));
  emit(y, add(ar, sumRe), add(ai, sumIm), twiddles, 0, false);
  emit(y + dy, add(midRe, turnRe), add(midIm, turnIm), twiddles, 1, rotate);
  emit(y + 2 * dy, sub(midRe, turnRe), sub(midIm, turnIm), twiddles, 2, rotate);
}

// @inline
function radix4(x: usize, dx: usize, y: usize, dy: usize, twiddles: usize, rotate: bool): void {
  const ar = v128.load(x, 0);
  const ai = v128.load(x, ROW);
  const cr = v128.load(x + 2 * dx, 0);
  const ci = v128.load(x + 2 * dx, ROW);
  const evenRe = add(ar, cr);
  const evenIm = add(ai, ci);
  const midRe = sub(ar, cr);
  const midIm = sub(ai, ci);
  const br = v128.load(x + dx, 0);
  const bi = v128.load(x + dx, ROW);
  const dr = v128.load(x + 3 * dx, 0);
  const di = v128.load(x + 3 * dx, ROW);
  const oddRe = add(br, dr);
  const oddIm = add(bi, di);
  const turnRe = sub(bi, di);
  const turnIm = sub(dr, br);
  emit(y, add(evenRe, oddRe), add(evenIm, oddIm), twiddles, 0, false);
  emit(y + 2 * dy, sub(evenRe, oddRe), sub(evenIm, oddIm), twiddles, 2, rotate);
  emit(y + dy, add(midRe, turnRe), add(midIm, turnIm), twiddles, 1, rotate);
  emit(y + 3 * dy, sub(midRe, turnRe), sub(midIm, turnIm), twiddles, 3, rotate);
}

// @inline
function radix5(x: usize, dx: usize, y: usize, dy: usize, twiddles: usize, rotate: bool): void {
  const cos72 = f64x2.splat(0.30901699437494745);
  const cos144 = f64x2.splat(-0.8090169943749475);
  const sin72 = f64x2.splat(0.9510565162951535);
  const sin144 = f64x2.splat(0.5877852522924731);
  const outerRe = add(v128.load(x + dx, 0), v128.load(x + 4 * dx, 0));
  const outerIm = add(v128.load(x + dx, ROW), v128.load(x + 4 * dx, ROW));
  const innerRe = add(v128.load(x + 2 * dx, 0), v128.load(x + 3 * dx, 0));
  const innerIm = add(v128.load(x + 2 * dx, ROW), v128.load(x + 3 * dx, ROW));
  const outerTurnRe = sub(v128.load(x + dx, ROW), v128.load(x + 4 * dx, ROW));
  const outerTurnIm = sub(v128.load(x + 4 * dx, 0), v128.load(x + dx, 0));
  const innerTurnRe = sub(v128.load(x + 2 * dx, ROW), v128.load(x + 3 * dx, ROW));
  const innerTurnIm = sub(v128.load(x + 3 * dx, 0), v128.load(x + 2 * dx, 0));
  const ar = v128.load(x, 0);
  const ai = v128.load(x, ROW);
  emit(y, add(ar, add(outerRe, innerRe)), add(ai, add(outerIm, innerIm)), twiddles, 0, false);

  let midRe = add(ar, add(mul(cos72, outerRe), mul(cos144, innerRe)));
  let midIm = add(ai, add(mul(cos72, outerIm), mul(cos144, innerIm)));
  let turnRe = add(mul(sin72, outerTurnRe), mul(sin144, innerTurnRe));
  let turnIm = add(mul(sin72, outerTurnIm), mul(sin144, innerTurnIm));
  emit(y + dy, add(midRe, turnRe), add(midIm, turnIm), twiddles, 1, rotate);
  emit(y + 4 * dy, sub(midRe, turnRe), sub(midIm, turnIm), twiddles, 4, rotate);

  midRe = add(ar, add(mul(cos144, outerRe), mul(cos72, innerRe)));
  midIm = add(ai, add(mul(cos144, outerIm), mul(cos72, innerIm)));
  turnRe = sub(mul(sin144, outerTurnRe), mul(sin72, innerTurnRe));
  turnIm = sub(mul(sin144, outerTurnIm), mul(sin72, innerTurnIm));
  emit(y + 2 * dy, add(midRe, turnRe), add(midIm, turnIm), twiddles, 2, rotate);
  emit(y + 3 * dy, sub(midRe, turnRe), sub(midIm, turnIm), twiddles, 3, rotate);
}

// @inline
function block(x: usize, dx: usize, y: usize, dy: usize, twiddles: usize, radix: usize, rotate: bool): void {
  // After four vectors of a real row, skip its imaginary row.
  for (let at: usize = 0; at < dy; at += 16, at += at & ROW) {
    if (radix === 2) radix2(x + at, dx, y + at, dy, twiddles, rotate);
    else if (radix === 3) radix3(x + at, dx, y + at, dy, twiddles, rotate);
    else if (radix === 4) radix4(x + at, dx, y + at, dy, twiddles, rotate);
    else radix5(x + at, dx, y + at, dy, twiddles, rotate);
  }
}

// @inline
function pass(step: FourierStep, from: usize, to: usize, radix: usize): void {
  const blocks = step.blocks;
  const dy = step.stride * POINT;
  const dx = blocks * dy;
  block(from, dx, to, dy, 0, radix, false);
  for (let p: usize = 1; p < blocks; p++) {
    block(from + p * dy, dx, to + p * radix * dy, dy, step.twiddles + ((p * (radix - 1)) << 4), radix, true);
  }
}

export function runFourier(step: FourierStep, bundle: usize, work: usize): void {
  const from = tileAt(step.from, bundle, work);
  const to = tileAt(step.to, bundle, work);
  if (step.radix === 4) pass(step, from, to, 4);
  else if (step.radix === 2) pass(step, from, to, 2);
  else if (step.radix === 3) pass(step, from, to, 3);
  else pass(step, from, to, 5);
}
