import {
  type ArrayInput,
  copyOf,
  type DoubleArray,
  isLine,
  overlap,
  sameLayout,
  toOutput,
  toView,
  withEntry,
  zeros,
} from '../core/arrays.js';
import { checkOptions, invalid } from '../core/checks.js';
import { checkDim } from '../kernels/along.js';
import { ProgramBuilder } from '../kernels/builder.js';
import { type Execution, runSweeps } from '../kernels/execution.js';
import { type LineMap, selectionMap } from '../kernels/line-map.js';
import type { Program } from '../kernels/program.js';

type Parts<Part> = Part | { readonly real: Part; readonly imaginary: Part };
type Output = Float64Array | DoubleArray;

/** Whether a side of a map is real (one array) or complex (two). */
type PartCount = 1 | 2;

function split<Part>(name: string, value: Parts<Part>, count: PartCount): [string, Part][] {
  if (count === 1) return [[name, value as Part]];
  const { real, imaginary } = (value ?? {}) as { real?: Part; imaginary?: Part };
  if (real === undefined || imaginary === undefined)
    throw invalid(name, 'an object { real, imaginary } of two arrays', value);
  return [
    [`${name}.real`, real],
    [`${name}.imaginary`, imaginary],
  ];
}

/** Applies a map on interleaved lines to users' arrays, which keep real and imaginary parts apart. */
export class PartsRunner {
  private program?: Program;

  constructor(
    private readonly map: LineMap,
    private readonly inputParts: PartCount,
    private readonly outputParts: PartCount,
    private readonly execution: Execution,
  ) {}

  apply(input: Parts<ArrayInput>, options: { dim?: number; out?: Parts<Output> } = {}): Parts<Output> {
    checkOptions('options', options, ['dim', 'out']);
    const given = split('input', input, this.inputParts);
    const first = toView(...given[0]);
    const dim = checkDim(options.dim, first.shape.length);
    const shapeWith = (rows: number): number[] => withEntry(first.shape, dim, rows);
    const sources = given.map(([name, part], k) =>
      toView(name, k === 0 ? first : part, shapeWith(this.map.inputs / this.inputParts)),
    );
    const shape = shapeWith(this.map.outputs / this.outputParts);
    const targets =
      options.out === undefined
        ? Array.from({ length: this.outputParts }, () => zeros(shape))
        : split('out', options.out, this.outputParts).map(([name, part]) => toOutput(name, part, shape));
    if (targets.length === 2 && sameLayout(targets[0], targets[1]))
      throw invalid('out.imaginary', 'another array than out.real', 'the same');
    const safe = sources.map((source) =>
      targets.some((target) => overlap(source, target) && !sameLayout(source, target))
        ? copyOf(source)
        : source,
    );
    this.program ??= this.compile();
    if (first.size > 0)
      runSweeps([{ program: this.program, dim, fields: [...safe, ...targets] }], this.execution);
    const results = targets.map((target) => (isLine(given[0][1]) ? target.data : target));
    return options.out ?? (results.length === 1 ? results[0] : { real: results[0], imaginary: results[1] });
  }

  private compile(): Program {
    const { map, inputParts, outputParts } = this;
    const builder = new ProgramBuilder();
    const points = map.inputs / inputParts;
    const spread = (part: number): LineMap =>
      selectionMap(map.inputs, points, (row) => (row % 2 === part ? row >> 1 : -1));
    const pick = (part: number): LineMap =>
      selectionMap(map.outputs / 2, map.outputs, (row) => 2 * row + part);
    let tile = builder.load(0, points);
    if (inputParts === 2) {
      tile = builder.apply(spread(0), tile);
      builder.accumulate(tile, spread(1), builder.load(1, points));
    }
    tile = builder.apply(map, tile);
    for (let part = 0; part < outputParts; part++) {
      builder.store(inputParts + part, outputParts === 1 ? tile : builder.apply(pick(part), tile));
    }
    return builder.build();
  }
}
