import { copyOf, type DoubleArray, sameShape, wrap } from '../../../core/arrays.js';
import type { Location } from '../../../grid/axis.js';
import { meanAt } from '../../../grid/curvilinear/cells.js';
import { type CurvilinearGrid, fluidVolumes, gridPartsOf } from '../../../grid/curvilinear/domain.js';
import { curvilinearField } from '../../../grid/curvilinear/fields.js';
import { type Field, locate, locationsIn } from '../../../grid/field.js';
import { boundaryNodes, nodeVolumes } from '../../../operators/curvilinear/boundary-nodes.js';
import { pointLocator } from '../../../operators/curvilinear/locator.js';
import { type CurvilinearOperators, curvilinearOperators } from '../../../operators/curvilinear/operators.js';
import type { Calculus, SideGeometry } from '../../run/method.js';

export interface CurvilinearCalculusOptions {
  /** Of fields at the nodes: 2 (the default), 4 or 6. Means, side integrals and probes reach 4 at most. */
  readonly accuracy?: number;
  /** Writes what the boundary conditions say of a field at the centers into its values at the nodes. */
  readonly impose?: (values: DoubleArray, atNodes: Float64Array) => void;
}

/**
 * The mean of the fluid cells around each node, moved to the node along the grid lines. A move along the straight
 * line would leave the curved line of a wall, and spoil the shear beside thin cells.
 */
function centersToNodes(
  domain: CurvilinearGrid,
  values: DoubleArray,
  operators: CurvilinearOperators,
): Field {
  const { lattice, solid } = gridPartsOf(domain);
  const { data } = copyOf(values);
  const gradient = operators.gradient(values);
  const result = curvilinearField(domain);
  const d = domain.dimensions;
  const [counts, slopes, gaps] = [1, d, d].map((width) => new Float64Array(width * lattice.nodeCount));
  for (let cell = 0; cell < data.length; cell++) {
    if (solid?.[cell]) continue;
    const { origins, offsets, nodeOf } = lattice;
    for (const offset of offsets) {
      counts[nodeOf[origins[cell] + offset]]++;
      result.data[nodeOf[origins[cell] + offset]] += data[cell];
    }
    for (let m = 0; m < d; m++) {
      let [rise, square] = [0, 0];
      for (let c = 0; c < d; c++) {
        const line = domain.corners[c].data;
        const span =
          meanAt(line, origins[cell], lattice.faceOffsets(m, 1)) -
          meanAt(line, origins[cell], lattice.faceOffsets(m, 0));
        rise += span * gradient[c].data[cell];
        square += span * span;
      }
      for (let corner = 0; corner < offsets.length; corner++) {
        const k = d * nodeOf[origins[cell] + offsets[corner]] + m;
        slopes[k] += rise / Math.sqrt(square);
        gaps[k] += (((corner >> m) & 1) - 0.5) * Math.sqrt(square);
      }
    }
  }
  counts.forEach((count, node) => {
    if (count === 0) return;
    for (let k = d * node; k < d * (node + 1); k++) result.data[node] += (slopes[k] * gaps[k]) / count;
    result.data[node] /= count;
  });
  return result;
}

/** Edges of fluid cells that reach every node of the fluid, breadth first. */
function fluidLinks(domain: CurvilinearGrid): Int32Array {
  const { lattice, solid } = gridPartsOf(domain);
  const { nodeOf, origins, strides } = lattice;
  const neighbours = Array.from({ length: lattice.nodeCount }, (): number[] => []);
  const shape = domain.shape();
  for (let cell = 0; cell < lattice.cellCount; cell++) {
    for (let dim = 0; dim < shape.length && !solid?.[cell]; dim++) {
      for (const offset of lattice.faceOffsets(dim, 0)) {
        const [a, b] = [0, strides[dim]].map((step) => nodeOf[origins[cell] + offset + step]);
        // An edge across a seam would join points that are a period apart.
        if (b < a) continue;
        neighbours[a].push(b);
        neighbours[b].push(a);
      }
    }
  }
  const links: number[] = [];
  const reached = new Set([neighbours.findIndex((list) => list.length > 0)]);
  for (const node of reached) {
    for (const next of neighbours[node]) {
      if (!reached.has(next)) links.push(node, next);
      reached.add(next);
    }
  }
  return Int32Array.from(links);
}

/**
 * The calculus of fields at the nodes or the centers of a curvilinear grid, for a flow method. The common points
 * are the nodes. Each part is built when it is first needed.
 */
export function curvilinearCalculus(
  domain: CurvilinearGrid,
  options: CurvilinearCalculusOptions = {},
): Calculus {
  const { accuracy = 2, impose } = options;
  const nodes = Object.freeze(domain.cells.map((): Location => 'nodes'));
  const locationOf = (values: DoubleArray): Location =>
    locationsIn(values)?.[0] ?? (sameShape(values.shape, domain.shape()) ? 'nodes' : 'centers');
  const operators: Partial<Record<Location, CurvilinearOperators>> = {};
  const volumes: Partial<Record<Location, Float64Array>> = {};
  const sides = new Map<string, SideGeometry>();
  let locator: ReturnType<typeof pointLocator> | undefined;

  function operatorsAt(at: Location): CurvilinearOperators {
    operators[at] ??= curvilinearOperators(domain, { at, accuracy: at === 'nodes' ? accuracy : 2 });
    return operators[at];
  }

  function collocate(values: DoubleArray): Field {
    if (locationOf(values) === 'nodes') return locate(copyOf(values), nodes);
    const result = centersToNodes(domain, values, operatorsAt('centers'));
    impose?.(values, result.data);
    return result;
  }

  return {
    points: () => domain.nodes.map(({ data, shape }) => locate(wrap(data.slice(), shape), nodes)),
    ...(domain.solid && { links: () => fluidLinks(domain) }),
    collocate,
    gradient: (values) => operatorsAt('nodes').gradient(collocate(values)),
    mean(values, map = (value): number => value) {
      const at = locationOf(values);
      volumes[at] ??= at === 'nodes' ? nodeVolumes(domain, accuracy) : fluidVolumes(domain, at);
      const { data } = copyOf(values);
      let [sum, total] = [0, 0];
      volumes[at].forEach((volume, n) => {
        if (volume > 0) sum += volume * map(data[n]);
        total += volume;
      });
      return sum / total;
    },
    interpolant(values) {
      locator ??= pointLocator(domain, accuracy > 2 ? 4 : 2);
      const [find, { data }] = [locator, collocate(values)];
      return (x, y, z) => {
        const stencil = find([x, y, z].slice(0, domain.dimensions));
        return stencil.nodes.reduce((sum, node, k) => sum + stencil.weights[k] * data[node], 0);
      };
    },
    side(name): SideGeometry {
      if (!sides.has(name)) {
        const { nodes: indices, points, normals, weights } = boundaryNodes(domain, name, accuracy);
        const trace = ({ data }: DoubleArray): Float64Array =>
          Float64Array.from(indices, (node) => data[node]);
        sides.set(name, { points, normals, weights, trace });
      }
      return sides.get(name) as SideGeometry;
    },
  };
}
