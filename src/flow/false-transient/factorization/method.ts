import {
  checkInteger,
  checkNonNegative,
  checkOptions,
  checkPositive,
  invalid,
} from '../../../core/checks.js';
import type { FittedDomain } from '../../curvilinear/problem.js';
import type { SteadyMethod, SteadySolver } from '../../method.js';
import { PLANE_CAPABILITIES } from '../capabilities.js';
import { centralDivergence, dotAt, type NodalFlow, nodalFlow, residualNorm } from '../nodal-flow.js';
import { sideNodes, updateFreeVelocity } from '../side-nodes.js';
import { facesOf } from './faces.js';
import { FactoredMomentum } from './momentum.js';
import { CompatiblePressure } from './pressure.js';

export interface ApproximateFactorizationOptions {
  /** The false time step, on which the result depends within its truncation error. Default: a CFL number of up to about 5. */
  readonly dt?: number;
  /** The weight ω of the fourth differences, from 0 to 1. Default 0.5. */
  readonly dissipation?: number;
  /** The SOR sweeps for the pressure in each step. Default 10. */
  readonly pressureSweeps?: number;
  /** The SOR factor, between 0 and 2. Default 1. */
  readonly pressureRelaxation?: number;
}

type Settings = Required<Omit<ApproximateFactorizationOptions, 'dt'>>;

/** Factorization errors grow with the step, so the best one lies between the scales of the least and the mean cell. */
function defaultStep({ gradients, interior, scales, problem }: NodalFlow): number {
  let [least, mean] = [Infinity, 0];
  for (const n of interior) {
    const width = 1 / Math.sqrt(Math.max(...gradients.map((gradient) => dotAt(gradient, gradient, n))));
    least = Math.min(least, width);
    mean += width / interior.length;
  }
  const { speed, length } = scales;
  const step = (5 * Math.sqrt(least * mean)) / (speed + (50 * problem.viscosity) / length);
  // The pressure lags by a step, which only diffusion makes up for.
  return Math.min(step, (50 * problem.viscosity) / speed ** 2);
}

function meanDistance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let n = 0; n < a.length; n++) sum += Math.abs(a[n] - b[n]);
  return sum / a.length;
}

function factorizationSolver(flow: NodalFlow, dt: number, settings: Settings): SteadySolver {
  const sides = sideNodes(flow);
  const faces = [facesOf(flow, 0), facesOf(flow, 1)];
  const momentum = new FactoredMomentum(flow, faces, sides);
  const poisson = new CompatiblePressure(flow, faces, sides);
  const unknowns = [...flow.velocity, flow.pressure];
  updateFreeVelocity(flow, sides);
  const before = unknowns.map((values) => values.slice());
  const measure = (): number =>
    residualNorm(flow, momentum.assemble(dt, settings.dissipation), poisson.imbalance(dt));
  poisson.assemble(dt);
  let residual = measure();
  return {
    ...flow.fields,
    divergence: () => centralDivergence(flow),
    residual: () => residual,
    iterate(): void {
      for (let k = 0; k < 3; k++) before[k].set(unknowns[k]);
      momentum.advance(dt);
      updateFreeVelocity(flow, sides);
      poisson.assemble(dt);
      poisson.relax(settings.pressureSweeps, settings.pressureRelaxation);
      residual = measure();
    },
    report() {
      const [u, v, p] = unknowns.map((values, k) => meanDistance(values, before[k]));
      return { dt, velocityChange: Math.max(u, v), pressureChange: p, compatibilityDefect: poisson.defect };
    },
  };
}

/**
 * Steady plane flow by Beam and Warming's implicit factorization, with u and v coupled, and a pressure equation
 * whose Neumann data are compatible with its source. Every field is at the nodes. It is of order 2, and an
 * iteration costs O(nodes). Blocked cells are refused.
 *
 * @example
 * await steadyFlow(problem, approximateFactorization({ dt: 0.05, dissipation: 1 }));
 */
export function approximateFactorization(
  options: ApproximateFactorizationOptions = {},
): SteadyMethod<FittedDomain> {
  const name = 'approximateFactorization';
  checkOptions(`${name} options`, options, ['dt', 'dissipation', 'pressureSweeps', 'pressureRelaxation']);
  const dt = options.dt === undefined ? undefined : checkPositive('dt', options.dt);
  const settings = {
    dissipation: checkNonNegative('dissipation', options.dissipation ?? 0.5),
    pressureSweeps: checkInteger('pressureSweeps', options.pressureSweeps ?? 10, 1, 10_000),
    pressureRelaxation: checkPositive('pressureRelaxation', options.pressureRelaxation ?? 1),
  };
  if (settings.dissipation > 1) throw invalid('dissipation', 'from 0 to 1', settings.dissipation);
  if (settings.pressureRelaxation >= 2)
    throw invalid('pressureRelaxation', 'between 0 and 2', settings.pressureRelaxation);
  return {
    name,
    citation:
      'Mansour and Hamed (1990), Implicit solution of the incompressible Navier-Stokes equations on a non-staggered grid',
    order: 2,
    capabilities: PLANE_CAPABILITIES,
    maxIterations: 20_000,
    advice: 'Try a smaller dt, more dissipation or more pressureSweeps.',
    create(problem) {
      const flow = nodalFlow(problem, { name, accuracy: 2, fewestCells: 4 });
      return factorizationSolver(flow, dt ?? defaultStep(flow), settings);
    },
  };
}
