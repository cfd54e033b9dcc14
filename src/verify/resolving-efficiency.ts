import { checkFinite, checkOptions, checkPositive } from '../core/checks.js';
import { checkScheme } from '../operators/check-scheme.js';
import type { Sampling, Scheme } from '../operators/scheme.js';
import { schemeSymbol } from '../operators/symbol.js';

export interface ResolvingEfficiencyOptions {
  /** The relative error that still counts as resolved. Default 0.01. */
  readonly tolerance?: number;
}

/** Wavenumbers are whole multiples of π over this, which is what a symbol takes. */
const MODES = 2 ** 40;
const SCANNED = 1024;

function errorOfScheme(scheme: Scheme, mode: number): number {
  const w = (Math.PI * mode) / MODES;
  const gain = (sampling?: Sampling): number => (sampling === 'averages' ? Math.sin(w / 2) / (w / 2) : 1);
  const exact = (w ** scheme.degree * gain(scheme.output)) / gain(scheme.input);
  const phase = (scheme.degree * Math.PI) / 2;
  const [re, im] = schemeSymbol(scheme, mode, 2 * MODES);
  return Math.hypot(re / exact - Math.cos(phase), im / exact - Math.sin(phase));
}

/**
 * The fraction of a grid's wavenumbers, from 0 up, that a scheme gets right within a tolerance. Both phase and
 * amplitude errors count. In place of a scheme, give the modified wavenumber of a first derivative as a function
 * of k·h. Two over the result is the number of points that a wave needs.
 *
 * @example
 * resolvingEfficiency(schemes.compactFirst6, { tolerance: 0.01 }); // 0.50
 */
export function resolvingEfficiency(
  scheme: Scheme | ((wavenumber: number) => number),
  options: ResolvingEfficiencyOptions = {},
): number {
  checkOptions('resolvingEfficiency options', options, ['tolerance']);
  const tolerance = checkPositive('tolerance', options.tolerance ?? 0.01);
  if (typeof scheme !== 'function') checkScheme('scheme', scheme);
  function resolves(mode: number): boolean {
    if (typeof scheme !== 'function') return errorOfScheme(scheme, mode) <= tolerance;
    const w = (Math.PI * mode) / MODES;
    return Math.abs(checkFinite(`the modified wavenumber at ${w}`, scheme(w)) / w - 1) <= tolerance;
  }
  // A scan finds the first miss, since the error of a tuned scheme rises and falls.
  let [low, width] = [0, MODES / SCANNED];
  while (low < MODES && resolves(low + width)) low += width;
  for (width /= 2; low < MODES && width >= 1; width /= 2) if (resolves(low + width)) low += width;
  return low / MODES;
}
