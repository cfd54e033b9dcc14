// The Fourier, cosine and sine bases in which centered schemes between mirrors are diagonal, or nearly so.
import type { Axis, Location } from '../grid/axis.js';
import { LineRunner } from '../kernels/along.js';
import { chainMaps, type LineMap, selectionMap } from '../kernels/line-map.js';
import type { Scheme } from '../operators/scheme.js';
import { standardScheme } from '../operators/schemes.js';
import { packedDftMaps } from '../transforms/fourier-maps.js';
import { inverseTrigonometricMap, trigonometricMap } from '../transforms/trigonometric-maps.js';
import type { AxisModes } from './modal.js';

export type Mirror = 'even' | 'odd';
/** Undefined on a periodic axis. */
export type Mirrors = readonly [Mirror, Mirror] | undefined;

export interface MirrorBasis {
  readonly forward: LineMap;
  readonly inverse: LineMap;
  /** The first point that the maps take. A node on an odd mirror is left out. */
  readonly first: number;
  /** Entry m has `waves[m]` periods in `period` cells. */
  readonly waves: Float64Array;
  readonly period: number;
}

export const bothEven = (line: Axis): Mirrors => (line.periodic ? undefined : ['even', 'even']);

export const flipped = (ends: Mirrors): Mirrors =>
  ends && [ends[0] === 'even' ? 'odd' : 'even', ends[1] === 'even' ? 'odd' : 'even'];

/** The scheme that `accuracy` stands for: compact, or explicit at order 2. */
export const centeredScheme = (degree: number, staggered: boolean, accuracy: number): Scheme =>
  standardScheme(degree, staggered, accuracy, accuracy > 2);

/** Applies a map to one line, at set-up. */
export function lineFunction(map: LineMap): (input: Float64Array) => Float64Array {
  const runner = new LineRunner(map, { backend: 'typescript', pool: undefined });
  return (input) => runner.applyToLine(input, new Float64Array(map.outputs));
}

/** The weights of the trapezoid rule at the nodes, or of the midpoint rule at the centers, times `widths`. */
export function cellWeights(line: Axis, at: Location, widths: Float64Array): Float64Array {
  const halved = at === 'nodes' && !line.periodic;
  return widths.map((width, i) => (halved && i % line.cells === 0 ? width / 2 : width));
}

export function mirrorBasis({ cells }: Axis, at: Location, ends: Mirrors): MirrorBasis {
  if (!ends) {
    const waves = new Float64Array(cells).map((_, m) => Math.ceil(m / 2));
    return { ...packedDftMaps(cells), first: 0, waves, period: cells };
  }
  const odd = ends.filter((end) => end === 'odd').length;
  const count = at === 'nodes' ? cells + 1 - odd : cells;
  const family = ends[0] === 'even' ? 'cosine' : 'sine';
  const type = at === 'nodes' ? (odd === 1 ? 3 : 1) : odd === 1 ? 4 : 2;
  return {
    forward: trigonometricMap(family, type, count),
    inverse: inverseTrigonometricMap(family, type, count),
    first: at === 'nodes' && ends[0] === 'odd' ? 1 : 0,
    waves: new Float64Array(count).map((_, m) => 2 * m + odd),
    period: 4 * cells,
  };
}

/**
 * The banded pencil of M D M D, where D is a first derivative and the metric M has three Fourier modes: Laizet and
 * Lamballais (2009), eqs 62 to 64. The bands come from applying `operator` to sums of modes too far apart to meet,
 * so they hold the aliasing of appendix B whatever the ends are.
 *
 * @param b The diagonal of B.
 * @param isNull Whether D takes a mode to 0. Its column is then exactly 0, which makes the solve drop that mode.
 */
export function threeModePencil(
  line: Axis,
  basis: MirrorBasis,
  operator: LineMap,
  b: Float64Array,
  isNull: (mode: number) => boolean,
): AxisModes {
  const n = b.length;
  // Where the metric couples modes two apart, the even and the odd ones form separate pentadiagonal systems.
  // Between mirrors of two kinds, aliasing joins them.
  const wide = line.mapping?.metricMode === 2;
  const split = wide && !line.periodic && basis.waves[0] !== 1;
  const half = Math.ceil(n / 2);
  const modeAt = (i: number): number => (!split ? i : i < half ? 2 * i : 2 * (i - half) + 1);
  const placeOf = (m: number): number => (!split ? m : (m >> 1) + (m & 1) * half);
  const forward = chainMaps(basis.forward, selectionMap(n, n, modeAt));
  const inverse = chainMaps(selectionMap(n, n, placeOf), basis.inverse);
  const reach = line.periodic ? 5 : wide && !split ? 4 : 2;
  const width = 2 * reach + 1;
  const pencil = { reach, a: new Float64Array(n * width), b: new Float64Array(n * width) };
  const inModes = lineFunction(chainMaps(inverse, operator, forward));
  for (let color = 0; color < width; color++) {
    const image = inModes(b.map((_, j) => (j % width === color ? 1 : 0)));
    for (let j = color; j < n; j += width) {
      pencil.b[j * width + reach] = b[modeAt(j)];
      if (isNull(modeAt(j))) continue;
      for (let i = Math.max(0, j - reach); i <= Math.min(n - 1, j + reach); i++) {
        if (!split || i < half === j < half) pencil.a[i * width + j - i + reach] = image[i];
      }
    }
  }
  return { forward, inverse, pencil };
}

/** Whether `threeModePencil` fits an axis. */
export function hasThreeModes({ mapping, periodic }: Axis): boolean {
  return !mapping?.unbounded && (mapping?.metricMode === 2 || (mapping?.metricMode === 1 && !periodic));
}
