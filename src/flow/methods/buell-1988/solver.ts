import { field } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import { type ExecutionOptions, resolveExecution } from '../../../kernels/execution.js';
import { derivative } from '../../../operators/derivative.js';
import { fourierDerivative } from '../../../operators/spectral/fourier.js';
import { fillInitial, scalarsByName } from '../../parts/tensor/fields.js';
import { spectralCalculus } from '../../parts/tensor/spectral-calculus.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { SteadySolver } from '../../run/method.js';
import { convectionLayer } from './layer.js';
import { ModalSystem } from './modal-system.js';
import { modesOf, PROFILES } from './modes.js';
import { CRITICAL_RAYLEIGH, divergenceOf, readFields, writeFields } from './nodal-fields.js';
import { planform } from './planform.js';
import { writePressure } from './pressure.js';

export interface ConvectionPlan {
  readonly truncation: readonly number[] | undefined;
  readonly accuracy: 2 | 4;
  readonly temperatureRelaxation: number | undefined;
  readonly velocityRelaxation: number;
}

/** Rolls and the mean temperature oscillate against each other at a frequency near √(R / R_c), which a sweep must resolve. */
const DAMPING_FACTOR = 0.8;
/** The temperature is eased in over this many sweeps, while the velocity catches up with it. */
const RAMP_SWEEPS = 40;

export function convectionSolver(
  problem: CheckedProblem<Grid>,
  plan: ConvectionPlan,
  options: ExecutionOptions,
): SteadySolver {
  const { domain, dimensions } = problem;
  const layer = convectionLayer(problem);
  const { horizontal, vertical, rayleigh } = layer;
  const modes = modesOf(layer, plan.truncation);
  const system = new ModalSystem(layer, modes, plan.accuracy);
  const temperatureRelaxation =
    plan.temperatureRelaxation ??
    Math.min(1, DAMPING_FACTOR * Math.sqrt(CRITICAL_RAYLEIGH / Math.abs(rayleigh)));
  const state = Array.from({ length: dimensions + 1 }, () => field(domain));
  const [velocity, temperature] = [state.slice(0, dimensions), state[dimensions]];
  const profile = (mode: number, kind: number): Float64Array => system.profiles[PROFILES * mode + kind];
  const transforms = planform(layer, modes, resolveExecution(options));
  const flow = { layer, modes, system, profile, velocity, temperature, ...transforms };
  const slopes = [
    ...horizontal.map((line) => fourierDerivative(line, options)),
    derivative(vertical, { accuracy: 4, ends: 'fullOrder', ...options }),
  ];
  const calculus = spectralCalculus(problem, state, (dim) => slopes[dim], options);

  fillInitial(problem, state);
  readFields(flow);
  writeFields(flow);
  let residual = system.sweep(0, 0);
  let sweeps = 0;
  const pressure = field(domain);

  return {
    velocity,
    scalars: scalarsByName(problem, state),
    calculus,
    iterate() {
      residual = system.sweep(
        temperatureRelaxation * Math.min(1, ++sweeps / RAMP_SWEEPS),
        plan.velocityRelaxation,
      );
      writeFields(flow);
    },
    residual: () => residual,
    // Corrections are already relative to the temperature difference.
    scale: () => 1,
    pressure() {
      writePressure(problem, flow, calculus, pressure);
      return pressure;
    },
    divergence: () => divergenceOf(flow, domain, slopes),
    report: () => ({ nusselt: system.nusselt(), rayleigh, modes: modes.length, temperatureRelaxation }),
  };
}
