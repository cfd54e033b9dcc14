import { checkShape, type LineInput, toLine } from '../core/arrays.js';
import {
  checkAllFinite,
  checkBoolean,
  checkChoice,
  checkInteger,
  checkOptions,
  checkPositive,
  invalid,
} from '../core/checks.js';
import type { Sampling } from '../operators/scheme.js';
import { asLineOperator, type OperatorUnderTest, probe } from './probe.js';
import { assertionFailure, brief, formatTable, scientific, severity } from './report.js';

export interface ExactnessOptions {
  /** The highest degree of polynomial that must come out exactly, up to 24: order + degree - 1. */
  readonly upTo: number;
  /** Also require an error at the next degree. Default false. */
  readonly sharp?: boolean;
  /** Of the derivative. Default: that of a line operator, and 1 for a function. */
  readonly degree?: number;
  /** Where the input sits; for averages, the edges of its cells. A function needs them. */
  readonly points?: LineInput;
  /** The same for the result. Default for a function: `points`. */
  readonly outputPoints?: LineInput;
  /** What the input's numbers are. Default `'values'`. */
  readonly input?: Sampling;
  /** What the result's numbers are. Default `'values'`. */
  readonly output?: Sampling;
  /** How many results to leave out at both ends, or at each. Default 0. */
  readonly skip?: number | readonly [start: number, end: number];
  /** Relative to the sum of the magnitudes of a row's terms. Default 1e-10. */
  readonly tolerance?: number;
}

const KEYS: readonly string[] = [
  'upTo',
  'sharp',
  'degree',
  'points',
  'outputPoints',
  'input',
  'output',
  'skip',
  'tolerance',
];

/** What each number of a line stands for: an interval, which for a point value has no width. */
type Supports = readonly (readonly [from: number, to: number])[];

function supportsOf(name: string, list: unknown, sampling: Sampling): Supports {
  const points = toLine(name, list);
  checkAllFinite(name, points);
  if (points.length < 2 || points.some((x, i) => x <= points[i - 1]))
    throw invalid(name, '2 or more rising positions', list);
  const reach = sampling === 'averages' ? 1 : 0;
  return Array.from(points.subarray(reach), (x, i) => [points[i], x]);
}

/** The mean of a derivative of s^power between a and b, without the cancellation of a difference quotient. */
function meanOfPower(a: number, b: number, power: number, degree: number): number {
  let factor = 1;
  for (let k = 0; k < degree; k++) factor *= power - k;
  const left = power - degree;
  if (left < 0) return 0;
  if (a === b) return factor * a ** left;
  let sum = 0;
  for (let k = 0; k <= left; k++) sum += a ** k * b ** (left - k);
  return (factor * sum) / (left + 1);
}

/**
 * Throws `ASSERTION_FAILED` unless an operator is exact for polynomials up to a degree. Each result is tested with
 * polynomials centered on it and scaled to the spacing there, so a fine grid hides nothing. It applies the
 * operator about n · upTo times.
 *
 * @example
 * assertPolynomialExactness(myDerivative, { points: [0, 1, 2, 3, 4, 5], upTo: 2, sharp: true });
 */
export function assertPolynomialExactness(operator: OperatorUnderTest, options: ExactnessOptions): void {
  checkOptions('assertPolynomialExactness options', options, KEYS);
  const known = asLineOperator('operator', operator);
  const upTo = checkInteger('upTo', options.upTo, 0, 24);
  const sharp = checkBoolean('sharp', options.sharp ?? false);
  const degree = checkInteger('degree', options.degree ?? known?.degree ?? 1, 0, 24);
  const tolerance = checkPositive('tolerance', options.tolerance ?? 1e-10);
  const input = checkChoice('input', options.input ?? 'values', ['values', 'averages']);
  const output = checkChoice('output', options.output ?? 'values', ['values', 'averages']);
  const own = (end: 'from' | 'to', sampling: Sampling): Float64Array | undefined =>
    known?.axis[sampling === 'averages' ? 'nodes' : known[end]];
  const sources = supportsOf('points', options.points ?? own('from', input), input);
  const targets = supportsOf(
    'outputPoints',
    options.outputPoints ?? own('to', output) ?? options.points,
    output,
  );
  const skip = Array.isArray(options.skip) ? options.skip : [options.skip ?? 0, options.skip ?? 0];
  if (skip.length !== 2) throw invalid('skip', 'one count or a pair', skip);
  const first = checkInteger('skip', skip[0], 0, targets.length - 1);
  const end = targets.length - checkInteger('skip', skip[1], 0, targets.length - 1 - first);
  const { rows, columns, matrix, apply } = probe('operator', operator, sources.length);
  checkShape('the result of operator', [rows], [targets.length]);

  const middle = (row: number): number => (targets[row][0] + targets[row][1]) / 2;
  /** The error against the size of the row's terms, which decides, and in units of the spacing, which locates. */
  function errorAt(row: number, power: number): [relative: number, local: number] {
    const h = targets[row][1] - targets[row][0] || Math.abs(middle(row === 0 ? 1 : row - 1) - middle(row));
    const mean = ([from, to]: Supports[number], order: number): number =>
      meanOfPower((from - middle(row)) / h, (to - middle(row)) / h, power, order) / h ** order;
    const values = Float64Array.from(sources, (support) => mean(support, 0));
    const exact = mean(targets[row], degree);
    const size = values.reduce(
      (sum, value, j) => sum + Math.abs(matrix[row * columns + j]) * Math.max(1, Math.abs(value)),
      h ** -degree,
    );
    const error = Math.abs(apply(values)[row] - exact);
    return [error / size, error * h ** degree];
  }
  const results = Array.from({ length: upTo + (sharp ? 2 : 1) }, (_, power) => {
    let [error, row, largest] = [0, first, -1];
    for (let i = first; i < end; i++) {
      const [relative, local] = errorAt(i, power);
      error = Math.max(error, relative);
      if (severity(relative) > tolerance && severity(local) > largest) [row, largest] = [i, severity(local)];
    }
    return { power, row, error, exact: error <= tolerance };
  });
  const miss = results.find(({ power, exact }) => exact !== power <= upTo);
  if (!miss) return;
  const found = miss.exact
    ? `no higher, but degree ${miss.power} is exact too`
    : `degree ${miss.power} is not; its error is largest at [${miss.row}], x = ${brief(middle(miss.row))}`;
  throw assertionFailure(
    `expected exactness up to degree ${upTo}${miss.exact ? ' and' : ', but'} ${found}`,
    formatTable(
      ['degree', 'relative error', 'largest at'],
      results.map(({ power, error, row, exact }) => [power, scientific(error), exact ? 'exact' : `[${row}]`]),
    ),
  );
}
