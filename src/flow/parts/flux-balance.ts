// The pressure equation has a solution only if the net flux through the sides is 0, unless a side fixes the pressure.
// Data that balance exactly do so only to truncation error on a grid, and an exit knows nothing of the inlet.
import type { CheckedCondition } from '../problem/check-problem.js';

/** Some points of the boundary. The outward velocity at point n is `sign * values[indices[n]]`, for some `values`. */
export interface FluxPoints {
  readonly sign: number;
  readonly indices: Int32Array;
  /** The area that each point stands for. */
  readonly areas: Float64Array;
  /** 1 where the velocity may not change. */
  readonly held?: Uint8Array;
}

/** How much of the defect a point takes, in any units, from its outward velocity. */
export type Share = (outward: number) => number;

export const evenly: Share = () => 1;
/** Rescales what enters and what leaves. */
export const inProportion: Share = (outward) => Math.abs(outward);

/** Points whose outward velocities are listed one after another. */
export function listedPoints(areas: Float64Array, held?: Uint8Array): FluxPoints {
  return { sign: 1, indices: Int32Array.from(areas, (_, n) => n), areas, held };
}

export function outwardFlux({ sign, indices, areas }: FluxPoints, values: Float64Array): number {
  let flux = 0;
  for (let n = 0; n < indices.length; n++) flux += areas[n] * values[indices[n]];
  return sign * flux;
}

/** The sides that take up a defect of flux: none beside a fixed pressure, or else the exits, or else the inlets. */
export function balancingSides<Side extends { readonly condition: CheckedCondition }>(
  sides: readonly Side[],
): Side[] {
  const [fixed, exits, inlets] = ['fixedPressure', 'convectiveOutflow', 'inflow'].map((kind) =>
    sides.filter(({ condition }) => condition.kind === kind),
  );
  return fixed.length > 0 ? [] : exits.length > 0 ? exits : inlets;
}

/** Changes the outward velocities of `takers` so that the flux through `sides`, which include them, sums to 0. */
export function removeNetFlux<Side extends FluxPoints>(
  sides: readonly Side[],
  takers: readonly Side[],
  valuesOf: (side: Side) => Float64Array,
  shareOf: Share,
): void {
  if (takers.length === 0) return;
  let net = 0;
  for (const side of sides) net += outwardFlux(side, valuesOf(side));
  let capacity = 0;
  for (let pass = 0; pass < 2; pass++) {
    for (const side of takers) {
      const { sign, indices, areas, held } = side;
      const values = valuesOf(side);
      for (let n = 0; n < indices.length; n++) {
        const share = held?.[n] ? 0 : shareOf(sign * values[indices[n]]);
        if (pass === 0) capacity += share * areas[n];
        else if (share > 0) values[indices[n]] -= (sign * share * net) / capacity;
      }
    }
  }
}

/** The same for one set of points. */
export function balancePoints(points: FluxPoints, values: Float64Array, shareOf: Share): void {
  removeNetFlux([points], [points], () => values, shareOf);
}
