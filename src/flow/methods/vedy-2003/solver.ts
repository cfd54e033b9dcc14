// The time step of Vedy, Viazzo and Schiestel (2003), eq. 8.

import { copyInto, sizeOf, wrap } from '../../../core/arrays.js';
import { invalid } from '../../../core/checks.js';
import { checkLimit } from '../../../core/limits.js';
import { AXIS_NAMES, type Grid } from '../../../grid/grid.js';
import { type ExecutionOptions, resolveExecution } from '../../../kernels/execution.js';
import { checkStorage, Workspace } from '../../../kernels/workspace.js';
import { scaleInto } from '../../../linalg/vector.js';
import { tensorCalculus } from '../../parts/tensor/calculus.js';
import { fillInitial, splitVector, vectorLength } from '../../parts/tensor/fields.js';
import { shortestExtent } from '../../parts/tensor/scales.js';
import { centerField, centerLocation, macLocations } from '../../parts/tensor/staggered/layout.js';
import { ghostCalculus } from '../../parts/tensor/staggered/padded/calculus.js';
import { Faces, faceOf } from '../../parts/tensor/staggered/padded/faces.js';
import {
  paddedShape,
  paddedVelocity,
  paddedVelocityLength,
} from '../../parts/tensor/staggered/padded/fields.js';
import { forceWriter } from '../../parts/tensor/staggered/padded/force.js';
import {
  extrapolationWeight,
  PressureHistory,
  trialStep,
} from '../../parts/tensor/staggered/padded/history.js';
import { MacSides } from '../../parts/tensor/staggered/sides.js';
import { convectionRateOf, inverseSquareWidth } from '../../parts/tensor/step-control.js';
import { explicitStepLimit } from '../../parts/tensor/step-limit.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { FlowSolver } from '../../run/method.js';
import { EDDY_ARRAYS } from './eddy-stress.js';
import { explicitTerms } from './explicit-terms.js';
import { fixesPressure } from './ghosts.js';
import { InnerIteration, type InnerLimits } from './inner-iteration.js';
import { frozenSide, innerPlan } from './inner-plan.js';
import { hermitianLine } from './lines.js';
import type { TwoLayerModel } from './two-layer.js';

export interface HermitianSettings extends InnerLimits {
  readonly split: boolean;
  readonly frozenOutflow: string | undefined;
  readonly twoLayer: TwoLayerModel | undefined;
}

const ACCURACY = 4;
/** The eigenvectors of a longer axis take minutes to find. */
const MAX_BOUNDED_CELLS = 1024;
/** The stable ν dt / h² of Adams-Bashforth 2 for the stiffest explicit viscous term, a normal eddy stress. */
const DIFFUSION_NUMBER = 1 / 16;
/** With a shift of this many times 1 / h², viscosity is round-off and the inner iteration is a projection. */
const INVISCID = 1e16;

export function hermitianFlowSolver(
  problem: CheckedProblem<Grid>,
  settings: HermitianSettings,
  options: ExecutionOptions,
): FlowSolver {
  const { domain, viscosity, startTime, eddyViscosity } = problem;
  const { split, twoLayer } = settings;
  if (twoLayer && eddyViscosity)
    throw invalid('eddyViscosity', 'left out with twoLayerModel', eddyViscosity.name);
  const frozen = frozenSide(problem, settings.frozenOutflow);
  for (const { cells, periodic } of domain.axes)
    if (!periodic) checkLimit('the cells of a bounded axis', cells, MAX_BOUNDED_CELLS);
  const length = paddedVelocityLength([domain]);
  const arrays: number[] = [
    [InnerIteration.storage.velocities + (problem.force ? 3 : 2), length],
    [InnerIteration.storage.scalars, sizeOf(paddedShape(domain, centerLocation(domain)))],
    [1 + (twoLayer || eddyViscosity ? EDDY_ARRAYS : 0), sizeOf(domain.shape())],
  ].flatMap(([count, size]) => new Array<number>(count).fill(size));
  checkStorage(arrays);

  const lines = domain.axes.map((line, dim) => hermitianLine(`axis ${AXIS_NAMES[dim]}`, line));
  const execution = resolveExecution(options);
  const plan = innerPlan(problem, lines, split, frozen);
  const workspace = new Workspace(
    { arrays: [...arrays, ...plan.arrays], programs: plan.programs },
    execution,
  );
  const locations = macLocations(domain);
  const shown = splitVector(new Float64Array(vectorLength(domain, locations)), domain, locations);
  fillInitial(problem, shown);
  const sides = new MacSides(
    problem,
    lines.map(({ weights }) => weights),
  );
  const faces = new Faces(
    sides.sides.map((side) => faceOf(domain, side, shown)),
    [sides],
  );
  const inner = new InnerIteration(domain, plan, faces.all, workspace, settings);
  const [velocity] = inner.velocity.fields;
  const rates = paddedVelocity([domain], workspace.allocate(length));
  const explicit = explicitTerms(problem, lines, settings, { velocity, rates, workspace });
  const force = problem.force && paddedVelocity([domain], workspace.allocate(length));
  const writeForce = force && forceWriter(problem, force.fields[0]);
  faces.start(startTime);
  // The iteration leaves out the level of the pressure, which may be far above its differences.
  const open = faces.all.find(fixesPressure);
  const ambient = open?.pressure[0] ?? 0;
  const [pressure, divergence] = [centerField(domain), centerField(domain)];

  // With the velocity, the faces and the inner iteration's pressure, these carry the state from step to step.
  const lastRates = workspace.allocate(length);
  const history = new PressureHistory(pressure.size);
  let lastDt = 0;
  /** The pressure over the inner iteration's. */
  let pressureUnit = 1;
  let time = startTime;

  const latest = wrap(history.latest, pressure.shape);
  const weights = new Float64Array(5);
  const terms = [
    inner.velocity.values,
    inner.viscousTerm(),
    rates.values,
    lastRates,
    ...(force ? [force.values] : []),
  ];
  const scaled = inner.pressure.whole.data;

  function load(): void {
    for (let c = 0; c < shown.length; c++) copyInto(velocity[c].inner, shown[c]);
    inner.fillVelocity();
  }

  function show(): void {
    for (let c = 0; c < shown.length; c++) copyInto(shown[c], velocity[c].inner);
  }

  function advance(t: number, dt: number): void {
    const weight = extrapolationWeight(dt, lastDt);
    // Crank-Nicolson would leave the shortest waves of a rough start ringing, so a first step is fully implicit.
    const share = weight === 0 ? 1 : 0.5;
    load();
    explicit.evaluate();
    inner.viscousTerm();
    writeForce?.(t + dt / 2);
    weights[0] = 1;
    weights[1] = (1 - share) * dt * viscosity;
    weights[2] = (1 + weight) * dt;
    weights[3] = -weight * dt;
    weights[4] = dt;
    workspace.combine(inner.known.values, weights, terms, terms.length);
    lastRates.set(rates.values);

    scaleInto(scaled, pressureUnit / (share * viscosity), scaled);
    pressureUnit = share * viscosity;
    // The pressure belongs to the middle of the step.
    for (let f = 0; f < faces.all.length; f++) inner.pressureData[f].set(faces.all[f].pressure);
    faces.advance(t + dt, dt);
    inner.frozen?.advance(dt);
    for (let f = 0; f < faces.all.length; f++) {
      if (!fixesPressure(faces.all[f])) continue;
      const data = inner.pressureData[f];
      for (let k = 0; k < data.length; k++)
        data[k] = ((data[k] + faces.all[f].pressure[k]) / 2 - ambient) / pressureUnit;
    }
    inner.solve(1 / (pressureUnit * dt));
    history.shift(dt, weight === 0 ? 0 : lastDt);
    copyInto(latest, inner.pressure.inner);
    scaleInto(history.latest, pressureUnit, history.latest);
  }

  load();
  inner.known.values.set(inner.velocity.values);
  inner.solve(INVISCID * inverseSquareWidth(domain));
  scaled.fill(0);
  show();
  if (explicit.eddy) explicit.evaluate();

  const calculus = ghostCalculus(
    tensorCalculus(problem, shown, ACCURACY, execution),
    lines,
    { shown, padded: velocity },
    execution,
  );
  const fieldRate = convectionRateOf(domain, shown);
  const convectionRate = (): number => Math.max(fieldRate(), faces.slidingRate());
  const limit = explicitStepLimit(
    { ...problem, viscosity: split ? viscosity : 0 },
    shown,
    DIFFUSION_NUMBER,
    explicit.eddy?.stiffest,
  );
  const divergenceSweeps = plan.divergence.map((program, dim) => ({
    program,
    dim,
    fields: [shown[dim], divergence],
  }));
  return {
    velocity: shown,
    calculus,
    step(t, dt) {
      advance(t, dt);
      show();
      lastDt = dt;
      time = t + dt;
    },
    pressure(t) {
      if (lastDt === 0) {
        const restoreFaces = faces.saved(t);
        advance(t, trialStep(convectionRate(), viscosity, shortestExtent(domain)));
        restoreFaces();
        load();
        scaled.fill(0);
      }
      history.extrapolate(pressure.data);
      const level = open ? -ambient : calculus.mean(pressure);
      for (let n = 0; n < pressure.size; n++) pressure.data[n] -= level;
      return pressure;
    },
    divergence() {
      workspace.run(divergenceSweeps);
      return divergence;
    },
    report: () => ({
      iterations: inner.iterations,
      ...(explicit.eddy && { eddyViscosity: explicit.eddy.largest() }),
    }),
    convectionRate,
    stepLimit: () => limit(time),
    carried: () => ({
      arrays: {
        fields: shown.map(({ data }) => data),
        padded: inner.velocity.values,
        scaledPressure: scaled,
        lastRates,
      },
      numbers: { time, lastDt, pressureUnit },
      parts: { faces: faces.carried(time), pressure: history.carried(), eddies: explicit.eddy?.carried() },
      restore: (saved) => ({ time, lastDt, pressureUnit } = saved),
    }),
  };
}
