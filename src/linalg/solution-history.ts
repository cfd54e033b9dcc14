import type { KrylovSystem } from './krylov.js';
import { scaleInto } from './vector.js';

/** A new vector must keep this fraction of its squared A-norm after orthogonalization. */
const NEGLIGIBLE = 1e-24;

/** An A-orthonormal basis of earlier solutions: Christon (2002), Algorithm 4. */
export class SolutionHistory {
  private readonly basis: Float64Array[];
  private readonly product: Float64Array;
  private count = 0;
  /** -1 for a negative definite matrix. */
  private sign = 1;

  constructor(
    private readonly system: KrylovSystem,
    capacity: number,
  ) {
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
    this.count++;
  }
}
