import type { PositionFunction } from '../../../grid/field.js';
import { type Field, sample } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { ExecutionOptions } from '../../../kernels/execution.js';
import { tensorCalculus } from '../../parts/tensor/calculus.js';
import { fillInitial, scalarsByName, splitVector, vectorSplitter } from '../../parts/tensor/fields.js';
import { checkGridSize } from '../../parts/tensor/grid-size.js';
import { findInitialPressure } from '../../parts/tensor/nodal/initial-pressure.js';
import { Lattice } from '../../parts/tensor/nodal/lattice.js';
import { nodalSources } from '../../parts/tensor/nodal/sources.js';
import { convectionRateOf } from '../../parts/tensor/step-control.js';
import { explicitStepLimit } from '../../parts/tensor/step-limit.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { FlowSolver } from '../../run/method.js';
import { AdiSweeps } from './predictor.js';
import { PressureRelaxation, type RelaxationLimits } from './relaxation.js';
import { Transported } from './transported.js';

export interface AdiPlan extends RelaxationLimits {
  readonly predictor: 'backwardEuler' | 'peacemanRachford';
  readonly wallAccuracy: 1 | 2;
  readonly levelPressure: boolean;
  readonly initialPressure: PositionFunction | undefined;
}

/** By wall accuracy. They give steps of 2 h² / ν, as in the paper, and of h² / ν on a square grid. */
const DIFFUSION_NUMBERS = { 1: 5, 2: 2.5 } as const;
/** The first pressure is found from a step so short that the initial divergence must be at round-off. */
const EXACT: RelaxationLimits = { tolerance: 1e-14, absoluteTolerance: 0, maxIterations: undefined };

export function adiSolver(
  problem: CheckedProblem<Grid>,
  plan: AdiPlan,
  execution: ExecutionOptions,
): FlowSolver {
  const { domain, dimensions, startTime } = problem;
  checkGridSize('adiProjection', domain, 24 * dimensions + 4 * problem.scalars.length);
  const lattice = new Lattice(domain);
  const locations = domain.axes.map(() => lattice.at);
  const velocityVector = new Float64Array(dimensions * lattice.size);
  const velocity = splitVector(velocityVector, domain, locations);
  const state = [...velocity, ...problem.scalars.map(() => lattice.field())];
  const pressure: Field = plan.initialPressure ? sample(domain, plan.initialPressure) : lattice.field();
  const sources = state.map(() => lattice.field());
  const transported = state.map((_, k) => new Transported(problem, lattice, k));
  const [components, scalars] = [transported.slice(0, dimensions), transported.slice(dimensions)];
  const addSources = nodalSources(problem);
  const sweeps = new AdiSweeps(lattice, { state, sources, pressure }, plan.wallAccuracy);
  const relaxation = new PressureRelaxation(lattice, components, problem.viscosity, plan.levelPressure);
  const schemeA =
    plan.predictor === 'peacemanRachford' &&
    sweeps.peacemanRachford(components, vectorSplitter(domain, locations));
  const convectionRate = convectionRateOf(domain, velocity, state.slice(dimensions));
  const stepLimit = explicitStepLimit(problem, state, DIFFUSION_NUMBERS[plan.wallAccuracy]);
  let time = startTime;

  function findSources(t: number): void {
    for (const { data } of sources) data.fill(0);
    addSources(t, state, sources);
  }

  function project(t: number, fields: readonly Field[], dt: number, limits: RelaxationLimits = plan): void {
    for (const each of components) each.impose(t, fields);
    relaxation.decompose(fields, pressure.data, dt, limits);
  }

  fillInitial(problem, state);
  for (const each of transported) each.impose(time, state);
  if (!plan.initialPressure) {
    project(time, velocity, 1 / (convectionRate() || 1), EXACT);
    pressure.data.fill(0);
    findSources(time);
    const rates = sources.slice(0, dimensions);
    for (const each of components)
      for (let dim = 0; dim < dimensions; dim++) each.addRate(dim, velocity, rates[each.index].data);
    findInitialPressure(problem, velocity, convectionRate(), rates, (t, fields, dt) =>
      project(t, fields, dt, { ...plan, maxIterations: undefined }),
    );
  }

  return {
    velocity,
    scalars: scalarsByName(problem, state),
    calculus: tensorCalculus(problem, state, 2, execution),
    step(t, dt) {
      time = t + dt;
      findSources(t + dt / 2);
      if (schemeA) schemeA(t, velocityVector, dt);
      else sweeps.backwardEuler(components, t, dt);
      project(time, velocity, dt);
      if (scalars.length === 0) return;
      sweeps.backwardEuler(scalars, t, dt);
      for (const each of scalars) each.impose(time, state);
    },
    convectionRate,
    stepLimit: () => stepLimit(time),
    carried: () => ({
      arrays: { fields: state.map(({ data }) => data), pressure: pressure.data },
      numbers: { time },
      restore: (saved) => ({ time } = saved),
    }),
    pressure: () => pressure,
    divergence: () => relaxation.divergence(velocity),
    report: () => ({ pressureIterations: relaxation.iterations }),
  };
}
