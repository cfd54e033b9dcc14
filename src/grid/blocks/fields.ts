import ndarray from 'ndarray';
import { type DoubleArray, sizeOf, toOutput } from '../../core/arrays.js';
import type { Axis, Location } from '../axis.js';
import {
  type Field,
  type FieldOptions,
  field,
  type Locations,
  locate,
  locationsIn,
  type PositionFunction,
  sample,
} from '../field.js';
import type { Placement } from '../grid.js';
import { type BlockDomain, checkBlockDomain } from './domain.js';

/** One field per block, in the order of `domain.blocks`. Both blocks of an interface hold the nodes on it. */
export type BlockField<At extends readonly Location[] = readonly Location[]> = readonly Field<At>[];

/**
 * A field of zeros on every block.
 */
export function blockField<const At extends Placement = 'nodes'>(
  domain: BlockDomain,
  options: FieldOptions<At> = {},
): BlockField<Locations<readonly [Axis, Axis], NoInfer<At>>> {
  return checkBlockDomain('domain', domain).blocks.map((block) => field(block.grid, options));
}

/**
 * Evaluates a function at the points of every block. Every value must be finite.
 */
export function sampleBlocks<const At extends Placement = 'nodes'>(
  domain: BlockDomain,
  fn: PositionFunction,
  options: FieldOptions<At> = {},
): BlockField<Locations<readonly [Axis, Axis], NoInfer<At>>> {
  return checkBlockDomain('domain', domain).blocks.map((block) => sample(block.grid, fn, options));
}

/** The number of points of all blocks together. */
export function blockFieldSize({ blocks }: BlockDomain, at: readonly Location[]): number {
  return blocks.reduce((sum, { grid }) => sum + sizeOf(grid.shape(at)), 0);
}

/**
 * Each block's part of a flat array of a flow, as views that share its values. A flat array holds the blocks one
 * after the other, each in row-major order. One that does not say where it sits is taken to be at the nodes.
 *
 * @example
 * const u = blockParts(flow.domain, flow.velocity[0]);
 * u[2].get(i, j); // at flow.domain.blocks[2].grid
 */
export function blockParts(domain: BlockDomain, values: DoubleArray): BlockField {
  const at = locationsIn(values) ?? Object.freeze(['nodes', 'nodes'] as const);
  const size = blockFieldSize(checkBlockDomain('domain', domain), at);
  const { data, offset, stride } = toOutput('values', values, [size]);
  let next = offset;
  return domain.blocks.map(({ grid }) => {
    const shape = grid.shape(at);
    const part = ndarray(data, [...shape], [shape[1] * stride[0], stride[0]], next);
    next += sizeOf(shape) * stride[0];
    return locate(part, at);
  });
}
