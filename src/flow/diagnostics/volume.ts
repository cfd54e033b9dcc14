// Diagnostics of the whole field. Most allocate their own arrays, so call them at intervals in a large run.

import { copyOf, type DoubleArray } from '../../core/arrays.js';
import { maxAbs } from '../../core/reductions.js';
import { checkArrayOf, type FlowState, statePartsOf } from '../run/state.js';

const square = (value: number): number => value * value;

/**
 * ∂u_i/∂x_j as entry [i][j], at the common points: the nodes, on a tensor grid.
 *
 * @example
 * const dudy = velocityGradient(flow)[0][1];
 */
export function velocityGradient(flow: FlowState): DoubleArray[][] {
  const { calculus, velocity } = statePartsOf(flow).fields;
  return velocity.map((component) => calculus.gradient(component, flow.time));
}

/**
 * The curl of the velocity: three components, or in two dimensions the one along z.
 *
 * @example
 * const [omega] = vorticity(planeFlow);
 */
export function vorticity(flow: FlowState): DoubleArray[] {
  const gradient = velocityGradient(flow);
  return (gradient.length === 2 ? [2] : [0, 1, 2]).map((c) => {
    const [i, j] = [(c + 1) % 3, (c + 2) % 3];
    const [plus, minus] = [gradient[j][i].data, gradient[i][j].data];
    for (let n = 0; n < plus.length; n++) plus[n] -= minus[n];
    return gradient[j][i];
  });
}

/**
 * Q = -(∂u_i/∂x_j)(∂u_j/∂x_i) / 2, which is positive where rotation outweighs strain.
 *
 * @example
 * const q = qCriterion(flow);
 */
export function qCriterion(flow: FlowState): DoubleArray {
  const gradient = velocityGradient(flow);
  const { data } = gradient[0][0];
  for (let n = 0; n < data.length; n++) {
    let sum = 0;
    for (let i = 0; i < gradient.length; i++) {
      for (let j = 0; j < gradient.length; j++) sum += gradient[i][j].data[n] * gradient[j][i].data[n];
    }
    data[n] = -sum / 2;
  }
  return gradient[0][0];
}

function halfMeanSquare(flow: FlowState, components: readonly DoubleArray[]): number {
  const { calculus } = statePartsOf(flow).fields;
  return components.reduce((sum, component) => sum + calculus.mean(component, square), 0) / 2;
}

/**
 * The volume mean of |u|² / 2.
 *
 * @example
 * await flow.run({ until: 1, onProgress: () => history.push(kineticEnergy(flow)) });
 */
export function kineticEnergy(flow: FlowState): number {
  return halfMeanSquare(flow, flow?.velocity);
}

/**
 * The volume mean of |curl u|² / 2.
 *
 * @example
 * const resolvedDissipation = 2 * viscosity * enstrophy(flow);
 */
export function enstrophy(flow: FlowState): number {
  return halfMeanSquare(flow, vorticity(flow));
}

/**
 * The volume mean of one of the flow's arrays, or of an array that a diagnostic returned.
 *
 * @example
 * const bulkVelocity = volumeMean(flow, flow.velocity[0]);
 */
export function volumeMean(flow: FlowState, values: DoubleArray): number {
  return statePartsOf(flow).fields.calculus.mean(checkArrayOf(flow, values));
}

/**
 * The largest magnitude of the divergence, by the method's own operator.
 *
 * @example
 * maxDivergence(flow) < 1e-12;
 */
export function maxDivergence(flow: FlowState): number {
  return maxAbs(copyOf(statePartsOf(flow).fields.divergence()).data);
}
