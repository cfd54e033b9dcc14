import { maxAbs, spreadOf } from '../../../core/reductions.js';
import { scaleInto } from '../../../linalg/vector.js';

/** A scalar's spread counts as at least this part of its size, which a uniform one converges to. */
const LEAST_SPREAD = 1e-4;

const sizeOfScalar = (values: Float64Array): number =>
  Math.max(spreadOf(values), LEAST_SPREAD * maxAbs(values));

/** The changes of one iteration, all as speeds, so that one norm measures them and Anderson mixing can weigh them. */
export class IterationChanges {
  readonly all: Float64Array;
  readonly ofVelocity: Float64Array;
  /** ∇φ, which the projection added to the velocity. */
  readonly byPressure: Float64Array;
  readonly ofScalars: readonly Float64Array[];
  private readonly weights: Float64Array;

  constructor(cellCount: number, scalarCount: number) {
    this.all = new Float64Array((4 + scalarCount) * cellCount);
    const part = (k: number, count: number): Float64Array =>
      this.all.subarray(k * cellCount, (k + count) * cellCount);
    [this.ofVelocity, this.byPressure] = [part(0, 2), part(2, 2)];
    this.ofScalars = Array.from({ length: scalarCount }, (_, s) => part(4 + s, 1));
    this.weights = new Float64Array(scalarCount);
  }

  /** Turns the change of scalar `s` into a speed. Returns whether its weight is new, which spoils earlier changes. */
  weighScalar(s: number, values: Float64Array, speed: number): boolean {
    const { weights } = this;
    const change = this.ofScalars[s];
    const wanted = speed / (sizeOfScalar(values) || maxAbs(change) || 1);
    const stale = !(wanted < 2 * weights[s] && weights[s] < 2 * wanted);
    if (stale) weights[s] = wanted;
    scaleInto(change, weights[s], change);
    return stale;
  }
}
