import { type LineInput, toLine } from '../core/arrays.js';
import {
  checkChoice,
  checkFunction,
  checkNonNegative,
  checkOptions,
  checkPositive,
  invalid,
} from '../core/checks.js';
import type { ErrorNorms } from './norms.js';
import { assertionFailure, formatTable, scientific } from './report.js';

/** The error of one run: a number, or the result of `errorNorms`, which also says where it is largest. */
export type MeasuredError = number | ErrorNorms;

export interface ConvergenceOptions {
  /** Two or more rising numbers of cells or steps: anything proportional to 1/h. */
  readonly sizes: LineInput;
  /** Which of the `errorNorms` to use. Default `'max'`. */
  readonly norm?: 'max' | 'mean' | 'rms';
  /** The size of the solution, which sets the round-off floor. Default: that of the `errorNorms`, or 1. */
  readonly scale?: number;
  /** Errors up to this are noise, such as a solver's tolerance. It replaces the recognition of round-off. */
  readonly floor?: number;
}

export interface ConvergenceLevel {
  readonly size: number;
  readonly error: number;
  /** Observed between the level before and this one. Undefined on the first level and at the floor. */
  readonly order: number | undefined;
  readonly atFloor: boolean;
  readonly worstIndex: readonly number[] | undefined;
}

export interface ConvergenceStudy {
  readonly levels: readonly ConvergenceLevel[];
  /** From the finest two levels above the floor; undefined if there are not two. */
  readonly order: number | undefined;
  /** The levels as aligned text. */
  readonly table: string;
}

export interface OrderAssertionOptions extends ConvergenceOptions {
  /** The expected order. A higher one passes. */
  readonly order: number;
  /** By how much the observed order may fall short. Default 0.25. */
  readonly tolerance?: number;
}

/** A study, or a promise of one if the measurements are promises. */
export type StudyResult<Measured> =
  Measured extends PromiseLike<unknown> ? Promise<ConvergenceStudy> : ConvergenceStudy;

type Measure = (size: number) => MeasuredError | PromiseLike<MeasuredError>;

const KEYS: readonly string[] = ['sizes', 'norm', 'scale', 'floor'];

export function checkSizes(input: unknown, length?: number): Float64Array {
  const sizes = toLine('sizes', input, length);
  const rising = sizes.every((size, k) => Number.isFinite(size) && size > (sizes[k - 1] ?? 0));
  if (sizes.length < 2 || !rising) throw invalid('sizes', '2 or more rising numbers above 0', input);
  return sizes;
}

function levelsOf(
  measured: readonly MeasuredError[],
  sizes: Float64Array,
  options: ConvergenceOptions,
): ConvergenceLevel[] {
  const levels: ConvergenceLevel[] = [];
  for (const [k, result] of measured.entries()) {
    const norms = typeof result === 'number' ? undefined : result;
    const error = norms ? norms[options.norm ?? 'max'] : result;
    const size = sizes[k];
    if (typeof error !== 'number' || error < 0) {
      throw invalid(`the error at size ${size}`, 'a number, 0 or more, or the result of errorNorms', result);
    }
    const before = levels.at(-1);
    const order =
      before && !before.atFloor ? Math.log(before.error / error) / Math.log(size / before.size) : undefined;
    // A second derivative amplifies round-off by size². An error that small is noise once it stops falling as it did.
    const unit = Number.EPSILON * (options.scale ?? (norms?.scale || 1));
    const stalled = before !== undefined && (order ?? 0) < Math.max(0.5, (before.order ?? 0) - 0.2);
    const noise = Math.max(100, stalled ? Math.min(16 * size ** 2, 1e8) : 0) * unit;
    const atFloor = Number.isFinite(error) && error <= (options.floor ?? noise);
    levels.push({ size, error, order: atFloor ? undefined : order, atFloor, worstIndex: norms?.worstIndex });
  }
  return levels;
}

function summarize(levels: readonly ConvergenceLevel[]): ConvergenceStudy {
  const located = levels.some(({ worstIndex }) => worstIndex);
  const rows = levels.map(({ size, error, order, atFloor, worstIndex }) => [
    size,
    scientific(error),
    atFloor ? 'floor' : (order?.toFixed(2) ?? ''),
    ...(located ? [worstIndex ? `[${worstIndex.join(', ')}]` : ''] : []),
  ]);
  return {
    levels,
    order: levels.filter(({ atFloor }) => !atFloor).at(-1)?.order,
    table: formatTable(['size', 'error', 'order', ...(located ? ['largest at'] : [])], rows),
  };
}

/** Measures one size after another, and turns asynchronous at the first promise. */
function runStudy(
  measure: Measure,
  options: ConvergenceOptions,
  check?: (study: ConvergenceStudy) => void,
): ConvergenceStudy | Promise<ConvergenceStudy> {
  checkFunction('measure', measure);
  const sizes = checkSizes(options.sizes).slice();
  checkChoice('norm', options.norm ?? 'max', ['max', 'mean', 'rms']);
  if (options.scale !== undefined) checkPositive('scale', options.scale);
  if (options.floor !== undefined) checkNonNegative('floor', options.floor);
  const measured: MeasuredError[] = [];
  function proceed(): ConvergenceStudy | Promise<ConvergenceStudy> {
    while (measured.length < sizes.length) {
      const result = measure(sizes[measured.length]);
      if (typeof (result as PromiseLike<unknown> | undefined)?.then === 'function') {
        return Promise.resolve(result).then((value) => {
          measured.push(value);
          return proceed();
        });
      }
      measured.push(result as MeasuredError);
    }
    const study = summarize(levelsOf(measured, sizes, options));
    check?.(study);
    return study;
  }
  return proceed();
}

/**
 * Measures an error at each size, and reports the observed orders. Levels at the round-off floor are marked and
 * give no order. If `measure` is asynchronous, so is the study.
 *
 * @example
 * const { order, table } = convergenceStudy((cells) => errorNorms(solve(cells), exact(cells)), { sizes: [16, 32, 64] });
 */
export function convergenceStudy<Measured extends MeasuredError | PromiseLike<MeasuredError>>(
  measure: (size: number) => Measured,
  options: ConvergenceOptions,
): StudyResult<Measured> {
  checkOptions('convergenceStudy options', options, KEYS);
  return runStudy(measure, options) as StudyResult<Measured>;
}

/**
 * Runs a convergence study, and throws `ASSERTION_FAILED` with its table unless it shows the order. A study that
 * is all round-off shows none, and fails too. If `measure` is asynchronous, await the result.
 *
 * @example
 * assertOrder((cells) => errorNorms(solve(cells), exact(cells)), { sizes: [16, 32, 64], order: 4 });
 */
export function assertOrder<Measured extends MeasuredError | PromiseLike<MeasuredError>>(
  measure: (size: number) => Measured,
  options: OrderAssertionOptions,
): StudyResult<Measured> {
  checkOptions('assertOrder options', options, [...KEYS, 'order', 'tolerance']);
  const expected = checkPositive('order', options.order);
  const tolerance = checkNonNegative('tolerance', options.tolerance ?? 0.25);
  return runStudy(measure, options, ({ levels, order, table }) => {
    const broken = levels.find(({ error }) => !Number.isFinite(error));
    if (!broken && order !== undefined && order >= expected - tolerance) return;
    const level = broken ?? levels.filter(({ atFloor }) => !atFloor).at(-1);
    const found = broken
      ? `the error is ${broken.error}`
      : order === undefined
        ? 'the floor leaves no two levels to compare; use smaller sizes or a harder function'
        : `observed ${order.toFixed(2)}`;
    const where = level?.worstIndex
      ? `; at size ${level.size} the error is largest at [${level.worstIndex.join(', ')}]`
      : '';
    throw assertionFailure(`expected order ${expected}, but ${found}${where}`, table);
  }) as StudyResult<Measured>;
}
