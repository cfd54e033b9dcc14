import { type DoubleArray, sizeOf, wrap } from '../../../core/arrays.js';
import type { Location } from '../../../grid/axis.js';
import { type Field, field, locate } from '../../../grid/field.js';
import { AXIS_NAMES, type Grid } from '../../../grid/grid.js';
import { type ExecutionOptions, resolveExecution } from '../../../kernels/execution.js';
import { checkStorage, Workspace } from '../../../kernels/workspace.js';
import { fourierDerivative } from '../../../operators/spectral/fourier.js';
import {
  checkFourierAxis,
  type Dealiasing,
  dealiasedSeries,
} from '../../../operators/spectral/fourier-series.js';
import type { Stepper } from '../../../time/stepper.js';
import { fillInitial, perVector, scalarsByName, splitVector } from '../../parts/tensor/fields.js';
import { nodalSources } from '../../parts/tensor/nodal/sources.js';
import { divergenceBy, spectralCalculus } from '../../parts/tensor/spectral-calculus.js';
import { convectionRateOf } from '../../parts/tensor/step-control.js';
import { explicitStepLimit } from '../../parts/tensor/step-limit.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { FlowSolver } from '../../run/method.js';
import { galerkinArrays, galerkinPlan } from './sweeps.js';

/**
 * The fields at the nodes are the whole state, apart from a multistep history: a step transforms them, advances
 * the coefficients and transforms back. So a caller may write to them, as with any nodal method.
 */
export function galerkinSolver(
  problem: CheckedProblem<Grid>,
  stepper: Stepper,
  dealiasing: Dealiasing,
  options: ExecutionOptions,
): FlowSolver {
  const { domain, dimensions, viscosity, scalars, force, flowRate } = problem;
  // The harmonic cells / 2 has no sine, so it could not be both solenoidal and differentiated.
  const series = domain.axes.map((line, dim) =>
    dealiasedSeries(checkFourierAxis(`axis ${AXIS_NAMES[dim]}`, line), dealiasing, (line.cells - 1) >> 1),
  );
  const diffusivities = [...series.map(() => viscosity), ...scalars.map(({ diffusivity }) => diffusivity)];
  const at = Object.freeze(series.map((): Location => 'nodes'));
  const locations = diffusivities.map(() => at);
  const shape = series.map((each) => each.size);
  const modes = sizeOf(shape);
  const size = locations.length * modes;
  const nodalSize = locations.length * sizeOf(domain.shape());
  const forced = force !== undefined || scalars.some(({ source }) => source);
  const arrays = [
    ...new Array<number>(1 + stepper.storage).fill(size),
    nodalSize,
    ...(forced ? [nodalSize, size] : []),
    ...galerkinArrays(series, locations.length),
  ];
  checkStorage(arrays);

  const plan = galerkinPlan(series, domain.shape(), diffusivities);
  const workspace = new Workspace({ arrays, programs: plan.programs }, resolveExecution(options));
  const allocate = (length: number): Float64Array => workspace.allocate(length);
  const sweeps = plan.prepare(allocate);
  const modesOf = perVector((y): Field[] =>
    locations.map((_, q) => locate(wrap(y.subarray(q * modes, (q + 1) * modes), shape), at)),
  );
  const transportOf = perVector((y) => perVector((out) => sweeps.transport(modesOf(y), modesOf(out))));
  const projectionOf = perVector((y) => sweeps.project(modesOf(y)));

  // Rotation and buoyancy are linear with constant weights, so they act on the coefficients as they do on values.
  const addLinear = nodalSources({
    ...problem,
    force: undefined,
    scalars: scalars.map((each) => ({ ...each, source: undefined })),
  });

  /** Forces and sources are sampled at the nodes. */
  function forcing(): (t: number, out: Float64Array) => void {
    const add = nodalSources({
      ...problem,
      rotation: undefined,
      scalars: scalars.map((each) => ({ ...each, buoyancy: undefined })),
    });
    const [values, coefficients] = [allocate(nodalSize), allocate(size)];
    const fields = splitVector(values, domain, locations);
    const transform = sweeps.toModes(fields, modesOf(coefficients));
    const [weights, terms] = [
      [1, 1],
      [coefficients, coefficients],
    ];
    return (t, out) => {
      values.fill(0);
      add(t, fields, fields);
      workspace.run(transform);
      terms[0] = out;
      workspace.combine(out, weights, terms, 2);
    };
  }
  const addForcing = forced ? forcing() : undefined;

  function rhs(t: number, y: Float64Array, out: Float64Array): void {
    workspace.run(transportOf(y)(out));
    addLinear(t, modesOf(y), modesOf(out));
    addForcing?.(t, out);
  }

  let drivingForce = 0;
  function project(_t: number, y: Float64Array, dt: number): void {
    workspace.run(projectionOf(y));
    if (!flowRate) return;
    drivingForce = (flowRate.meanVelocity - y[flowRate.dim * modes]) / dt;
    y[flowRate.dim * modes] = flowRate.meanVelocity;
  }

  const integrator = stepper.start({
    size,
    rhs,
    project,
    vectors: { allocate: () => allocate(size), combine: workspace.combine.bind(workspace) },
  });
  const y = allocate(size);
  const state = splitVector(allocate(nodalSize), domain, locations);
  const velocity = state.slice(0, dimensions);
  const [toModes, toNodes] = [sweeps.toModes(state, modesOf(y)), sweeps.toNodes(modesOf(y), state)];
  const stepLimit = explicitStepLimit(problem, state, stepper.diffusionLimit / Math.PI ** 2);
  const slopes = domain.axes.map((line) => fourierDerivative(line, options));
  const calculus = spectralCalculus(problem, state, (dim) => slopes[dim], options);
  let pressure: DoubleArray | undefined;
  let time = problem.startTime;

  fillInitial(problem, state);
  workspace.run(toModes);
  project(time, y, Infinity);
  workspace.run(toNodes);

  return {
    velocity,
    scalars: scalarsByName(problem, state),
    calculus,
    step(t, dt) {
      workspace.run(toModes);
      integrator.step(t, y, dt);
      workspace.run(toNodes);
      time = t + dt;
    },
    convectionRate: convectionRateOf(domain, velocity, state.slice(dimensions)),
    stepLimit: () => stepLimit(time),
    carried: () => ({
      arrays: { fields: state.map(({ data }) => data) },
      numbers: { time },
      integrator,
      restore: (saved) => ({ time } = saved),
    }),
    pressure(t) {
      const rates = new Float64Array(size);
      pressure ??= field(domain);
      workspace.run(toModes);
      rhs(t, y, rates);
      workspace.run(projectionOf(rates));
      workspace.run(sweeps.toNodes([sweeps.potential], [pressure]));
      return pressure;
    },
    divergence: () => divergenceBy(calculus, velocity),
    report: (): Record<string, number> => (flowRate ? { drivingForce } : {}),
  };
}
