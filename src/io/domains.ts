// Where the values of an array lie on each kind of domain.
import { type ArrayInput, copyOf, type DoubleArray, sameShape, toView } from '../core/arrays.js';
import { invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkLocation, type Location } from '../grid/axis.js';
import type { BlockDomain } from '../grid/blocks/domain.js';
import { blockFieldSize, blockParts } from '../grid/blocks/fields.js';
import { type CurvilinearGrid, gridPartsOf } from '../grid/curvilinear/domain.js';
import { locate, locatedView, locationsIn } from '../grid/field.js';
import { type Grid, locationsOf, type Placement } from '../grid/grid.js';
import type { Mesh, MeshCells } from '../grid/mesh/mesh.js';
import { CORNER_BITS } from '../grid/mesh/shape.js';

/** Every kind of domain that the library builds. */
export type BuiltInDomain = Grid | BlockDomain | CurvilinearGrid | Mesh;

/** One array. A block domain takes a flat array of a flow, or a list with an array for each block. */
export type DomainValues = ArrayInput | readonly ArrayInput[];

export function checkDomain(domain: BuiltInDomain): void {
  if (!['tensor', 'blocks', 'curvilinear', 'mesh'].includes(domain?.kind))
    throw invalid('domain', 'a grid, a block domain, a curvilinear grid or a mesh', domain);
}

/** A plain array lies where its shape says, and at the nodes if that fits both. */
export function placeOnGrid(
  name: string,
  domain: Grid,
  values: unknown,
  placement?: Placement,
): { view: DoubleArray; at: Location[] } {
  const view = toView(name, values);
  const byShape = domain.axes.map(({ nodes, cells }, dim): Location => {
    return view.shape[dim] === cells && cells !== nodes.length ? 'centers' : 'nodes';
  });
  const own = locationsIn(values);
  const at = locationsOf(placement ?? (own?.length === byShape.length ? own : byShape), byShape.length);
  locatedView(name, view, domain, at);
  return { view, at };
}

/** Whether values are a list of arrays, and not one array. */
export const isList = (values: unknown): values is readonly ArrayInput[] =>
  Array.isArray(values) && typeof values[0] === 'object';

/** Each block's values, from a list of them or from one flat array of a flow. */
export function blockValues(
  name: string,
  domain: BlockDomain,
  values: unknown,
  placement?: Placement,
): readonly ArrayInput[] {
  const { length } = domain.blocks;
  if (isList(values)) {
    if (values.length !== length)
      throw invalid(name, `a list of ${length} arrays, one for each block`, values);
    return values;
  }
  const at = locationsIn(values) ?? locationsOf(placement ?? 'nodes', 2);
  return blockParts(domain, locate(copyOf(toView(name, values, [blockFieldSize(domain, at)])), at));
}

export function placeOnCells(
  name: string,
  domain: CurvilinearGrid | Mesh,
  values: unknown,
  placement?: Placement,
): { view: DoubleArray; at: Location } {
  const view = toView(name, values);
  const shapeAt = (at: Location): number[] =>
    domain.kind === 'mesh' ? [at === 'nodes' ? domain.nodeCount : domain.cellCount] : domain.shape(at);
  const stated = placement ?? locationsIn(values)?.[0];
  const choices: Location[] = stated === undefined ? ['nodes', 'centers'] : [checkLocation('at', stated)];
  const [at, other] = choices.filter((choice) => sameShape(view.shape, shapeAt(choice)));
  if (other && domain.kind === 'mesh')
    throw invalid('at', `given for ${name}, since the mesh has as many nodes as cells`, placement);
  if (at) return { view, at };
  const shapes = choices.map((choice) => `[${shapeAt(choice).join(', ')}] at the ${choice}`).join(' or ');
  throw new PadeflowError(
    'SHAPE_MISMATCH',
    `${name} must have shape ${shapes}; got [${view.shape.join(', ')}]`,
  );
}

/** The fluid cells of a domain, with the index in a field of each point and of each cell. */
export interface FluidCells extends MeshCells {
  nodeIndex(point: number): number;
  cellIndex(cell: number): number;
}

export function fluidCells(domain: CurvilinearGrid | Mesh): FluidCells {
  if (domain.kind === 'mesh') return { ...domain, nodeIndex: (point) => point, cellIndex: (cell) => cell };
  const { origins, offsets, nodeOf } = gridPartsOf(domain, 'domain').lattice;
  const kept = origins.map((_, cell) => cell).filter((cell) => !domain.solid?.[cell]);
  const size = offsets.length;
  return {
    coordinates: domain.corners.map(({ data }) => data),
    cellStarts: new Int32Array(kept.length + 1).map((_, cell) => cell * size),
    cellNodes: new Int32Array(kept.length * size).map(
      (_, k) => origins[kept[Math.floor(k / size)]] + offsets[CORNER_BITS[k % size]],
    ),
    nodeIndex: (point) => nodeOf[point],
    cellIndex: (cell) => kept[cell],
  };
}
