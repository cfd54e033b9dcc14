import {
  centralDivergence,
  dotAt,
  type NodalFlow,
  residualNorm,
} from '../../parts/curvilinear/nodal-flow.js';
import { sideNodes, updateFreeVelocity } from '../../parts/curvilinear/side-nodes.js';
import type { SteadySolver } from '../../run/method.js';
import { facesOf } from './faces.js';
import { FactoredMomentum } from './momentum.js';
import { CompatiblePressure } from './pressure.js';

export interface Settings {
  readonly dissipation: number;
  readonly pressureSweeps: number;
  readonly pressureRelaxation: number;
}

/** Factorization errors grow with the step, so the best one lies between the scales of the least and the mean cell. */
export function defaultStep({ gradients, interior, scales, problem }: NodalFlow): number {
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

export function factorizationSolver(flow: NodalFlow, dt: number, settings: Settings): SteadySolver {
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
