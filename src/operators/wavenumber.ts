import { checkFinite } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkScheme } from './check-scheme.js';
import { type LineOperator, partsOf } from './line-operator.js';
import type { Sampling, Scheme, Stencil } from './scheme.js';

/** The real part shows dispersion. In a first derivative, a negative imaginary part damps a wave that moves forward. */
export interface ModifiedWavenumber {
  readonly real: number;
  readonly imaginary: number;
}

/** What a stencil gives for exp(i w x), at x = 0. */
function response({ offsets, weights }: Stencil, w: number, sampling?: Sampling): [number, number] {
  const mean = sampling === 'averages' && w !== 0 ? Math.sin(w / 2) / (w / 2) : 1;
  const total = (wave: (angle: number) => number): number =>
    weights.reduce((sum, weight, k) => sum + mean * weight * wave(w * offsets[k]), 0);
  return [total(Math.cos), total(Math.sin)];
}

function schemeOf(source: Scheme | LineOperator): Scheme {
  if (typeof (source as LineOperator | undefined)?.apply !== 'function') return checkScheme('scheme', source);
  const { scheme } = partsOf(source as LineOperator);
  if (!scheme)
    throw new PadeflowError(
      'UNSUPPORTED',
      'operator must come from one scheme; got a combination of operators',
    );
  return scheme;
}

/**
 * What a scheme of degree d makes of (kh)ᵈ, for the wave exp(ikx) on cells of width h. That is k'h for a first
 * derivative, k''h² for a second, and the transfer function for an interpolation or a filter. An operator
 * stands for its interior scheme.
 *
 * @example
 * modifiedWavenumber(schemes.explicitFirst2, Math.PI / 2).real; // sin(π/2) = 1
 */
export function modifiedWavenumber(scheme: Scheme | LineOperator, kh: number): ModifiedWavenumber {
  const { left, right, degree, input, output } = schemeOf(scheme);
  const [a, b] = response(right, checkFinite('kh', kh), input);
  const [c, d] = response(left, kh, output);
  let [real, imaginary] = [(a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d)];
  for (let k = 0; k < degree; k++) [real, imaginary] = [imaginary, -real];
  return { real, imaginary };
}
