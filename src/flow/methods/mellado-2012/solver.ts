// The Navier-Stokes algorithm of Mellado and Ansorge (2012), section 5.
import { copyOf, sizeOf } from '../../../core/arrays.js';
import { fillView, planeOf } from '../../../elliptic/factorized/faces.js';
import { factorizedProjector } from '../../../elliptic/factorized/projector.js';
import {
  centeredScheme,
  type FactorizedScheme,
  schemeDerivative,
} from '../../../elliptic/factorized/schemes.js';
import { storageFor } from '../../../elliptic/storage.js';
import type { Location } from '../../../grid/axis.js';
import { type Field, locate } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import { type ExecutionOptions, resolveExecution } from '../../../kernels/execution.js';
import { checkStorage } from '../../../kernels/workspace.js';
import { derivative } from '../../../operators/derivative.js';
import { standardScheme } from '../../../operators/schemes.js';
import type { Stepper } from '../../../time/stepper.js';
import { tensorCalculus } from '../../parts/tensor/calculus.js';
import { fillInitial, perVector, scalarsByName, vectorSplitter } from '../../parts/tensor/fields.js';
import { FlowRateControl } from '../../parts/tensor/nodal/flow-rate.js';
import { imposeRules, scalarRules, slipRules } from '../../parts/tensor/nodal/side-rules.js';
import { NodalSides } from '../../parts/tensor/nodal/sides.js';
import { nodalSources } from '../../parts/tensor/nodal/sources.js';
import { diffusionNumber, nodalTransport } from '../../parts/tensor/nodal/transport.js';
import { outerProduct } from '../../parts/tensor/sides.js';
import { convectionRateOf } from '../../parts/tensor/step-control.js';
import { explicitStepLimit } from '../../parts/tensor/step-limit.js';
import { axisWeights } from '../../parts/tensor/weights.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { FlowSolver } from '../../run/method.js';

export function factorizedSolver(
  problem: CheckedProblem<Grid>,
  scheme: FactorizedScheme,
  stepper: Stepper,
  options: ExecutionOptions,
): FlowSolver {
  const { domain, dimensions, flowRate } = problem;
  const execution = resolveExecution(options);
  const nodes = Object.freeze(domain.axes.map((): Location => 'nodes'));
  const locations = new Array(dimensions + problem.scalars.length).fill(nodes);
  const size = locations.length * sizeOf(domain.shape());
  const vectors = new Array<number>(1 + stepper.storage).fill(size);
  checkStorage([...vectors, size]);

  // Eq. 28: advective form, with the δ of the pressure solve, and one-sided rows at free-slip sides too.
  const wall = domain.axes.findIndex(({ periodic }) => !periodic);
  const first = centeredScheme(scheme);
  const second = domain.axes.map(() => standardScheme(2, false, first.order));
  const velocityOperators = domain.axes.map((line, dim) => ({
    slope: schemeDerivative(line, scheme, execution),
    curvature: derivative(line, { scheme: second[dim], ...execution }),
  }));
  const transport = nodalTransport(problem, { first, second }, execution, velocityOperators);
  const projector = factorizedProjector(domain, scheme, execution, ({ arrays, programs = [] }) =>
    storageFor(
      { arrays: [...arrays, ...vectors], programs: [...programs, ...transport.programs] },
      execution,
    ),
  );
  const { storage } = projector;
  const weights = nodes.map((at, dim) => axisWeights(problem, dim, at));
  const sides = new NodalSides(problem, weights);
  const walls = sides.sides.filter(({ condition }) => condition.kind === 'wall');
  const control =
    flowRate &&
    new FlowRateControl(outerProduct(weights), new Set(walls.flatMap(({ indices }) => [...indices])));
  const setSides = imposeRules(domain, [...slipRules(problem), ...scalarRules(problem)]);
  const addSources = nodalSources(problem);
  const fieldsOf = vectorSplitter(domain, locations);
  const transportOf = perVector((y) => perVector((out) => transport.sweeps(fieldsOf(y), fieldsOf(out))));

  function rhs(t: number, y: Float64Array, out: Float64Array): void {
    storage.run(transportOf(y)(out));
    addSources(t, fieldsOf(y), fieldsOf(out));
  }

  // The interior divergence does not involve the tangential velocity on a wall, so that is set last, with no slip.
  function project(t: number, y: Float64Array, dt: number): void {
    const state = fieldsOf(y);
    projector.project(state);
    sides.impose(t, state, dimensions);
    setSides(t, state);
    if (flowRate) control?.hold(state[flowRate.dim].data, flowRate.meanVelocity, dt);
  }

  const y = storage.allocate(size);
  const integrator = stepper.start({
    size,
    rhs,
    project,
    vectors: { allocate: () => storage.allocate(size), combine: storage.combine },
  });
  const state = fieldsOf(y);
  const velocity = state.slice(0, dimensions);
  const stepLimit = explicitStepLimit(problem, state, diffusionNumber(stepper, domain, second));
  let time = problem.startTime;
  let pressure: { field: Field; time: number } | undefined;
  fillInitial(problem, state);
  project(time, y, Infinity);

  return {
    velocity,
    scalars: scalarsByName(problem, state),
    calculus: tensorCalculus(problem, state, first.order, execution),
    step(t, dt) {
      integrator.step(t, y, dt);
      time = t + dt;
    },
    convectionRate: convectionRateOf(domain, velocity, state.slice(dimensions)),
    stepLimit: () => stepLimit(time),
    carried: () => ({
      arrays: { fields: y },
      numbers: { time },
      integrator,
      restore(saved) {
        time = saved.time;
        if (pressure) pressure.time = NaN;
      },
    }),
    // Eq. 32, with δp = H on the walls.
    pressure(t) {
      if (pressure?.time !== t) {
        const rates = new Float64Array(size);
        rhs(t, y, rates);
        const field = locate(copyOf(projector.potential(fieldsOf(rates))), nodes);
        pressure?.field.data.set(field.data);
        pressure = { field: pressure?.field ?? field, time: t };
      }
      return pressure.field;
    },
    // Eq. 31 holds at the interior nodes only.
    divergence() {
      const result = locate(copyOf(projector.divergence(velocity)), nodes);
      for (const index of [0, domain.axes[wall].cells]) fillView(planeOf(result, wall, index));
      return result;
    },
    report: (): Record<string, number> => (control ? { drivingForce: control.force } : {}),
  };
}
