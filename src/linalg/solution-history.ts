import type { KrylovSystem } from './krylov.js';
import { newVectors, norm, scaleInto, unitScale } from './vector.js';

/** A new vector must keep this fraction of its squared A-norm after orthogonalization. */
const NEGLIGIBLE = 1e-24;

/** An A-orthonormal basis of earlier solutions: Christon (2002), Algorithm 4. */
export class SolutionHistory {
  /** If it is replayable, the solutions that the basis came from, each scaled to a length near 1. */
  readonly solutions: readonly Float64Array[];
  /** How many solutions it holds. */
  count = 0;
  private readonly basis: Float64Array[];
  private readonly product: Float64Array;
  /** -1 for a negative definite matrix. */
  private sign = 1;

  constructor(
    private readonly system: KrylovSystem,
    capacity: number,
    replayable: boolean = false,
  ) {
    this.solutions = newVectors(replayable ? capacity : 0, system.size);
    [this.product, ...this.basis] = system.allocate(capacity + 1);
  }

  /** Adds to x the combination of the basis that leaves the least error in the A-norm. */
  guess(x: Float64Array, residual: Float64Array): void {
    const { addScaled, dot } = this.system;
    for (let k = 0; k < this.count; k++)
      addScaled(x, x, this.sign * dot(this.basis[k], residual), this.basis[k]);
  }

  /** Appends the new part of a solution. A full basis starts again from the solution itself. */
  remember(solution: Float64Array): void {
    const { basis, product, system } = this;
    const { addScaled, dot } = system;
    if (this.count === basis.length) this.count = 0;
    const vector = basis[this.count];
    vector.set(solution);
    system.multiply(vector, product);
    const whole = dot(vector, product);
    this.sign = Math.sign(whole) || this.sign;
    // One pass of Gram-Schmidt is not enough: the new part is small beside the solution.
    for (let pass = 0; pass < 2 && this.count > 0; pass++) {
      for (let k = 0; k < this.count; k++)
        addScaled(vector, vector, -this.sign * dot(basis[k], product), basis[k]);
      system.multiply(vector, product);
    }
    const square = this.sign * dot(vector, product);
    if (!(square > NEGLIGIBLE * Math.abs(whole))) return;
    scaleInto(vector, 1 / Math.sqrt(square), vector);
    const kept = this.solutions[this.count++];
    if (kept) scaleInto(kept, unitScale(norm(solution)), solution);
  }

  /** Builds the basis anew from the first `count` of `solutions`, as after a restart has overwritten them. */
  replay(count: number): void {
    this.count = 0;
    for (let k = 0; k < count; k++) this.remember(this.solutions[k]);
  }
}
