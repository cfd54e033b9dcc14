// A centered gradient links only nodes of equal parity, so the pressure has a free constant on each such sub-grid.
import { type DenseLU, denseLU } from '../../../linalg/dense-matrix.js';
import { dot } from '../../../linalg/vector.js';
import type { Lattice } from '../../parts/tensor/nodal/lattice.js';
import { outerProduct } from '../../parts/tensor/sides.js';

type WallTest = (dim: number, end: number) => boolean;

/** Per parity along an axis, weights under which the divergence sums to boundary data alone. */
function telescopingWeights({ domain, shape }: Lattice, dim: number, isWall: WallTest): Float64Array[] {
  const { periodic, cells } = domain.axes[dim];
  if (periodic && cells % 2 === 1) return [new Float64Array(cells).fill(1)];
  return [0, 1].map((parity) => {
    const weights = new Float64Array(shape[dim]).map((_, i) => (i % 2 === parity ? 1 : 0));
    for (const end of periodic ? [] : [0, 1]) {
      const side = end * cells;
      weights[side] /= isWall(dim, end) ? 4 : 2;
      if (isWall(dim, end)) weights[side + 1 - 2 * end] += weights[side];
    }
    return weights;
  });
}

export class SubGrids {
  /** Per node, its sub-grid. */
  private readonly labels: Uint8Array;
  /** The left null vectors of D G, by equation. */
  private readonly conditions: readonly Float64Array[];
  private readonly defects: DenseLU;
  /** Sums to 1 on each sub-grid. It falls smoothly to 0 at the sides, so a smooth field has one mean on all. */
  private readonly window: Float64Array;
  /** Where walls meet: each node, and two steps into the domain. */
  private readonly corners: readonly (readonly [node: number, first: number, second: number])[];
  private readonly constants: Float64Array;

  /** @param nodes The node of each equation. */
  constructor(
    lattice: Lattice,
    private readonly nodes: Int32Array,
    isWall: WallTest,
  ) {
    const { axes } = lattice.domain;
    const weights = axes.map((_, dim) => telescopingWeights(lattice, dim, isWall));
    this.labels = new Uint8Array(lattice.size).map((_, node) =>
      weights.reduce((label, { length }, dim) => label * length + (lattice.position(node, dim) % length), 0),
    );
    this.conditions = weights
      .reduce(
        (products, along) => products.flatMap((outer) => along.map((inner) => outerProduct([outer, inner]))),
        [Float64Array.of(1)] as Float64Array[],
      )
      .map((product) => Float64Array.from(nodes, (node) => product[node]));
    this.constants = new Float64Array(this.conditions.length);
    this.defects = denseLU(
      this.conditions.map((condition) => {
        const sums = new Float64Array(this.conditions.length);
        for (const [row, node] of nodes.entries()) sums[this.labels[node]] += condition[row];
        return sums;
      }),
    );
    const window = outerProduct(
      axes.map(({ nodes: line, cells, periodic }) =>
        line.map((_, i) => (periodic ? 1 : Math.sin((Math.PI * i) / cells) ** 2)),
      ),
    );
    for (const [node, weight] of window.entries()) this.constants[this.labels[node]] += weight;
    this.window = window.map((weight, node) => weight / this.constants[this.labels[node]]);
    const inwardSteps = (node: number): number[] =>
      axes.flatMap((_, dim) =>
        isWall(dim, lattice.endOf(node, dim)) ? [2 * (lattice.after[dim][node] - node)] : [],
      );
    const shared = lattice.nodesWhere((node) => lattice.sideCount(node) > 1);
    this.corners = [2, 3].flatMap((count) =>
      [...shared].flatMap((node) => {
        const steps = inwardSteps(node);
        return steps.length === count ? [[node, steps[0], steps[1]] as const] : [];
      }),
    );
  }

  /** Boundary data miss the conditions by a truncation error, which a constant on each sub-grid takes up. */
  makeSolvable(rhs: Float64Array): void {
    const { constants, labels, nodes } = this;
    for (let k = 0; k < constants.length; k++) constants[k] = dot(this.conditions[k], rhs);
    this.defects.solve(constants, { out: constants });
    for (let row = 0; row < rhs.length; row++) rhs[row] -= constants[labels[nodes[row]]];
  }

  /** Shifts the sub-grids to a common mean, and extrapolates to the corners and edges, which have no equation. */
  align(p: Float64Array): void {
    const { constants, labels, window } = this;
    constants.fill(0);
    for (let node = 0; node < p.length; node++) constants[labels[node]] += window[node] * p[node];
    for (let node = 0; node < p.length; node++) p[node] -= constants[labels[node]];
    for (const [node, first, second] of this.corners)
      p[node] = p[node + first] + p[node + second] - p[node + first + second];
  }

  /** Gives each corner and edge the mean of its neighbours on two walls. */
  averageCorners(p: Float64Array): void {
    for (const [node, first, second] of this.corners)
      p[node] = (p[node + first / 2] + p[node + second / 2]) / 2;
  }
}
