import {
  type ArrayInput,
  checkShape,
  copyOf,
  type DoubleArray,
  isLine,
  type LineInput,
  overlap,
  sameLayout,
  toLine,
  toOutput,
  toView,
  withEntry,
  zeros,
} from '../core/arrays.js';
import { checkInteger, checkOptions, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { programOf } from './builder.js';
import { type Execution, runSweeps } from './execution.js';
import type { LineMap } from './line-map.js';
import type { Program } from './program.js';
import { runSteps } from './scalar.js';
import { scratchLines } from './stream.js';

/** Which lines of an array to work on, and where to put the result. */
export interface AlongOptions<Out = Float64Array | DoubleArray> {
  /** The dimension that the lines run along. Required for an array of 2 or more dimensions. */
  readonly dim?: number;
  /** Receives the result, which then allocates no array. It may be the input itself. */
  readonly out?: Out;
}

/** A function of every line of an array. A line gives a `Float64Array`, and an ndarray gives an ndarray. */
export interface AlongLines {
  <Out extends Float64Array | DoubleArray>(
    input: ArrayInput,
    options: AlongOptions<Out> & { readonly out: Out },
  ): Out;
  (input: LineInput, options?: AlongOptions<undefined>): Float64Array;
  (input: Exclude<ArrayInput, LineInput>, options?: AlongOptions<undefined>): DoubleArray;
  (input: ArrayInput, options?: AlongOptions): Float64Array | DoubleArray;
}

const KEYS = ['dim', 'out'];
const NO_OPTIONS: AlongOptions = {};

export function checkDim(dim: unknown, dimensions: number): number {
  if (dim === undefined && dimensions !== 1)
    throw invalid('dim', `given for an array of ${dimensions} dimensions`, dim);
  return checkInteger('dim', dim ?? 0, 0, dimensions - 1);
}

/** Applies a line map to users' arrays: checks, conversions, aliasing and the choice of kernel. */
export class LineRunner {
  private compiled?: {
    readonly program: Program;
    readonly own: Float64Array[];
    readonly bound: Float64Array[];
  };

  constructor(
    readonly map: LineMap,
    readonly execution: Execution,
    /** What messages call the input. */
    private readonly name: string = 'input',
  ) {}

  /** Reads field 0 and writes field 1. Compiled on first use, since many maps only become parts of others. */
  get program(): Program {
    return this.compile().program;
  }

  apply(input: ArrayInput, options: AlongOptions = NO_OPTIONS): Float64Array | DoubleArray {
    checkOptions('options', options, KEYS);
    const { dim, out } = options;
    const { inputs, outputs } = this.map;
    if (isLine(input) && (out === undefined || out instanceof Float64Array)) {
      if (dim !== undefined) checkDim(dim, 1);
      if (out && out.length !== outputs) checkShape('out', [out.length], [outputs]);
      return this.applyToLine(toLine(this.name, input, inputs), out ?? new Float64Array(outputs));
    }
    let source = toView(this.name, input);
    const along = checkDim(dim, source.shape.length);
    if (source.shape[along] !== inputs) {
      const message = `${this.name} must have ${inputs} points along dim ${along}; got shape [${source.shape.join(', ')}]`;
      throw new PadeflowError('SHAPE_MISMATCH', message);
    }
    const shape = inputs === outputs ? source.shape : withEntry(source.shape, along, outputs);
    const target = out === undefined ? zeros(shape) : toOutput('out', out, shape);
    // A line may replace itself, but not lines that are yet to be read.
    if (out !== undefined && overlap(source, target) && !sameLayout(source, target)) source = copyOf(source);
    if (target.size > 0)
      runSweeps([{ program: this.program, dim: along, fields: [source, target] }], this.execution);
    return out ?? target;
  }

  /** Unchecked. The steps write directly into `out`. */
  applyToLine(input: Float64Array, out: Float64Array): Float64Array {
    const { program, own, bound } = this.compiled ?? this.compile();
    // Copying a short line is quicker than finding out whether it shares its memory with `out`.
    own[0].set(input);
    bound[1] = out;
    runSteps(program.steps, bound);
    bound[1] = own[1];
    return out;
  }

  private compile(): NonNullable<LineRunner['compiled']> {
    if (!this.compiled) {
      const program = programOf(this.map);
      const own = scratchLines(program);
      this.compiled = { program, own, bound: [...own] };
    }
    return this.compiled;
  }
}

/** A line map as a public function. */
export function alongLines(map: LineMap, execution: Execution, name?: string): AlongLines {
  const runner = new LineRunner(map, execution, name);
  return ((input: ArrayInput, options?: AlongOptions) => runner.apply(input, options)) as AlongLines;
}
