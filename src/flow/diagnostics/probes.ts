import type { DoubleArray } from '../../core/arrays.js';
import { checkInteger, checkOptions } from '../../core/checks.js';
import { checkLimit, MAX_LINE_LENGTH } from '../../core/limits.js';
import { checkVector, type Vector } from '../problem/data.js';
import { checkArrayOf, type FlowState, statePartsOf } from '../run/state.js';

/** A field as a function of position. Leave out `z` in two dimensions. */
export type Probe<Value = number> = (x: number, y: number, z?: number) => Value;

/**
 * Interpolates one of the flow's arrays, or an array that a diagnostic returned. Make a new probe after a step.
 *
 * @example
 * probe(flow, flow.pressure)(0.5, 0.5);
 */
export function probe(flow: FlowState, values: DoubleArray): Probe {
  const at = statePartsOf(flow).fields.calculus.interpolant(checkArrayOf(flow, values));
  return (x, y, z = 0) => at(x, y, z);
}

/**
 * Interpolates the velocity. The result can be the `initial` of a problem on another grid.
 *
 * @example
 * navierStokes({ ...problem, domain: finer, initial: velocityProbe(coarseFlow) });
 */
export function velocityProbe(flow: FlowState): Probe<number[]> {
  const components = statePartsOf(flow).fields.velocity.map((component) => probe(flow, component));
  return (x, y, z) => components.map((component) => component(x, y, z));
}

export interface LineSampleOptions {
  readonly from: Vector;
  readonly to: Vector;
  /** Evenly spaced, with both ends. Default 101. */
  readonly points?: number;
}

export interface LineSample {
  /** One array per coordinate. */
  readonly points: readonly Float64Array[];
  readonly values: Float64Array;
}

/**
 * A profile along a straight line.
 *
 * @example
 * const { points: [, y], values: u } = lineSample(flow, flow.velocity[0], { from: [0.5, 0], to: [0.5, 1] });
 */
export function lineSample(flow: FlowState, values: DoubleArray, options: LineSampleOptions): LineSample {
  const at = probe(flow, values);
  checkOptions('lineSample options', options, ['from', 'to', 'points']);
  const from = checkVector('from', options.from, flow.velocity.length);
  const to = checkVector('to', options.to, from.length);
  const count = checkInteger('points', options.points ?? 101, 2);
  checkLimit('points', count, MAX_LINE_LENGTH);
  const points = from.map((start, d) =>
    new Float64Array(count).map((_, i) =>
      i === count - 1 ? to[d] : start + ((to[d] - start) * i) / (count - 1),
    ),
  );
  return { points, values: points[0].map((x, i) => at(x, points[1][i], points[2]?.[i])) };
}
