import { invalid } from '../../../core/checks.js';
import { checkLimit } from '../../../core/limits.js';
import { type Field, field, forEachPoint } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { ExecutionOptions } from '../../../kernels/execution.js';
import { gmres } from '../../../linalg/gmres.js';
import type { IterativeSolver } from '../../../linalg/krylov.js';
import { plannedLU, type SparseLU } from '../../../linalg/sparse-lu.js';
import { SparseMatrix, sparseProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled, newVectors } from '../../../linalg/vector.js';
import { lagrangeWeights } from '../../../operators/lagrange.js';
import { bestEffort } from '../../parts/inner-failure.js';
import type { FlowScales } from '../../parts/scales.js';
import { tensorCalculus } from '../../parts/tensor/calculus.js';
import { fillInitial } from '../../parts/tensor/fields.js';
import { checkFewestCells } from '../../parts/tensor/grid-size.js';
import {
  NODES,
  nodeFields,
  sampleForce,
  sidePressureReader,
  sideVelocityWriter,
} from '../../parts/tensor/nodal/node-fields.js';
import { flowScales } from '../../parts/tensor/scales.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { CarriedState } from '../../run/carried.js';
import type { FlowFields } from '../../run/method.js';
import { Convection } from './convection.js';
import { LinearPart, type SchemeSettings } from './linear-part.js';
import { foldedToNinePoints } from './nine-point.js';

const FEWEST_CELLS = 6;
/** Twice as many would bring the factors to the limit of the sparse LU. */
const MAX_NODES = 2 ** 15;
/** Old factors serve as long as GMRES converges within this many iterations, which cost less than new ones. */
const STALE_ITERATIONS = 40;
/** With new factors. What is left after that shows in the residual of Newton's method. */
const FRESH_ITERATIONS = 80;
/** Factors are not even tried once the velocity has changed by this part of the typical speed. */
const STALE_CHANGE = 0.2;
/** The force is differenced over this part of a cell, which leaves its divergence exact beside the scheme's error. */
const FORCE_STEP = 1 / 16;

export interface GradientFields extends FlowFields {
  /** The unknowns ∂p/∂x and ∂p/∂y. */
  readonly pressureGradient: readonly Field[];
}

/** The nonlinear system, its data and its state. */
export class GradientSystem {
  readonly linear: LinearPart;
  readonly convection: Convection;
  readonly scales: FlowScales;
  readonly x: Float64Array;
  readonly velocity: readonly Field[];
  readonly fields: GradientFields;
  /** The part of the terms g that does not depend on x: minus the force, and its divergence. */
  readonly sources: Float64Array;
  readonly writeSides: (vector: Float64Array, t: number) => void;
  /** The factor λ on the nonlinear terms, eq. 35. */
  share: number = 1;
  /** The weight of the new velocity in the time derivative. */
  rate: number = 0;
  readonly counts: { krylovIterations: number; factorizations: number } = {
    krylovIterations: 0,
    factorizations: 0,
  };
  private readonly readPressures: ReturnType<typeof sidePressureReader>;
  private readonly data: Float64Array;
  private readonly terms: Float64Array;
  private readonly work: Float64Array;
  private readonly krylov: IterativeSolver;
  /** For a node on the first side of an axis, inside, and on the last side. */
  private readonly forceWeights: number[][] = [0, 2, 4].map((at) => lagrangeWeights([0, 1, 2, 3, 4], at, 1));
  private factors: SparseLU | undefined;
  /** The velocity and the rate that the factors belong to, from which a restart in time rebuilds them. */
  private readonly factoredAt: Float64Array;
  private factoredRate: number = 0;

  constructor(
    readonly name: string,
    readonly problem: CheckedProblem<Grid>,
    settings: SchemeSettings,
    execution: ExecutionOptions,
  ) {
    const { domain } = problem;
    const nodes = domain.axes[0].nodes.length * domain.axes[1].nodes.length;
    checkFewestCells(name, domain, FEWEST_CELLS);
    checkLimit(`the number of nodes of ${name}`, nodes, MAX_NODES);
    const storage = new Float64Array(5 * nodes + 1);
    const [u, v, p, ...pressureGradient] = nodeFields(storage, domain, 5);
    this.velocity = [u, v];
    fillInitial(problem, this.velocity);
    this.scales = flowScales(problem, storage);
    this.linear = new LinearPart(problem, this.scales.speed, settings);
    this.convection = new Convection(this.linear);
    const { size } = this.linear;
    this.x = storage.subarray(0, size);
    [this.data, this.work] = newVectors(2, size);
    [this.sources, this.terms] = newVectors(2, 3 * nodes);
    this.factoredAt = new Float64Array(2 * nodes);
    this.writeSides = sideVelocityWriter(problem);
    this.readPressures = sidePressureReader(problem);
    this.krylov = gmres(
      { size, multiply: (vector, out) => this.multiply(vector, out, false) },
      {
        flexible: true,
        restart: STALE_ITERATIONS,
        preconditioner: (rhs, out) => {
          this.counts.krylovIterations++;
          this.factors?.solve(rhs, { out });
        },
      },
    );
    this.fields = {
      velocity: this.velocity,
      pressureGradient,
      calculus: tensorCalculus(problem, this.velocity, 4, execution),
      pressure: () => p,
      divergence: (): Field => {
        const result = field(domain);
        this.convection.differentiate(this.x);
        addScaled(result.data, this.convection.gradient[0], 1, this.convection.gradient[3]);
        return result;
      },
    };
  }

  setTime(t: number): void {
    const { problem, sources, data } = this;
    const { nodes, stiffness, width } = this.linear;
    sampleForce(problem, t, sources);
    this.writeSides(data.fill(0), t);
    for (let n = 0; n < 2 * nodes; n++) {
      sources[n] = -sources[n];
      data[n] *= stiffness;
    }
    this.readPressures(t, (n, dim, pressure) => {
      if (this.linear.isOpen(n)) data[dim * nodes + n] = pressure / width;
    });
    const { domain, force } = problem;
    if (!force || force.constant) return;
    forEachPoint(domain, NODES, (x, y, _z, n) => {
      let sum = 0;
      for (let dim = 0; dim < 2; dim++) {
        const { from, to, spacing } = domain.axes[dim];
        const position = dim === 0 ? x : y;
        const place = position === from ? 0 : position === to ? 2 : 1;
        const step = FORCE_STEP * spacing;
        for (let k = 0; k < 5; k++) {
          const moved = position + (k - 2 * place) * step;
          const value = dim === 0 ? force.at(moved, y, 0, t) : force.at(x, moved, 0, t);
          sum += (this.forceWeights[place][k] * value[dim]) / step;
        }
      }
      sources[2 * nodes + n] = sum;
    });
  }

  private multiply(x: Float64Array, out: Float64Array, withSources: boolean): void {
    const { terms, work, linear } = this;
    sparseProduct(this.convection.matrix, x, terms);
    if (withSources) addScaled(terms, terms, 1, this.sources);
    sparseProduct(linear.c, terms, work);
    sparseProduct(linear.a, x, out);
    addScaled(out, out, 1, work);
  }

  residual(x: Float64Array, out: Float64Array): void {
    this.convection.linearize(x, this.share, this.rate, false);
    this.multiply(x, out, true);
    addScaled(out, out, -1, this.data);
  }

  /** Solves the equations linearized about x, by GMRES with the last factors or else with new ones. */
  solveLinearized(
    x: Float64Array,
    newton: boolean,
    rhs: Float64Array,
    out: Float64Array,
    tolerance: number,
  ): void {
    if (!this.factors && this.factoredRate > 0) {
      this.convection.linearize(this.factoredAt, this.share, this.factoredRate, newton);
      this.factorize();
    }
    this.convection.linearize(x, this.share, this.rate, newton);
    const allowed = STALE_CHANGE * this.scales.speed;
    const usable = this.factors && this.factoredAt.every((old, n) => Math.abs(x[n] - old) <= allowed);
    if (usable && bestEffort(this.krylov, rhs, out, { tolerance, maxIterations: STALE_ITERATIONS })) return;
    const initial = usable ? out.slice() : undefined;
    this.factoredAt.set(x.subarray(0, this.factoredAt.length));
    this.factoredRate = this.rate;
    this.factorize();
    this.counts.factorizations++;
    bestEffort(this.krylov, rhs, out, { tolerance, maxIterations: FRESH_ITERATIONS, initial });
  }

  private factorize(): void {
    const { a, c, nodeOfUnknown: groups } = this.linear;
    const matrix = foldedToNinePoints(this.linear, new SparseMatrix(c).times(this.convection.matrix).plus(a));
    if (this.factors) this.factors.refactor(matrix);
    else this.factors = plannedLU(matrix, { groups, refine: false });
  }

  carried(): CarriedState {
    const { x, factoredAt, factoredRate } = this;
    const { speed } = this.scales;
    return {
      arrays: { unknowns: x, factoredAt },
      numbers: { factoredRate, speed },
      check(saved) {
        const expected = `${saved.speed}, as in the checkpoint, since it scales the equations; give the same initial`;
        if (!(Math.abs(saved.speed - speed) <= 1e-12 * speed))
          throw invalid('the largest speed at the start', expected, speed, 'INCOMPATIBLE_DATA');
      },
      restore: (saved) => {
        this.discardFactors();
        this.factoredRate = saved.factoredRate;
      },
    };
  }

  /** Makes the next solve factorize its own matrix. */
  discardFactors(): void {
    this.factors = undefined;
    this.factoredRate = 0;
  }
}
