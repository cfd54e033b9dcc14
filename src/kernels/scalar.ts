// The steps of a program for one line, in plain TypeScript: the fallback, and the fastest way to do one line.
import { Opcode, Symmetry, Write } from './assembly/layout.js';
import type {
  BackwardStep,
  BorderStep,
  DenseStep,
  ForwardStep,
  FourierStep,
  MirrorStep,
  PencilStep,
  ProductStep,
  RowsStep,
  Step,
} from './program.js';
import { rowProduct } from './sparse-rows.js';
import { unitRoot } from './unit-circle.js';

function rows({ matrix, targets }: RowsStep, from: Float64Array, to: Float64Array): void {
  for (let i = 0; i < matrix.rowCount; i++) to[targets ? targets[i] : i] = rowProduct(matrix, i, from);
}

function forward({ matrix, core, lower }: ForwardStep, from: Float64Array, to: Float64Array): void {
  if (!lower) {
    for (let i = 0; i < matrix.rowCount; i++) to[i] = rowProduct(matrix, i, from);
    return;
  }
  const { first, end, pairs, symmetry, weights } = core;
  const sign = symmetry === Symmetry.Odd ? -1 : 1;
  const centered = symmetry === Symmetry.Centered;
  const outer = weights[0];
  const middle = weights[1];
  const inner = weights[2];
  const center = weights[pairs];
  let y = 0;
  let i = 0;
  for (; i < first; i++) to[i] = y = rowProduct(matrix, i, from) - lower[i] * y;
  let { left, right } = core;
  // The default first derivative, without the tests of the general loop.
  for (; pairs === 2 && sign < 0 && i < end; i++, left++, right++) {
    to[i] = y =
      outer * (from[right] - from[left]) + middle * (from[right - 1] - from[left + 1]) - lower[i] * y;
  }
  for (; i < end; i++, left++, right++) {
    let sum = outer * (from[right] + sign * from[left]);
    if (pairs > 1) sum += middle * (from[right - 1] + sign * from[left + 1]);
    if (pairs > 2) sum += inner * (from[right - 2] + sign * from[left + 2]);
    if (centered) sum += center * from[left + pairs];
    to[i] = y = sum - lower[i] * y;
  }
  for (const count = matrix.rowCount; i < count; i++) to[i] = y = rowProduct(matrix, i, from) - lower[i] * y;
}

function border({ row, to }: BorderStep, y: Float64Array): void {
  let last = y[to.rows - 1];
  for (let i = 0; i < row.length; i++) last -= row[i] * y[i];
  y[to.rows - 1] = last;
}

function backward(step: BackwardStep, from: Float64Array, to: Float64Array, weight: Float64Array): void {
  const { factors, column, write } = step;
  const last = from[step.to.rows - 1];
  let x = 0;
  let i = step.to.rows - 1;
  if (write === Write.Set) {
    for (; i >= column.length; i--) to[i] = x = factors[2 * i] * from[i] - factors[2 * i + 1] * x;
  }
  for (; i >= 0; i--) {
    const own = factors[2 * i] * from[i];
    x = (i < column.length ? own - column[i] * last : own) - factors[2 * i + 1] * x;
    to[i] = write === Write.Set ? x : to[i] + (write === Write.Add ? x : weight[i] * x);
  }
}

function product(step: ProductStep, from: Float64Array, to: Float64Array, weight: Float64Array): void {
  const { write } = step;
  for (let i = 0, count = step.to.rows; i < count; i++) {
    if (write === Write.Set) to[i] = weight[i] * from[i];
    else to[i] += write === Write.Add ? from[i] : weight[i] * from[i];
  }
}

/** Each butterfly is summed as the small DFT that it is, so this checks the SIMD ones independently. */
function fourier(
  { radix, blocks, stride, twiddles }: FourierStep,
  from: Float64Array,
  to: Float64Array,
): void {
  const roots = butterflyRoots(radix);
  for (let p = 0; p < blocks; p++) {
    for (let k = 0; k < radix; k++) {
      const twiddle = 2 * (p * (radix - 1) + k - 1);
      const cos = k === 0 ? 1 : twiddles[twiddle];
      const sin = k === 0 ? 0 : twiddles[twiddle + 1];
      for (let q = 0; q < stride; q++) {
        let re = 0;
        let im = 0;
        for (let j = 0, root = 2 * k * radix; j < radix; j++, root += 2) {
          const at = 2 * (q + stride * (p + j * blocks));
          re += from[at] * roots[root] - from[at + 1] * roots[root + 1];
          im += from[at] * roots[root + 1] + from[at + 1] * roots[root];
        }
        const target = 2 * (q + stride * (p * radix + k));
        to[target] = re * cos - im * sin;
        to[target + 1] = re * sin + im * cos;
      }
    }
  }
}

const rootsByRadix: Float64Array[] = [];

function butterflyRoots(radix: number): Float64Array {
  if (!rootsByRadix[radix]) {
    rootsByRadix[radix] = new Float64Array(2 * radix * radix);
    for (let i = 0; i < radix * radix; i++) {
      rootsByRadix[radix].set(unitRoot(-Math.floor(i / radix) * (i % radix), radix), 2 * i);
    }
  }
  return rootsByRadix[radix];
}

function mirror({ rows: places, factors }: MirrorStep, from: Float64Array, to: Float64Array): void {
  for (let at = 0, k = 0; at < places.length; at += 4, k += 3) {
    const a = places[at];
    const b = places[at + 1];
    const evenRe = factors[k] * (from[a] + from[b]);
    const evenIm = factors[k] * (from[a + 1] - from[b + 1]);
    const gapRe = from[a] - from[b];
    const gapIm = from[a + 1] + from[b + 1];
    const oddRe = factors[k + 1] * gapRe - factors[k + 2] * gapIm;
    const oddIm = factors[k + 1] * gapIm + factors[k + 2] * gapRe;
    to[places[at + 2]] = evenRe + oddRe;
    to[places[at + 2] + 1] = evenIm + oddIm;
    to[places[at + 3]] = evenRe - oddRe;
    to[places[at + 3] + 1] = oddIm - evenIm;
  }
}

function dense(step: DenseStep, from: Float64Array, to: Float64Array): void {
  const { entries } = step;
  const inputs = step.from.rows;
  for (let i = 0; i < step.to.rows; i++) {
    let sum = 0;
    for (let j = 0; j < inputs; j++) sum += entries[i * inputs + j] * from[j];
    to[i] = sum;
  }
}

function pencil(step: PencilStep, x: Float64Array, p: number, q: number, band: Float64Array): void {
  const { reach, a, b } = step.pencil;
  const count = step.to.rows;
  const width = 2 * reach + 1;
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < width; k++) band[k] = a[i * width + k] * p + b[i * width + k] * q;
    for (let k = Math.max(0, reach - i); k < reach; k++) {
      const j = i + k - reach;
      for (let m = 0; m < reach; m++) band[k + m + 1] -= band[k] * band[width + j * reach + m];
      x[i] -= band[k] * x[j];
    }
    const inverse = band[reach] === 0 ? 0 : 1 / band[reach];
    x[i] *= inverse;
    for (let m = 0; m < reach; m++) band[width + i * reach + m] = inverse * band[reach + m + 1];
  }
  for (let i = count - 2; i >= 0; i--) {
    for (let m = Math.min(reach, count - 1 - i) - 1; m >= 0; m--)
      x[i] -= band[width + i * reach + m] * x[i + m + 1];
  }
}

/** Runs steps on one line per slot. */
export function runSteps(steps: readonly Step[], lines: readonly Float64Array[]): void {
  for (let k = 0; k < steps.length; k++) {
    const step = steps[k];
    const to = lines[step.to.slot];
    switch (step.opcode) {
      case Opcode.Forward:
        forward(step, lines[step.from.slot], to);
        break;
      case Opcode.Border:
        border(step, to);
        break;
      case Opcode.Backward:
        backward(step, lines[step.from.slot], to, lines[step.weight.slot]);
        break;
      case Opcode.Rows:
        rows(step, lines[step.from.slot], to);
        break;
      case Opcode.Product:
        product(step, lines[step.from.slot], to, lines[step.weight.slot]);
        break;
      case Opcode.Fourier:
        fourier(step, lines[step.from.slot], to);
        break;
      case Opcode.Mirror:
        mirror(step, lines[step.from.slot], to);
        break;
      case Opcode.Dense:
        dense(step, lines[step.from.slot], to);
        break;
      case Opcode.Pencil:
        pencil(step, to, lines[step.p.slot][0], lines[step.q.slot][0], lines[step.factors.slot]);
    }
  }
}
