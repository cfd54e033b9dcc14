// What a checkpoint records of the problem and the method, so that it is never loaded into another flow.
import { describe } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import type { CheckedProblem } from '../../flow/problem/check-problem.js';
import type { Sampler } from '../../flow/problem/data.js';
import type { FlowMethod } from '../../flow/run/method.js';
import type { Axis } from '../../grid/axis.js';
import { forEachPoint } from '../../grid/field.js';
import { AXIS_NAMES } from '../../grid/grid.js';
import { nodesOfFaces } from '../../grid/mesh/mesh.js';
import { boundaryNodes } from '../../operators/curvilinear/boundary-nodes.js';
import { crc32 } from '../crc32.js';
import type { BuiltInDomain } from '../domains.js';
import { type Container, corrupt, isRecord, lengthOf, type Pieces, valuesOf } from './container.js';

type Fact = string | number | boolean;

export interface Setup {
  /** By a path such as `method.stepper`. */
  readonly facts: ReadonlyMap<string, Fact>;
  /** The coordinates of the nodes, by the name of their array. */
  readonly coordinates: ReadonlyMap<string, Pieces>;
}

/** Another engine or release may round a constant or a mapping differently, so these are relative tolerances. */
const SAME_NUMBER = 1e-13;
const SAME_POSITION = 1e-10;

export const mismatch = (what: string, stored: string, own: string): PadeflowError =>
  new PadeflowError(
    'INCOMPATIBLE_DATA',
    `the checkpoint belongs to another flow: ${what} is ${stored} there, and ${own} here`,
  );

function addFacts(facts: Map<string, Fact>, path: string, value: unknown): void {
  if (value === undefined || value === null) return;
  if (typeof value === 'object')
    for (const [key, inner] of Object.entries(value)) addFacts(facts, path ? `${path}.${key}` : key, inner);
  else if (typeof value === 'function') facts.set(path, 'function');
  else
    facts.set(path, typeof value === 'boolean' || Number.isFinite(value) ? (value as Fact) : String(value));
}

/** Stands for a list of indices. */
function digest(indices: ArrayLike<number>): string {
  const view = new DataView(new ArrayBuffer(4 * indices.length));
  for (let k = 0; k < indices.length; k++) view.setInt32(4 * k, indices[k], true);
  return `${indices.length} indices, CRC ${crc32(new Uint8Array(view.buffer))}`;
}

const byName = <Value>(names: readonly string[], make: (name: string) => Value): Record<string, Value> =>
  Object.fromEntries(names.map((name) => [name, make(name)]));

const nodeSet = (nodes: ArrayLike<number>): string => digest(Int32Array.from(nodes).sort());
const cellsOf = (axes: readonly Axis[]): number[] => axes.map(({ cells }) => cells);

/** Of a user's own kind of domain, only the kind is known. */
function geometryOf(domain: BuiltInDomain): { facts?: object; coordinates: readonly Pieces[] } {
  switch (domain.kind) {
    case 'tensor':
      return {
        facts: { cells: cellsOf(domain.axes), periodic: domain.axes.map(({ periodic }) => periodic) },
        coordinates: domain.axes.map(({ nodes, to, periodic }) =>
          periodic ? [nodes, Float64Array.of(to)] : [nodes],
        ),
      };
    case 'blocks':
      return {
        facts: {
          cells: [domain.x, domain.y].map(cellsOf),
          blocks: domain.blocks.map(({ column, row, sides }) =>
            [column, row, ...sides.flat().map((side) => ('name' in side ? side.name : ''))].join(),
          ),
        },
        coordinates: [domain.x, domain.y].map((axes) => axes.map(({ nodes }) => nodes)),
      };
    case 'curvilinear':
      return {
        facts: {
          cells: domain.cells,
          periodic: domain.periodic,
          solid: domain.solid && digest(domain.solid),
          boundaries: byName(domain.boundaryNames, (name) => nodeSet(boundaryNodes(domain, name).nodes)),
        },
        coordinates: domain.corners.map(({ data }) => [data]),
      };
    case 'mesh':
      return {
        facts: {
          cells: domain.cellCount,
          cellNodes: digest(domain.cellNodes),
          boundaries: byName(domain.boundaryNames, (name) =>
            nodeSet(nodesOfFaces(domain, domain.boundaryFaces.get(name) ?? [])),
          ),
        },
        coordinates: domain.coordinates.map((line) => [line]),
      };
    default:
      return { coordinates: [] };
  }
}

const dataOf = (data: Sampler<unknown> | undefined): unknown => data && (data.constant ?? data.at);

function bodiesOf({ domain, bodies }: CheckedProblem<BuiltInDomain>): object[] {
  return bodies.map(({ name, contains, velocity }) => {
    const inside: number[] = [];
    if (domain.kind === 'tensor') {
      forEachPoint(
        domain,
        domain.axes.map(() => 'nodes'),
        (x, y, z, flat) => {
          if (contains(x, y, z)) inside.push(flat);
        },
      );
    }
    return { name, nodes: digest(inside), velocity: dataOf(velocity) };
  });
}

export function setupOf(problem: CheckedProblem<BuiltInDomain>, method: FlowMethod): Setup {
  const { domain, dimensions, flowRate, eddyViscosity } = problem;
  const geometry = geometryOf(domain);
  const facts = new Map<string, Fact>([['method', method.name]]);
  addFacts(facts, '', {
    method: method.settings,
    domain: { kind: domain.kind, dimensions, ...geometry.facts },
    axisymmetric: problem.axisymmetric,
    viscosity: problem.viscosity,
    startTime: problem.startTime,
    boundary: Object.fromEntries(
      [...problem.sides].map(([name, side]) => [
        name,
        {
          kind: side.kind,
          velocity: 'velocity' in side ? dataOf(side.velocity) : undefined,
          pressure: 'pressure' in side ? dataOf(side.pressure) : undefined,
          speed: 'speed' in side ? side.speed : undefined,
        },
      ]),
    ),
    force: dataOf(problem.force),
    flowRate: flowRate && { axis: AXIS_NAMES[flowRate.dim], meanVelocity: flowRate.meanVelocity },
    rotation: problem.rotation,
    scalars: problem.scalars.map(({ name, diffusivity, buoyancy, source, sides }) => ({
      name,
      diffusivity,
      buoyancy,
      source: dataOf(source),
      boundary: Object.fromEntries(
        [...sides].map(([side, { kind, value }]) => [side, { kind, value: dataOf(value) }]),
      ),
    })),
    bodies: bodiesOf(problem),
    eddyViscosity: eddyViscosity && { name: eddyViscosity.name, prandtl: eddyViscosity.prandtl },
  });
  const coordinates = geometry.coordinates.map((pieces, d) => [`domain/${AXIS_NAMES[d]}`, pieces] as const);
  return { facts, coordinates: new Map(coordinates) };
}

const sameFact = (a: unknown, b: unknown): boolean =>
  a === b || (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= SAME_NUMBER * Math.abs(b));

/** A stored array that must be as long as the flow's own. */
export function storedArray({ arrays }: Container, name: string, length: number): Uint8Array {
  const stored = arrays.get(name);
  if (stored?.length === 8 * length) return stored;
  throw mismatch(
    `array '${name}'`,
    stored ? `of length ${stored.length / 8}` : 'absent',
    `of length ${length}`,
  );
}

function checkCoordinates(name: string, stored: Float64Array, pieces: Pieces): void {
  let [least, greatest] = [Infinity, -Infinity];
  for (const piece of pieces) {
    for (const value of piece) {
      if (!Number.isFinite(value)) continue;
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
    }
  }
  const reach = SAME_POSITION * (greatest - least) + 16 * Number.EPSILON * Math.max(-least, greatest);
  let k = 0;
  for (const piece of pieces) {
    for (const value of piece) {
      if (stored[k] !== value && !(Math.abs(stored[k] - value) <= reach))
        throw mismatch(`coordinate ${k} of ${name}`, String(stored[k]), String(value));
      k++;
    }
  }
}

/** Names the first difference. */
export function checkSetup(container: Container, { facts, coordinates }: Setup): void {
  const { setup } = container.header;
  if (!isRecord(setup)) throw corrupt('its header has no setup');
  const stored = new Map(Object.entries(setup));
  const shown = (value: unknown): string => (value === undefined ? 'absent' : describe(value));
  for (const path of new Set([...facts.keys(), ...stored.keys()])) {
    if (!sameFact(stored.get(path), facts.get(path)))
      throw mismatch(path.slice(0, 200), shown(stored.get(path)), shown(facts.get(path)));
  }
  for (const [name, pieces] of coordinates)
    checkCoordinates(name, valuesOf(storedArray(container, name, lengthOf(pieces))), pieces);
}
