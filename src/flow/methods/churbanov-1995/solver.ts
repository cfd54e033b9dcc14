import type { Field } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { ExecutionOptions } from '../../../kernels/execution.js';
import type { StoppingOptions } from '../../../linalg/convergence.js';
import { tensorCalculus } from '../../parts/tensor/calculus.js';
import { fillInitial } from '../../parts/tensor/fields.js';
import { checkGridSize } from '../../parts/tensor/grid-size.js';
import { findInitialPressure } from '../../parts/tensor/nodal/initial-pressure.js';
import { Lattice } from '../../parts/tensor/nodal/lattice.js';
import { nodalSources } from '../../parts/tensor/nodal/sources.js';
import { convectionRateOf } from '../../parts/tensor/step-control.js';
import { explicitStepLimit } from '../../parts/tensor/step-limit.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { FlowSolver } from '../../run/method.js';
import { MomentumOperator } from './momentum.js';
import { AdjointPair } from './pair.js';
import { AdjointSides } from './sides.js';

export interface AdjointPlan {
  /** The paper's σ. */
  readonly weight: number;
  /** Per dimension, whether the gradient is the forward difference. */
  readonly forward: readonly boolean[];
  readonly stopping: StoppingOptions;
}

export function adjointSolver(
  problem: CheckedProblem<Grid>,
  { weight, forward, stopping }: AdjointPlan,
  execution: ExecutionOptions,
): FlowSolver {
  const { domain, dimensions } = problem;
  checkGridSize('adjointSplitting', domain, 20 * dimensions);
  const lattice = new Lattice(domain);
  const [velocity, rates, pressure] = [lattice.vectorField(), lattice.vectorField(), lattice.field()];
  const sides = new AdjointSides(problem, forward);
  const pair = new AdjointPair(lattice, forward, execution);
  const momentum = new MomentumOperator(lattice, pair.interior, problem.viscosity, stopping);
  const addForce = nodalSources(problem);
  const convectionRate = convectionRateOf(domain, velocity);
  const stepLimit = explicitStepLimit(problem, velocity, Infinity);
  let time = problem.startTime;
  let iterations = 0;

  /** f - A w - grad p. */
  function findRates(t: number): void {
    for (const { data } of rates) data.fill(0);
    addForce(t, velocity, rates);
    for (let c = 0; c < dimensions; c++) {
      momentum.subtract(velocity[c].data, rates[c].data);
      pair.subtractGradient(c, pressure.data, rates[c].data);
    }
  }

  function project(t: number, fields: readonly Field[], gamma: number): void {
    sides.impose(t, fields);
    pair.project(fields, pressure.data, gamma);
    sides.follow(fields);
  }

  fillInitial(problem, velocity);
  project(time, velocity, Infinity);
  momentum.freeze(velocity);
  findRates(time);
  findInitialPressure(problem, velocity, convectionRate(), rates, project);

  return {
    velocity,
    calculus: tensorCalculus(problem, velocity, 2, execution),
    // Eqs. 36 and 37, for the change of the velocity.
    step(t, dt) {
      const gamma = weight * dt;
      time = t + dt;
      iterations = 0;
      momentum.freeze(velocity);
      sides.impose(t + gamma, velocity);
      findRates(t);
      for (let c = 0; c < dimensions; c++)
        iterations += momentum.advance(
          rates[c].data,
          gamma,
          sides.following[c],
          1 / weight,
          velocity[c].data,
        );
      sides.convectOut(velocity, dt);
      project(time, velocity, gamma);
    },
    convectionRate,
    stepLimit: () => stepLimit(time),
    carried: () => ({
      arrays: { fields: velocity.map(({ data }) => data), pressure: pressure.data },
      numbers: { time },
      restore: (saved) => ({ time } = saved),
    }),
    pressure: () => pressure,
    divergence: () => pair.divergence(velocity),
    report: () => ({ momentumIterations: iterations }),
  };
}
