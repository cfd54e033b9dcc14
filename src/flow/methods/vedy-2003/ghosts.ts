// How the boundary conditions set the ghosts, and the normal velocity on the sides.
import { slab } from '../../../elliptic/side-sources.js';
import type { Face } from '../../parts/tensor/staggered/padded/faces.js';
import {
  fillLayer,
  type LayerRule,
  layerOf,
  type PaddedField,
  PRESCRIBED,
} from '../../parts/tensor/staggered/padded/fields.js';
import type { CheckedCondition } from '../../problem/check-problem.js';

/** The cubic through the ghost and three centers takes the datum on the side. */
export const THROUGH_DATUM: LayerRule = [16 / 5, -3, 1, -1 / 5];
export const MIRRORED: LayerRule = [0, 1];
export const EXTRAPOLATED: LayerRule = [0, 4, -6, 4, -1];

/** For a velocity component along a side. */
export function tangentialRule({ kind }: CheckedCondition): LayerRule {
  return kind === 'freeSlip' || kind === 'fixedPressure' ? MIRRORED : THROUGH_DATUM;
}

export const fixesPressure = ({ condition }: Pick<Face, 'condition'>): boolean =>
  condition.kind === 'fixedPressure';

/** A function that writes the faces' normal velocity onto the sides, and then every ghost. */
export function velocityFiller(faces: readonly Face[], velocity: readonly PaddedField[]): () => void {
  const closed = faces.filter((face) => !fixesPressure(face));
  const normals = closed.map(({ dim, end, velocity: values }) => ({
    layer: layerOf(velocity[dim].inner, dim, end),
    rule: PRESCRIBED,
    values: values[dim] as Float64Array | undefined,
  }));
  const ghosts = faces.flatMap(({ dim, end, condition, velocity: values }) =>
    velocity.flatMap(({ along }, c) => {
      if (c === dim) return [];
      const rule = tangentialRule(condition);
      // Where two sides meet their data may differ, as at the ends of a lid, so each continues its own.
      const corners = closed
        .filter((other) => other.dim === c && rule !== MIRRORED)
        .map((other) => slab(along[dim], c, other.end * (along[dim].shape[c] - 1), 1));
      return [
        { layer: layerOf(along[dim], dim, end), rule, values: values[c] },
        ...corners.map((row) => ({ layer: layerOf(row, dim, end), rule: EXTRAPOLATED, values: undefined })),
      ];
    }),
  );
  const all = [...normals, ...ghosts];
  return () => {
    for (const { layer, rule, values } of all) fillLayer(layer, rule, values);
  };
}

/** A function that writes the ghosts of the pressure. `data` holds, by face, its value on a side that fixes it. */
export function pressureFiller(
  faces: readonly Face[],
  pressure: PaddedField,
  data: readonly Float64Array[],
): () => void {
  const layers = faces.map(({ dim, end }) => layerOf(pressure.along[dim], dim, end));
  return () => {
    for (let f = 0; f < faces.length; f++)
      fillLayer(layers[f], fixesPressure(faces[f]) ? THROUGH_DATUM : EXTRAPOLATED, data[f]);
  };
}
