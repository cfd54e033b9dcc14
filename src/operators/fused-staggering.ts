// Divergence and gradient between a vector at the nodes and a scalar at the centers.
// Each term is a derivative along its own axis and an interpolation along the others. The terms share one pass along
// dim 0. Along the other dims each map is a sweep from one array to another, which lets an explicit one skip the tiles.
import { reshaped, type Strided, withEntry } from '../core/arrays.js';
import { addingProgram, ProgramBuilder, programOf } from '../kernels/builder.js';
import { type LineMap, scaleMap } from '../kernels/line-map.js';
import type { Program } from '../kernels/program.js';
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

/** One map of one term, along a dim after the first. */
interface Link {
  readonly dim: number;
  readonly outputs: number;
  readonly program: Program;
}

/** The maps of component `c` along `dims` in turn. `finish` makes the program of the last. */
function linksOf(
  axes: readonly StaggeredMaps[],
  c: number,
  dims: readonly number[],
  finish: (map: LineMap) => Program,
): Link[] {
  return dims.map((dim) => {
    const map = dim === c ? axes[dim].derivative : axes[dim].interpolation;
    return { dim, outputs: map.outputs, program: (dim === dims.at(-1) ? finish : programOf)(map) };
  });
}

/** The sweeps of one term from `source` to `target`. In three dimensions they pass through `spare`. */
function chain(links: readonly Link[], source: Strided, spare: Strided, target: Strided): Sweep[] {
  let from = source;
  return links.map(({ dim, outputs, program }, k) => {
    const fields = [
      from,
      k === links.length - 1 ? target : reshaped(spare, withEntry(from.shape, dim, outputs)),
    ];
    from = fields[1];
    return { program, dim, fields };
  });
}

const laterDims = (axes: readonly StaggeredMaps[]): number[] => [...axes.keys()].slice(1);

/** @param after A map along dim 0 that is applied to the divergence in the same pass. */
export function divergencePasses(axes: readonly StaggeredMaps[], after?: LineMap): StaggeredPasses {
  const dims = laterDims(axes).reverse();
  const terms = axes.map((_, c) => linksOf(axes, c, dims, c === 2 ? addingProgram : programOf));
  const { derivative, interpolation } = axes[0];
  const builder = new ProgramBuilder();
  const sum = builder.apply(derivative, builder.load(0, derivative.inputs));
  if (dims.length > 0) builder.accumulate(sum, interpolation, builder.load(1, derivative.inputs));
  builder.store(2, after ? builder.apply(after, sum) : sum);
  const program = builder.build();
  const centers = axes.map((maps) => maps.derivative.outputs);
  return {
    programs: [program, ...terms.flat().map((link) => link.program)],
    bind(vector, work) {
      const partial = withEntry(centers, 0, derivative.inputs);
      const sources = [0, 1].map((c) => (dims.length > 0 ? reshaped(work[c], partial) : vector[0]));
      return [
        ...terms.flatMap((links, c) => chain(links, vector[c], work[2], sources[Math.min(c, 1)])),
        { program, dim: 0, fields: [...sources, reshaped(work[0], centers)] },
      ];
    },
  };
}

/**
 * Subtracts the gradient of the scalar from the vector.
 *
 * @param before A map along dim 0 that is applied to the scalar in the same pass.
 */
export function gradientPasses(axes: readonly StaggeredMaps[], before?: LineMap): StaggeredPasses {
  const dims = laterDims(axes);
  const terms = axes.map((_, c) => linksOf(axes, c, dims, (map) => addingProgram(scaleMap(map, -1))));
  const { derivative, interpolation } = axes[0];
  const builder = new ProgramBuilder();
  const loaded = builder.load(0, derivative.inputs);
  const scalar = before ? builder.apply(before, loaded) : loaded;
  if (dims.length > 0) {
    builder.store(1, builder.apply(derivative, scalar));
    builder.store(2, builder.apply(interpolation, scalar));
  } else builder.addTo(1, builder.apply(scaleMap(derivative, -1), scalar));
  const program = builder.build();
  const centers = axes.map((maps) => maps.derivative.inputs);
  return {
    programs: [program, ...terms.flat().map((link) => link.program)],
    bind(vector, work) {
      const partial = withEntry(centers, 0, derivative.outputs);
      const targets = dims.length > 0 ? [0, 1].map((c) => reshaped(work[c], partial)) : vector;
      return [
        { program, dim: 0, fields: [reshaped(work[0], centers), ...targets] },
        ...terms.flatMap((links, c) => chain(links, targets[Math.min(c, 1)], work[2], vector[c])),
      ];
    },
  };
}
