// Grids around a center or a body. Direction i runs outward and j around.
import { checkFinite, checkFunction, checkOptions, checkPositive, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { type AxisOptions, axis } from '../axis.js';
import { type CurvilinearRegions, REGION_KEYS } from './boundaries.js';
import { assembleGrid, type CurvilinearGrid, meetingDistance } from './domain.js';
import { describePoint } from './frame.js';
import { checkCellCounts, cornersFrom, pointOf } from './generate.js';

export interface AnnulusGridOptions extends CurvilinearRegions {
  /** Outward and around. */
  readonly cells: readonly [number, number];
  /** Inner and outer, both above 0. */
  readonly radii: readonly [number, number];
  /** Of the radius. */
  readonly mapping?: AxisOptions['mapping'];
}

export interface PolarGridOptions extends AnnulusGridOptions {
  /** The first and the last, in radians from the x axis. */
  readonly angles: readonly [number, number];
}

/** The radius of a circle about the origin, or a closed curve over s from 0 to 1. */
export type ClosedCurve = number | ((s: number) => readonly number[]);

export interface OGridOptions extends CurvilinearRegions {
  /** Outward and around. */
  readonly cells: readonly [number, number];
  readonly body: ClosedCurve;
  /** It must turn the way the body does. A circle starts on the x axis and turns counterclockwise. */
  readonly outer: ClosedCurve;
  /** The mean thickness of the cells on the body. Default: what gives all cells about one shape. */
  readonly wallSpacing?: number;
}

const ANNULUS_KEYS = ['cells', 'radii', 'mapping'];

function checkInterval(name: string, pair: readonly number[], check: typeof checkFinite): readonly number[] {
  if (!Array.isArray(pair) || pair.length !== 2) throw invalid(name, 'a pair of numbers', pair);
  if (check(`${name}[0]`, pair[0]) >= check(`${name}[1]`, pair[1])) throw invalid(name, 'increasing', pair);
  return pair;
}

function sector(
  options: AnnulusGridOptions,
  [first, last]: readonly number[],
  closed: boolean,
): CurvilinearGrid {
  const { cells, mapping } = options;
  const shape = checkCellCounts(cells, [2]);
  const [from, to] = checkInterval('radii', options.radii, checkPositive);
  const radii = axis({ cells: cells[0], from, to, mapping }).nodes;
  const corners = cornersFrom(shape, ([i, j]) => {
    const angle = first + ((last - first) * j) / cells[1];
    return [radii[i] * Math.cos(angle), radii[i] * Math.sin(angle)];
  });
  return assembleGrid(corners, [false, closed], options);
}

/**
 * A sector of an annulus. Its arcs are `'i.start'` and `'i.end'`, and its straight sides `'j.start'` and `'j.end'`.
 *
 * @example
 * polarGrid({ cells: [16, 24], radii: [0.5, 1], angles: [0, Math.PI / 2] });
 */
export function polarGrid(options: PolarGridOptions): CurvilinearGrid {
  checkOptions('polarGrid options', options, [...ANNULUS_KEYS, 'angles', ...REGION_KEYS]);
  const angles = checkInterval('angles', options.angles, checkFinite);
  if (angles[1] - angles[0] > 2 * Math.PI * (1 + 1e-12)) throw invalid('angles', 'at most 2π apart', angles);
  return sector(options, angles, false);
}

/**
 * The space between two circles about the origin, `'i.start'` and `'i.end'`. Direction j is periodic.
 *
 * @example
 * annulusGrid({ cells: [16, 64], radii: [1, 2], mapping: tanhMapping(1.5) });
 */
export function annulusGrid(options: AnnulusGridOptions): CurvilinearGrid {
  checkOptions('annulusGrid options', options, [...ANNULUS_KEYS, ...REGION_KEYS]);
  return sector(options, [0, 2 * Math.PI], true);
}

function loopOf(name: string, curve: ClosedCurve, cells: number): (readonly number[])[] {
  const circle = (s: number): number[] =>
    [Math.cos, Math.sin].map((fn) => checkPositive(name, curve) * fn(2 * Math.PI * s));
  const fn = typeof curve === 'number' ? circle : curve;
  checkFunction(name, fn);
  const points = Array.from({ length: cells + 1 }, (_, j) => pointOf(name, fn, [j / cells], 2));
  const near = meetingDistance(cornersFrom([1, cells + 1], ([, j]) => points[j]));
  if (points[0].some((value, c) => Math.abs(value - points[cells][c]) > near)) {
    const ends = `it starts at ${describePoint(points[0])} and ends at ${describePoint(points[cells])}`;
    throw new PadeflowError('INVALID_ARGUMENT', `${name} must be a closed curve; ${ends}`);
  }
  return points;
}

const distance = (a: readonly number[], b: readonly number[]): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

const perimeter = (points: readonly (readonly number[])[]): number =>
  points.slice(1).reduce((sum, point, j) => sum + distance(point, points[j]), 0);

/** The part of the way out at s, when cell widths grow by e^growth in all. */
const graded = (growth: number, s: number): number =>
  growth === 0 ? s : Math.expm1(growth * s) / Math.expm1(growth);

/**
 * A grid that wraps a body, `'i.start'`, out to a far boundary, `'i.end'`. Straight rays join the two curves, and
 * cells grow geometrically along them. Pass the result to `ellipticGrid` to smooth it.
 *
 * @example
 * oGrid({ cells: [64, 96], body: 0.5, outer: 20, patches: { outlet: { side: 'i.end', where: (x) => x > 0 } } });
 */
export function oGrid(options: OGridOptions): CurvilinearGrid {
  checkOptions('oGrid options', options, ['cells', 'body', 'outer', 'wallSpacing', ...REGION_KEYS]);
  const { cells, wallSpacing } = options;
  const shape = checkCellCounts(cells, [2]);
  const [body, outer] = [loopOf('body', options.body, cells[1]), loopOf('outer', options.outer, cells[1])];
  let growth = Math.log(checkPositive('the ratio of the perimeters', perimeter(outer) / perimeter(body)));
  if (wallSpacing !== undefined) {
    const reach = body.slice(1).reduce((sum, point, j) => sum + distance(point, outer[j + 1]), 0) / cells[1];
    if (checkPositive('wallSpacing', wallSpacing) >= reach)
      throw invalid('wallSpacing', `below the distance between the curves (${reach})`, wallSpacing);
    growth = 0;
    for (let step = 256; step > 1e-14; step /= 2)
      growth += graded(growth, 1 / cells[0]) * reach > wallSpacing ? step : -step;
  }
  const corners = cornersFrom(shape, ([i, j]) =>
    body[j].map((value, c) => value + graded(growth, i / cells[0]) * (outer[j][c] - value)),
  );
  return assembleGrid(corners, [false, true], options);
}
