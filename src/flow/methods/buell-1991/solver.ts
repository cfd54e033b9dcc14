import { copyOf, type DoubleArray, sizeOf } from '../../../core/arrays.js';
import { PadeflowError } from '../../../core/errors.js';
import type { Location } from '../../../grid/axis.js';
import { field, locate } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { ExecutionOptions } from '../../../kernels/execution.js';
import { checkStorage } from '../../../kernels/workspace.js';
import { closures } from '../../../operators/closure-catalogue.js';
import { derivative } from '../../../operators/derivative.js';
import { cotangentDerivative } from '../../../operators/spectral/cotangent.js';
import { fourierDerivative } from '../../../operators/spectral/fourier.js';
import type { Stepper } from '../../../time/stepper.js';
import { differenceStep } from '../../parts/data-rate.js';
import { fillInitial } from '../../parts/tensor/fields.js';
import { spectralCalculus } from '../../parts/tensor/spectral-calculus.js';
import { convectionRateOf } from '../../parts/tensor/step-control.js';
import { explicitStepLimit } from '../../parts/tensor/step-limit.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { Calculus, FlowSolver } from '../../run/method.js';
import { BaseFlow, shearSides } from './base-flow.js';
import { shearEquations } from './equations.js';
import { shearOperators } from './operators.js';
import { type Operand, SweepPlan } from './sweep-plan.js';

/** The part of a stable step over which v is differenced in time, for the pressure. */
const DIFFERENCE_STEP = 1e-3;
/** A plan holds at least this many fields, which is enough to refuse a huge grid before any set-up. */
const LEAST_FIELDS = 30;

const present = (arrays: readonly Operand[]): DoubleArray[] => arrays.filter((array) => array !== undefined);

function pack(arrays: readonly DoubleArray[], vector: Float64Array): void {
  for (let k = 0, at = 0; k < arrays.length; at += arrays[k++].data.length) vector.set(arrays[k].data, at);
}

function unpack(vector: Float64Array, arrays: readonly DoubleArray[]): void {
  for (let k = 0, at = 0; k < arrays.length; k++) {
    const { data } = arrays[k];
    for (let n = 0; n < data.length; n++) data[n] = vector[at++];
  }
}

function shearCalculus(
  problem: CheckedProblem<Grid>,
  velocity: readonly DoubleArray[],
  options: ExecutionOptions,
): Calculus {
  const [x, y, z] = problem.domain.axes;
  const slopes = [
    derivative(x, { ends: closures.firstConservative, ...options }),
    cotangentDerivative(y, options),
    z && fourierDerivative(z, options),
  ];
  const ofSines = cotangentDerivative(y, { ends: 'odd', ...options });
  return {
    ...spectralCalculus(
      problem,
      velocity,
      (dim, values) => (dim === 1 && values === velocity[1] ? ofSines : slopes[dim]),
      options,
    ),
    mean(): never {
      throw new PadeflowError('UNSUPPORTED', 'a volume mean needs a bounded domain; axis y is infinite');
    },
  };
}

/** The state is the vector `y` and the initial u. The velocity at the nodes is only an output. */
export function freeShearSolver(
  problem: CheckedProblem<Grid>,
  stepper: Stepper,
  padding: number,
  options: ExecutionOptions,
): FlowSolver {
  const { domain, viscosity, initial, force, startTime } = problem;
  checkStorage(new Array<number>(LEAST_FIELDS).fill(sizeOf(domain.shape())));
  const sides = shearSides(problem);
  const { inlet, exit } = sides;
  const operators = shearOperators(domain);
  const base = new BaseFlow(domain, sides, operators.vertical, startTime);
  const plan = new SweepPlan();
  const settings = { viscosity, exit, padding, forced: force !== undefined };
  const { start, edges, recover, rates, output, divergence, head, ...equations } = shearEquations(
    plan,
    operators,
    base,
    settings,
  );
  const workspace = plan.open(options);
  const [unknowns, changes] = [present(equations.unknowns), present(rates.unknowns)];
  const size = unknowns.reduce((sum, { data }) => sum + data.length, 0);
  const nodes = Object.freeze(domain.axes.map((): Location => 'nodes'));
  const velocity = output.velocity.map((component) => locate(component, nodes));
  const last = domain.axes[0].cells;
  const y = new Float64Array(size);
  /** Whether the workspace holds the velocity of `y`, so that the next stage need not recover it. */
  let current = false;
  let time = startTime;

  function recoverVelocity(t: number, vector: Float64Array): void {
    unpack(vector, unknowns);
    base.sampleRow(edges, 0, 0, inlet, t);
    base.subtractRow(edges, 0, 0);
    if (typeof exit !== 'number') {
      base.sampleRow(edges, 1, last, exit, t);
      base.subtractRow(edges, 1, last);
    }
    workspace.run(recover.sweeps);
  }

  function rhs(t: number, vector: Float64Array, out: Float64Array): void {
    if (!current || vector !== y) recoverVelocity(t, vector);
    current = false;
    for (let i = 0; force && i <= last; i++) base.sampleRow(rates.force, i, i, force, t);
    workspace.run(rates.sweeps);
    pack(changes, out);
  }

  function settle(t: number): void {
    recoverVelocity(t, y);
    workspace.run(output.sweeps);
    current = true;
    time = t;
  }

  // A fluid at rest cannot meet the free streams, so the default start is the base flow.
  if (!('constant' in initial && initial.constant?.every((value) => value === 0))) {
    if (!('constant' in initial))
      fillInitial(
        problem,
        start.values.map((component) => locate(component, nodes)),
      );
    for (let i = 0; i <= last; i++) {
      if ('constant' in initial) base.sampleRow(start.values, i, i, initial, startTime);
      base.subtractRow(start.values, i, i);
    }
  }
  workspace.run(start.sweeps);
  pack(present(start.unknowns), y);
  settle(startTime);

  const integrator = stepper.start({ size, rhs });
  const convectionRate = convectionRateOf(domain, velocity);
  const stepLimit = explicitStepLimit(problem, velocity, stepper.diffusionLimit / Math.PI ** 2);
  let pressure: DoubleArray | undefined;

  return {
    velocity,
    calculus: shearCalculus(problem, velocity, options),
    step(t, dt) {
      integrator.step(t, y, dt);
      settle(t + dt);
    },
    convectionRate,
    stepLimit: () => stepLimit(time),
    carried: () => ({
      arrays: { unknowns: y, initialU: present([start.u]).map(({ data }) => data) },
      numbers: { time },
      integrator,
      restore: (saved) => settle(saved.time),
    }),
    // The method has no pressure. The vertical momentum equation gives it, from 0 at y = -∞.
    pressure(t) {
      const dt = differenceStep(DIFFERENCE_STEP, stepLimit(t), convectionRate());
      const slope = new Float64Array(size);
      rhs(t, y, slope);
      head.acceleration.data.fill(0);
      for (const by of [-dt, dt]) {
        recoverVelocity(
          t + by,
          y.map((value, n) => value + by * slope[n]),
        );
        head.acceleration.data.set(
          head.acceleration.data.map((value, n) => value + recover.v.data[n] / (2 * by)),
        );
      }
      settle(t);
      workspace.run(head.sweeps);
      pressure ??= field(domain);
      const far = sides.streams[0].reduce((sum, value) => sum + (value * value) / 2, 0);
      pressure.data.set(
        head.values.data.map((value, n) =>
          velocity.reduce((sum, { data }) => sum - data[n] ** 2 / 2, value + far),
        ),
      );
      return pressure;
    },
    divergence() {
      workspace.run(divergence.sweeps);
      return locate(copyOf(divergence.values), nodes);
    },
  };
}
