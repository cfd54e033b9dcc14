// Divergence and gradient between a vector at the nodes and a scalar at the centers, one pass per axis.
// Each term is a derivative along its own axis and an interpolation along the others, so terms that have
// been differentiated share the interpolations that remain.
import { type Strided, withEntry } from '../core/arrays.js';
import { ProgramBuilder } from '../kernels/builder.js';
import { type LineMap, scaleMap } from '../kernels/line-map.js';
import type { Program, Tile } from '../kernels/program.js';
import type { Sweep } from '../kernels/sweep.js';

/** The two maps along one axis, both from the nodes to the centers or both the other way. */
export interface StaggeredMaps {
  readonly derivative: LineMap;
  readonly interpolation: LineMap;
}

/** Programs that still need arrays. `work` has one node-shaped array per axis, and the scalar lies in the first. */
export interface StaggeredPasses {
  readonly programs: readonly Program[];
  bind(vector: readonly Strided[], work: readonly Strided[]): Sweep[];
}

/** Views that keep the strides of the nodes, so that a pass can work in place. */
const reshaped = (views: readonly Strided[], shape: readonly number[]): Strided[] =>
  views.map(({ data, stride, offset }) => ({ data, shape, stride, offset }));

/** @param after A map along dim 0 that is applied to the divergence in the same pass. */
export function divergencePasses(axes: readonly StaggeredMaps[], after?: LineMap): StaggeredPasses {
  const count = axes.length;
  const programs = axes.map(({ derivative, interpolation }, dim) => {
    const builder = new ProgramBuilder();
    const { inputs } = derivative;
    for (let c = 0; c < dim; c++)
      builder.store(count + c, builder.apply(interpolation, builder.load(c, inputs)));
    const sum = builder.apply(derivative, builder.load(dim, inputs));
    if (dim < count - 1) builder.accumulate(sum, interpolation, builder.load(dim + 1, inputs));
    builder.store(count + dim, dim === 0 && after ? builder.apply(after, sum) : sum);
    return builder.build();
  });
  return {
    programs,
    bind(vector, work) {
      const sweeps: Sweep[] = [];
      for (let dim = count - 1, sources = vector; dim >= 0; dim--) {
        const targets = reshaped(work, withEntry(sources[0].shape, dim, axes[dim].derivative.outputs));
        sweeps.push({ program: programs[dim], dim, fields: [...sources, ...targets] });
        sources = targets;
      }
      return sweeps;
    },
  };
}

/**
 * Subtracts the gradient of the scalar from the vector.
 *
 * @param before A map along dim 0 that is applied to the scalar in the same pass.
 */
export function gradientPasses(axes: readonly StaggeredMaps[], before?: LineMap): StaggeredPasses {
  const count = axes.length;
  const programs = axes.map(({ derivative, interpolation }, dim) => {
    const builder = new ProgramBuilder();
    const { inputs } = derivative;
    const last = dim === count - 1;
    const emit = (component: number, map: LineMap, tile: Tile): void => {
      if (last) builder.addTo(count + component, builder.apply(scaleMap(map, -1), tile));
      else builder.store(count + component, builder.apply(map, tile));
    };
    for (let c = 0; c < dim; c++) emit(c, interpolation, builder.load(c, inputs));
    const loaded = builder.load(dim, inputs);
    const scalar = dim === 0 && before ? builder.apply(before, loaded) : loaded;
    emit(dim, derivative, scalar);
    if (!last) emit(dim + 1, interpolation, scalar);
    return builder.build();
  });
  return {
    programs,
    bind(vector, work) {
      let sources = reshaped(
        work,
        axes.map(({ derivative }) => derivative.inputs),
      );
      return programs.map((program, dim) => {
        const shape = withEntry(sources[0].shape, dim, axes[dim].derivative.outputs);
        const targets = dim === count - 1 ? vector : reshaped(work, shape);
        const fields = [...sources, ...targets];
        sources = [...targets];
        return { program, dim, fields };
      });
    },
  };
}
