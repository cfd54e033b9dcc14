// Rates of change on the normal faces of the sides.
import { sumOf } from '../../../../core/reductions.js';
import type { Field } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';
import { type MacSides, outwardFlux } from './sides.js';

/** The forward difference of order 2, which asks for no data before the start. */
const DIFFERENCE = [-3 / 2, 2, -1 / 2];

/** Replaces the rates on each convective exit by -c ∂u/∂n, differenced upwind. */
export function convectOut(
  domain: Grid,
  { sides }: MacSides,
  velocity: readonly Field[],
  rates: readonly Field[],
): void {
  for (const side of sides) {
    const { condition, dim, layers, areas } = side;
    if (condition.kind !== 'convectiveOutflow') continue;
    const speed = condition.speed ?? Math.max(0, outwardFlux(side, velocity) / sumOf(areas));
    const { indices, inward } = layers[dim];
    const { data } = velocity[dim];
    for (const index of indices)
      rates[dim].data[index] = (speed * (data[index + inward] - data[index])) / domain.axes[dim].spacing;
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
  const first = sides.sides.map(({ dim, layers }) => new Float64Array(layers[dim].indices.length));
  for (const [k, weight] of DIFFERENCE.entries()) {
    sides.impose(t + k * step, spare);
    sides.balance(spare);
    for (const [s, { dim, layers, open }] of sides.sides.entries()) {
      if (open) continue;
      for (const [n, index] of layers[dim].indices.entries()) {
        // Differences from the first value make the rate of steady data exactly 0.
        if (k === 0) [first[s][n], rates[dim].data[index]] = [spare[dim].data[index], 0];
        rates[dim].data[index] += (weight * (spare[dim].data[index] - first[s][n])) / step;
      }
    }
  }
  sides.balance(rates);
}
