import { type DoubleArray, type Strided, toView, zeros } from '../core/arrays.js';
import { checkFunction, checkOptions, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import type { Axis, Location } from './axis.js';
import { checkGrid, type Grid, locationsOf, type Placement } from './grid.js';

/** An ndarray that knows where its values sit along each axis. Views taken from it are plain ndarrays. */
export type Field<At extends readonly Location[] = readonly Location[]> = DoubleArray & { readonly at: At };

/** A function of position. Coordinates beyond the grid's dimensions are 0. */
export type PositionFunction<Value = number> = (x: number, y: number, z: number) => Value;

/** The locations, axis by axis, that a placement stands for. */
export type Locations<Axes extends readonly Axis[], At extends Placement> = At extends readonly Location[]
  ? Readonly<At>
  : { readonly [D in keyof Axes]: Extract<At, Location> };

export interface FieldOptions<At extends Placement = Placement> {
  /** Default `'nodes'`. */
  readonly at?: At;
}

/** Marks an ndarray as a field. */
export function locate<At extends readonly Location[]>(array: DoubleArray, at: At): Field<At> {
  return Object.assign(array, { at });
}

/** The locations of a field; undefined for a plain array. */
export function locationsIn(array: unknown): readonly Location[] | undefined {
  const at = (array as Field | undefined)?.at;
  return Array.isArray(at) ? at : undefined;
}

/** Refuses a field that sits elsewhere. On a periodic axis the shape cannot tell. Plain arrays pass. */
export function checkLocated(name: string, array: unknown, dim: number, expected: Location): void {
  const actual = locationsIn(array)?.[dim];
  if (actual !== undefined && actual !== expected) {
    const message = `${name} must be at the ${expected} along dim ${dim}; got a field at the ${actual}`;
    throw new PadeflowError('SHAPE_MISMATCH', message);
  }
}

/** A view of values that must sit at `at`. */
export function locatedView(name: string, values: unknown, domain: Grid, at: readonly Location[]): Strided {
  for (let dim = 0; dim < at.length; dim++) checkLocated(name, values, dim, at[dim]);
  return toView(name, values, domain.shape(at));
}

/**
 * A field of zeros.
 */
export function field<Axes extends readonly Axis[], const At extends Placement = 'nodes'>(
  domain: Grid<Axes>,
  options: FieldOptions<At> = {},
): Field<Locations<Axes, NoInfer<At>>> {
  checkGrid('domain', domain);
  checkOptions('field options', options, ['at']);
  const at = Object.freeze(locationsOf(options.at ?? 'nodes', domain.axes.length));
  return locate(zeros(domain.shape(at)), at as Locations<Axes, At>);
}

const ORIGIN: Float64Array = new Float64Array(1);

/** Visits the points of a placement in row-major order. */
export function forEachPoint(
  domain: Grid,
  at: readonly Location[],
  visit: (x: number, y: number, z: number, flat: number) => void,
): void {
  const { axes } = domain;
  const xs = axes[0][at[0]];
  const ys = axes.length > 1 ? axes[1][at[1]] : ORIGIN;
  const zs = axes.length > 2 ? axes[2][at[2]] : ORIGIN;
  let flat = 0;
  for (let i = 0; i < xs.length; i++) {
    for (let j = 0; j < ys.length; j++) {
      for (let k = 0; k < zs.length; k++) visit(xs[i], ys[j], zs[k], flat++);
    }
  }
}

/**
 * Evaluates a function at the points of a grid. Every value must be finite.
 */
export function sample<Axes extends readonly Axis[], const At extends Placement = 'nodes'>(
  domain: Grid<Axes>,
  fn: PositionFunction,
  options: FieldOptions<At> = {},
): Field<Locations<Axes, NoInfer<At>>> {
  checkFunction('the sampled function', fn);
  const result = field(domain, options);
  const { data } = result;
  forEachPoint(domain, result.at as readonly Location[], (x, y, z, flat) => {
    const value = fn(x, y, z);
    if (!Number.isFinite(value)) {
      throw invalid(
        `the function at (${[x, y, z].slice(0, domain.axes.length).join(', ')})`,
        'finite',
        value,
      );
    }
    data[flat] = value;
  });
  return result;
}
