// The momentum step in delta form, eq. 8, with u and v coupled.
import { PadeflowError } from '../../../core/errors.js';
import { BlockElimination } from '../../../linalg/block-elimination.js';
import { newVectors } from '../../../linalg/vector.js';
import { dotAt, type NodalFlow } from '../../parts/curvilinear/nodal-flow.js';
import type { SideNode, SideNodes } from '../../parts/curvilinear/side-nodes.js';
import { alongFace, type Faces } from './faces.js';

export class FactoredMomentum {
  /** The change of the last step. */
  readonly change: Float64Array[];
  /** The right side of the next one. */
  private readonly rhs: Float64Array[];
  private readonly lagged: Float64Array;
  private readonly flux: Float64Array;
  private readonly line: Float64Array;
  private readonly systems: BlockElimination[];
  /** By 2 · node + direction. */
  private readonly free: Map<number, SideNode>;

  constructor(
    private readonly flow: NodalFlow,
    private readonly faces: readonly Faces[],
    sides: SideNodes,
  ) {
    const { size, lines } = flow;
    [this.change, this.rhs] = [newVectors(2, size), newVectors(2, size)];
    [this.lagged, this.flux] = newVectors(2, size);
    this.line = new Float64Array(2 * Math.max(lines[0].count, lines[1].count));
    this.systems = lines.map(({ count, periodic }) => new BlockElimination(count, 2, periodic));
    this.free = new Map(sides.free.map((side) => [2 * side.node + side.dim, side]));
  }

  /** Forms the right side, and returns the sum of its squares as an acceleration. */
  assemble(dt: number, dissipation: number): number {
    const { lagged, flux } = this;
    const { interior, velocity, pressure, force, areas, volume, size, problem } = this.flow;
    let sum = 0;
    for (let c = 0; c < 2; c++) {
      const q = velocity[c];
      const rhs = this.rhs[c].fill(0);
      for (let n = 0; n < size; n++) lagged[n] = q[n] + this.change[c][n];
      for (let m = 0; m < 2; m++) {
        const faces = this.faces[m];
        const { nodes, direct, cross } = faces;
        const { next, previous } = faces.along;
        for (let n = 0; n < size; n++)
          flux[n] = dotAt(areas[m], velocity, n) * q[n] + areas[m][c][n] * pressure[n];
        for (let k = 0; k < nodes.length; k++) {
          const n = nodes[k];
          const e = next[n];
          const gradient = direct[n] * (q[e] - q[n]) + cross[n] * alongFace(faces, lagged, n);
          const net = problem.viscosity * gradient - 0.5 * (flux[n] + flux[e]);
          rhs[n] += (dt * net) / volume[n];
          rhs[e] -= (dt * net) / volume[e];
        }
        for (let k = 0; k < interior.length && dissipation > 0; k++) {
          const n = interior[k];
          const after = next[next[n]];
          const before = previous[previous[n]];
          if (after < 0 || before < 0) continue;
          rhs[n] -=
            (dissipation / 16) * (q[after] + q[before] - 4 * (q[next[n]] + q[previous[n]]) + 6 * q[n]);
        }
      }
      for (let k = 0; k < interior.length; k++) {
        const n = interior[k];
        rhs[n] += dt * force[c][n];
        sum += rhs[n] * rhs[n];
      }
    }
    return sum / (dt * dt);
  }

  /** Inverts the two factors, and adds the change to the velocity. */
  advance(dt: number): void {
    const { interior, velocity } = this.flow;
    try {
      this.sweep(0, dt, this.rhs);
      this.sweep(1, dt, this.change);
    } catch (error) {
      if (!(error instanceof PadeflowError && error.code === 'SINGULAR')) throw error;
      // Only an iterate that has blown up makes a factor singular, and the run reports that.
      this.change[0].fill(NaN);
    }
    for (let c = 0; c < 2; c++)
      for (let k = 0; k < interior.length; k++) velocity[c][interior[k]] += this.change[c][interior[k]];
  }

  private sweep(dim: number, dt: number, from: readonly Float64Array[]): void {
    const { line, change } = this;
    const { along, across, direct } = this.faces[dim];
    const { starts, stride, periodic, next, previous } = along;
    const { volume, problem } = this.flow;
    const system = this.systems[dim];
    const { lower, diagonal, upper } = system;
    const count = periodic ? along.count : along.count - 2;
    for (const start of starts) {
      if (across.next[start] < 0 || across.previous[start] < 0) continue;
      const first = periodic ? start : start + stride;
      for (let i = 0, n = first; i < count; i++, n += stride) {
        const weight = dt / volume[n];
        const behind = weight * problem.viscosity * direct[previous[n]];
        const ahead = weight * problem.viscosity * direct[n];
        this.writeJacobian(lower, 4 * i, dim, previous[n], -0.5 * weight, -behind);
        this.writeJacobian(upper, 4 * i, dim, next[n], 0.5 * weight, -ahead);
        diagonal[4 * i] = diagonal[4 * i + 3] = 1 + behind + ahead;
        diagonal[4 * i + 1] = diagonal[4 * i + 2] = 0;
        line[2 * i] = from[0][n];
        line[2 * i + 1] = from[1][n];
      }
      if (!periodic) {
        this.foldEnd(dim, start, lower, 0);
        this.foldEnd(dim, first + count * stride, upper, 4 * count - 4);
      }
      system.factor(count);
      system.solve(line);
      for (let i = 0, n = first; i < count; i++, n += stride) {
        change[0][n] = line[2 * i];
        change[1][n] = line[2 * i + 1];
      }
    }
  }

  /** factor · (the flux Jacobian of eq. 9 or 10 at a node) + shift · I. */
  private writeJacobian(
    to: Float64Array,
    at: number,
    dim: number,
    n: number,
    factor: number,
    shift: number,
  ): void {
    const { areas, velocity } = this.flow;
    const x = factor * areas[dim][0][n];
    const y = factor * areas[dim][1][n];
    const u = velocity[0][n];
    const v = velocity[1][n];
    to[at] = 2 * x * u + y * v + shift;
    to[at + 1] = y * u;
    to[at + 2] = x * v;
    to[at + 3] = x * u + 2 * y * v + shift;
  }

  /** A free end changes as its neighbour does, but not through a free-slip side. */
  private foldEnd(dim: number, node: number, block: Float64Array, at: number): void {
    const side = this.free.get(2 * node + dim);
    if (!side) return;
    const { diagonal } = this.systems[dim];
    const x = side.normal?.[0] ?? 0;
    const y = side.normal?.[1] ?? 0;
    for (let row = at; row < at + 4; row += 2) {
      const through = block[row] * x + block[row + 1] * y;
      diagonal[row] += block[row] - through * x;
      diagonal[row + 1] += block[row + 1] - through * y;
    }
  }
}
