// `apply` with boundary data or a coefficient field, fused into the operator's own pass.

import {
  type ArrayInput,
  copyOf,
  type DoubleArray,
  isLine,
  overlap,
  type Strided,
  sameLayout,
  toOutput,
  toView,
  withEntry,
  zeros,
} from '../core/arrays.js';
import { checkFinite, checkOptions, invalid } from '../core/checks.js';
import { maxAbs } from '../core/reductions.js';
import { type AlongOptions, checkDim, type LineRunner } from '../kernels/along.js';
import { ProgramBuilder } from '../kernels/builder.js';
import { runSweeps } from '../kernels/execution.js';
import { rowsMap } from '../kernels/line-map.js';
import type { Program } from '../kernels/program.js';
import { sparseRows } from '../kernels/sparse-rows.js';
import type { OperatorMap } from './map-algebra.js';

/** One number for a whole face, or an array of the input's shape without `dim`. A slope is taken along the axis. */
export type FaceData = number | ArrayInput;

/** For the start and the end of an axis. An end that takes no data gets `undefined`. */
export type BoundaryData = readonly [FaceData | undefined, FaceData | undefined];

interface ExtendedOptions extends AlongOptions {
  readonly boundaryValues?: BoundaryData;
  readonly coefficient?: ArrayInput;
}

const KEYS = ['dim', 'out', 'boundaryValues', 'coefficient'];

/** Reads field 0 and writes field 1. The data of `sides` follow, and then the coefficient. */
function extendedProgram(
  { map, boundary }: OperatorMap,
  sides: readonly number[],
  weighted: boolean,
): Program {
  const builder = new ProgramBuilder();
  const result = builder.apply(map, builder.load(0, map.inputs));
  for (const [k, side] of sides.entries()) {
    const response = boundary?.[side]?.response as Float64Array;
    // A response decays away from its end, and subnormal weights would slow the kernel.
    const floor = 1e-30 * maxAbs(response);
    const column = sparseRows(map.outputs, 1, (i, add) =>
      add(0, Math.abs(response[i]) > floor ? response[i] : 0),
    );
    builder.accumulate(result, rowsMap(column), builder.load(2 + k, 1));
  }
  builder.store(1, weighted ? builder.multiply(result, builder.load(2 + sides.length, map.outputs)) : result);
  return builder.build();
}

export function extendedApply(
  built: OperatorMap,
  runner: LineRunner,
): (input: ArrayInput, options: ExtendedOptions) => Float64Array | DoubleArray {
  const programs: Program[] = [];
  const numbers = new Float64Array(2);

  /** A face as lines of one point. */
  function faceView(data: FaceData, side: number, lines: readonly number[], dim: number): Strided {
    const name = `boundaryValues[${side}]`;
    if (!built.boundary?.[side]) throw invalid(name, 'undefined, since that end takes no data', data);
    const shape = withEntry(lines, dim, 1);
    if (typeof data === 'number' || lines.length === 1) {
      numbers[side] = checkFinite(name, data);
      return { data: numbers, shape, stride: shape.map(() => 0), offset: side };
    }
    const face = toView(
      name,
      data,
      lines.filter((_, d) => d !== dim),
    );
    const stride = [...face.stride.slice(0, dim), 1, ...face.stride.slice(dim)];
    return { data: face.data, shape, stride, offset: face.offset };
  }

  return (input, options) => {
    checkOptions('options', options, KEYS);
    const { out, boundaryValues: boundary = [undefined, undefined], coefficient } = options;
    if (!Array.isArray(boundary) || boundary.length !== 2)
      throw invalid('boundaryValues', 'a pair, for the start and the end', boundary);
    const { inputs, outputs } = built.map;
    const view = toView('input', input);
    const dim = checkDim(options.dim, view.shape.length);
    const source = toView('input', view, withEntry(view.shape, dim, inputs));
    const shape = withEntry(source.shape, dim, outputs);
    const sides = [0, 1].filter((side) => boundary[side] !== undefined);
    const extras = sides.map((side) => faceView(boundary[side], side, shape, dim));
    if (coefficient !== undefined) extras.push(toView('coefficient', coefficient, shape));
    const target = out === undefined ? zeros(shape) : toOutput('out', out, shape);
    const [first, ...rest] = [source, ...extras].map((each) =>
      overlap(each, target) && !sameLayout(each, target) ? copyOf(each) : each,
    );
    const key = sides.reduce((bits, side) => bits + 2 ** side, coefficient === undefined ? 0 : 4);
    programs[key] ??= extendedProgram(built, sides, coefficient !== undefined);
    if (target.size > 0)
      runSweeps([{ program: programs[key], dim, fields: [first, target, ...rest] }], runner.execution);
    return out ?? (isLine(input) ? target.data : target);
  };
}
