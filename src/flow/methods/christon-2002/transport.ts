import type { SparseRows } from '../../../kernels/sparse-rows.js';
import { conjugateGradient } from '../../../linalg/conjugate-gradient.js';
import type { IterativeSolver } from '../../../linalg/krylov.js';
import { sparseProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled, newVectors, norm } from '../../../linalg/vector.js';
import type { Advection } from './advection.js';
import type { Constraints } from './constraints.js';
import type { Elements } from './elements.js';

export interface Integration {
  readonly timeScheme: 'projection2' | 'explicit';
  readonly balancingDiffusion: boolean;
}

/** Relative to the change over the step. */
const TOLERANCE = 1e-7;

/** Advances a field with some components by advection, diffusion and given sources: Christon (2002), (11) or (16). */
export class Transport {
  /** The iterations of the last implicit step. */
  iterations = 0;
  /** K̂ + A(u), and M + θ Δt K̂. */
  private readonly explicit: SparseRows;
  private readonly implicit: SparseRows;
  private readonly solver: IterativeSolver;
  private readonly diagonalSlots: Int32Array;
  private readonly rhs: Float64Array;
  private readonly lift: Float64Array;
  private readonly work: Float64Array;
  /** One component of a vector, and of its product. */
  private readonly line: Float64Array;
  private readonly product: Float64Array;

  constructor(
    private readonly elements: Elements,
    private readonly advection: Advection,
    private readonly plan: Integration,
    private readonly field: Float64Array,
    private readonly diffusivity: number,
    private readonly constraints: Constraints,
  ) {
    const { mass, mesh } = elements;
    [this.explicit, this.implicit] = [0, 1].map(() => ({ ...mass, weights: mass.weights.slice() }));
    [this.rhs, this.lift, this.work] = newVectors(3, field.length);
    [this.line, this.product] = newVectors(2, mesh.nodeCount);
    this.diagonalSlots = new Int32Array(mesh.nodeCount).map((_, node) =>
      mass.columns.indexOf(node, mass.starts[node]),
    );
    const multiply = (x: Float64Array, out: Float64Array): void => {
      this.apply(this.implicit, x, out);
      constraints.restrict(out);
    };
    const preconditioner = (x: Float64Array, out: Float64Array): void => {
      const { diagonalSlots, implicit } = this;
      for (let at = 0; at < x.length; at += diagonalSlots.length) {
        for (let node = 0; node < diagonalSlots.length; node++)
          out[at + node] = x[at + node] / implicit.weights[diagonalSlots[node]];
      }
    };
    this.solver = conjugateGradient(
      { size: field.length, multiply },
      { preconditioner, tolerance: TOLERANCE },
    );
  }

  /** Multiplies each component by a matrix. */
  private apply(matrix: SparseRows, x: Float64Array, out: Float64Array): void {
    const { line, product } = this;
    for (let at = 0; at < x.length; at += line.length) {
      for (let node = 0; node < line.length; node++) line[node] = x[at + node];
      sparseProduct(matrix, line, product);
      out.set(product, at);
    }
  }

  private assemble(dt: number): void {
    const { mass, stiffness } = this.elements;
    const { transport, streamline } = this.advection;
    const [explicit, implicit] = [this.explicit.weights, this.implicit.weights];
    const balancing = this.plan.balancingDiffusion ? dt / 2 : 0;
    for (let k = 0; k < explicit.length; k++) {
      const diffusion = this.diffusivity * stiffness.weights[k] + balancing * streamline[k];
      explicit[k] = diffusion + transport[k];
      implicit[k] = mass.weights[k] + (dt / 2) * diffusion;
    }
  }

  /** The rate of change with the lumped mass (15), within what the conditions allow. */
  lumpedRate(dt: number, source: Float64Array, out: Float64Array): void {
    const { lumpedMass } = this.elements;
    this.assemble(dt);
    this.apply(this.explicit, this.field, out);
    for (let at = 0; at < out.length; at += lumpedMass.length) {
      for (let node = 0; node < lumpedMass.length; node++)
        out[at + node] = source[at + node] - out[at + node] / lumpedMass[node];
    }
    this.constraints.restrict(out);
  }

  /**
   * @param source A rate of change at the nodes, which the implicit step multiplies by M.
   * @param load Integrals against the shape functions, for the implicit step alone.
   */
  advance(t: number, dt: number, source: Float64Array, load?: Float64Array): void {
    const { field, rhs, lift, work, constraints } = this;
    if (this.plan.timeScheme === 'explicit') {
      this.lumpedRate(dt, source, rhs);
      addScaled(field, field, dt, rhs);
      constraints.impose(field, t + dt);
      return;
    }
    this.assemble(dt);
    this.apply(this.elements.mass, source, rhs);
    if (load) addScaled(rhs, rhs, 1, load);
    this.apply(this.explicit, field, work);
    addScaled(rhs, rhs, -1, work);
    lift.set(field);
    constraints.impose(field, t + dt);
    addScaled(lift, field, -1, lift);
    this.apply(this.implicit, lift, work);
    addScaled(rhs, rhs, -1 / dt, work);
    // Twice, since what is allowed may be small beside the round-off of what is not.
    constraints.restrict(rhs);
    constraints.restrict(rhs);
    if (Number.isFinite(norm(rhs))) this.solver.solve(rhs, { out: rhs });
    this.iterations = this.solver.report?.iterations ?? 0;
    addScaled(field, field, dt, rhs);
  }
}
