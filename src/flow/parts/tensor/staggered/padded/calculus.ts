import { copyInto, copyOf, type DoubleArray, withEntry, zeros } from '../../../../../core/arrays.js';
import { slab } from '../../../../../elliptic/side-sources.js';
import { type Field, locate } from '../../../../../grid/field.js';
import { programOf } from '../../../../../kernels/builder.js';
import { type Execution, runSweeps } from '../../../../../kernels/execution.js';
import type { Calculus } from '../../../../run/method.js';
import type { StaggeredMaps } from './convection.js';
import type { PaddedField } from './fields.js';

const sameStart = (a: DoubleArray, b: DoubleArray): boolean =>
  a.data.buffer === b.data.buffer && a.data.byteOffset + 8 * a.offset === b.data.byteOffset + 8 * b.offset;

/**
 * The calculus of one grid, with the ghosts taken into account for the velocity. They carry the boundary
 * conditions, without which the shear on a wall would be extrapolated from the centers alone.
 */
export function ghostCalculus(
  plain: Calculus,
  maps: readonly StaggeredMaps[],
  velocity: { readonly shown: readonly Field[]; readonly padded: readonly PaddedField[] },
  execution: Execution,
): Calculus {
  const { shown, padded } = velocity;
  const ghostDims = (c: number): number[] =>
    c < 0 ? [] : [...maps.keys()].filter((dim) => padded[c].whole.shape[dim] > shown[c].shape[dim]);
  const componentOf = (values: DoubleArray): number => shown.findIndex((own) => sameStart(own, values));

  function moved(c: number, dim: number, operator: 'toNodes' | 'gradient'): Field {
    const { shape, at } = shown[c];
    const lines = copyOf(padded[c].along[dim]);
    copyInto(slab(lines, dim, 1, shape[dim]), shown[c]);
    const result = zeros(withEntry(shape, dim, shape[dim] + 1));
    runSweeps([{ program: programOf(maps[dim][operator]), dim, fields: [lines, result] }], execution);
    return locate(result, withEntry(at, dim, 'nodes'));
  }

  function onSides(values: DoubleArray): DoubleArray {
    const c = componentOf(values);
    const dim = ghostDims(c).at(-1);
    return dim === undefined ? values : moved(c, dim, 'toNodes');
  }

  return {
    ...plain,
    collocate: (values) => plain.collocate(onSides(values)),
    gradient(values) {
      const c = componentOf(values);
      const result = plain.gradient(onSides(values));
      for (const dim of ghostDims(c)) result[dim] = plain.collocate(moved(c, dim, 'gradient'));
      return result;
    },
  };
}
