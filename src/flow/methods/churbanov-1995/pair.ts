// The one-sided gradient and divergence of Churbanov et al. (1995), eqs. 22 to 29, and their projection.
import type { Field } from '../../../grid/field.js';
import type { ExecutionOptions } from '../../../kernels/execution.js';
import { type InteriorPoisson, interiorPoisson } from '../../parts/tensor/nodal/interior-poisson.js';
import type { Lattice } from '../../parts/tensor/nodal/lattice.js';

/** The nodes of one side that are next to an interior node. */
interface Wall {
  readonly dim: number;
  readonly nodes: Int32Array;
  readonly inward: number;
  /** Whether the gradient reaches it. It then has a pressure and a continuity equation: it is part of ω*. */
  readonly reached: boolean;
}

export class AdjointPair {
  readonly interior: Int32Array;
  private readonly walls: readonly Wall[];
  /** Per dimension, the neighbour that the gradient takes, the one that the divergence takes, and the gradient's ±1 / h. */
  private readonly ahead: readonly Int32Array[];
  private readonly behind: readonly Int32Array[];
  private readonly slopes: readonly number[];
  /** The nodes outside ω*, each after the neighbour whose pressure it copies. */
  private readonly unused: readonly (readonly [node: number, neighbour: number])[];
  private readonly poisson: InteriorPoisson;
  private readonly potential: Float64Array;

  constructor(
    private readonly lattice: Lattice,
    forward: readonly boolean[],
    execution: ExecutionOptions,
  ) {
    const { before, after, spacings, strides, domain } = lattice;
    const counts = new Uint8Array(lattice.size).map((_, node) => lattice.sideCount(node));
    this.interior = lattice.nodesWhere((node) => counts[node] === 0);
    this.walls = domain.axes.flatMap(({ periodic }, dim) =>
      (periodic ? [] : [0, 1]).map((end) => ({
        dim,
        nodes: lattice.nodesWhere((node) => counts[node] === 1 && lattice.endOf(node, dim) === end),
        inward: (1 - 2 * end) * strides[dim],
        reached: forward[dim] === (end === 1),
      })),
    );
    this.ahead = spacings.map((_, dim) => (forward[dim] ? after : before)[dim]);
    this.behind = spacings.map((_, dim) => (forward[dim] ? before : after)[dim]);
    this.slopes = spacings.map((h, dim) => (forward[dim] ? 1 : -1) / h);
    const neighbourOf = (node: number): number =>
      after[spacings.findIndex((_, dim) => lattice.endOf(node, dim) >= 0)][node];
    this.unused = [
      ...this.walls.flatMap(({ nodes, reached }) => (reached ? [] : [...nodes])),
      ...[2, 3].flatMap((count) => [...lattice.nodesWhere((node) => counts[node] === count)]),
    ].map((node) => [node, neighbourOf(node)]);
    this.poisson = interiorPoisson(domain, execution);
    this.potential = new Float64Array(lattice.size);
  }

  /** Subtracts one component of the gradient of `p` at the interior nodes. */
  subtractGradient(dim: number, p: Float64Array, out: Float64Array): void {
    const { interior } = this;
    const ahead = this.ahead[dim];
    const slope = this.slopes[dim];
    for (let k = 0; k < interior.length; k++) {
      const node = interior[k];
      out[node] -= slope * (p[ahead[node]] - p[node]);
    }
  }

  /** On ω*, and 0 elsewhere. On a wall it is the normal difference alone, which makes it the gradient's adjoint. */
  divergence(velocity: readonly Field[]): Field {
    const result = this.lattice.field();
    this.findInteriorDivergence(velocity);
    for (const [k, node] of this.interior.entries()) result.data[node] = this.poisson.values[k];
    for (const { dim, nodes, inward, reached } of this.walls) {
      const { data } = velocity[dim];
      for (const node of reached ? nodes : [])
        result.data[node] = this.slopes[dim] * (data[node] - data[node + inward]);
    }
    return result;
  }

  /**
   * Eqs. 48 to 52: removes γ grad δp from a velocity that has its boundary values, and adds δp to `p`. A wall's
   * equation fixes the normal velocity next to it, so the walls are eliminated and the rest is solved directly.
   */
  project(velocity: readonly Field[], p: Float64Array, gamma: number): void {
    const { interior, potential, poisson } = this;
    potential.fill(0);
    for (const { dim, nodes, inward, reached } of this.walls) {
      const { data } = velocity[dim];
      for (let k = 0; reached && k < nodes.length; k++) {
        const node = nodes[k];
        potential[node] = (data[node + inward] - data[node]) / this.slopes[dim];
        data[node + inward] = data[node];
      }
    }
    this.findInteriorDivergence(velocity);
    poisson.solve();
    for (let k = 0; k < interior.length; k++) potential[interior[k]] = poisson.values[k];
    for (const { dim, nodes, inward, reached } of this.walls) {
      const { data } = velocity[dim];
      for (let k = 0; reached && k < nodes.length; k++) {
        const node = nodes[k];
        // Restored, for the gradient to remove again.
        data[node + inward] += this.slopes[dim] * potential[node];
        potential[node] += potential[node + inward];
      }
    }
    for (let dim = 0; dim < velocity.length; dim++) this.subtractGradient(dim, potential, velocity[dim].data);
    for (let node = 0; node < p.length; node++) p[node] += potential[node] / gamma;
    for (const [node, neighbour] of this.unused) p[node] = p[neighbour];
  }

  private findInteriorDivergence(velocity: readonly Field[]): void {
    const { interior } = this;
    const { values } = this.poisson;
    values.fill(0);
    for (let dim = 0; dim < velocity.length; dim++) {
      const { data } = velocity[dim];
      const behind = this.behind[dim];
      const slope = this.slopes[dim];
      for (let k = 0; k < interior.length; k++)
        values[k] += slope * (data[interior[k]] - data[behind[interior[k]]]);
    }
  }
}
