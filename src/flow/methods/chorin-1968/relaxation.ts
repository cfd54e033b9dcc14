// The decomposition of Chorin (1968), eqs. 17 to 23: D at every node with the sides, G inside, and no condition on p.

import { maxAbs, spreadOf } from '../../../core/reductions.js';
import type { Field } from '../../../grid/field.js';
import { forEachEntry, type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { notConverged } from '../../../linalg/convergence.js';
import { sparseProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled } from '../../../linalg/vector.js';
import type { Lattice } from '../../parts/tensor/nodal/lattice.js';
import { shortestExtent } from '../../parts/tensor/scales.js';
import { SubGrids } from './sub-grids.js';
import type { Transported } from './transported.js';

export interface RelaxationLimits {
  readonly tolerance: number;
  readonly absoluteTolerance: number;
  readonly maxIterations: number | undefined;
}

const ITERATIONS_PER_CELL = 200;
/** Changes of the velocity below this part of it are round-off. */
const ROUND_OFF = 1e-14;

/** λ dt for the fastest convergence, from the Jacobi radius of the sub-grids along their slowest axis. */
function optimalParameter({ domain, spacings }: Lattice): number {
  const stiffness = spacings.reduce((sum, h) => sum + h ** -2, 0);
  const slowest = Math.min(
    ...domain.axes.map(
      ({ cells, periodic, spacing }) =>
        (1 - Math.cos(((periodic ? 4 : 2) * Math.PI) / Math.max(cells, 8))) / spacing ** 2,
    ),
  );
  const radius = Math.max(0, 1 - (spacings.length * slowest) / stiffness);
  return 4 / stiffness / Math.sqrt(1 - radius * radius);
}

export class PressureRelaxation {
  /** Of the last decomposition. */
  iterations: number = 0;
  /** The nodes with an equation, in the order of the sweep: the two colours of the sub-grids, walls included. */
  private readonly nodes: Int32Array;
  /** Per node, its equation. */
  private readonly rows: Int32Array;
  /** Per equation, the change of p in the last sweep. */
  private readonly lastChanges: Float64Array;
  /** Per component, D from the nodes to the equations. */
  private readonly differences: readonly SparseRows[];
  /** D G. */
  private readonly laplacian: SparseRows;
  /** Per equation, the change of p for a unit residual. */
  private readonly gains: Float64Array;
  private readonly rhs: Float64Array;
  private readonly term: Float64Array;
  private readonly subGrids: SubGrids;
  private readonly changes: number[] = [];
  private readonly length: number;

  constructor(
    private readonly lattice: Lattice,
    private readonly components: readonly Transported[],
    private readonly viscosity: number,
    private readonly levelPressure: boolean,
  ) {
    const { size, before, after, spacings } = lattice;
    const walls = components[0].sides.filter(({ condition }) => condition.kind !== 'freeSlip');
    const isWall = (dim: number, end: number): boolean =>
      walls.some((side) => side.dim === dim && side.end === end);
    const wallCounts = new Uint8Array(size);
    for (const { indices } of walls) for (const node of indices) wallCounts[node]++;
    const colour = (node: number): number =>
      spacings.reduce((sum, _, dim) => sum + (lattice.position(node, dim) >> 1), 0) % 2;
    const nodes = Int32Array.from(
      [0, 1].flatMap((turn) => [
        ...lattice.nodesWhere((node) => wallCounts[node] < 2 && colour(node) === turn),
      ]),
    );
    this.nodes = nodes;
    this.rows = new Int32Array(size);
    for (const [row, node] of nodes.entries()) this.rows[node] = row;
    this.lastChanges = new Float64Array(nodes.length);
    this.differences = spacings.map((h, dim) =>
      sparseRows(nodes.length, size, (row, add) => {
        const node = nodes[row];
        const end = lattice.endOf(node, dim);
        const inward = after[dim][node] - node;
        if (end < 0) {
          add(after[dim][node], 0.5 / h);
          add(before[dim][node], -0.5 / h);
        } else {
          for (const [k, weight] of (isWall(dim, end) ? [-1.5, 2, -0.5] : [-1, 1]).entries())
            add(node + k * inward, (Math.sign(inward) * weight) / h);
        }
      }),
    );
    this.laplacian = sparseRows(nodes.length, size, (row, add) => {
      for (const [dim, h] of spacings.entries()) {
        forEachEntry(this.differences[dim], row, (node, weight) => {
          if (components[dim].held[node]) return;
          add(after[dim][node], (0.5 * weight) / h);
          add(before[dim][node], (-0.5 * weight) / h);
        });
      }
    });
    // The centre pressure is the mean of its old and new values, as in the DuFort-Frankel scheme (eq. 22).
    const parameter = optimalParameter(lattice);
    this.gains = Float64Array.from(nodes, (node, row) => {
      let centre = 0;
      forEachEntry(this.laplacian, row, (column, weight) => {
        if (column === node) centre = weight;
      });
      return parameter / (1 - (parameter * centre) / 2);
    });
    this.rhs = new Float64Array(nodes.length);
    this.term = new Float64Array(nodes.length);
    this.subGrids = new SubGrids(lattice, nodes, isWall);
    this.length = shortestExtent(lattice.domain);
  }

  /** Splits a velocity that has its boundary values into a solenoidal part, in place, and dt G p. It starts from `p`. */
  decompose(velocity: readonly Field[], p: Float64Array, dt: number, limits: RelaxationLimits): void {
    const { rhs, changes, lattice, length } = this;
    this.findDivergence(velocity, 1 / dt);
    let speed = 0;
    for (const { data } of velocity) speed = Math.max(speed, maxAbs(data));
    const floor = Math.max(limits.absoluteTolerance, (ROUND_OFF * speed * length) / dt);
    const maxIterations = limits.maxIterations ?? ITERATIONS_PER_CELL * Math.max(...lattice.shape);
    this.subGrids.makeSolvable(rhs);
    changes.length = 0;
    for (let scale = 0; ; ) {
      const change = this.sweep(p);
      // The first sweep shows the size of a pressure that started from 0.
      if (changes.length === 0) scale = spreadOf(p) + speed * (speed + this.viscosity / length);
      changes.push(change / scale);
      if (!(change > Math.max(limits.tolerance * scale, floor))) break;
      if (changes.length >= maxIterations)
        throw notConverged(
          'the pressure iteration of adiProjection',
          `the tolerance is ${limits.tolerance}; raise that or maxIterations, or take a smaller step`,
          [1, ...changes],
          p,
        );
    }
    this.iterations = changes.length;
    if (this.levelPressure) this.subGrids.align(p);
    else this.subGrids.averageCorners(p);
    this.subtractGradient(velocity, p, dt);
  }

  /**
   * Eq. 22: of the two pressures beside a velocity, the one swept later counts as the mean of its last two values.
   * The divergence there is then that change over λ, which is O(h) times what the last iterate alone would leave.
   */
  private subtractGradient(velocity: readonly Field[], p: Float64Array, dt: number): void {
    const { lattice, rows, lastChanges } = this;
    for (let dim = 0; dim < velocity.length; dim++) {
      const { data } = velocity[dim];
      const { held } = this.components[dim];
      const before = lattice.before[dim];
      const after = lattice.after[dim];
      const factor = dt / (2 * lattice.spacings[dim]);
      for (let node = 0; node < data.length; node++) {
        if (held[node]) continue;
        const high = rows[after[node]];
        const low = rows[before[node]];
        const lag = (Math.sign(high - low) * lastChanges[Math.max(high, low)]) / 2;
        data[node] -= factor * (p[after[node]] - p[before[node]] - lag);
      }
    }
  }

  /** D u, and 0 where walls meet. */
  divergence(velocity: readonly Field[]): Field {
    const result = this.lattice.field();
    this.findDivergence(velocity, 1);
    for (const [row, node] of this.nodes.entries()) result.data[node] = this.rhs[row];
    return result;
  }

  private findDivergence(velocity: readonly Field[], factor: number): void {
    this.rhs.fill(0);
    for (let dim = 0; dim < velocity.length; dim++) {
      sparseProduct(this.differences[dim], velocity[dim].data, this.term);
      addScaled(this.rhs, this.rhs, factor, this.term);
    }
  }

  /** Eq. 23. Returns the largest change. */
  private sweep(p: Float64Array): number {
    const { nodes, gains, rhs, lastChanges } = this;
    const { starts, columns, weights } = this.laplacian;
    let largest = 0;
    for (let row = 0, k = 0; row < nodes.length; row++) {
      let residual = -rhs[row];
      for (const end = starts[row + 1]; k < end; k++) residual += weights[k] * p[columns[k]];
      const change = gains[row] * residual;
      p[nodes[row]] += change;
      lastChanges[row] = change;
      if (Math.abs(change) > largest) largest = Math.abs(change);
    }
    return largest;
  }
}
