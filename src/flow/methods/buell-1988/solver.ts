import type { DoubleArray } from '../../../core/arrays.js';
import { maxAbs } from '../../../core/reductions.js';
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
import { holds, modesOf, PHI, PROFILES, PSI, THETA, type Unknown } from './modes.js';
import { planform } from './planform.js';

export interface ConvectionPlan {
  readonly truncation: readonly number[] | undefined;
  readonly accuracy: 2 | 4;
  readonly temperatureRelaxation: number | undefined;
  readonly velocityRelaxation: number;
}

const CRITICAL_RAYLEIGH = 1708;
/** Rolls and the mean temperature oscillate against each other at a frequency near √(R / R_c), which a sweep must resolve. */
const DAMPING_FACTOR = 0.8;
/** The temperature is eased in over this many sweeps, while the velocity catches up with it. */
const RAMP_SWEEPS = 40;
/** A start whose horizontal variation is below this is conduction, which the iteration would never leave. */
const ROUND_OFF = 1e-12;

/** The amplitude of θ in a default start: rolls along x, weaker ones along y, and a flattened mean. */
function seed({ i, j }: { i: number; j: number }, z: number, rayleigh: number): number {
  const supercritical = Math.max(0, 1 - CRITICAL_RAYLEIGH / Math.max(rayleigh, 1));
  if (i + j === 0) return -0.15 * supercritical * Math.sin(2 * Math.PI * z);
  return i + j === 1 ? (i === 1 ? 0.1 : 0.03) * Math.sin(Math.PI * z) : 0;
}

export function convectionSolver(
  problem: CheckedProblem<Grid>,
  plan: ConvectionPlan,
  options: ExecutionOptions,
): SteadySolver {
  const { domain, dimensions } = problem;
  const layer = convectionLayer(problem);
  const { horizontal, vertical, rayleigh, depth, speed, bottom, difference } = layer;
  const modes = modesOf(layer, plan.truncation);
  const system = new ModalSystem(layer, modes, plan.accuracy);
  const { synthesize, analyze } = planform(layer, modes, resolveExecution(options));
  const temperatureRelaxation =
    plan.temperatureRelaxation ??
    Math.min(1, DAMPING_FACTOR * Math.sqrt(CRITICAL_RAYLEIGH / Math.abs(rayleigh)));
  const { cells } = vertical;
  const up = dimensions - 1;
  const state = Array.from({ length: dimensions + 1 }, () => field(domain));
  const [velocity, temperature] = [state.slice(0, dimensions), state[dimensions]];
  const profile = (mode: number, kind: number): Float64Array => system.profiles[PROFILES * mode + kind];
  const slopes = [
    ...horizontal.map((line) => fourierDerivative(line, options)),
    derivative(vertical, { accuracy: 4, ends: 'fullOrder', ...options }),
  ];
  const calculus = spectralCalculus(problem, state, (dim) => slopes[dim], options);

  /** Eq. 3: u = φ_xz + ψ_y, v = φ_yz - ψ_x and w = c² φ. */
  function writeFields(): void {
    synthesize(
      velocity[0],
      0,
      (m, k) => speed * (modes[m].b * profile(m, PSI)[k] - modes[m].a * profile(m, PHI + 1)[k]),
    );
    if (up === 2)
      synthesize(
        velocity[1],
        1,
        (m, k) => -speed * (modes[m].a * profile(m, PSI)[k] + modes[m].b * profile(m, PHI + 1)[k]),
      );
    synthesize(velocity[up], -1, (m, k) => speed * modes[m].c2 * profile(m, PHI)[k]);
    synthesize(
      temperature,
      -1,
      (m, k) => difference * profile(m, THETA)[k] + (m === 0 ? bottom - (difference * k) / cells : 0),
    );
  }

  function readFields(): void {
    const [u, w, heat] = [analyze(velocity[0], 0), analyze(velocity[up], -1), analyze(temperature, -1)];
    const v = up === 2 ? analyze(velocity[1], 1) : u;
    const flat = heat
      .slice(1)
      .every((values) => maxAbs(values) <= ROUND_OFF * (Math.abs(bottom) + Math.abs(difference)));
    modes.forEach((mode, m) => {
      const set = (unknown: Unknown, value: (k: number) => number): void => {
        if (!holds(mode, unknown) || difference === 0) return;
        for (let k = 1; k < cells; k++) profile(m, unknown)[k] = value(k);
        system.differentiate(m, unknown);
      };
      set(PHI, (k) => w[m][k] / (speed * mode.c2));
      set(PSI, (k) => (mode.b * u[m][k] - mode.a * v[m][k]) / (speed * mode.c2));
      set(THETA, (k) =>
        flat
          ? seed(mode, k / cells, rayleigh)
          : m > 0
            ? heat[m][k] / difference
            : (heat[0][k] - bottom) / difference + k / cells,
      );
    });
  }

  /** The horizontal momentum equations give each mode, and the vertical one gives the mean. */
  function pressure(): DoubleArray {
    const carried = horizontal.map((_, c) => {
      const gradient = calculus.gradient(velocity[c]);
      gradient[0].data.set(
        gradient[0].data.map((_, n) =>
          gradient.reduce((sum, { data }, dim) => sum + velocity[dim].data[n] * data[n], 0),
        ),
      );
      return analyze(gradient[0], c);
    });
    const weight = (problem.scalars[0].buoyancy?.[up] ?? 0) * depth;
    const [theta, slope] = [profile(0, THETA), profile(0, THETA + 1)];
    let trapezoid = 0;
    const mean = theta.map((_, k) => {
      const z = k / cells;
      trapezoid += k > 0 ? (theta[k - 1] + theta[k]) / (2 * cells) : 0;
      const integral = trapezoid - (slope[k] - slope[0]) / (12 * cells ** 2) - (z * z) / 2;
      const stress = modes.reduce(
        (sum, { c2, g }, m) => sum + (g / 4) * (speed * c2 * profile(m, PHI)[k]) ** 2,
        0,
      );
      return weight * (bottom * z + difference * integral) - stress;
    });
    const result = field(domain);
    synthesize(result, -1, (m, k) => {
      const { a, b, c2 } = modes[m];
      if (m === 0) return mean[k];
      const viscous =
        ((problem.viscosity * speed) / depth) * (profile(m, PHI + 3)[k] - c2 * profile(m, PHI + 1)[k]);
      return viscous + (depth * (a * carried[0][m][k] + b * carried[up - 1][m][k])) / c2;
    });
    return result;
  }

  function divergence(): DoubleArray {
    const sum = field(domain);
    synthesize(sum, -1, (m, k) => (speed / depth) * modes[m].c2 * profile(m, PHI + 1)[k]);
    horizontal.forEach((_, dim) => {
      const { data } = slopes[dim].apply(velocity[dim], { dim });
      for (let n = 0; n < data.length; n++) sum.data[n] += data[n];
    });
    return sum;
  }

  fillInitial(problem, state);
  readFields();
  writeFields();
  let residual = system.sweep(0, 0);
  let sweeps = 0;
  const lastPressure = field(domain);

  return {
    velocity,
    scalars: scalarsByName(problem, state),
    calculus,
    iterate() {
      residual = system.sweep(
        temperatureRelaxation * Math.min(1, ++sweeps / RAMP_SWEEPS),
        plan.velocityRelaxation,
      );
      writeFields();
    },
    residual: () => residual,
    // Corrections are already relative to the temperature difference.
    scale: () => 1,
    pressure() {
      lastPressure.data.set(pressure().data);
      return lastPressure;
    },
    divergence,
    report: () => ({ nusselt: system.nusselt(), rayleigh, modes: modes.length, temperatureRelaxation }),
  };
}
