import { checkShape, copyOf, type DoubleArray, wrap } from '../../../core/arrays.js';
import { sumOf } from '../../../core/reductions.js';
import { meshFaceGeometry } from '../../../grid/mesh/geometry.js';
import {
  cellsAroundNodes,
  facesOfCell,
  type Mesh,
  nodesOfCell,
  nodesOfFace,
} from '../../../grid/mesh/mesh.js';
import type { SparseRows } from '../../../kernels/sparse-rows.js';
import { sparseProduct } from '../../../linalg/sparse-matrix.js';
import type { Calculus, SideGeometry } from '../../run/method.js';
import { cellLocator } from './locate.js';
import { cellSamples, nodalRecovery, nodeSamples, type Samples } from './recovery.js';

/** A solver's arrays that hold one value per cell. Other arrays are placed by their length. */
export interface CellField {
  readonly array: DoubleArray;
  /** Where more is known of the field than its values in the cells. */
  readonly extended?: { readonly samples: Samples; readonly values: Float64Array };
}

export const lineView = (data: Float64Array): DoubleArray => wrap(data, [data.length]);

/** Calls `make` the first time only. */
export function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** Each cell's volume, shared equally among its nodes. */
function nodeVolumes(mesh: Mesh): Float64Array {
  const volumes = new Float64Array(mesh.nodeCount);
  mesh.cellVolumes.forEach((volume, cell) => {
    const nodes = nodesOfCell(mesh, cell);
    for (const node of nodes) volumes[node] += volume / nodes.length;
  });
  return volumes;
}

/** A breadth-first tree along the faces of a plane mesh. */
export function spanningLinks(mesh: Mesh): Int32Array {
  const [around, reached, links] = [cellsAroundNodes(mesh), new Set([0]), [] as number[]];
  for (const node of reached) {
    for (const face of [...around(node)].flatMap((cell) => [...facesOfCell(mesh, cell)])) {
      const ends = nodesOfFace(mesh, face);
      const other = ends[0] + ends[1] - node;
      if (!ends.includes(node) || reached.has(other)) continue;
      reached.add(other);
      links.push(node, other);
    }
  }
  return Int32Array.from(links);
}

/** The calculus of fields at the nodes or in the cells of a mesh. Its common points are the nodes. */
export function meshCalculus(mesh: Mesh, cellFields: readonly CellField[]): Calculus {
  const [atNodes, inCells] = [nodeSamples(mesh), cellSamples(mesh)];
  const recoveries = new Map<Samples, SparseRows[]>();
  const locator = once(() => cellLocator(mesh));
  const shares = once(() => nodeVolumes(mesh));
  const geometry = once(() => meshFaceGeometry(mesh));

  function sampled(array: DoubleArray): { samples: Samples; values: Float64Array } {
    const own = cellFields.find((field) => field.array.data === array.data);
    if (own?.extended) return own.extended;
    const nodal = !own && array.size === mesh.nodeCount;
    checkShape('values', array.shape, [nodal ? mesh.nodeCount : mesh.cellCount]);
    return { samples: nodal ? atNodes : inCells, values: copyOf(array).data };
  }

  function recovered(array: DoubleArray, term: number): DoubleArray {
    const { samples, values } = sampled(array);
    if (samples === atNodes && term === 0) return lineView(values);
    const matrices = recoveries.get(samples) ?? nodalRecovery(mesh, samples);
    recoveries.set(samples, matrices);
    const out = new Float64Array(mesh.nodeCount);
    sparseProduct(matrices[term], values, out);
    return lineView(out);
  }

  return {
    points: () => mesh.coordinates.map((line) => lineView(line.slice())),
    links: once(() => spanningLinks(mesh)),
    collocate: (array) => recovered(array, 0),
    gradient: (array) => mesh.coordinates.map((_, d) => recovered(array, d + 1)),
    mean(array, map = (value): number => value) {
      const { samples, values } = sampled(array);
      const weights = samples === atNodes ? shares() : mesh.cellVolumes;
      return weights.reduce((sum, weight, k) => sum + weight * map(values[k]), 0) / sumOf(weights);
    },
    interpolant(array) {
      const { data } = recovered(array, 0);
      return (x, y, z) => {
        const { nodes, weights } = locator()([x, y, z].slice(0, mesh.dimensions));
        return weights.reduce((sum, weight, a) => sum + weight * data[nodes[a]], 0);
      };
    },
    side(name): SideGeometry {
      const faces = mesh.boundaryFaces.get(name) as Int32Array;
      const { centers, normals, areas } = geometry();
      const pick = (line: Float64Array): Float64Array => Float64Array.from(faces, (face) => line[face]);
      return {
        points: centers.map(pick),
        normals: normals.map(pick),
        weights: pick(areas),
        trace: ({ data }) =>
          Float64Array.from(faces, (face) =>
            nodesOfFace(mesh, face).reduce((sum, node, _, { length }) => sum + data[node] / length, 0),
          ),
      };
    },
  };
}
