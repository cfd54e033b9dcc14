// The nodes that have no diamond, section 4.

import { stridesOf } from '../../../core/arrays.js';
import { PadeflowError } from '../../../core/errors.js';
import { indexOfFlat } from '../../../grid/curvilinear/lattice.js';
import { rowProduct, type SparseRows } from '../../../kernels/sparse-rows.js';
import type { CurvilinearProblem, VectorFill } from '../../parts/curvilinear/problem.js';
import { nodeSides, prescribedVelocity } from '../../parts/curvilinear/sides.js';
import { exitSpeed, upwindShare } from '../../parts/exits.js';
import { isOpen } from '../../parts/side-kinds.js';
import type { CheckedCondition } from '../../problem/check-problem.js';
import type { Diamonds } from './diamonds.js';

/** An inner node beside a boundary node. */
interface Donor {
  readonly node: number;
  /** The next inner node on that line, or the same one. */
  readonly second: number;
  /** From the donor to the boundary node. */
  readonly span: readonly number[];
}

interface SideNode {
  readonly node: number;
  readonly condition: CheckedCondition;
  /** Whether the pressure is given there, and not the flux. */
  readonly open: boolean;
  /** Of each free-slip side that the node is on. */
  readonly slipNormals: (readonly number[])[];
  /** One, or two at the corner of a block. */
  readonly donors: readonly Donor[];
  /** The mean flux per length through its side is taken over the nodes that share this. */
  readonly side: number;
  readonly normal: readonly number[];
  readonly weight: number;
}

function donorsOf(
  { domain }: CurvilinearProblem,
  { numbers }: Diamonds,
  node: number,
  steps: readonly number[][],
): Donor[] {
  const shape = domain.shape();
  const [strides, index] = [stridesOf(shape), indexOfFlat(shape, node)];
  const turnsOf = (step: readonly number[]): number[] =>
    index.map((i, m) => Math.floor((i + step[m]) / shape[m]));
  const innerAt = (step: readonly number[]): number => {
    const turns = turnsOf(step);
    if (turns.some((count, m) => count !== 0 && !domain.periodic[m])) return -1;
    const other = turns.reduce((flat, count, m) => flat + (step[m] - count * shape[m]) * strides[m], node);
    return numbers[other] < 0 ? -1 : other;
  };
  const straight = steps.filter((step) => innerAt(step) >= 0);
  const diagonal = [0, 1].map((m) => Math.sign(steps.reduce((sum, step) => sum + step[m], 0)));
  if (straight.length === 0 && innerAt(diagonal) < 0) {
    const message = `overlappingVolumes needs every passage to be 2 cells wide or more; node [${index.join(', ')}] has no inner neighbour`;
    throw new PadeflowError('TOO_FEW_CELLS', message);
  }
  return (straight.length > 0 ? straight : [diagonal]).map((step) => {
    const [first, second] = [innerAt(step), innerAt(step.map((move) => 2 * move))];
    const span = domain.nodes.map(({ data }, c) =>
      turnsOf(step).reduce((sum, count, m) => sum - count * domain.periods[m][c], data[node] - data[first]),
    );
    return { node: first, second: second < 0 ? first : second, span };
  });
}

export class NodeBoundary {
  readonly nodes: readonly SideNode[];
  private readonly prescribe: VectorFill;
  /** Per side, the flux through it and its length. */
  private readonly totals: Float64Array;

  constructor(
    private readonly problem: CurvilinearProblem,
    private readonly volumes: Diamonds,
  ) {
    const sides = nodeSides(problem);
    const found = new Map<number, Omit<SideNode, 'donors'> & { steps: number[][] }>();
    sides.forEach(({ nodes, dims, ends, normals, weights, condition }, side) => {
      nodes.forEach((node, k) => {
        const { steps = [], slipNormals = [] } = found.get(node) ?? {};
        const normal = normals.map((line) => line[k]);
        const step = [0, 1].map((m) => (m === dims[k] ? 1 - 2 * ends[k] : 0));
        if (!steps.some((other) => other[dims[k]] === step[dims[k]])) {
          steps.push(step);
        }
        if (condition.kind === 'freeSlip') slipNormals.push(normal);
        const open = isOpen(condition);
        found.set(node, { node, condition, open, side, normal, weight: weights[k], steps, slipNormals });
      });
    });
    // A literal gives all nodes one hidden class; copies by spread are several times slower to read.
    this.nodes = [...found.values()].map(
      ({ node, condition, open, side, normal, weight, slipNormals, steps }) => {
        const donors = donorsOf(problem, volumes, node, steps);
        return { node, condition, open, side, normal, weight, slipNormals, donors };
      },
    );
    this.prescribe = prescribedVelocity(sides);
    this.totals = new Float64Array(2 * sides.length);
  }

  /** The mean of a field over the donors of a node. */
  private beside({ donors }: SideNode, values: Float64Array, reach: number = 0): number {
    let sum = 0;
    for (const { node, second } of donors) sum += values[node] + reach * (values[node] - values[second]);
    return sum / donors.length;
  }

  /** Gives each boundary node the value beside it. */
  extend(values: Float64Array): void {
    for (const own of this.nodes) values[own.node] = this.beside(own, values);
  }

  /** Equation (35), ∂p'/∂n = 0, for a potential where the flux is given. */
  close(potential: Float64Array): void {
    for (const own of this.nodes) if (!own.open) potential[own.node] = this.beside(own, potential);
  }

  /** Gives the nodes of open sides the velocity correction of those beside them. */
  correctOpen(
    velocity: readonly Float64Array[],
    potential: Float64Array,
    gradient: readonly SparseRows[],
  ): void {
    for (const { node, open, donors } of this.nodes) {
      for (let c = 0; c < 2 && open; c++)
        velocity[c][node] -= rowProduct(gradient[c], this.volumes.numbers[donors[0].node], potential);
    }
  }

  /**
   * Completes an acceleration without pressure. Where the flux is given, it makes the mean with the node beside it 0,
   * since a potential has no normal derivative between the two.
   */
  startAcceleration(rates: readonly Float64Array[]): void {
    for (const own of this.nodes) {
      for (const values of rates) values[own.node] = (own.open ? 1 : -1) * this.beside(own, values);
    }
  }

  /** Sets the velocity for the end of a step of `dt`, from the inner nodes. A step of Infinity leaves no normal derivative at an exit. */
  setVelocity(velocity: readonly Float64Array[], t: number, dt: number): void {
    const { totals } = this;
    const [u, v] = velocity;
    totals.fill(0);
    for (const { node, side, normal, weight } of this.nodes) {
      totals[2 * side] += weight * (normal[0] * u[node] + normal[1] * v[node]);
      totals[2 * side + 1] += weight;
    }
    for (const own of this.nodes) {
      const { node, condition, side, donors } = own;
      if ('velocity' in condition) continue;
      let part = 1;
      if (condition.kind === 'convectiveOutflow' && dt < Infinity) {
        const speed = exitSpeed(condition, totals[2 * side] / totals[2 * side + 1]);
        part = upwindShare(speed, dt, Math.hypot(donors[0].span[0], donors[0].span[1]));
      }
      const reach = condition.kind === 'freeSlip' ? 1 / 3 : 0;
      for (const values of velocity) values[node] += part * (this.beside(own, values, reach) - values[node]);
      for (const normal of own.slipNormals) {
        const through = normal[0] * u[node] + normal[1] * v[node];
        u[node] -= through * normal[0];
        v[node] -= through * normal[1];
      }
    }
    this.prescribe(t, velocity);
  }

  /** Gives the potential dt · p' on the sides the change of a given pressure, and else 0. */
  setPotential(potential: Float64Array, pressure: Float64Array, end: number, dt: number): void {
    for (const own of this.nodes)
      potential[own.node] = dt * ((this.givenPressure(own, end) ?? pressure[own.node]) - pressure[own.node]);
  }

  /** The pressure of an open side. */
  givenPressure({ node, condition }: SideNode, t: number): number | undefined {
    const [x, y] = this.problem.domain.nodes;
    if (condition.kind === 'fixedPressure') return condition.pressure.at(x.data[node], y.data[node], 0, t);
    return condition.kind === 'convectiveOutflow' ? 0 : undefined;
  }

  /** Extrapolates the pressure to the other sides, along its gradient two nodes in. */
  extrapolate(pressure: Float64Array, gradient: readonly SparseRows[]): void {
    for (const { node, open, donors } of this.nodes) {
      if (open) continue;
      let sum = 0;
      for (const { node: first, second, span } of donors) {
        sum += pressure[first];
        for (let c = 0; c < 2 && second !== first; c++)
          sum += span[c] * rowProduct(gradient[c], this.volumes.numbers[second], pressure);
      }
      pressure[node] = sum / donors.length;
    }
  }
}
