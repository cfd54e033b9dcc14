// Rates of change on the normal faces of the sides.

import type { Field } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';
import { upwindRates } from '../../exits.js';
import { imposeNormalRates, speedOfExit } from '../normal-velocity.js';
import type { MacSides } from './sides.js';

/** Replaces the rates on each convective exit by -c ∂u/∂n, differenced upwind. */
export function convectOut(
  domain: Grid,
  { sides }: MacSides,
  velocity: readonly Field[],
  rates: readonly Field[],
): void {
  for (const side of sides) {
    const { condition, dim, layers } = side;
    if (condition.kind !== 'convectiveOutflow') continue;
    const exit = { speed: speedOfExit(side, velocity), depth: domain.axes[dim].spacing };
    upwindRates(layers[dim], exit, velocity[dim].data, rates[dim].data);
  }
}

/** Gives the prescribed faces the rates of their data, differenced over `step`. `spare` is overwritten. */
export function imposeRates(
  sides: MacSides,
  t: number,
  step: number,
  rates: readonly Field[],
  spare: readonly Field[],
): void {
  const velocityAt = (time: number): readonly Field[] => {
    sides.impose(time, spare);
    sides.balance(spare);
    return spare;
  };
  imposeNormalRates(sides.sides, velocityAt, { t, step }, rates);
  sides.balance(rates);
}
