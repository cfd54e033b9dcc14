import { checkOptions, invalid } from '../core/checks.js';
import { type ComplexNumber, div } from '../core/complex.js';
import { PadeflowError } from '../core/errors.js';
import { maxAbs } from '../core/reductions.js';
import { leastSquaresDense } from '../linalg/dense.js';
import { type ExactSystem, ratio, toNumber } from './fractions.js';
import { type Term, wave } from './terms.js';

/**
 * What spare weights are spent on. Wavenumbers are k·h, so π is the shortest wave of the grid.
 * - `band`: the least mean square error of the modified wavenumber between two wavenumbers.
 * - `exactAt`: no error at these wavenumbers. Each takes one weight of a symmetric stencil and two of any other.
 */
export type Resolution =
  { readonly band: readonly [from: number, to: number] } | { readonly exactAt: readonly number[] };

const BAND_SAMPLES = 256;
const MAX_ITERATIONS = 200;

function wavenumbersOf(name: string, resolution: Resolution, spare: number, symmetric: boolean): number[] {
  checkOptions(name, resolution, ['band', 'exactAt']);
  const { band, exactAt } = resolution as { band?: number[]; exactAt?: number[] };
  if (!band === !exactAt) throw invalid(name, 'an object with one of band and exactAt', resolution);
  const list = band ?? exactAt;
  const rising =
    Array.isArray(list) &&
    list.every((w, k) => Number.isFinite(w) && w <= Math.PI && (k > 0 ? w > list[k - 1] : w >= 0));
  if (band) {
    if (!rising || band.length !== 2) throw invalid(`${name}.band`, 'two rising numbers from 0 to π', band);
    const width = (band[1] - band[0]) / BAND_SAMPLES;
    return Array.from({ length: BAND_SAMPLES }, (_, k) => band[0] + (k + 0.5) * width);
  }
  if (!rising || list[0] === 0) throw invalid(`${name}.exactAt`, 'rising numbers above 0 and up to π', list);
  const each = symmetric ? 1 : 2;
  if (list.length * each !== spare) {
    const expected = `a list that takes the ${spare} spare weights, at ${each} for each wavenumber`;
    throw invalid(`${name}.exactAt`, expected, list);
  }
  return list;
}

/** For one wave: right side minus left side, and the left side over w^d. Their ratio has the size of the error. */
function sides(
  terms: readonly Term[],
  weights: readonly number[],
  w: number,
): [ComplexNumber, ComplexNumber] {
  const [residual, left] = [
    [0, 0],
    [0, 0],
  ] as [number, number][];
  for (const [k, term] of terms.entries()) {
    for (const [part, value] of wave(term, w).entries()) {
      residual[part] += (term.side === 'left' ? -value : value) * weights[k];
      if (term.side === 'left') left[part] += (value * weights[k]) / w ** term.degree;
    }
  }
  return [residual, left];
}

/** Values for the free columns of `system`, by Gauss-Newton steps from the fit of the relation's residual. */
export function spendSpareWeights(
  name: string,
  terms: readonly Term[],
  system: ExactSystem,
  symmetric: boolean,
  resolution: Resolution,
): Float64Array {
  const { free } = system;
  const wavenumbers = wavenumbersOf(name, resolution, free.length, symmetric);
  const origin = system.solve();
  const directions = free.map((column) =>
    system.solve(free.map((other) => ratio(other === column ? 1 : 0))).map((x, k) => x.sub(origin[k])),
  );
  // Both sides are affine in the spare weights: entry 0 is the constant, and the others are the slopes.
  const vectors = [origin, ...directions].map((vector) => vector.map(toNumber));
  const samples = wavenumbers.map((w) => vectors.map((vector) => sides(terms, vector, w)));

  /** The errors, and the step that makes their linear model least. */
  function linearize(spare: Float64Array, divided: boolean): { cost: number; step: () => Float64Array } {
    const errors: number[] = [];
    const jacobian: number[] = [];
    for (const [constant, ...slopes] of samples) {
      const at = (side: number, part: number): number =>
        slopes.reduce((sum, slope, j) => sum + spare[j] * slope[side][part], constant[side][part]);
      const left: ComplexNumber = divided ? [at(1, 0), at(1, 1)] : [1, 0];
      const error = div([at(0, 0), at(0, 1)], left);
      const [a, b] = divided ? error : [0, 0];
      const row = slopes.map(([[re, im], [c, d]]) => div([re - a * c + b * d, im - a * d - b * c], left));
      errors.push(...error);
      jacobian.push(...row.map(([re]) => re), ...row.map(([, im]) => im));
    }
    return {
      cost: Math.hypot(...errors),
      step: () =>
        leastSquaresDense(Float64Array.from(jacobian), errors.length, free.length, Float64Array.from(errors)),
    };
  }

  const zero = new Float64Array(free.length);
  const first = linearize(zero, false);
  let spare = first.step().map((value) => -value);
  let current = linearize(spare, true);
  const allowed = (resolution as { exactAt?: unknown }).exactAt ? 1e-8 : Number.MAX_VALUE;
  // Huge weights answer a condition that is void but for round-off, such as a first derivative at π.
  if (!(current.cost <= allowed && maxAbs(spare) < 1e8)) {
    throw new PadeflowError('SINGULAR', `${name} cannot be met by any weights on these offsets`);
  }
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    let step = current.step();
    for (; ; step = step.map((value) => value / 2)) {
      if (maxAbs(step) <= 1e-12 * Math.max(1, maxAbs(spare))) return spare;
      const trial = spare.map((value, j) => value - step[j]);
      const next = linearize(trial, true);
      if (!(next.cost < current.cost)) continue;
      [spare, current] = [trial, next];
      break;
    }
  }
  const message = `${name} found no best weights in ${MAX_ITERATIONS} iterations; raise the order or change the band`;
  throw new PadeflowError('NOT_CONVERGED', message, { iterate: spare });
}
