// What the sides prescribe, node by node, with the corners of section 5.
import { PadeflowError } from '../../../core/errors.js';
import { newVectors } from '../../../linalg/vector.js';
import { type NodeSide, prescribedVelocity } from '../../curvilinear/sides.js';
import { F, type HermitianState, S } from './state.js';

export interface HermitianSides {
  /** Per direction, the first nodes of the lines whose whole velocity is prescribed. */
  readonly walls: readonly ReadonlySet<number>[];
  /** The nodes whose velocity, or pressure, is prescribed. */
  readonly moved: ReadonlySet<number>;
  readonly pressed: ReadonlySet<number>;
  /** Per direction, the unit normal at the nodes of the free-slip sides that run along it. */
  readonly normals: readonly ReadonlyMap<number, readonly number[]>[];
  /**
   * At corners between two prescribed velocities: per direction, 1 if the momentum equation along it sets the
   * pressure, or 0. Where the velocity jumps, only the side that jumps does.
   */
  readonly corners: ReadonlyMap<number, readonly number[]>;
}

const ROUND_OFF = 1e-9;

/** Sets the derivatives along a side from its own data. Returns the ends at which the velocity jumps. */
function prescribeDerivatives(state: HermitianState, side: NodeSide, dim: number): number[] {
  const { size, velocity, lines, problem, scales } = state.flow;
  const [derived, ...own] = newVectors(3, size);
  prescribedVelocity([side])(problem.startTime, own);
  const ends = side.nodes.filter((n) => lines[dim].next[n] < 0 || lines[dim].previous[n] < 0);
  for (let c = 0; c < 2; c++) {
    for (const [k, slot] of [F, S].entries()) {
      state.differentiate(k + 1, dim, own[c], derived);
      for (const n of side.nodes) state.unknowns[dim][slot + c][n] = derived[n];
    }
    // Eq. 13 across a jump.
    for (const n of ends) state.unknowns[dim][S + c][n] += 12 * (own[c][n] - velocity[c][n]);
  }
  return [...ends].filter((n) =>
    own.some((values, c) => Math.abs(values[n] - velocity[c][n]) > ROUND_OFF * scales.speed),
  );
}

export function hermitianSides(state: HermitianState): HermitianSides {
  const { sides, lines, velocity } = state.flow;
  const walls = lines.map(() => new Set<number>());
  const [moved, pressed] = [new Set<number>(), new Set<number>()];
  const corners = new Map<number, number[]>();
  const jumps = lines.map((): number[] => []);
  const normals = lines.map(() => new Map<number, number[]>());
  for (const side of sides) {
    const { name, nodes, condition } = side;
    const dim = 1 - side.dims[0];
    if (nodes.length !== lines[dim].count) {
      const message = `hermitianCompressibility needs one condition along each side, and '${name}' is only part of one; use approximateFactorization()`;
      throw new PadeflowError('UNSUPPORTED', message);
    }
    if ('velocity' in condition) {
      walls[dim].add(nodes.reduce((a, b) => Math.min(a, b)));
      jumps[dim].push(...prescribeDerivatives(state, side, dim));
    }
    for (const [k, n] of nodes.entries()) {
      if ('pressure' in condition) pressed.add(n);
      else if ('velocity' in condition) {
        if (moved.has(n)) corners.set(n, [1, 1]);
        moved.add(n);
      } else normals[dim].set(n, [side.normals[0][k], side.normals[1][k]]);
    }
  }
  // Nothing moves in a corner between two free-slip sides.
  for (const n of [...normals[0].keys()].filter((node) => normals[1].has(node))) {
    velocity[0][n] = velocity[1][n] = 0;
    moved.add(n);
  }
  for (const n of corners.keys()) {
    const jumping = jumps.map((ends) => Number(ends.includes(n)));
    if (jumping.includes(1)) corners.set(n, jumping);
  }
  return { walls, moved, pressed, normals, corners };
}
