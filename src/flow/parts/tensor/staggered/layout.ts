// The marker-and-cell layout of Harlow and Welch: each component on its own faces, all else at the cell centers.
import { zeros } from '../../../../core/arrays.js';
import type { Location } from '../../../../grid/axis.js';
import { type Field, locate } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';
import type { FieldLocations } from '../fields.js';

/** Where velocity component `c` sits. Any other index, such as a scalar's, gives the cell centers. */
export function faceLocation({ axes }: Grid, c: number): Location[] {
  return axes.map((_, dim) => (dim === c ? 'nodes' : 'centers'));
}

export const centerLocation = (domain: Grid): Location[] => faceLocation(domain, -1);

/** The locations of the velocity components, followed by those of `scalars` fields at the centers. */
export function macLocations(domain: Grid, scalars: number = 0): FieldLocations {
  return Array.from({ length: domain.axes.length + scalars }, (_, k) => faceLocation(domain, k));
}

/** A field of zeros at the cell centers. */
export function centerField(domain: Grid): Field {
  return locate(zeros(domain.shape('centers')), Object.freeze(centerLocation(domain)));
}
