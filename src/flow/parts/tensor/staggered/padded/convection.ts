import { type Strided, sizeOf, wrap } from '../../../../../core/arrays.js';
import type { Grid } from '../../../../../grid/grid.js';
import { ProgramBuilder, programOf } from '../../../../../kernels/builder.js';
import { chainMaps, type LineMap, scaleMap, selectionMap } from '../../../../../kernels/line-map.js';
import type { Program } from '../../../../../kernels/program.js';
import type { Sweep } from '../../../../../kernels/sweep.js';
import { nodesAlong, type PaddedField } from './fields.js';

/** The staggered operators of one axis. Centers are padded, except in the result of `divergence`. */
export interface StaggeredMaps {
  readonly toNodes: LineMap;
  readonly toCenters: LineMap;
  readonly gradient: LineMap;
  readonly divergence: LineMap;
}

/** `toCenters` without the ghosts. */
export function toInnerCenters({ toCenters, divergence }: StaggeredMaps): LineMap {
  const ghosts = (toCenters.outputs - divergence.outputs) / 2;
  return chainMaps(
    toCenters,
    selectionMap(divergence.outputs, toCenters.outputs, (i) => i + ghosts),
  );
}

/** Field 1 += -(u u' + (u u)') / 2 for the component along the lines, in field 0. */
function lengthwise({ toCenters, gradient }: StaggeredMaps): Program {
  const builder = new ProgramBuilder();
  const half = scaleMap(gradient, -0.5);
  const u = builder.load(0, toCenters.inputs);
  const centered = builder.apply(toCenters, u);
  const total = builder.apply(half, builder.multiply(centered, centered));
  builder.accumulate(total, half, centered, u);
  builder.addTo(1, total);
  return builder.build();
}

/** Field 1 += -(w u' + (w u)') / 2 for a component u across the lines, in field 0, with w in field 2. */
function crosswise(maps: StaggeredMaps): Program {
  const { toNodes, gradient, divergence } = maps;
  const builder = new ProgramBuilder();
  const [u, w] = [builder.load(0, toNodes.inputs), builder.load(2, toNodes.outputs)];
  const total = builder.apply(scaleMap(divergence, -0.5), builder.multiply(builder.apply(toNodes, u), w));
  builder.accumulate(
    total,
    scaleMap(toInnerCenters(maps), -0.5),
    builder.multiply(builder.apply(gradient, u), w),
  );
  builder.addTo(1, total);
  return builder.build();
}

export interface ConvectionPrograms {
  readonly lengthwise: Program;
  readonly crosswise: Program;
  readonly toNodes: Program;
}

export function convectionPrograms(maps: StaggeredMaps): ConvectionPrograms {
  return { lengthwise: lengthwise(maps), crosswise: crosswise(maps), toNodes: programOf(maps.toNodes) };
}

/**
 * The sweeps that add skew-symmetric convection to `rates`. Run the groups one by one, since they share `scratch`,
 * which has room for all nodes.
 */
export function convectionSweeps(
  grid: Grid,
  programs: readonly ConvectionPrograms[],
  velocity: readonly PaddedField[],
  rates: readonly PaddedField[],
  scratch: Float64Array,
): Sweep[][] {
  return velocity.flatMap((component, c) =>
    programs.map((own, dim): Sweep[] => {
      const fields: Strided[] = [component.along[dim], rates[c].inner];
      if (dim === c) return [{ program: own.lengthwise, dim, fields }];
      const shape = grid.shape(nodesAlong(grid, c, dim));
      const carrier = wrap(scratch.subarray(0, sizeOf(shape)), shape);
      return [
        { program: programs[c].toNodes, dim: c, fields: [velocity[dim].along[c], carrier] },
        { program: own.crosswise, dim, fields: [...fields, carrier] },
      ];
    }),
  );
}
