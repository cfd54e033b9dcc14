import { checkFinite, checkFunction, checkInteger, checkPositive, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_MEMORY_BYTES } from '../core/limits.js';
import { combine } from '../kernels/combine.js';
import type { Equation, VectorSpace } from './stepper.js';

/** Checks an equation, and returns its vector space or a plain one for `storage` vectors. */
export function vectorsOf(equation: Equation, storage: number): VectorSpace {
  const size = checkInteger('equation.size', equation?.size, 1);
  checkFunction('equation.rhs', equation.rhs);
  if (equation.project !== undefined) checkFunction('equation.project', equation.project);
  checkLimit("the memory of a stepper's vectors, in bytes,", 8 * size * storage, MAX_MEMORY_BYTES);
  return equation.vectors ?? { allocate: () => new Float64Array(size), combine };
}

export function checkStep({ size }: Equation, t: number, y: Float64Array, dt: number): void {
  checkFinite('t', t);
  checkPositive('dt', dt);
  if (!(y instanceof Float64Array)) throw invalid('y', 'a Float64Array', y);
  if (y.length !== size)
    throw new PadeflowError('SHAPE_MISMATCH', `y must have ${size} values; got ${y.length}`);
}

/** Collects the terms of a linear combination, without allocating. */
export class Terms {
  private readonly weights: Float64Array;
  private readonly vectors: Float64Array[] = [];
  private count = 0;

  constructor(
    private readonly space: VectorSpace,
    capacity: number,
  ) {
    this.weights = new Float64Array(capacity);
  }

  /** A weight of 0 adds nothing, so its vector may hold anything. */
  add(weight: number, vector: Float64Array): this {
    if (weight !== 0) {
      this.weights[this.count] = weight;
      this.vectors[this.count++] = vector;
    }
    return this;
  }

  /** Writes the sum, and starts afresh. */
  into(out: Float64Array): void {
    const { count } = this;
    this.count = 0;
    this.space.combine(out, this.weights, this.vectors, count);
  }
}
