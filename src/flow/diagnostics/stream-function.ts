import type { DoubleArray } from '../../core/arrays.js';
import { PadeflowError } from '../../core/errors.js';
import { type FlowState, statePartsOf } from '../run/state.js';
import { velocityGradient } from './volume.js';

/** Along the first line of dim 0, and from it along dim 1. */
function structuredLinks([rows, columns]: readonly number[]): Int32Array {
  const links = new Int32Array(2 * (rows * columns - 1));
  for (let n = 1; n < rows * columns; n++) links.set([n % columns === 0 ? n - columns : n - 1, n], 2 * n - 2);
  return links;
}

/**
 * The stream function of a plane flow, with u = ∂ψ/∂y and v = -∂ψ/∂x, and 0 at the first point. It integrates
 * the velocity between neighbouring points, to order 4.
 *
 * @example
 * const strongest = Math.min(...streamFunction(cavity).data);
 */
export function streamFunction(flow: FlowState): DoubleArray {
  const { problem, fields } = statePartsOf(flow);
  if (problem.dimensions !== 2 || problem.axisymmetric)
    throw new PadeflowError('UNSUPPORTED', 'streamFunction needs a plane flow');
  const { calculus } = fields;
  const [x, y] = calculus.points();
  const psi = calculus.collocate(flow.velocity[0]);
  const [u, v] = flow.velocity.map((component) => calculus.collocate(component, flow.time).data);
  const [[ux, uy], [vx, vy]] = velocityGradient(flow).map((row) => row.map(({ data }) => data));
  const links = calculus.links?.() ?? structuredLinks(psi.shape);
  psi.data.fill(0);
  for (let k = 0; k < links.length; k += 2) {
    const [a, b] = [links[k], links[k + 1]];
    const [dx, dy] = [x.data[b] - x.data[a], y.data[b] - y.data[a]];
    const flux = (n: number): number => u[n] * dy - v[n] * dx;
    const change = (n: number): number => (ux[n] * dx + uy[n] * dy) * dy - (vx[n] * dx + vy[n] * dy) * dx;
    psi.data[b] = psi.data[a] + (flux(a) + flux(b)) / 2 + (change(a) - change(b)) / 12;
  }
  return psi;
}
