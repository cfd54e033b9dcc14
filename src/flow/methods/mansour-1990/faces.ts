import { newVectors } from '../../../linalg/vector.js';
import { centralAt, type GridLines } from '../../parts/curvilinear/lines.js';
import type { Components, NodalFlow } from '../../parts/curvilinear/nodal-flow.js';

/** The faces midway between the nodes of one direction. A face has the index of the node before it. */
export interface Faces {
  readonly along: GridLines;
  readonly across: GridLines;
  /** The faces that touch an interior node. */
  readonly nodes: Int32Array;
  /** volume · ∇ξ, for the direction through the face and for the other one. */
  readonly area: Components;
  readonly otherArea: Components;
  readonly volume: Float64Array;
  /** The paper's α or β, and its γ: what multiplies the differences through the face and along it. */
  readonly direct: Float64Array;
  readonly cross: Float64Array;
}

/** The metrics come from the dual grid of cell centers, so the faces around a node close exactly. */
export function facesOf({ domain, lines, size, areas }: NodalFlow, dim: number): Faces {
  const [along, across] = [lines[dim], lines[1 - dim]];
  const nodes = Int32Array.from({ length: size }, (_, n) => n).filter(
    (n) => along.next[n] >= 0 && across.next[n] >= 0 && across.previous[n] >= 0,
  );
  const [area, otherArea] = [newVectors(2, size), newVectors(2, size)];
  const [volume, direct, cross] = newVectors(3, size);
  const turn = domain.orientation * (1 - 2 * dim);
  for (const [n, next] of along.next.entries()) {
    if (next < 0) continue;
    const [dx, dy] = domain.nodes.map(
      ({ data }, c) => data[next] - data[n] + (next < n ? domain.periods[dim][c] : 0),
    );
    const [ax, ay] = areas[dim].map((component) => (component[n] + component[next]) / 2);
    [area[0][n], area[1][n], otherArea[0][n], otherArea[1][n]] = [ax, ay, -turn * dy, turn * dx];
    volume[n] = ax * dx + ay * dy;
    direct[n] = (ax * ax + ay * ay) / volume[n];
    cross[n] = (turn * (ay * dx - ax * dy)) / volume[n];
  }
  return { along, across, nodes, area, otherArea, volume, direct, cross };
}

/** The difference along a face, eq. 14. */
export function alongFace({ along, across }: Faces, values: Float64Array, face: number): number {
  return 0.5 * (centralAt(across, values, face) + centralAt(across, values, along.next[face]));
}
