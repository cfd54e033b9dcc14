import { checkInteger, checkOptions, checkPositive, invalid } from '../core/checks.js';
import type { IntegratorHistory } from './stepper.js';
import { checkVector } from './vectors.js';

/** A step this many times a gap between stored levels would amplify their errors, so a starter takes it. */
const MAX_STEP_RATIO = 4;

/**
 * The time levels of a multistep method. Each series holds `depth` vectors, newest first. Entry 0 is filled during
 * a step and joins the history only when the step has succeeded.
 */
export class Levels {
  /** `gaps[k]` is the time between levels k and k + 1. */
  readonly gaps: Float64Array;
  /** Steps taken since the history was empty. */
  steps: number = 0;

  constructor(
    depth: number,
    private readonly series: readonly Float64Array[][],
  ) {
    this.gaps = new Float64Array(depth - 1);
  }

  /** Whether the stored levels are enough, and far enough apart, for a step of `dt`. */
  support(dt: number): boolean {
    if (this.steps < this.gaps.length) return false;
    for (let k = 0; k < this.gaps.length; k++) if (dt > MAX_STEP_RATIO * this.gaps[k]) return false;
    return true;
  }

  /** Ages every level by a step of `dt`. */
  advance(dt: number): void {
    for (let s = 0; s < this.series.length; s++) {
      const vectors = this.series[s];
      const oldest = vectors[vectors.length - 1];
      for (let k = vectors.length - 1; k > 0; k--) vectors[k] = vectors[k - 1];
      vectors[0] = oldest;
    }
    this.gaps.copyWithin(1, 0);
    this.gaps[0] = dt;
    this.steps++;
  }

  save(stepper: string): IntegratorHistory {
    const vectors = this.filledAfter(this.steps).map((vector) => vector.slice());
    return { stepper, vectors, numbers: [this.steps, ...this.gaps.slice(0, this.steps)] };
  }

  restore(stepper: string, size: number, history: IntegratorHistory): void {
    checkOptions('history', history, ['stepper', 'vectors', 'numbers']);
    const { vectors, numbers } = history;
    if (history.stepper !== stepper) throw invalid('history.stepper', `'${stepper}'`, history.stepper);
    const steps = checkInteger('history.numbers[0]', numbers?.[0], 0);
    const count = 1 + Math.min(steps, this.gaps.length);
    if (!Array.isArray(numbers) || numbers.length !== count)
      throw invalid('history.numbers', `an array of length ${count}`, numbers);
    for (let k = 1; k < count; k++) checkPositive(`history.numbers[${k}]`, numbers[k]);
    const targets = this.filledAfter(steps);
    if (!Array.isArray(vectors) || vectors.length !== targets.length)
      throw invalid('history.vectors', `an array of length ${targets.length}`, vectors);
    for (const [k, vector] of vectors.entries()) checkVector(`history.vectors[${k}]`, vector, size);

    for (const [k, target] of targets.entries()) target.set(vectors[k]);
    this.gaps.set(numbers.slice(1));
    this.steps = steps;
  }

  private filledAfter(steps: number): Float64Array[] {
    return this.series.flatMap((vectors) => vectors.slice(1, steps + 1));
  }
}
