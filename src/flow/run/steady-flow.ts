import { compactVolumesNewton } from '../methods/pereira-2001/method.js';
import type { Domain } from '../problem/domain.js';
import type { FlowProblem } from '../problem/problem.js';
import type { SteadyMethod } from './method.js';
import { runSteady, type SteadyFlow, type SteadyOptions } from './steady-loop.js';

/**
 * Finds a steady flow, with `problem.initial` as the first guess. The default method is `compactVolumesNewton()`.
 * Divergence and stagnation reject with `NOT_CONVERGED`, whose details hold the residuals and the last iterate.
 *
 * @example
 * const flow = await steadyFlow({ domain, viscosity: 1e-3, boundary: { x: noSlip(), y: [noSlip(), movingWall([1, 0])] } });
 * velocityProbe(flow)(0.5, 0.5);
 */
export function steadyFlow<Region extends Domain>(
  problem: FlowProblem<Region>,
  method: SteadyMethod<NoInfer<Region>> = compactVolumesNewton() as SteadyMethod,
  options: SteadyOptions = {},
): Promise<SteadyFlow<Region>> {
  return runSteady(problem, method, options);
}
