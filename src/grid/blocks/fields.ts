import type { Axis, Location } from '../axis.js';
import {
  type Field,
  type FieldOptions,
  field,
  type Locations,
  type PositionFunction,
  sample,
} from '../field.js';
import type { Placement } from '../grid.js';
import { type BlockDomain, checkBlockDomain } from './domain.js';

/** One field per block, in the order of `domain.blocks`. Both blocks of an interface hold the nodes on it. */
export type BlockField<At extends readonly Location[] = readonly Location[]> = readonly Field<At>[];

/**
 * A field of zeros on every block.
 *
 * @example
 * const p = blockField(domain, { at: 'centers' });
 */
export function blockField<const At extends Placement = 'nodes'>(
  domain: BlockDomain,
  options: FieldOptions<At> = {},
): BlockField<Locations<readonly [Axis, Axis], NoInfer<At>>> {
  return checkBlockDomain('domain', domain).blocks.map((block) => field(block.grid, options));
}

/**
 * Evaluates a function at the points of every block. Every value must be finite.
 *
 * @example
 * const u = sampleBlocks(domain, (x, y) => y * (1 - y), { at: ['nodes', 'centers'] });
 */
export function sampleBlocks<const At extends Placement = 'nodes'>(
  domain: BlockDomain,
  fn: PositionFunction,
  options: FieldOptions<At> = {},
): BlockField<Locations<readonly [Axis, Axis], NoInfer<At>>> {
  return checkBlockDomain('domain', domain).blocks.map((block) => sample(block.grid, fn, options));
}
