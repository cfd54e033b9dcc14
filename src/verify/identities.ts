// Assertions of the discrete counterparts of the divergence theorem and of integration by parts.

import { checkShape, type LineInput } from '../core/arrays.js';
import {
  checkBoolean,
  checkChoice,
  checkFinite,
  checkFunction,
  checkOptions,
  checkPositive,
} from '../core/checks.js';
import { maxAbs, sumOf } from '../core/reductions.js';
import {
  irregularVector,
  type OperatorUnderTest,
  type Probe,
  probe,
  probeLinear,
  unitVector,
  weightsOf,
} from './probe.js';
import { assertionFailure, brief, formatTable, scientific, severity } from './report.js';

export interface IdentityAssertionOptions {
  /** The length of the input, up to 4096. A function needs it. */
  readonly size?: number;
  /** Quadrature weights at the result's points, or one for all. Default 1. */
  readonly weights?: number | LineInput;
  /** Relative to the largest term. Default 1e-10. */
  readonly tolerance?: number;
}

export interface ConservationOptions extends IdentityAssertionOptions {
  /** What the weighted sum of the result must be for an input. Default 0, as on a periodic axis. */
  readonly total?: (values: Float64Array) => number;
}

export interface AdjointOptions extends IdentityAssertionOptions {
  /** Quadrature weights at the input's points. Default: `weights`. */
  readonly inputWeights?: number | LineInput;
  /** -1 for a pair such as divergence and gradient. Default 1. */
  readonly sign?: 1 | -1;
}

export interface SkewSymmetryOptions extends IdentityAssertionOptions {
  /** Expect the boundary term u·v at the end minus u·v at the start. Default false. */
  readonly summationByParts?: boolean;
}

const KEYS: readonly string[] = ['size', 'weights', 'tolerance'];
const IRREGULAR_INPUTS = 4;
const SHOWN = 5;

interface Comparison {
  readonly where: string;
  readonly actual: number;
  readonly expected: number;
  readonly error: number;
}

/** Keeps the worst few comparisons that miss the tolerance. */
class Misses {
  private readonly tolerance: number;
  private worst: Comparison[] = [];

  constructor({ tolerance = 1e-10 }: IdentityAssertionOptions) {
    this.tolerance = checkPositive('tolerance', tolerance);
  }

  compare(actual: number, expected: number, scale: number, where: () => string): void {
    const error = actual === expected && Number.isFinite(actual) ? 0 : Math.abs(actual - expected) / scale;
    if (severity(error) <= Math.max(this.tolerance, severity(this.worst[SHOWN - 1]?.error ?? 0))) return;
    this.worst = [...this.worst, { where: where(), actual, expected, error }]
      .sort((a, b) => severity(b.error) - severity(a.error) || 0)
      .slice(0, SHOWN);
  }

  assertNone(claim: string, place: string): void {
    if (this.worst.length === 0) return;
    const rows = this.worst.map(({ where, actual, expected, error }) => [
      where,
      brief(actual),
      brief(expected),
      scientific(error),
    ]);
    throw assertionFailure(
      `expected ${claim}, but the error is largest at ${place} ${this.worst[0].where}`,
      formatTable([place, 'actual', 'expected', 'relative error'], rows),
    );
  }
}

/**
 * Throws `ASSERTION_FAILED` unless the weighted sum of an operator's result is `total` of its input. It tries
 * every unit vector and a few irregular ones, so the operator may be nonlinear.
 *
 * @example
 * assertConservation(myDerivative, { size: 17, weights, total: (f) => f[16] - f[0] });
 */
export function assertConservation(operator: OperatorUnderTest, options: ConservationOptions = {}): void {
  checkOptions('assertConservation options', options, [...KEYS, 'total']);
  const { total = () => 0 } = options;
  checkFunction('total', total);
  const misses = new Misses(options);
  const { rows, columns, apply } = probe('operator', operator, options.size);
  const weights = weightsOf('weights', options.weights, rows);
  function compare(values: Float64Array, where: string): void {
    const terms = apply(values).map((value, i) => value * weights[i]);
    const expected = checkFinite('the result of total', total(values));
    const sum = sumOf(terms);
    misses.compare(sum, expected, Math.max(maxAbs(terms), Math.abs(expected)), () => where);
  }
  // Unit vectors go first and alone, since they tell which input leaks.
  for (let j = 0; j < columns; j++) compare(unitVector(columns, j), `[${j}]`);
  misses.assertNone('a conserved sum', 'input');
  for (let k = 0; k < IRREGULAR_INPUTS; k++) compare(irregularVector(columns, k), `${k + 1}`);
  misses.assertNone('a conserved sum', 'irregular input');
}

/** The matrix of (u, v) → Σ weights · (A u) · v. */
function bilinearForm(
  { matrix, rows, columns }: Probe,
  name: string,
  given: IdentityAssertionOptions['weights'],
): Float64Array {
  const weights = weightsOf(name, given, rows);
  return matrix.map((entry, k) => entry * weights[Math.floor(k / columns)]);
}

/** Compares a form with `sign` times the transpose of another, plus `corner` at the last entry and minus it at the first. */
function compareForms(
  misses: Misses,
  form: Float64Array,
  other: Float64Array,
  rows: number,
  sign: number,
  corner: number,
): void {
  const columns = form.length / rows;
  const scale = maxAbs(form.map((entry) => (Number.isFinite(entry) ? entry : 0)));
  for (let k = 0; k < form.length; k++) {
    const [i, j] = [Math.floor(k / columns), k % columns];
    const boundary = corner * (Number(k === form.length - 1) - Number(k === 0));
    misses.compare(form[k], sign * other[j * rows + i] + boundary, scale, () => `[${i}, ${j}]`);
  }
}

/**
 * Throws `ASSERTION_FAILED` unless ⟨operator u, v⟩ = sign · ⟨u, adjoint v⟩ for all u and v. Both must be linear.
 * Pass one operator twice to assert symmetry.
 *
 * @example
 * assertAdjoint(derivative(x, { to: 'centers' }), derivative(x, { from: 'centers' }), { sign: -1 });
 */
export function assertAdjoint(
  operator: OperatorUnderTest,
  adjoint: OperatorUnderTest,
  options: AdjointOptions = {},
): void {
  checkOptions('assertAdjoint options', options, [...KEYS, 'inputWeights', 'sign']);
  const sign = checkChoice('sign', options.sign ?? 1, [1, -1]);
  const misses = new Misses(options);
  const forward = probeLinear('operator', operator, options.size);
  const backward = probeLinear('adjoint', adjoint, forward.rows);
  checkShape('the result of adjoint', [backward.rows], [forward.columns]);
  const form = bilinearForm(forward, 'weights', options.weights);
  const other = bilinearForm(backward, 'inputWeights', options.inputWeights ?? options.weights);
  compareForms(misses, form, other, forward.rows, sign, 0);
  misses.assertNone(sign === 1 ? 'adjoint operators' : 'negative adjoint operators', 'entry');
}

/**
 * Throws `ASSERTION_FAILED` unless ⟨operator u, v⟩ + ⟨u, operator v⟩ is 0, or the boundary term of summation by
 * parts. Advection with such an operator conserves energy.
 *
 * @example
 * assertSkewSymmetry(derivative(axis({ cells: 16, periodic: true })));
 */
export function assertSkewSymmetry(operator: OperatorUnderTest, options: SkewSymmetryOptions = {}): void {
  checkOptions('assertSkewSymmetry options', options, [...KEYS, 'summationByParts']);
  const byParts = checkBoolean('summationByParts', options.summationByParts ?? false);
  const misses = new Misses(options);
  const found = probeLinear('operator', operator, options.size);
  checkShape('the result of operator', [found.rows], [found.columns]);
  const form = bilinearForm(found, 'weights', options.weights);
  compareForms(misses, form, form, found.rows, -1, Number(byParts));
  misses.assertNone(byParts ? 'summation by parts' : 'skew-symmetry', 'entry');
}
