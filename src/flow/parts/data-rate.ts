// The time derivative of boundary data, which users give only as values.

/**
 * The rate of change at `t` of what `sample` writes: (-3 f(t) + 4 f(t + step) - f(t + 2 step)) / (2 step). It is
 * one-sided, since data need not exist before the start, and exactly 0 for steady data.
 */
export function rateOfChange(
  sample: (t: number, out: Float64Array) => void,
  t: number,
  step: number,
  size: number,
): Float64Array {
  const [now, next, last] = [0, 1, 2].map((k) => {
    const values = new Float64Array(size);
    sample(t + k * step, values);
    return values;
  });
  return now.map((value, n) => (4 * (next[n] - value) - (last[n] - value)) / (2 * step));
}

/** A `part` of the stable step, over which to difference. A flow that limits no step counts as limiting it to 1. */
export function differenceStep(part: number, stepLimit: number, convectionRate: number): number {
  const stable = Math.min(stepLimit || Infinity, 1 / convectionRate);
  return part * (stable < Infinity ? stable : 1);
}
