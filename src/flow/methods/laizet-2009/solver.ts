// A projection method with every velocity component at the nodes, composed of shared parts.

import { copyInto, sizeOf, zeros } from '../../../core/arrays.js';
import type { Projector } from '../../../elliptic/projector.js';
import type { Location } from '../../../grid/axis.js';
import { type Field, locate } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import { type ExecutionOptions, resolveExecution } from '../../../kernels/execution.js';
import { checkStorage, Workspace } from '../../../kernels/workspace.js';
import type { Equation, Stepper } from '../../../time/stepper.js';
import { differenceStep } from '../../parts/data-rate.js';
import { tensorCalculus } from '../../parts/tensor/calculus.js';
import { fillInitial, perVector, scalarsByName, vectorSplitter } from '../../parts/tensor/fields.js';
import { nodalSources } from '../../parts/tensor/nodal/sources.js';
import { diffusionNumber, type NodalSchemes, nodalTransport } from '../../parts/tensor/nodal/transport.js';
import { convectionRateOf } from '../../parts/tensor/step-control.js';
import { explicitStepLimit } from '../../parts/tensor/step-limit.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { FlowSolver } from '../../run/method.js';
import { NodalConstraints } from './constraints.js';
import { nodalEddyStress } from './eddy-stress.js';

export interface NodalPlan {
  readonly stepper: Stepper;
  readonly schemes: NodalSchemes;
  readonly pressureAt: Location;
  projector(domain: Grid, accuracy: number): Projector;
}

/** Projecting moves the tangential velocity on a wall, and resetting that adds divergence, so the two alternate. */
const INITIAL_PASSES = 8;
/** The part of a stable step over which boundary data are differenced in time. */
const DIFFERENCE_STEP = 1e-3;

export function nodalSolver(
  problem: CheckedProblem<Grid>,
  plan: NodalPlan,
  options: ExecutionOptions,
): FlowSolver {
  const { domain, dimensions, eddyViscosity } = problem;
  const { stepper, schemes } = plan;
  const locations = Array.from({ length: dimensions + problem.scalars.length }, () =>
    domain.axes.map((): Location => 'nodes'),
  );
  const nodes = sizeOf(domain.shape());
  const size = locations.length * nodes;
  const vectors = new Array<number>(1 + stepper.storage).fill(size);
  checkStorage([...vectors, dimensions * nodes]);

  const transport = nodalTransport(problem, schemes, options);
  const projector = plan.projector(domain, schemes.first.order);
  const constraints = new NodalConstraints(problem, projector.weights);
  const addSources = nodalSources(problem);
  const eddies = eddyViscosity && nodalEddyStress(problem, eddyViscosity, transport.operators);
  const workspace = new Workspace(
    {
      arrays: [...vectors, ...projector.arrays, domain.shape().reduce((sum, count) => sum + count, 1)],
      programs: [...transport.programs, ...projector.programs],
    },
    resolveExecution(options),
  );
  const allocate = (length: number): Float64Array => workspace.allocate(length);
  const sweeps = projector.prepare(allocate);

  const fieldsOf = vectorSplitter(domain, locations);
  const velocityOf = (y: Float64Array): Field[] => fieldsOf(y).slice(0, dimensions);
  const transportOf = perVector((y) => perVector((out) => transport.sweeps(fieldsOf(y), fieldsOf(out))));
  const projectionOf = perVector((y) => sweeps.project(velocityOf(y)));

  function rhs(t: number, y: Float64Array, out: Float64Array): void {
    workspace.run(transportOf(y)(out));
    addSources(t, fieldsOf(y), fieldsOf(out));
    eddies?.add(t, fieldsOf(y), fieldsOf(out));
    constraints.sides.convectOut(fieldsOf(y), fieldsOf(out), dimensions);
  }

  function project(t: number, y: Float64Array, dt: number): void {
    constraints.beforeProjection(t, fieldsOf(y), dt);
    workspace.run(projectionOf(y));
    constraints.afterProjection(t, fieldsOf(y), dt);
  }

  const equation: Equation = {
    size,
    rhs,
    project,
    vectors: {
      allocate: () => allocate(size),
      combine: (out, weights, terms, count) => workspace.combine(out, weights, terms, count),
    },
  };
  const y = allocate(size);
  const integrator = stepper.start(equation);
  const state = fieldsOf(y);
  const velocity = velocityOf(y);
  const convectionRate = convectionRateOf(domain, velocity, state.slice(dimensions), workspace);
  const stepLimit = explicitStepLimit(
    problem,
    state,
    diffusionNumber(stepper, domain, schemes.second),
    eddies?.largest,
  );

  /** The rates of the present state, in a new vector, ready to give its pressure. */
  function constrainedRates(t: number): Float64Array {
    const rates = new Float64Array(size);
    rhs(t, y, rates);
    const step = differenceStep(DIFFERENCE_STEP, stepLimit(t), convectionRate());
    const spare = constraints.sides.sides.length > 0 ? fieldsOf(new Float64Array(size)) : [];
    constraints.constrainRates(t, step, fieldsOf(rates), spare);
    return rates;
  }

  const scalar = (): Field =>
    locate(zeros(sweeps.scalar.shape), Object.freeze(domain.axes.map(() => plan.pressureAt)));
  let pressure: { field: Field; time: number } | undefined;
  let time = problem.startTime;

  fillInitial(problem, state);
  for (let pass = 0; pass < (constraints.lagged ? INITIAL_PASSES : 1); pass++) {
    constraints.resetGradient();
    project(time, y, 1);
  }
  constraints.resetGradient();
  if (constraints.lagged || eddies) {
    const before = constrainedRates(time);
    const after = before.slice();
    workspace.run(projectionOf(after));
    constraints.resetGradient(fieldsOf(before), fieldsOf(after));
  }
  for (const body of constraints.bodies) body.force.fill(0);
  if (constraints.flowRate) constraints.flowRate.force = 0;

  return {
    velocity,
    scalars: scalarsByName(problem, state),
    calculus: tensorCalculus(problem, state, schemes.first.order, options),
    step(t, dt) {
      constraints.beginStep(dt, t === problem.startTime);
      integrator.step(t, y, dt);
      time = t + dt;
    },
    convectionRate,
    stepLimit: () => stepLimit(time),
    carried: () => ({
      arrays: { fields: y },
      numbers: { time },
      integrator,
      parts: { constraints: constraints.carried(), eddies: eddies?.carried() },
      restore(saved) {
        time = saved.time;
        if (pressure) pressure.time = NaN;
      },
    }),
    // A stage's pressure is a mean over part of the step. This one belongs to the present velocity.
    pressure(t) {
      pressure ??= { field: scalar(), time: NaN };
      if (pressure.time !== t) {
        workspace.run(sweeps.potential(velocityOf(constrainedRates(t))));
        copyInto(pressure.field, sweeps.scalar);
        pressure.time = t;
      }
      return pressure.field;
    },
    divergence() {
      const result = scalar();
      workspace.run(
        sweeps.divergence(
          constraints.bodies.length > 0 ? constraints.withoutForcing(velocityOf(y.slice())) : velocity,
        ),
      );
      copyInto(result, sweeps.scalar);
      return result;
    },
    bodyForce: (name) => [...(constraints.bodies.find(({ body }) => body.name === name)?.force ?? [])],
    report: (): Record<string, number> =>
      constraints.flowRate ? { drivingForce: constraints.flowRate.force } : {},
  };
}
