import { addScaled, dot, newVectors, norm, scaleInto } from './vector.js';

/** A difference that keeps less of its length than this, beside the earlier ones, adds nothing. */
const NEGLIGIBLE = 1e-6;

/**
 * Anderson acceleration of an iteration x ← g(x): the next iterate is the combination of the last few g(x) whose
 * defects combine to the least. It starts again when its memory is full.
 */
export class AndersonMixer {
  /** Orthonormal differences of defects, and the same combinations of the differences of g(x). */
  private readonly defects: Float64Array[];
  private readonly results: Float64Array[];
  private readonly lastDefect: Float64Array;
  private readonly lastResult: Float64Array;
  /** -1 before the first iterate. */
  private count = -1;

  constructor(depth: number, size: number, defectSize: number) {
    [this.lastDefect, ...this.defects] = newVectors(depth + 1, defectSize);
    [this.lastResult, ...this.results] = newVectors(depth + 1, size);
  }

  /** Forgets the past, as when g has changed. */
  restart(): void {
    this.count = -1;
  }

  private append(result: Float64Array, defect: Float64Array): void {
    const { defects, results } = this;
    if (this.count === defects.length) this.count = 0;
    const [d, r] = [defects[this.count], results[this.count]];
    addScaled(d, defect, -1, this.lastDefect);
    addScaled(r, result, -1, this.lastResult);
    const whole = norm(d);
    for (let k = 0; k < this.count; k++) {
      const part = dot(defects[k], d);
      addScaled(d, d, -part, defects[k]);
      addScaled(r, r, -part, results[k]);
    }
    const length = norm(d);
    if (!(length > NEGLIGIBLE * whole)) return;
    scaleInto(d, 1 / length, d);
    scaleInto(r, 1 / length, r);
    this.count++;
  }

  /** Replaces g(x) by the next iterate. `defect` is any fixed linear measure of g(x) - x. */
  mix(result: Float64Array, defect: Float64Array): void {
    if (this.defects.length === 0) return;
    if (this.count < 0) this.count = 0;
    else this.append(result, defect);
    this.lastDefect.set(defect);
    this.lastResult.set(result);
    for (let k = 0; k < this.count; k++)
      addScaled(result, result, -dot(this.defects[k], defect), this.results[k]);
  }
}
