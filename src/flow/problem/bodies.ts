import { checkOptions, checkPositive, invalid } from '../../core/checks.js';
import type { PositionFunction } from '../../grid/field.js';
import { checkVector, type SpaceTimeData, type Vector } from './data.js';

/** A solid that stands still inside the grid, imposed by forcing the velocity at the points that it covers. */
export interface ImmersedBody {
  readonly contains: PositionFunction<boolean>;
  /** The velocity inside, by default 0. On the surface it must be tangential, as on a spinning cylinder. */
  readonly velocity?: SpaceTimeData<Vector>;
}

/**
 * A disk in two dimensions, or a sphere in three. A center of two coordinates in three dimensions gives a
 * cylinder along z.
 *
 * @example
 * navierStokes({ ...wake, bodies: { cylinder: roundBody({ center: [5, 0], radius: 0.5 }) } });
 */
export function roundBody(options: { readonly center: Vector; readonly radius: number }): ImmersedBody {
  checkOptions('roundBody options', options, ['center', 'radius']);
  const [cx, cy, cz] = checkVector('center', options.center, options.center?.length === 3 ? 3 : 2);
  // The margin keeps the mask symmetric when the surface passes through nodes.
  const limit = checkPositive('radius', options.radius) * (1 + 1e-12);
  return { contains: (x, y, z) => Math.hypot(x - cx, y - cy, cz === undefined ? 0 : z - cz) <= limit };
}

/**
 * A rectangle or a box between two corners. Corners of two coordinates in three dimensions give a prism along z.
 *
 * @example
 * boxBody({ from: [4.5, -0.5], to: [5.5, 0.5] });
 */
export function boxBody(options: { readonly from: Vector; readonly to: Vector }): ImmersedBody {
  checkOptions('boxBody options', options, ['from', 'to']);
  const from = checkVector('from', options.from, options.from?.length === 3 ? 3 : 2);
  const to = checkVector('to', options.to, from.length);
  if (from.some((low, d) => low >= to[d])) throw invalid('to', 'above from in every coordinate', to);
  return {
    contains: (...point) =>
      from.every((low, d) => Math.abs(2 * point[d] - low - to[d]) <= (to[d] - low) * (1 + 1e-12)),
  };
}
