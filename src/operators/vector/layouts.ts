import type { Location } from '../../grid/axis.js';
import type { Place } from './recipe.js';

/**
 * Where scalars and vectors sit.
 * - `'collocated'`: both at the nodes.
 * - `'halfStaggered'`: vectors at the nodes, and scalars at the centers.
 * - `'mac'`: each component on the faces that it crosses, and scalars at the centers.
 */
export type VectorLayout = 'collocated' | 'halfStaggered' | 'mac';

export interface Places {
  readonly scalar: Place;
  readonly vector: readonly Place[];
  /** Each component of the curl, with the two axes of its plane. */
  readonly curl: readonly (Place & { readonly plane: readonly number[] })[];
  /** Where component `c` is carried along axis `j`. */
  flux(c: number, j: number): readonly Location[];
}

export function placesOf(layout: VectorLayout, dimensions: number): Places {
  const dims = Array.from({ length: dimensions }, (_, dim) => dim);
  /** The place of a quantity that is odd along the axes `across`. In the MAC layout it is at the nodes of just those. */
  const place = (across: readonly number[], otherwise: Location): Place => {
    const odd = dims.map((dim) => across.includes(dim));
    return {
      odd,
      at: Object.freeze(odd.map((flips) => (layout !== 'mac' ? otherwise : flips ? 'nodes' : 'centers'))),
    };
  };
  const middle = layout === 'collocated' ? 'nodes' : 'centers';
  const planes = [
    [],
    [[0, 1]],
    [
      [1, 2],
      [2, 0],
      [0, 1],
    ],
  ][dimensions - 1];
  return {
    scalar: place([], middle),
    vector: dims.map((c) => place([c], 'nodes')),
    curl: planes.map((plane) => ({ ...place(plane, middle), plane })),
    flux: (c, j) => place(c === j ? [] : [c, j], 'nodes').at,
  };
}
