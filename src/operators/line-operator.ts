import type { NdArray } from 'ndarray';
import { type ArrayInput, type DoubleArray, isNdArray, type LineInput, withEntry } from '../core/arrays.js';
import { invalid } from '../core/checks.js';
import type { Axis, Location } from '../grid/axis.js';
import { checkLocated, type Field, locate, locationsIn } from '../grid/field.js';
import { type AlongOptions, LineRunner } from '../kernels/along.js';
import type { Execution } from '../kernels/execution.js';
import { type BoundaryData, extendedApply } from './extended-apply.js';
import type { OperatorMap } from './map-algebra.js';

/** The locations `At`, with entry `Dim` moved to `To`. */
export type Moved<At extends readonly Location[], Dim extends number, To extends Location> = number extends
  | Dim
  | At['length']
  ? readonly Location[]
  : { readonly [D in keyof At]: D extends `${Dim}` ? To : At[D] };

/** Any array, unless it is a field whose type puts it elsewhere than `Expected` along `Dim`. */
export type LocatedAt<Array, Dim extends number, Expected extends Location> =
  Array extends Field<infer At>
    ? [At[Dim] & Expected] extends [never]
      ? `a field at the ${Expected}`
      : unknown
    : unknown;

/** What an operator returns for an input. */
export type Applied<Input, Dim extends number, To extends Location> =
  Input extends Field<infer At>
    ? Field<Moved<At, Dim, To>>
    : Input extends LineInput
      ? Float64Array
      : DoubleArray;

export interface ApplyOptions<Dim extends number = number, Out = Float64Array | DoubleArray>
  extends AlongOptions<Out> {
  readonly dim?: Dim;
  /** The values or slopes at the start and the end, for ends that take one. Default 0. */
  readonly boundaryValues?: BoundaryData;
  /** An array of the result's shape, which multiplies the result point by point. */
  readonly coefficient?: ArrayInput;
}

/** A linear operator along one axis. It is built and factorized once, and applies to lines or to any ndarray view. */
export interface LineOperator<From extends Location = Location, To extends Location = Location> {
  readonly axis: Axis;
  readonly from: From;
  readonly to: To;
  /** The degree of the derivative; 0 for interpolation. */
  readonly degree: number;
  /** The order of accuracy away from the ends. */
  readonly order: number;
  /** The lowest order of any row. One-sided closures make it less than `order`. */
  readonly boundaryOrder: number;
  apply<
    Input extends LineInput | NdArray,
    Out extends Float64Array | DoubleArray,
    const Dim extends number = 0,
  >(
    input: Input & LocatedAt<Input, Dim, From>,
    options: ApplyOptions<Dim, Out & LocatedAt<Out, Dim, To>> & { readonly out: unknown },
  ): Out;
  apply<Input extends LineInput | NdArray, const Dim extends number = 0>(
    input: Input & LocatedAt<Input, Dim, From>,
    options?: ApplyOptions<Dim, undefined>,
  ): Applied<Input, Dim, To>;
}

export type OperatorInfo<From extends Location = Location, To extends Location = Location> = Omit<
  LineOperator<From, To>,
  'apply'
>;

/** What the library knows of an operator and its users do not. */
export interface OperatorParts extends OperatorMap {
  readonly runner: LineRunner;
}

const parts: WeakMap<object, OperatorParts> = new WeakMap();

export function partsOf(operator: OperatorInfo, name: string = 'operator'): OperatorParts {
  const found = parts.get(operator);
  if (!found) throw invalid(name, 'a line operator', operator);
  return found;
}

function hasOnlyPlainKeys(options: ApplyOptions | undefined): boolean {
  for (const key in options) if (key !== 'dim' && key !== 'out') return false;
  return true;
}

/** Wraps a line map as a public operator. */
export function lineOperator<From extends Location, To extends Location>(
  info: OperatorInfo<From, To>,
  built: OperatorMap,
  execution: Execution,
): LineOperator<From, To> {
  const runner = new LineRunner(built.map, execution);
  const extended = extendedApply(built, runner);
  const { from, to } = info;
  function apply(input: ArrayInput, options?: ApplyOptions): Float64Array | DoubleArray {
    const plain = hasOnlyPlainKeys(options);
    if (plain && input instanceof Float64Array && !isNdArray(options?.out))
      return runner.apply(input, options);
    const dim = options?.dim ?? 0;
    checkLocated('input', input, dim, from);
    checkLocated('out', options?.out, dim, to);
    checkLocated('coefficient', options?.coefficient, dim, to);
    const result = plain ? runner.apply(input, options) : extended(input, options ?? {});
    const at = options?.out === undefined ? locationsIn(input) : undefined;
    return at ? locate(result as DoubleArray, Object.freeze(withEntry(at, dim, to))) : result;
  }
  const operator = Object.freeze({ ...info, apply }) as LineOperator<From, To>;
  parts.set(operator, { ...built, runner });
  return operator;
}
