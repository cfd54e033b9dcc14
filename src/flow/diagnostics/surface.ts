// Diagnostics on the sides of the domain and on bodies.

import { checkChoice, checkFinite, checkOptions, checkPositive, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { maxAbs } from '../../core/reductions.js';
import type { Vector } from '../problem/data.js';
import { sidesOfKey } from '../problem/domain.js';
import type { SideGeometry } from '../run/method.js';
import { type FlowState, statePartsOf } from '../run/state.js';
import { velocityGradient } from './volume.js';

function geometriesOf(flow: FlowState, key: string): SideGeometry[] {
  const { calculus } = statePartsOf(flow).fields;
  return sidesOfKey('side', flow.domain, key).map((name) => calculus.side(name));
}

function geometryOf(flow: FlowState, name: string): SideGeometry {
  const sides = geometriesOf(flow, name);
  if (sides.length > 1) throw invalid('side', `one side, '${name}.start' or '${name}.end'`, name);
  return sides[0];
}

const total = (weights: Float64Array, values?: Float64Array): number =>
  weights.reduce((sum, weight, n) => sum + weight * (values?.[n] ?? 1), 0);

/** The viscous force of the fluid on the side, per unit area: -2ν S · n, one array per component. */
function viscousTraction(flow: FlowState, side: SideGeometry): Float64Array[] {
  const { viscosity } = statePartsOf(flow).problem;
  const { normals } = side;
  const gradient = velocityGradient(flow).map((row) => row.map((entry) => side.trace(entry)));
  return normals.map((line, i) =>
    line.map(
      (_, n) =>
        -viscosity *
        normals.reduce((sum, normal, j) => sum + (gradient[i][j][n] + gradient[j][i][n]) * normal[n], 0),
    ),
  );
}

export interface WallShear {
  /** One array per coordinate. */
  readonly points: readonly Float64Array[];
  /** The tangential force of the fluid on the wall, per unit area. One array per Cartesian component. */
  readonly stress: readonly Float64Array[];
  /** The mean of each component over the side. */
  readonly mean: Vector;
}

/**
 * The shear stress along a side.
 *
 * @example
 * const frictionVelocity = Math.sqrt(wallShear(channel, 'y.start').mean[0]);
 */
export function wallShear(flow: FlowState, side: string): WallShear {
  const geometry = geometryOf(flow, side);
  const { points, normals, weights } = geometry;
  const traction = viscousTraction(flow, geometry);
  const pull = weights.map((_, n) => normals.reduce((sum, normal, j) => sum + normal[n] * traction[j][n], 0));
  const stress = traction.map((component, i) => component.map((value, n) => value - pull[n] * normals[i][n]));
  return { points, stress, mean: stress.map((component) => total(weights, component) / total(weights)) };
}

/** Where the wall shear changes sign, as coordinates in the order of the side. */
export interface ShearReversals {
  /** The flow beside the wall converges on these. */
  readonly separations: readonly Vector[];
  /** The flow beside the wall diverges from these. */
  readonly reattachments: readonly Vector[];
}

/** Shear below this part of the largest is round-off, and has no sign. */
const SHEAR_FLOOR = 1e-10;

/**
 * The separation and reattachment points on a wall of a plane flow, by linear interpolation of the shear.
 *
 * @example
 * const [x] = reattachmentPoints(step, 'y.start').reattachments.at(-1);
 */
export function reattachmentPoints(flow: FlowState, side: string): ShearReversals {
  if (statePartsOf(flow).problem.dimensions !== 2)
    throw new PadeflowError('UNSUPPORTED', 'reattachmentPoints needs a flow in two dimensions');
  const { points, stress } = wallShear(flow, side);
  const [x, y] = points;
  const along = x.map((_, n) => {
    const [a, b] = [Math.max(n - 1, 0), Math.min(n + 1, x.length - 1)];
    return (
      (stress[0][n] * (x[b] - x[a]) + stress[1][n] * (y[b] - y[a])) / Math.hypot(x[b] - x[a], y[b] - y[a])
    );
  });
  const floor = SHEAR_FLOOR * maxAbs(along);
  const signed = [...along.keys()].filter((n) => Math.abs(along[n]) > floor);
  const [separations, reattachments]: Vector[][] = [[], []];
  for (let k = 1; k < signed.length; k++) {
    const [a, b] = [signed[k - 1], signed[k]];
    if (Math.sign(along[a]) === Math.sign(along[b])) continue;
    const part = along[a] / (along[a] - along[b]);
    (along[a] > 0 ? separations : reattachments).push(
      points.map((line) => line[a] + part * (line[b] - line[a])),
    );
  }
  return { separations, reattachments };
}

/**
 * The force of the fluid, by pressure and viscosity, on an immersed body or on a side. In two dimensions it is per
 * unit depth. On an open surface it depends on the pressure's constant.
 *
 * @example
 * const [drag, lift] = forceOn(flow, 'cylinder');
 */
export function forceOn(flow: FlowState, name: string): Vector {
  const { problem, fields } = statePartsOf(flow);
  if (fields.bodyForce && problem.bodies.some((body) => body.name === name)) return fields.bodyForce(name);
  const sides = geometriesOf(flow, name);
  const pressure = fields.calculus.collocate(flow.pressure);
  const parts = sides.map((side) => {
    const p = side.trace(pressure);
    return viscousTraction(flow, side).map((component, i) =>
      total(
        side.weights,
        component.map((value, n) => value + p[n] * side.normals[i][n]),
      ),
    );
  });
  // Radial forces cancel around an axis.
  return flow.velocity.map((_, i) =>
    problem.axisymmetric && i === 0 ? 0 : parts.reduce((sum, part) => sum + part[i], 0),
  );
}

export interface NusseltOptions {
  readonly side: string;
  /** May be left out if the problem has only one. */
  readonly scalar?: string;
  /** The reference length. Default 1. */
  readonly length?: number;
  /** The reference difference of the scalar. Default 1. */
  readonly difference?: number;
}

/**
 * The mean diffusive flux of a scalar from a side into the fluid, in units of diffusivity · difference / length.
 *
 * @example
 * nusseltNumber(cavity, { side: 'x.start' });
 */
export function nusseltNumber(flow: FlowState, options: NusseltOptions): number {
  const { calculus } = statePartsOf(flow).fields;
  checkOptions('nusseltNumber options', options, ['side', 'scalar', 'length', 'difference']);
  const names = Object.keys(flow.scalars);
  if (names.length === 0) throw invalid('the number of scalars in the problem', '1 or more', 0);
  const name = checkChoice('scalar', options.scalar ?? (names.length === 1 ? names[0] : undefined), names);
  const { length = 1, difference = 1 } = options;
  if (checkFinite('difference', difference) === 0) throw invalid('difference', 'other than 0', 0);
  const side = geometryOf(flow, options.side);
  const { normals, weights } = side;
  const gradient = calculus.gradient(flow.scalars[name], flow.time).map((entry) => side.trace(entry));
  const outward = weights.map((_, n) =>
    normals.reduce((sum, normal, j) => sum + normal[n] * gradient[j][n], 0),
  );
  return ((total(weights, outward) / total(weights)) * checkPositive('length', length)) / difference;
}
