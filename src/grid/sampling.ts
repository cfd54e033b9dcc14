// `field` and `sample` for every structured domain.
import type { DoubleArray } from '../core/arrays.js';
import type { Axis, Location } from './axis.js';
import type { BlockDomain } from './blocks/domain.js';
import { type BlockField, blockField, sampleBlocks } from './blocks/fields.js';
import type { CurvilinearGrid } from './curvilinear/domain.js';
import { curvilinearField, sampleCurvilinear } from './curvilinear/fields.js';
import {
  type Field,
  type FieldOptions,
  type Locations,
  type PositionFunction,
  sample as sampleTensor,
  field as tensorField,
} from './field.js';
import type { Grid, Placement } from './grid.js';

type Structured = Grid | BlockDomain | CurvilinearGrid;

/**
 * A field of zeros.
 *
 * @example
 * const p = field(g, { at: 'centers' });
 */
export function field<Axes extends readonly Axis[], const At extends Placement = 'nodes'>(
  domain: Grid<Axes>,
  options?: FieldOptions<At>,
): Field<Locations<Axes, NoInfer<At>>>;
/** On a block domain, one field per block. */
export function field<const At extends Placement = 'nodes'>(
  domain: BlockDomain,
  options?: FieldOptions<At>,
): BlockField<Locations<readonly [Axis, Axis], NoInfer<At>>>;
/** On a curvilinear grid, at the nodes or the centers. */
export function field(domain: CurvilinearGrid, options?: FieldOptions<Location>): Field;
export function field(domain: Structured, options?: FieldOptions): DoubleArray | readonly DoubleArray[] {
  if (domain?.kind === 'blocks') return blockField(domain, options);
  if (domain?.kind === 'curvilinear') return curvilinearField(domain, options as FieldOptions<Location>);
  return tensorField(domain, options);
}

/**
 * Evaluates a function at the points of a grid. Every value must be finite.
 *
 * @example
 * const f = sample(g, (x, y) => Math.sin(x) * y);
 * const u = sample(g, (x, y) => y, { at: ['nodes', 'centers'] });
 */
export function sample<Axes extends readonly Axis[], const At extends Placement = 'nodes'>(
  domain: Grid<Axes>,
  fn: PositionFunction,
  options?: FieldOptions<At>,
): Field<Locations<Axes, NoInfer<At>>>;
/** On a block domain, one field per block. */
export function sample<const At extends Placement = 'nodes'>(
  domain: BlockDomain,
  fn: PositionFunction,
  options?: FieldOptions<At>,
): BlockField<Locations<readonly [Axis, Axis], NoInfer<At>>>;
/** On a curvilinear grid, at the nodes or the centers. In blocked regions `fn` is not called, and the field is 0. */
export function sample(
  domain: CurvilinearGrid,
  fn: PositionFunction,
  options?: FieldOptions<Location>,
): Field;
export function sample(
  domain: Structured,
  fn: PositionFunction,
  options?: FieldOptions,
): DoubleArray | readonly DoubleArray[] {
  if (domain?.kind === 'blocks') return sampleBlocks(domain, fn, options);
  if (domain?.kind === 'curvilinear') return sampleCurvilinear(domain, fn, options as FieldOptions<Location>);
  return sampleTensor(domain, fn, options);
}
