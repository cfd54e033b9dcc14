// What the sides prescribe, node by node.

import { PadeflowError } from '../../../core/errors.js';
import { minOf } from '../../../core/reductions.js';
import { type CornerDefects, cornerDefects } from './corner-defects.js';
import { prescribeDerivatives } from './side-derivatives.js';
import type { HermitianState } from './state.js';

export interface HermitianSides {
  /** Per direction, the first nodes of the lines whose whole velocity is prescribed. */
  readonly walls: readonly ReadonlySet<number>[];
  /** The nodes whose velocity, or pressure, is prescribed. */
  readonly givenVelocity: ReadonlySet<number>;
  readonly givenPressure: ReadonlySet<number>;
  /** Per direction, the unit normal at the nodes of the free-slip sides that run along it. */
  readonly normals: readonly ReadonlyMap<number, readonly number[]>[];
  /** The corners between two prescribed velocities, where the momentum equations along the sides set the pressure. */
  readonly corners: ReadonlySet<number>;
  /** Undefined if the velocity jumps at none of them. */
  readonly defects: CornerDefects | undefined;
}

const ROUND_OFF = 1e-9;

export function hermitianSides(state: HermitianState): HermitianSides {
  const { sides, lines, velocity, scales } = state.flow;
  const walls = lines.map(() => new Set<number>());
  const [givenVelocity, givenPressure] = [new Set<number>(), new Set<number>()];
  // Per direction, the data of the sides at their ends.
  const limits = lines.map(() => new Map<number, number[]>());
  const normals = lines.map(() => new Map<number, number[]>());
  for (const side of sides) {
    const { name, nodes, condition } = side;
    const dim = 1 - side.dims[0];
    if (nodes.length !== lines[dim].count) {
      const message = `hermitianCompressibility needs one condition along each side, and '${name}' is only part of one; use approximateFactorization()`;
      throw new PadeflowError('UNSUPPORTED', message);
    }
    if ('velocity' in condition) {
      walls[dim].add(minOf(nodes));
      const own = prescribeDerivatives(state, side, dim);
      for (const n of nodes.filter((node) => lines[dim].next[node] < 0 || lines[dim].previous[node] < 0))
        limits[dim].set(
          n,
          own.map((values) => values[n]),
        );
    }
    for (const [k, n] of nodes.entries()) {
      if ('pressure' in condition) givenPressure.add(n);
      else if ('velocity' in condition) givenVelocity.add(n);
      else normals[dim].set(n, [side.normals[0][k], side.normals[1][k]]);
    }
  }
  // Nothing moves in a corner between two free-slip sides.
  for (const n of [...normals[0].keys()].filter((node) => normals[1].has(node))) {
    velocity[0][n] = velocity[1][n] = 0;
    givenVelocity.add(n);
  }
  const corners = new Set([...limits[0].keys()].filter((n) => limits[1].has(n)));
  const jumps = [...corners]
    .map((node) => ({ node, velocities: limits.map((ends) => ends.get(node) as number[]) }))
    .filter(({ velocities: [a, b] }) => Math.hypot(a[0] - b[0], a[1] - b[1]) > ROUND_OFF * scales.speed);
  return { walls, givenVelocity, givenPressure, normals, defects: cornerDefects(state, jumps), corners };
}
