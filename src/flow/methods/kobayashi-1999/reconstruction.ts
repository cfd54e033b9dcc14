// The least-squares polynomial of each cell: Kobayashi, Pereira and Pereira (1999), (2.7) to (2.32).
import { nodesOfCell } from '../../../grid/mesh/mesh.js';
import type { AddEntry } from '../../../kernels/sparse-rows.js';
import { leastSquaresWeights } from '../../../linalg/least-squares-weights.js';
import { norm } from '../../../linalg/vector.js';
import type { ControlVolumes } from './volumes.js';

/** Adds `factor` times the mean of a cell's polynomial over the segment (x, y) ± (dx, dy) / 2, as weights of a field. */
export type Reconstruction = (
  add: AddEntry,
  factor: number,
  cell: number,
  x: number,
  y: number,
  dx?: number,
  dy?: number,
) => void;

/**
 * The bilinear term is kept when the neighbours determine it at least this well, relative to the linear ones.
 * A test for exact singularity would keep it on thin, nearly Cartesian cells, where it is unstable.
 */
const BILINEAR_FLOOR = 0.25;
const ROUND_OFF = 1e-9;

/** The angle of a principal axis of inertia (2.32). Where every axis is one, that of the first edge. */
function principalAngle({ mesh }: ControlVolumes, cell: number): number {
  const nodes = nodesOfCell(mesh, cell);
  const [x, y] = mesh.coordinates.map((line, d) =>
    Array.from(nodes, (node) => line[node] - mesh.cellCenters[d][cell]),
  );
  const moment = (p: number[], q: number[]): number =>
    p.reduce((sum, _, a) => {
      const b = (a + 1) % nodes.length;
      return (
        sum + (x[a] * y[b] - x[b] * y[a]) * (2 * p[a] * q[a] + p[a] * q[b] + p[b] * q[a] + 2 * p[b] * q[b])
      );
    }, 0);
  const [xx, xy, yy] = [moment(x, x), moment(x, y), moment(y, y)];
  const isotropic = Math.hypot(2 * xy, xx - yy) < ROUND_OFF * (xx + yy);
  return isotropic ? Math.atan2(y[1] - y[0], x[1] - x[0]) : Math.atan2(2 * xy, xx - yy) / 2;
}

/** An equation that stands for a constraint outweighs the others by this factor, which meets it to its inverse square. */
const CONSTRAINT_WEIGHT = 1e5;

/** @param isGradient Whether the entry of a boundary face is an outward derivative, which constrains the fit (2.55). */
export function leastSquaresReconstruction(
  volumes: ControlVolumes,
  isGradient: (index: number) => boolean,
): Reconstruction {
  const { mesh, geometry, outerFaces, samples } = volumes;
  const [px, py] = samples.points;
  const fits = Array.from({ length: mesh.cellCount }, (_, cell) => {
    const members = volumes.neighbours(cell);
    const angle = members.length === 4 ? principalAngle(volumes, cell) : 0;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const turned = (x: number, y: number): number[] => [cos * x + sin * y, cos * y - sin * x];
    const offsets = members.map((k) => turned(px[k] - px[cell], py[k] - py[cell]));
    const constrained = members.map((k) => k >= mesh.cellCount && isGradient(k));
    const scales = offsets.map(([a, b], j) => (constrained[j] ? CONSTRAINT_WEIGHT * Math.hypot(a, b) : 1));
    const equations = offsets.map(([a, b], j) => {
      if (!constrained[j]) return [a, b, a * b];
      const face = outerFaces[members[j] - mesh.cellCount];
      const [n1, n2] = turned(geometry.normals[0][face], geometry.normals[1][face]);
      return [n1, n2, n1 * b + n2 * a].map((entry) => entry * scales[j]);
    });
    const columns = [0, 1, 2].map((term) => Float64Array.from(equations, (row) => row[term]));
    const [width, height] = [0, 1].map((d) => norm(Float64Array.from(offsets, (offset) => offset[d])));
    const floors = [
      ROUND_OFF * width,
      ROUND_OFF * height,
      members.length === 4 ? BILINEAR_FLOOR * width * height : Infinity,
    ];
    const weights = leastSquaresWeights(columns, floors).map((row) =>
      row.map((entry, j) => entry * scales[j]),
    );
    return { members, constrained, turned, weights };
  });
  return (add, factor, cell, x, y, dx = 0, dy = 0) => {
    const { members, constrained, turned, weights } = fits[cell];
    const [[a, b], [da, db]] = [turned(x - px[cell], y - py[cell]), turned(dx, dy)];
    add(cell, factor);
    members.forEach((k, j) => {
      const weight =
        factor * (weights[0][j] * a + weights[1][j] * b + weights[2][j] * (a * b + (da * db) / 12));
      add(k, weight);
      if (!constrained[j]) add(cell, -weight);
    });
  };
}
