// Spatial modes of Rayleigh's equation, by shooting. In terms of the pressure p and the displacement η it reads
// p' = σ² η and η' = κ² p / σ², with σ = ω - k U and κ² = k² + q², and needs no derivative of the profile.

import { checkFinite, checkFunction, checkOptions, checkPositive, invalid } from '../../../core/checks.js';
import { abs, add, type ComplexNumber, div, mul, polar, sqrt } from '../../../core/complex.js';
import { PadeflowError } from '../../../core/errors.js';
import { lagrangeWeights } from '../../../operators/lagrange.js';
import { integrate } from '../../../time/integrate.js';
import { rk4 } from '../../../time/runge-kutta.js';
import type { Vector } from '../../problem/data.js';

export interface SpatialInstabilityOptions {
  /** The streamwise velocity of a parallel flow. */
  readonly profile: (y: number) => number;
  /** The profile is constant below `from` and above `to`. It is resolved by 2000 steps between them. */
  readonly from: number;
  readonly to: number;
  /** The angular frequency ω. */
  readonly angularFrequency: number;
  /** The wavenumber q along z. Default 0. */
  readonly spanwiseWavenumber?: number;
  /** Where to start the search. Default: a few growing waves near the mean of the least and greatest speed. */
  readonly guess?: { readonly wavenumber: number; readonly growthRate: number };
}

/** A wave exp(growthRate · x) exp(i (wavenumber · x + qz - ωt)). */
export interface SpatialInstability {
  readonly wavenumber: number;
  readonly growthRate: number;
  /** Its real part [u, v, w], scaled so that the amplitude of u peaks at 1, with phase 0, at x = 0. */
  velocity(x: number, y: number, z: number, t: number): Vector;
}

const STEPS = 2000;
const MAX_ITERATIONS = 40;
const TOLERANCE = 1e-11;
/** The default guesses, as multiples of the wavenumber at the mean speed. */
const STARTS: readonly ComplexNumber[] = [
  [1, -0.3],
  [1, -0.15],
  [1, -0.05],
  [0.8, -0.1],
  [1.2, -0.1],
];

/** p and η at each step of the march from the ends to the middle. */
function shoot(
  { profile, from, to, angularFrequency, spanwiseWavenumber: q = 0 }: SpatialInstabilityOptions,
  k: ComplexNumber,
): { kappa: ComplexNumber; halves: [ComplexNumber, ComplexNumber][][] } {
  const square = add(mul(k, k), [q * q, 0]);
  const kappa = sqrt(square);
  const halves = [1, -1].map((direction) => {
    const sigmaSquared = (distance: number): ComplexNumber => {
      const sigma = add(
        [angularFrequency, 0],
        k,
        -profile((direction > 0 ? from : to) + direction * distance),
      );
      return mul(sigma, sigma);
    };
    function rhs(distance: number, y: Float64Array, out: Float64Array): void {
      const weight = sigmaSquared(distance);
      const rates = [...mul(weight, [y[2], y[3]]), ...div(mul(square, [y[0], y[1]]), weight)];
      for (let n = 0; n < 4; n++) out[n] = direction * rates[n];
    }
    const outer = add([0, 0], div(kappa, sigmaSquared(0)), direction);
    const states: [ComplexNumber, ComplexNumber][] = [[[1, 0], outer]];
    const onStep = (_: number, y: Float64Array): unknown =>
      states.push([
        [y[0], y[1]],
        [y[2], y[3]],
      ]);
    integrate(
      { size: 4, rhs },
      { stepper: rk4(), initial: [1, 0, ...outer], until: (to - from) / 2, dt: (to - from) / STEPS, onStep },
    );
    return states.slice(0, STEPS / 2 + 1);
  });
  return { kappa, halves };
}

/** The secant method on the Wronskian of the two halves, less its exponential growth, which would mislead it. */
function findWavenumber(options: SpatialInstabilityOptions, guess: ComplexNumber): ComplexNumber | undefined {
  function mismatch(k: ComplexNumber): ComplexNumber {
    const { kappa, halves } = shoot(options, k);
    const [[pLow, etaLow], [pHigh, etaHigh]] = halves.map((half) => half[STEPS / 2]);
    const width = options.to - options.from;
    return mul(
      add(mul(etaLow, pHigh), mul(etaHigh, pLow), -1),
      polar(Math.exp(-kappa[0] * width), -kappa[1] * width),
    );
  }
  let [k, previous] = [guess, mul(guess, [1.01, 0])];
  let before = mismatch(previous);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const value = mismatch(k);
    const step = div(mul(value, add(k, previous, -1)), add(value, before, -1));
    [previous, before, k] = [k, value, add(k, step, -Math.min(1, (0.2 * abs(k)) / abs(step)))];
    // Without growth the path of integration meets the critical layer, and the result means nothing.
    if (!(k[0] > 0 && k[1] < 0)) break;
    if (abs(step) <= TOLERANCE * abs(k)) return k;
  }
  return undefined;
}

/**
 * The inviscid instability wave of a parallel shear flow that grows downstream at a given frequency, for forcing an
 * inflow. It raises `NOT_CONVERGED` if it finds none.
 *
 * @example
 * const wave = spatialInstability({ profile: (y) => 0.75 + Math.tanh(2 * y) / 2, from: -8, to: 8, angularFrequency: 0.5 });
 * const [u, v] = wave.velocity(0, y, 0, t);
 */
export function spatialInstability(options: SpatialInstabilityOptions): SpatialInstability {
  checkOptions('spatialInstability options', options, [
    'profile',
    'from',
    'to',
    'angularFrequency',
    'spanwiseWavenumber',
    'guess',
  ]);
  const { profile, from, to, angularFrequency, spanwiseWavenumber: q = 0, guess } = options;
  checkFunction('profile', profile);
  if (checkFinite('from', from) >= checkFinite('to', to)) throw invalid('to', `above from (${from})`, to);
  checkPositive('angularFrequency', angularFrequency);
  checkFinite('spanwiseWavenumber', q);
  if (guess !== undefined) checkOptions('guess', guess, ['wavenumber', 'growthRate']);
  const h = (to - from) / STEPS;
  const speeds = Array.from({ length: STEPS + 1 }, (_, n) =>
    checkFinite(`profile at ${from + n * h}`, profile(from + n * h)),
  );
  const mean = (Math.min(...speeds) + Math.max(...speeds)) / 2;
  const starts: ComplexNumber[] = guess
    ? [
        [
          checkPositive('guess.wavenumber', guess.wavenumber),
          -checkPositive('guess.growthRate', guess.growthRate),
        ],
      ]
    : STARTS.map((start) =>
        mul([angularFrequency / checkPositive('the mean speed of the profile', mean), 0], start),
      );
  const k = starts.reduce(
    (found: ComplexNumber | undefined, start) => found ?? findWavenumber(options, start),
    undefined,
  );
  if (!k) {
    const message = `no growing wave was found at frequency ${options.angularFrequency}; the profile may be stable there, or need another guess`;
    throw new PadeflowError('NOT_CONVERGED', message);
  }

  const { kappa, halves } = shoot(options, k);
  const [low, high] = halves.map((half) => half[STEPS / 2]);
  // A symmetric flow has modes whose p or η is 0 in the middle, so the halves are joined by the larger.
  const larger = abs(low[0]) * abs(halves[0][0][1]) > abs(low[1]) ? 0 : 1;
  const table = speeds.map((speed, n) => {
    const [p, eta] =
      2 * n <= STEPS
        ? halves[0][n]
        : halves[1][STEPS - n].map((each) => mul(each, div(low[larger], high[larger])));
    const sigma = add([angularFrequency, 0], k, -speed);
    const shear = (profile(from + (n + 0.01) * h) - profile(from + (n - 0.01) * h)) / (0.02 * h);
    return [
      add(div(mul(k, p), sigma), eta, -shear),
      mul([0, -1], mul(sigma, eta)),
      div(mul([q, 0], p), sigma),
    ];
  });
  const peak = table.reduce((best, [u]) => (abs(u) > abs(best) ? u : best), table[0][0]);

  const velocity = (x: number, y: number, z: number, t: number): Vector => {
    const inside = Math.min(Math.max(y, from), to);
    const beyond = Math.abs(y - inside);
    if (beyond === Infinity) return [0, 0, 0];
    const wave = div(
      polar(
        Math.exp(-k[1] * x - kappa[0] * beyond),
        k[0] * x + q * z - angularFrequency * t - kappa[1] * beyond,
      ),
      peak,
    );
    const first = Math.min(Math.max(Math.floor((inside - from) / h) - 1, 0), STEPS - 3);
    const weights = lagrangeWeights([0, 1, 2, 3], (inside - from) / h - first, 0);
    return [0, 1, 2].map((c) =>
      weights.reduce((sum, weight, n) => sum + weight * mul(table[first + n][c], wave)[0], 0),
    );
  };
  return Object.freeze({ wavenumber: k[0], growthRate: -k[1], velocity });
}
