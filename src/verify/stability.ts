import { checkShape, type LineInput, toLine } from '../core/arrays.js';
import {
  checkAllFinite,
  checkChoice,
  checkFinite,
  checkFunction,
  checkInteger,
  checkNonNegative,
  checkOptions,
  invalid,
} from '../core/checks.js';
import { checkLimit } from '../core/limits.js';
import { maxAbs } from '../core/reductions.js';
import { eigenDense } from '../linalg/dense.js';
import type { RightHandSide, StiffEquation } from '../time/equation.js';
import type { Stepper } from '../time/stepper.js';
import { asLineOperator, type OperatorUnderTest, probeLinear } from './probe.js';

/** Complex numbers, as two lines of one length. */
export interface Eigenvalues<Line extends LineInput = Float64Array> {
  readonly real: Line;
  readonly imaginary: Line;
}

export interface EigenvalueOptions {
  /** The length of the input. A function needs it. */
  readonly size?: number;
  /** Multiplies the operator: -c for advection at speed c, or a diffusivity. Default 1. */
  readonly factor?: number;
  /** Ends whose value is prescribed, so that their row and column drop out. Default none. */
  readonly dirichlet?: 'start' | 'end' | 'both';
}

export interface StableStepOptions {
  /** The growth per step, as a fraction, that still counts as stable. Default 1e-12. */
  readonly growth?: number;
}

const MAX_EIGENVALUES = 1024;

/**
 * The eigenvalues, by rising real part, of a linear operator with its closures. A positive real part means that
 * u' = operator(u) grows at any step. It costs O(n³), for n up to 1024.
 *
 * @example
 * const { real } = operatorEigenvalues(derivative(y), { factor: -1, dirichlet: 'start' });
 */
export function operatorEigenvalues(
  operator: OperatorUnderTest,
  options: EigenvalueOptions = {},
): Eigenvalues {
  checkOptions('operatorEigenvalues options', options, ['size', 'factor', 'dirichlet']);
  const factor = checkFinite('factor', options.factor ?? 1);
  const { dirichlet } = options;
  if (dirichlet !== undefined) checkChoice('dirichlet', dirichlet, ['start', 'end', 'both']);
  const known = asLineOperator('operator', operator);
  if (dirichlet && known?.axis.periodic) throw invalid('dirichlet', 'left out on a periodic axis', dirichlet);
  checkLimit('size', options.size ?? known?.axis[known.from].length ?? 0, MAX_EIGENVALUES);
  const { matrix, rows, columns } = probeLinear('operator', operator, options.size);
  checkShape('the result of operator', [rows], [columns]);
  const first = Number(dirichlet === 'start' || dirichlet === 'both');
  const n = checkInteger(
    'the number of free values',
    rows - first - Number(dirichlet === 'end' || dirichlet === 'both'),
    1,
  );
  const inner = new Float64Array(n * n).map(
    (_, k) => factor * matrix[(Math.floor(k / n) + first) * columns + (k % n) + first],
  );
  const { real, imaginary } = eigenDense(inner, n);
  return { real, imaginary };
}

/** |λ| dt is searched between these, in steps of this ratio. */
const [LEAST_REACH, MOST_REACH, SEARCH_RATIO] = [0.05, 1e6, 1.1];
/** A double eigenvalue moves by the square root of round-off. */
const EIGENVALUE_NOISE = 1e-7;
/** Steps after which the start of a multistep method is over, and after which an unsettled run is judged. */
const [START_STEPS, MOST_STEPS] = [12, 4000];

/** A test of whether the stepper keeps y' = λy bounded at dt = 1. It runs the stepper, so any one will do. */
function stabilityTest(
  stepper: Stepper | Stepper<StiffEquation>,
  growth: number,
): (re: number, im: number) => boolean {
  let [a, b] = [0, 0];
  const y = new Float64Array(2);
  const rhs: RightHandSide = (_t, value, out) => {
    out[0] = a * value[0] - b * value[1];
    out[1] = b * value[0] + a * value[1];
  };
  function solve(_t: number, value: Float64Array, gamma: number): void {
    const [c, d, u, v] = [1 - gamma * a, -gamma * b, value[0], value[1]];
    value[0] = (u * c + v * d) / (c * c + d * d);
    value[1] = (v * c - u * d) / (c * c + d * d);
  }
  const integrator =
    checkChoice('stepper.form', stepper.form ?? 'rhs', ['rhs', 'stiff'], 'UNSUPPORTED') === 'rhs'
      ? (stepper as Stepper).start({ size: 2, rhs })
      : (stepper as Stepper<StiffEquation>).start({ size: 2, stiff: { rhs, solve } });
  return (re, im) => {
    [a, b] = [re, im];
    y.set([1, 0]);
    integrator.reset();
    const peaks = [0, 0];
    let [lastRe, lastIm] = [NaN, NaN];
    for (let step = 0; step < MOST_STEPS; step++) {
      const [u, v] = y;
      integrator.step(step, y, 1);
      const size = Math.hypot(y[0], y[1]);
      if (!(size < 1e100) || size < 1e-100) return size < 1;
      const factorRe = (y[0] * u + y[1] * v) / (u * u + v * v);
      const factorIm = (y[1] * u - y[0] * v) / (u * u + v * v);
      if (step >= START_STEPS && Math.hypot(factorRe - lastRe, factorIm - lastIm) < 1e-14) {
        return Math.hypot(factorRe, factorIm) <= 1 + growth + 8 * Number.EPSILON;
      }
      [lastRe, lastIm] = [factorRe, factorIm];
      const half = Number(step >= MOST_STEPS / 2);
      peaks[half] = Math.max(peaks[half], size);
    }
    // Roots of equal size, as in the leapfrog method, beat and never settle on one factor.
    return peaks[1] <= 1.05 * (1 + growth) ** (MOST_STEPS / 2) * peaks[0];
  };
}

/**
 * The step up to which a stepper is stable for all of the eigenvalues. It is 0 if one has a real part above 1e-7 of
 * the largest magnitude, and Infinity if the stepper is stable up to |λ| dt = 10⁶. Multistep methods work too, and an
 * implicit or IMEX stepper takes the whole term as its stiff part.
 *
 * @example
 * largestStableStep(rk3(), operatorEigenvalues(derivative(x), { factor: -1 }));
 */
export function largestStableStep(
  stepper: Stepper | Stepper<StiffEquation>,
  eigenvalues: Eigenvalues<LineInput>,
  options: StableStepOptions = {},
): number {
  checkFunction('stepper.start', stepper?.start);
  checkOptions('largestStableStep options', options, ['growth']);
  const real = toLine('eigenvalues.real', eigenvalues?.real);
  const imaginary = toLine('eigenvalues.imaginary', eigenvalues.imaginary, real.length);
  checkAllFinite('eigenvalues.real', real);
  checkAllFinite('eigenvalues.imaginary', imaginary);
  const isStable = stabilityTest(stepper, checkNonNegative('growth', options.growth ?? 1e-12));
  const sizes = real.map((re, k) => Math.hypot(re, imaginary[k]));
  const noise = EIGENVALUE_NOISE * maxAbs(sizes);
  if (real.some((re) => re > noise)) return 0;
  let limit = Infinity;
  for (const k of [...sizes.keys()].filter((j) => sizes[j] > noise).sort((i, j) => sizes[j] - sizes[i])) {
    const stableAt = (dt: number): boolean => isStable(Math.min(real[k], 0) * dt, imaginary[k] * dt);
    // Outward from 0, since a region of stability may have islands.
    const most = Math.min(limit, MOST_REACH / sizes[k]);
    let [low, high] = [0, Math.min(most, LEAST_REACH / sizes[k])];
    while (low < most && stableAt(high)) [low, high] = [high, Math.min(most, high * SEARCH_RATIO)];
    if (low === most) continue;
    for (let halving = 0; halving < 30; halving++) {
      const middle = (low + high) / 2;
      if (stableAt(middle)) low = middle;
      else high = middle;
    }
    limit = low;
  }
  return limit;
}
