// The boundary of a problem on a mesh, and the checks that do not depend on the method.

import { PadeflowError } from '../../../core/errors.js';
import { cornerVectors, type MeshFaceGeometry, meshFaceGeometry } from '../../../grid/mesh/geometry.js';
import { cellAcross, facesOfCell, type Mesh, nodesOfFace } from '../../../grid/mesh/mesh.js';
import type { CheckedCondition, CheckedProblem } from '../../problem/check-problem.js';
import type { Sampler, Vector } from '../../problem/data.js';
import { isMoving } from '../side-kinds.js';
import { checkLeak, checkNetFlux } from '../side-verdicts.js';

export interface BoundaryFace {
  readonly face: number;
  readonly side: string;
  readonly condition: CheckedCondition;
}

export interface MeshBoundary {
  readonly geometry: MeshFaceGeometry;
  /** Side after side. */
  readonly faces: readonly BoundaryFace[];
  /** Whether no side fixes the pressure. */
  readonly closed: boolean;
  /** Checks that walls let nothing through at time `t`, and that what enters a closed domain leaves it. */
  check(t: number): void;
}

/** Neighbouring faces whose normals have a lower cosine meet in a corner, not on a curve. */
export const CORNER_COSINE: number = 0.75;

/** Data at entry `k` of some points. */
export function sampleAt<Value>(
  data: Sampler<Value>,
  points: readonly Float64Array[],
  k: number,
  t: number,
): Value {
  return data.at(points[0][k], points[1][k], points.length > 2 ? points[2][k] : 0, t);
}

function checkConnected(mesh: Mesh): void {
  const [queue, reached] = [new Int32Array(mesh.cellCount), new Uint8Array(mesh.cellCount).fill(1, 0, 1)];
  let count = 1;
  for (let k = 0; k < count; k++) {
    for (const face of facesOfCell(mesh, queue[k])) {
      const next = cellAcross(mesh, face, queue[k]);
      if (next < 0 || reached[next]) continue;
      reached[next] = 1;
      queue[count++] = next;
    }
  }
  if (count === mesh.cellCount) return;
  const place = mesh.cellCenters.map((line) => line[reached.indexOf(0)].toPrecision(4)).join(', ');
  const message = `the mesh must be in one piece; no faces lead from cell 0 to the cell at (${place}). Are nodes doubled along a seam?`;
  throw new PadeflowError('INVALID_ARGUMENT', message);
}

/** For each face, the sine of the angle by which its side bends there: how uncertain its normal is. */
function bends(mesh: Mesh, { normals }: MeshFaceGeometry, faces: readonly BoundaryFace[]): Float64Array {
  const result = new Float64Array(faces.length);
  const atNode = new Map<number, number[]>();
  faces.forEach(({ face, side }, k) => {
    for (const node of nodesOfFace(mesh, face)) {
      const earlier = atNode.get(node) ?? [];
      for (const other of earlier) {
        const cosine = normals.reduce((sum, line) => sum + line[face] * line[faces[other].face], 0);
        if (faces[other].side !== side || cosine < CORNER_COSINE) continue;
        for (const j of [k, other])
          result[j] = Math.max(result[j], Math.sqrt(Math.max(0, 1 - cosine * cosine)));
      }
      atNode.set(node, [...earlier, k]);
    }
  });
  return result;
}

export function meshBoundary({ domain: mesh, sides }: CheckedProblem<Mesh>): MeshBoundary {
  checkConnected(mesh);
  const geometry = meshFaceGeometry(mesh);
  const { centers, normals, areas } = geometry;
  const faces = [...sides].flatMap(([side, condition]) =>
    Array.from(mesh.boundaryFaces.get(side) as Int32Array, (face) => ({ face, side, condition })),
  );
  const closed = faces.every(({ condition }) => condition.kind !== 'fixedPressure');
  const moving = faces.filter(({ condition }) => isMoving(condition));
  const inlets = [...sides].filter(([, { kind }]) => kind === 'inflow').map(([name]) => name);
  const bend = bends(mesh, geometry, moving);
  const vectors = moving.map(({ face }) => cornerVectors(mesh, face));
  const outward = (value: Vector, face: number): number =>
    normals.reduce((sum, line, d) => sum + line[face] * value[d], 0);

  function check(t: number): void {
    let [net, uncertainty, gross, speed, leak, leaking] = [0, 0, 0, 0, 0, ''];
    moving.forEach(({ face, side, condition }, k) => {
      if (!('velocity' in condition)) return;
      const value = sampleAt(condition.velocity, centers, face, t);
      const [normal, size] = [outward(value, face), Math.hypot(...value)];
      speed = Math.max(speed, size);
      if (condition.kind === 'wall') {
        if (Math.abs(normal) > Math.max(leak, bend[k] * size)) [leak, leaking] = [Math.abs(normal), side];
        return;
      }
      // The trapezoidal rule shows how far the midpoint rule can be trusted.
      const trapezoid = nodesOfFace(mesh, face).reduce((sum, node, a) => {
        const corner = sampleAt(condition.velocity, mesh.coordinates, node, t);
        return vectors[k][a].reduce((total, entry, d) => total + entry * corner[d], sum);
      }, 0);
      net += areas[face] * normal;
      uncertainty += Math.abs(areas[face] * normal - trapezoid) + areas[face] * bend[k] ** 2 * size;
      gross += areas[face] * size;
    });
    checkLeak({ side: leaking, leak, speed }, t);
    if (closed) checkNetFlux({ net, uncertainty, gross }, t, inlets, 'fixedPressure()');
  }
  return { geometry, faces, closed, check };
}
