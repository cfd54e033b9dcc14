import type { Strided } from '../core/arrays.js';
import type { Program } from './program.js';

/** A program run on every line along `dim`. The fields agree in shape along the other dimensions. */
export interface Sweep {
  readonly program: Program;
  readonly dim: number;
  readonly fields: readonly Strided[];
}

/** The dimension whose neighbouring lines are closest in memory, which a bundle runs across; -1 if none. */
export function laneDimension({ dim, fields }: Sweep): number {
  const { shape, stride } = fields[0];
  // A short dimension would leave most lanes empty, which costs more than a long stride.
  const cost = (d: number): number => Math.abs(stride[d]) + (shape[d] < 4 ? 2 ** 40 / shape[d] : 0);
  let best = -1;
  for (let d = 0; d < shape.length; d++) if (d !== dim && (best < 0 || cost(d) <= cost(best))) best = d;
  return best;
}

/** Whether dimension `outer` continues `inner` in every field, so that the two count as one. */
export function continues({ fields }: Sweep, outer: number, inner: number): boolean {
  for (const { shape, stride } of fields) if (stride[outer] !== shape[inner] * stride[inner]) return false;
  return true;
}
