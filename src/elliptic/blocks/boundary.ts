// Boundary conditions on a block domain, by the names of its boundaries.

import { toLine } from '../../core/arrays.js';
import { checkAllFinite, checkOptions, invalid } from '../../core/checks.js';
import { sumOf } from '../../core/reductions.js';
import type { Location } from '../../grid/axis.js';
import type { BlockDomain } from '../../grid/blocks/domain.js';
import { resolveSide, type Side, sampleFace } from '../sides.js';
import type { SideCondition, SideValue } from '../solver.js';

/**
 * One condition for every boundary, or one by name: `x` and `y` take one for both ends of the bounding box or a
 * pair [start, end], and a hole takes one. An array of values runs through the sides of a boundary in the order
 * of `domain.blocks`, and of `sides` within a block.
 */
export type BlockBoundary =
  SideCondition | Readonly<Record<string, SideCondition | readonly [SideCondition, SideCondition]>>;

/** For `x` and `y` a number, a function or a pair [start, end]; for a hole one value. Others keep their values. */
export type BlockBoundaryValues = Readonly<
  Record<string, SideValue | readonly [SideValue | undefined, SideValue | undefined]>
>;

/** One side of one block. */
export interface SidePlace {
  readonly block: number;
  readonly dim: number;
  readonly end: number;
}

/** The sides that share a condition: a hole, or one end of the bounding box. */
export interface Patch {
  readonly name: string;
  /** Undefined for a hole. */
  readonly end: number | undefined;
  readonly condition: Side;
  readonly places: readonly SidePlace[];
}

/** By patch and place, the values at all points of that side; undefined for zeros. */
export type PatchFaces = readonly (readonly (Float64Array | undefined)[])[];

export function sidesOf({ blocks }: BlockDomain): SidePlace[] {
  return blocks.flatMap((_, block) => [0, 1].flatMap((dim) => [0, 1].map((end) => ({ block, dim, end }))));
}

const namesOf = ({ holes }: BlockDomain): string[] => ['x', 'y', ...holes];

export function resolvePatches(domain: BlockDomain, boundary: BlockBoundary = {}): Patch[] {
  const shared =
    typeof boundary === 'string' ||
    (typeof boundary === 'object' && boundary && 'kind' in boundary && !domain.holes.includes('kind'));
  if (!shared) checkOptions('boundary', boundary, namesOf(domain));
  const sides = sidesOf(domain);
  return namesOf(domain).flatMap((name, k) =>
    (k < 2 ? [0, 1] : [undefined]).flatMap((end) => {
      const places = sides.filter((place) => {
        const side = domain.blocks[place.block].sides[place.dim][place.end];
        return side.kind === 'boundary' && side.name === name && (end ?? place.end) === place.end;
      });
      if (places.length === 0) return [];
      const label = shared ? 'boundary' : `boundary.${name}`;
      const given = shared ? boundary : (boundary as Record<string, unknown>)[name];
      const paired = Array.isArray(given);
      if (given === undefined || (paired && (end === undefined || given.length !== 2)))
        throw invalid(
          label,
          `'dirichlet', 'neumann' or a condition${k < 2 ? ', or a pair of these' : ''}`,
          given,
        );
      const condition = paired
        ? resolveSide(`${label}[${end}]`, given[end ?? 0])
        : resolveSide(label, given as SideCondition);
      return [{ name, end, condition, places }];
    }),
  );
}

export function samplePatch(
  label: string,
  { blocks }: BlockDomain,
  at: readonly Location[],
  { places }: Patch,
  value: SideValue,
): (Float64Array | undefined)[] {
  if (typeof value === 'number' || typeof value === 'function')
    return places.map(({ block, dim, end }) => sampleFace(label, blocks[block].grid, at, dim, end, value));
  const counts = places.map(({ block, dim }) => blocks[block].grid.axes[1 - dim][at[1 - dim]].length);
  const all = toLine(label, value, sumOf(counts));
  checkAllFinite(label, all);
  let next = 0;
  return counts.map((count) => {
    next += count;
    return all.slice(next - count, next);
  });
}

/** `faces`, with the boundaries that `values` names replaced. */
export function replacePatchFaces(
  domain: BlockDomain,
  at: readonly Location[],
  patches: readonly Patch[],
  faces: PatchFaces,
  values: BlockBoundaryValues,
): PatchFaces {
  checkOptions('boundaryValues', values, namesOf(domain));
  return patches.map((patch, k) => {
    const { name, end } = patch;
    const given = Object.hasOwn(values, name) ? values[name] : undefined;
    if (given === undefined) return faces[k];
    if (end === undefined || typeof given === 'number' || typeof given === 'function')
      return samplePatch(`boundaryValues.${name}`, domain, at, patch, given as SideValue);
    if (!Array.isArray(given) || given.length !== 2)
      throw invalid(`boundaryValues.${name}`, 'a number, a function or a pair [start, end]', given);
    return given[end] === undefined
      ? faces[k]
      : samplePatch(`boundaryValues.${name}[${end}]`, domain, at, patch, given[end]);
  });
}
