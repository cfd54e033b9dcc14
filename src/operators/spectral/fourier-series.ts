// Real Fourier series as line maps. The coefficients are those of 1, cos θ, sin θ, cos 2θ, sin 2θ and so on, so a
// series in several dimensions is a real array that is transformed one axis at a time.
import { checkChoice } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { type Axis, checkAxis } from '../../grid/axis.js';
import { chainMaps, type LineMap, rowsMap } from '../../kernels/line-map.js';
import { sparseRows, transposeRows } from '../../kernels/sparse-rows.js';
import { unitRoot } from '../../kernels/unit-circle.js';
import { dftMap, modeCount, nextFastLength, realDftMap, realParts } from '../../transforms/fourier-maps.js';

export interface FourierSeries {
  /** The number of coefficients. If it is even, the last cosine has no sine. */
  readonly size: number;
  /** The highest harmonic. Coefficients beyond it are 0. */
  readonly cutoff: number;
  /** The wavenumber of harmonic 1. */
  readonly fundamental: number;
}

/**
 * How a product is kept free of aliases.
 * - `'3/2'`: it is formed on a grid with half as many points again.
 * - `'2/3'`: it is formed on the grid itself, and the top third of the harmonics is dropped before and after.
 */
export type Dealiasing = '3/2' | '2/3';

export const harmonicOf = (entry: number): number => (entry + 1) >> 1;
const isSine = (entry: number): boolean => entry > 0 && entry % 2 === 0;

export function checkFourierAxis(name: string, line: Axis): Axis {
  if (!checkAxis(name, line).periodic || !line.uniform) {
    const got = line.periodic ? 'a stretched one' : 'one that is not periodic';
    const message = `${name} must be periodic and uniform for a Fourier series; got ${got}`;
    throw new PadeflowError('UNSUPPORTED', message);
  }
  return line;
}

/** The series that passes through any values on a periodic axis, or its part up to `cutoff`. */
export function fourierSeries({ cells, from, to }: Axis, cutoff: number = cells >> 1): FourierSeries {
  // Keeping a lone last cosine as a zero leaves the arrays a multiple of the SIMD width.
  const size = 2 * cutoff + 2 >= cells ? cells : 2 * cutoff + 1;
  return { size, cutoff, fundamental: (2 * Math.PI) / (to - from) };
}

export const twoThirdsCutoff = ({ cells }: Axis): number => Math.floor((cells - 1) / 3);

/** The least even length from `least` on whose real transform is fast. */
export const fastEvenLength = (least: number): number => 2 * nextFastLength(Math.ceil(least / 2));

export interface ProductSeries extends FourierSeries {
  /** The points on which products are formed. */
  readonly points: number;
}

/** A series of at most `cutoff` harmonics, and enough points for alias-free products: more than 3 per harmonic. */
export function dealiasedSeries(line: Axis, rule: Dealiasing, cutoff: number): ProductSeries {
  if (checkChoice('dealiasing', rule, ['3/2', '2/3']) === '2/3')
    return { ...fourierSeries(line, twoThirdsCutoff(line)), points: line.cells };
  return { ...fourierSeries(line, cutoff), points: fastEvenLength(Math.max(3 * cutoff + 1, line.cells)) };
}

/** Values at `points` equally spaced points to coefficients. */
export function analysisMap({ size, cutoff }: FourierSeries, points: number): LineMap {
  const scaling = sparseRows(size, 2 * modeCount(points), (entry, add) => {
    const k = harmonicOf(entry);
    if (k > cutoff) return;
    if (isSine(entry)) add(2 * k + 1, -2 / points);
    else add(2 * k, (k === 0 || 2 * k === points ? 1 : 2) / points);
  });
  return chainMaps(realDftMap(points), rowsMap(scaling));
}

/** Coefficients to the values of a derivative at `points` points, which are moved on by `halfCells`. */
export function synthesisMap(
  { size, cutoff, fundamental }: FourierSeries,
  points: number,
  degree: number = 0,
  halfCells: number = 0,
): LineMap {
  // An even number of values is the real and imaginary parts of a transform of half the length.
  const paired = points % 2 === 0;
  const length = paired ? points / 2 : points;
  const columns = sparseRows(size, 2 * length, (entry, add) => {
    const k = harmonicOf(entry);
    if (k > cutoff) return;
    const quarterTurns = degree - (isSine(entry) ? 1 : 0);
    const [cos, sin] = unitRoot(quarterTurns * points + 2 * k * halfCells, 4 * points);
    const amplitude = (k * fundamental) ** degree / 2;
    for (const sign of [1, -1]) {
      const [nextCos, nextSin] = paired ? unitRoot(sign * k, points) : [0, 0];
      // Harmonic k goes where -k belongs, which makes the forward transform an inverse one.
      const at = 2 * ((((-sign * k) % length) + length) % length);
      add(at, amplitude * (cos * (1 - nextSin) - sign * sin * nextCos));
      add(at + 1, amplitude * (cos * nextCos + sign * sin * (1 - nextSin)));
    }
  });
  const complex = chainMaps(rowsMap(transposeRows(columns)), dftMap(length));
  return paired ? complex : chainMaps(complex, realParts(points));
}

/** The square of the wavenumber of each coefficient. */
export function squaredWavenumbers({ size, fundamental }: FourierSeries): Float64Array {
  return new Float64Array(size).map((_, entry) => (harmonicOf(entry) * fundamental) ** 2);
}

/** `factor` times the first or second derivative, from coefficients to coefficients. */
export function seriesDerivativeMap(series: FourierSeries, degree: 1 | 2, factor: number = 1): LineMap {
  const { size, cutoff, fundamental } = series;
  return rowsMap(
    sparseRows(size, size, (entry, add) => {
      const wavenumber = harmonicOf(entry) * fundamental;
      if (entry === 0 || harmonicOf(entry) > cutoff) return;
      if (degree === 2) add(entry, -factor * wavenumber ** 2);
      else if (isSine(entry)) add(entry - 1, -factor * wavenumber);
      else if (entry + 1 < size) add(entry + 1, factor * wavenumber);
    }),
  );
}
