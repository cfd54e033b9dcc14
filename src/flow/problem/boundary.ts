import { checkOptions, checkPositive, invalid } from '../../core/checks.js';
import type { SpaceTimeData, Vector } from './data.js';

/** What the velocity does on one side of the domain. */
export type BoundaryCondition =
  | { readonly kind: 'wall'; readonly velocity?: SpaceTimeData<Vector> }
  | { readonly kind: 'freeSlip' }
  | { readonly kind: 'inflow'; readonly velocity: SpaceTimeData<Vector> }
  | { readonly kind: 'fixedPressure'; readonly pressure: SpaceTimeData }
  | { readonly kind: 'convectiveOutflow'; readonly speed?: number };

/** What a transported scalar does on one side of the domain. */
export interface ScalarCondition {
  readonly kind: 'fixedValue' | 'fixedGradient';
  readonly value: SpaceTimeData;
}

/**
 * Conditions by side. The sides of a tensor grid are `'x.start'`, `'x.end'` and so on. The key `x` stands for
 * both, and takes one condition or a pair. Periodic axes have no sides.
 */
export type Boundary<Condition = BoundaryCondition> = Readonly<
  Record<string, Condition | readonly [Condition, Condition] | undefined>
>;

function given<Data>(name: string, data: Data): Data {
  if (data === undefined || data === null)
    throw invalid(name, 'a constant or a function of (x, y, z, t)', data);
  return data;
}

/**
 * A wall at rest.
 *
 * @example
 * navierStokes({ domain, viscosity, boundary: { y: noSlip() } });
 */
export function noSlip(): BoundaryCondition {
  return { kind: 'wall' };
}

/**
 * A wall that slides in its own plane.
 *
 * @example
 * const cavity = { x: noSlip(), y: [noSlip(), movingWall([1, 0])] };
 */
export function movingWall(velocity: SpaceTimeData<Vector>): BoundaryCondition {
  return { kind: 'wall', velocity: given('velocity', velocity) };
}

/**
 * No flow through the side and no shear on it: a plane of symmetry.
 *
 * @example
 * const box = { x: freeSlip(), y: freeSlip() };
 */
export function freeSlip(): BoundaryCondition {
  return { kind: 'freeSlip' };
}

/**
 * A prescribed velocity. It may point outward, so an exact solution can be imposed on every side.
 *
 * @example
 * inflow((x, y, z, t) => [(1 - y * y) * Math.min(t, 1), 0]);
 */
export function inflow(velocity: SpaceTimeData<Vector>): BoundaryCondition {
  return { kind: 'inflow', velocity: given('velocity', velocity) };
}

/**
 * An open side at a given pressure, by default 0.
 *
 * @example
 * const pipe = { y: [fixedPressure(2), fixedPressure(1)] };
 */
export function fixedPressure(pressure: SpaceTimeData = 0): BoundaryCondition {
  return { kind: 'fixedPressure', pressure };
}

/**
 * An exit through which the flow is carried at `speed`: ∂u/∂t + speed · ∂u/∂n = 0. The default is the mean
 * speed of the flow that leaves. The exit always passes as much as enters.
 *
 * @example
 * const wake = { x: [inflow([1, 0]), convectiveOutflow()], y: freeSlip() };
 */
export function convectiveOutflow(options: { readonly speed?: number } = {}): BoundaryCondition {
  checkOptions('convectiveOutflow options', options, ['speed']);
  return {
    kind: 'convectiveOutflow',
    speed: options.speed === undefined ? undefined : checkPositive('speed', options.speed),
  };
}

/**
 * A prescribed value of a scalar.
 *
 * @example
 * const heated = { x: [fixedValue(1), fixedValue(0)], y: fixedGradient(0) };
 */
export function fixedValue(value: SpaceTimeData): ScalarCondition {
  return { kind: 'fixedValue', value: given('value', value) };
}

/**
 * A prescribed derivative of a scalar along the outward normal. 0 is an insulated wall, or an exit.
 *
 * @example
 * fixedGradient(0);
 */
export function fixedGradient(gradient: SpaceTimeData): ScalarCondition {
  return { kind: 'fixedGradient', value: given('gradient', gradient) };
}
