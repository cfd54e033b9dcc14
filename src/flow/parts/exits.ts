// The convective outflow condition, ∂u/∂t + c ∂u/∂n = 0.
import type { CheckedCondition } from '../problem/check-problem.js';

/** The speed c: the one that the condition gives, or else the mean outward speed if that is above 0. */
export function exitSpeed(condition: CheckedCondition, meanOutward: number): number {
  return (condition.kind === 'convectiveOutflow' ? condition.speed : undefined) ?? Math.max(0, meanOutward);
}

/**
 * One upwind step that is implicit in the value on the side, and so stable for any dt, moves that value by this part
 * of its distance from the value at `depth` inside.
 */
export function upwindShare(speed: number, dt: number, depth: number): number {
  return (speed * dt) / (speed * dt + depth);
}

/** For an explicit stepper: writes the rate -c ∂u/∂n at a layer of points, with the next layer `depth` inside. */
export function upwindRates(
  { indices, inward }: { readonly indices: Int32Array; readonly inward: number },
  { speed, depth }: { readonly speed: number; readonly depth: number },
  values: Float64Array,
  rates: Float64Array,
): void {
  for (const index of indices) rates[index] = (speed * (values[index + inward] - values[index])) / depth;
}
