import { checkFinite, checkPositive, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_MEMORY_BYTES } from '../core/limits.js';
import { combine } from '../kernels/combine.js';
import type { EquationBase, VectorSpace } from './equation.js';

/** Returns the equation's vector space, or a plain one for `storage` vectors. */
export function vectorsOf({ size, vectors }: EquationBase, storage: number): VectorSpace {
  checkLimit("the memory of a stepper's vectors, in bytes,", 8 * size * storage, MAX_MEMORY_BYTES);
  return vectors ?? { allocate: () => new Float64Array(size), combine };
}

export function allocateMany(space: VectorSpace, count: number): Float64Array[] {
  return Array.from({ length: count }, () => space.allocate());
}

export function checkStep({ size }: EquationBase, t: number, y: Float64Array, dt: number): void {
  checkFinite('t', t);
  checkPositive('dt', dt);
  checkVector('y', y, size);
}

export function checkVector(name: string, vector: unknown, size: number): void {
  if (!(vector instanceof Float64Array)) throw invalid(name, 'a Float64Array', vector);
  if (vector.length !== size)
    throw new PadeflowError('SHAPE_MISMATCH', `${name} must have ${size} values; got ${vector.length}`);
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

  /** Adds scale · weights[k] · vectors[k] for every weight. */
  addEach(scale: number, weights: ArrayLike<number>, vectors: readonly Float64Array[]): this {
    for (let k = 0; k < weights.length; k++) this.add(scale * weights[k], vectors[k]);
    return this;
  }

  /** Writes the sum, and starts afresh. */
  into(out: Float64Array): void {
    const { count } = this;
    this.count = 0;
    this.space.combine(out, this.weights, this.vectors, count);
  }
}
