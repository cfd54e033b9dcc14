import { checkChoice, checkOptions, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { buildMesh } from '../../grid/mesh/build.js';
import { type Mesh, nodesPerFace } from '../../grid/mesh/mesh.js';
import { toBytes } from '../bytes.js';
import type { ElementList, NodeTable } from './contents.js';
import { Scanner } from './scanner.js';
import { type GmshContents, readSections } from './sections.js';

export interface ReadGmshOptions {
  /** Physical groups that are not to be boundaries, such as one that overlaps the others. */
  readonly ignore?: readonly string[];
}

/** A plane mesh may vary in z by this part of its width. */
const FLATNESS = 1e-9;

/** The file in UTF-8 or binary, without a byte-order mark. */
function bytesOf(data: unknown): Uint8Array {
  if (typeof data === 'string') return bytesOf(new TextEncoder().encode(data));
  const bytes = toBytes(data, 'a Uint8Array, an ArrayBuffer or a string');
  const [a, b, c] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return bytesOf(bytes.subarray(3));
  const wide = a === 0xff && b === 0xfe ? 'utf-16le' : a === 0xfe && b === 0xff ? 'utf-16be' : undefined;
  return wide ? new TextEncoder().encode(new TextDecoder(wide).decode(bytes)) : bytes;
}

function checkPlane({ coordinates, tags }: NodeTable, cellNodes: Int32Array): void {
  const [x, y, z] = coordinates;
  const first = cellNodes[0];
  let [width, farthest] = [0, first];
  for (let k = 0; k < cellNodes.length; k++) {
    const node = cellNodes[k];
    width = Math.max(width, Math.abs(x[node] - x[first]), Math.abs(y[node] - y[first]));
    if (Math.abs(z[node] - z[first]) > Math.abs(z[farthest] - z[first])) farthest = node;
  }
  if (Math.abs(z[farthest] - z[first]) <= FLATNESS * width) return;
  const message =
    `a mesh without volume elements must lie in a plane of constant z; node ${tags[first]} has z = ${z[first]} ` +
    `and node ${tags[farthest]} has z = ${z[farthest]}. For a solid, add a Physical Volume and mesh with -3`;
  throw new PadeflowError('UNSUPPORTED', message);
}

/** The nodes of the faces of each physical group, in the order of the groups' tags. */
function boundariesOf(
  { elements, names }: GmshContents,
  dimensions: number,
  ignore: readonly string[],
  label: (list: ElementList, element: number) => string,
): Map<string, number[]> {
  const list = elements[dimensions - 1];
  const nameOf = (group: number): string => names.get(`${dimensions - 1} ${group}`) || String(group);
  const tags = [...new Set(list.runs.flatMap(({ groups }) => groups))].filter((group) => group > 0);
  const boundaries = new Map(tags.sort((a, b) => a - b).map((group) => [nameOf(group), [] as number[]]));
  const known = [...boundaries.keys()];
  for (const [k, name] of ignore.entries()) boundaries.delete(checkChoice(`ignore[${k}]`, name, known));
  for (const { groups, first, end } of list.runs) {
    for (const group of new Set(groups)) {
      const faces = group > 0 ? boundaries.get(nameOf(group)) : undefined;
      for (let element = first; faces && element < end; element++) {
        const nodes = list.nodes.data.subarray(list.starts.data[element], list.starts.data[element + 1]);
        if (nodes.length !== nodesPerFace(dimensions))
          throw new PadeflowError(
            'INVALID_ARGUMENT',
            `${label(list, element)} is a triangle, which no hexahedron has as a face`,
          );
        faces.push(...nodes);
      }
    }
  }
  return boundaries;
}

/**
 * Reads a Gmsh mesh of format 2.2 or 4.1, in text or binary: linear triangles and quadrilaterals in the xy plane, or
 * linear hexahedra. Physical groups of boundary faces become the mesh's boundaries, under their names or else their
 * numbers. Time and memory are linear in the size of the file.
 *
 * @example
 * const mesh = readGmsh(await readFile('cylinder.msh'));
 * mesh.boundaryNames; // ['inlet', 'outlet', 'walls', 'cylinder']
 */
export function readGmsh(data: Uint8Array | ArrayBuffer | string, options: ReadGmshOptions = {}): Mesh {
  checkOptions('readGmsh options', options, ['ignore']);
  const { ignore = [] } = options;
  if (!Array.isArray(ignore)) throw invalid('ignore', 'a list of names', ignore);
  const scanner = new Scanner(bytesOf(data));
  const contents = readSections(scanner);
  const { nodes, elements } = contents;
  const dimensions = elements[3].tags.length > 0 ? 3 : 2;
  const cells = elements[dimensions];
  if (cells.tags.length === 0) {
    const advice =
      'Once there are physical groups Gmsh saves only their elements, so add a Physical Surface or Volume';
    throw new PadeflowError('INVALID_ARGUMENT', `the Gmsh file has no cells. ${advice}`);
  }
  const cellNodes = cells.nodes.toArray();
  if (dimensions === 2) checkPlane(nodes, cellNodes);
  const label = ({ tags, offsets }: ElementList, element: number): string =>
    `element ${tags.data[element]} (${scanner.place(offsets.data[element])})`;
  return buildMesh({
    coordinates: nodes.coordinates.slice(0, dimensions),
    cellStarts: cells.starts.toArray(),
    cellNodes,
    boundaries: boundariesOf(contents, dimensions, ignore, label),
    labels: { cell: (cell) => label(cells, cell), node: (node) => String(nodes.tags[node]) },
    skipInterior: true,
    overlapAdvice: '; list one of the two under the option ignore',
  });
}
