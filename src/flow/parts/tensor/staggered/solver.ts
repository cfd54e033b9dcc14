// An explicit projection method on a MAC grid, composed of a scheme, a stepper and a pressure correction.

import { copyInto, sizeOf } from '../../../../core/arrays.js';
import type { Field } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';
import { type ExecutionOptions, resolveExecution } from '../../../../kernels/execution.js';
import { checkStorage, Workspace } from '../../../../kernels/workspace.js';
import type { StoppingOptions } from '../../../../linalg/convergence.js';
import { removeMean } from '../../../../linalg/vector.js';
import type { Stepper } from '../../../../time/stepper.js';
import type { CheckedProblem } from '../../../problem/check-problem.js';
import type { FlowSolver } from '../../../run/method.js';
import { differenceStep } from '../../data-rate.js';
import { tensorCalculus } from '../calculus.js';
import { fillInitial, perVector, vectorLength, vectorSplitter } from '../fields.js';
import { convectionRateOf } from '../step-control.js';
import { explicitStepLimit } from '../step-limit.js';
import { macAxes } from './axes.js';
import type { MacScheme } from './axis-operators.js';
import { type CorrectionCounts, macContinuity } from './continuity.js';
import type { CorrectionFactory } from './correction.js';
import { faceForce } from './force.js';
import { centerField, macLocations } from './layout.js';
import { convectOut, imposeRates } from './side-rates.js';
import { MacSides } from './sides.js';
import { macTransport } from './transport.js';

export interface MacPlan {
  readonly order: number;
  readonly scheme: MacScheme;
  readonly stepper: Stepper;
  readonly correction: CorrectionFactory;
  /** How each stage is projected. The initial field and the reported pressure always take repeated corrections. */
  readonly projection: 'repeated' | 'single';
  readonly stopping: Required<StoppingOptions>;
}

/** The part of a stable step over which boundary data are differenced in time. */
const DIFFERENCE_STEP = 1e-2;

const noCounts = (): CorrectionCounts => ({ corrections: 0, innerIterations: 0 });

export function macSolver(
  problem: CheckedProblem<Grid>,
  plan: MacPlan,
  execution: ExecutionOptions,
): FlowSolver {
  const { domain } = problem;
  const { scheme, stepper } = plan;
  const axes = macAxes(problem);
  const locations = macLocations(domain);
  const size = vectorLength(domain, locations);
  const vectors = new Array<number>(1 + stepper.storage).fill(size);
  checkStorage([...vectors, problem.dimensions * size]);

  const operators = axes.map((axis) => scheme.operators(axis));
  const singular = !axes.some(({ kinds }) => kinds?.includes('fixedPressure'));
  const context = { domain, axes, operators, singular, execution };
  const continuity = macContinuity(context, plan.correction(context), plan.stopping);
  const transport = macTransport(domain, operators, problem.viscosity);
  const sides = new MacSides(problem, continuity.weights);
  const addForce = faceForce(problem);
  const workspace = new Workspace(
    {
      arrays: [...vectors, ...transport.arrays, ...continuity.arrays],
      programs: [...transport.programs, ...continuity.programs],
    },
    resolveExecution(execution),
  );
  const momentum = transport.prepare((length) => workspace.allocate(length));
  const projections = continuity.prepare(workspace);

  const fieldsOf = vectorSplitter(domain, locations);
  const momentumOf = perVector((y) => perVector((out) => momentum.sweeps(fieldsOf(y), fieldsOf(out))));
  const bound = perVector((y) => projections.bind(y, fieldsOf(y)));
  const y = workspace.allocate(size);
  const velocity = fieldsOf(y);
  /** The pressure of the last stage, from which the next one starts. */
  const stagePressure = new Float64Array(sizeOf(domain.shape('centers')));
  let counts = noCounts();
  let time = problem.startTime;

  function rhs(t: number, stage: Float64Array, out: Float64Array): void {
    sides.sample(t);
    momentum.loadSides(sides);
    workspace.run(momentumOf(stage)(out));
    addForce(t, fieldsOf(out));
    convectOut(domain, sides, fieldsOf(stage), fieldsOf(out));
  }

  function constrain(t: number, stage: Float64Array): void {
    sides.impose(t, fieldsOf(stage));
    sides.balance(fieldsOf(stage));
  }

  const integrator = stepper.start({
    size,
    rhs,
    project(t, stage, dt) {
      constrain(t, stage);
      projections[plan.projection](bound(stage), stagePressure, dt, counts);
    },
    vectors: {
      allocate: () => workspace.allocate(size),
      combine: (out, weights, terms, count) => workspace.combine(out, weights, terms, count),
    },
  });
  const convectionRate = convectionRateOf(domain, velocity);
  const stepLimit = explicitStepLimit(problem, velocity, stepper.diffusionLimit / scheme.stiffness);

  /** A stage's pressure is a mean over part of the step. This one keeps the present velocity solenoidal. */
  function findPressure(t: number, pressure: Float64Array): void {
    const rates = new Float64Array(size);
    rhs(t, y, rates);
    const step = differenceStep(DIFFERENCE_STEP, stepLimit(t), convectionRate());
    imposeRates(sides, t, step, fieldsOf(rates), fieldsOf(y.slice()));
    pressure.set(stagePressure);
    projections.repeated(bound(rates), pressure, 1, noCounts());
    if (singular) removeMean(pressure);
  }
  let pressure: { field: Field; time: number } | undefined;

  fillInitial(problem, velocity);
  constrain(time, y);
  projections.repeated(bound(y), stagePressure.slice(), 1, noCounts());

  return {
    velocity,
    calculus: tensorCalculus(problem, velocity, plan.order, execution),
    step(t, dt) {
      counts = noCounts();
      integrator.step(t, y, dt);
      time = t + dt;
    },
    convectionRate,
    stepLimit: () => stepLimit(time),
    carried: () => ({
      arrays: { fields: y, stagePressure },
      numbers: { time },
      integrator,
      restore(saved) {
        time = saved.time;
        if (pressure) pressure.time = NaN;
      },
    }),
    pressure(t) {
      pressure ??= { field: centerField(domain), time: NaN };
      if (pressure.time !== t) findPressure(t, pressure.field.data);
      pressure.time = t;
      return pressure.field;
    },
    divergence() {
      const result = centerField(domain);
      copyInto(result, projections.divergence(bound(y)));
      return result;
    },
    report: () => ({ ...counts }),
  };
}
