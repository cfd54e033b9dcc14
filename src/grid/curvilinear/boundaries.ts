// Sorts the faces that bound the fluid into named boundaries.
import type { DoubleArray } from '../../core/arrays.js';
import { checkChoice, checkFunction, checkOptions, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import type { PositionFunction } from '../field.js';
import { type Corners, faceCenter } from './cells.js';
import type { Lattice } from './lattice.js';

/** A named part of a side. */
export interface SidePatch {
  /** Such as `'i.end'`. */
  readonly side: string;
  /** Picks faces by their centers. Default: the whole side. */
  readonly where?: PositionFunction<boolean>;
}

/** What every generator of curvilinear grids takes, to name more boundaries than the sides. */
export interface CurvilinearRegions {
  /** Cells whose centers these functions pick are solid. The surface of each region is a boundary of its name. */
  readonly blocked?: Readonly<Record<string, PositionFunction<boolean>>>;
  /** Parts of sides that take a condition of their own. The first that picks a face has it. */
  readonly patches?: Readonly<Record<string, SidePatch>>;
}

export const REGION_KEYS = ['blocked', 'patches'] as const;

/** The face of a fluid cell at one end of one direction. */
export interface BoundaryFace {
  readonly cell: number;
  readonly dim: number;
  readonly end: number;
}

export interface Layout {
  /** Per cell, 1 if it is blocked out. Undefined if none is. */
  readonly solid: Uint8Array | undefined;
  /** In two dimensions the faces follow each boundary in order. */
  readonly boundaries: ReadonlyMap<string, readonly BoundaryFace[]>;
}

function namedEntries<Value>(
  name: string,
  record: Readonly<Record<string, Value>> = {},
  taken: readonly string[],
): [string, Value][] {
  if (typeof record !== 'object' || record === null || Array.isArray(record))
    throw invalid(name, 'an object, keyed by name', record);
  for (const key of Object.keys(record)) {
    if (taken.includes(key) || key === 'kind')
      throw invalid(`a name in ${name}`, `other than ${[...taken, 'kind'].join(', ')}`, key);
  }
  return Object.entries(record);
}

/** The nodes of a face in two dimensions: by rising index on a side, and with the fluid to one hand on a block. */
export function edgeOf(at: Lattice, { cell, dim, end }: BoundaryFace): number[] {
  const points = at.faceOffsets(dim, end).map((offset) => at.origins[cell] + offset);
  return at.neighbour(cell, dim, end) >= 0 && dim === end ? points.reverse() : points;
}

function chain(at: Lattice, faces: readonly BoundaryFace[]): BoundaryFace[] {
  const edges = faces.map((face) => edgeOf(at, face).map((point) => at.nodeOf[point]));
  const starting = new Map(edges.map(([from], k) => [from, k]));
  const reached = new Set(edges.map(([, to]) => to));
  const order = new Set<number>();
  const heads = [...edges.keys()].filter((k) => !reached.has(edges[k][0]));
  for (const head of [...heads, ...edges.keys()]) {
    let k: number | undefined = head;
    for (; k !== undefined && !order.has(k); k = starting.get(edges[k][1])) order.add(k);
  }
  return [...order].map((k) => faces[k]);
}

function checkConnected(at: Lattice, dimensions: number, solid: Uint8Array): void {
  const start = solid.indexOf(0);
  if (start < 0) throw new PadeflowError('INVALID_ARGUMENT', 'blocked must leave some cells; it covers all');
  const seen = solid.slice();
  seen[start] = 1;
  for (const stack = [start]; stack.length > 0; ) {
    const cell = stack.pop() as number;
    for (let face = 0; face < 2 * dimensions; face++) {
      const next = at.neighbour(cell, face >> 1, face & 1);
      if (next < 0 || seen[next]) continue;
      seen[next] = 1;
      stack.push(next);
    }
  }
  if (seen.includes(0))
    throw new PadeflowError(
      'INVALID_ARGUMENT',
      'blocked must leave the fluid in one piece; it cuts it apart',
    );
}

export function layOut(
  corners: Corners,
  centers: readonly DoubleArray[],
  at: Lattice,
  periodic: readonly boolean[],
  directions: readonly string[],
  options: CurvilinearRegions,
): Layout {
  const sideOf = (dim: number, end: number): string => `${directions[dim]}.${end === 0 ? 'start' : 'end'}`;
  const sides = periodic.flatMap((wraps, dim) => (wraps ? [] : [sideOf(dim, 0), sideOf(dim, 1)]));
  const reserved = [...directions.slice(0, corners.length), ...sides];
  const regions = namedEntries('blocked', options.blocked, reserved);
  const patches = namedEntries('patches', options.patches, [...reserved, ...regions.map(([name]) => name)]);
  for (const [name, contains] of regions) checkFunction(`blocked.${name}`, contains);
  for (const [name, patch] of patches) {
    checkOptions(`patches.${name}`, patch, ['side', 'where']);
    checkChoice(`patches.${name}.side`, patch.side, sides);
    if (patch.where !== undefined) checkFunction(`patches.${name}.where`, patch.where);
  }
  const [x, y, z] = centers.map(({ data }) => data);
  const regionOf = new Int32Array(at.cellCount).map((_, cell) =>
    regions.findIndex(([, contains]) => contains(x[cell], y[cell], z?.[cell] ?? 0)),
  );
  const extra = [...patches, ...regions].map(([name]) => name);
  const found = new Map([...sides, ...extra].map((name): [string, BoundaryFace[]] => [name, []]));
  for (let cell = 0; cell < at.cellCount; cell++) {
    for (let face = 0; face < 2 * corners.length && regionOf[cell] < 0; face++) {
      const [dim, end] = [face >> 1, face & 1];
      const next = at.neighbour(cell, dim, end);
      if (next >= 0) {
        if (regionOf[next] >= 0) found.get(regions[regionOf[next]][0])?.push({ cell, dim, end });
        continue;
      }
      const [px, py, pz = 0] = faceCenter(corners, at, cell, dim, end);
      const own = sideOf(dim, end);
      const patch = patches.find(([, { side, where }]) => side === own && (!where || where(px, py, pz)));
      found.get(patch?.[0] ?? own)?.push({ cell, dim, end });
    }
  }
  const solid = regions.length > 0 ? Uint8Array.from(regionOf, (region) => +(region >= 0)) : undefined;
  if (solid) checkConnected(at, corners.length, solid);
  const empty = extra.find((name) => found.get(name)?.length === 0);
  if (empty !== undefined)
    throw new PadeflowError('INVALID_ARGUMENT', `'${empty}' must touch the fluid; it picks no face`);
  const kept = [...found].filter(([, faces]) => faces.length > 0);
  return {
    solid,
    boundaries: new Map(kept.map(([name, faces]) => [name, corners.length === 2 ? chain(at, faces) : faces])),
  };
}
