// Fadel et al., section 3.3: Newton's method from Stokes flow; if that fails, Picard steps first; then continuation.
import { continuation } from '../../../linalg/continuation.js';
import type { NonlinearIteration, NonlinearSolver } from '../../../linalg/damped-newton.js';
import { newton } from '../../../linalg/newton.js';
import { addScaled, inPlaceSolver, newVectors, norm } from '../../../linalg/vector.js';
import { hasFailed } from '../../parts/inner-failure.js';
import type { SteadySolver } from '../../run/method.js';
import { checkMassBalance } from './mass-balance.js';
import type { GradientSystem } from './system.js';

export interface ContinuationPlan {
  readonly picardSteps: number;
  readonly continuationStep: number;
}

const LINEAR_TOLERANCE = 1e-4;
const NEWTON_STEPS = 8;
/** The run's own tolerance ends the iteration, so this only keeps Newton's method from ending first. */
const UNREACHED = 1e-14;
/** Newton's method has lost its way when the residual is this many times that of the first guess. */
const ASTRAY = 4;
/** At this relative residual an iterate is close enough to the solution to be judged. */
const SETTLED = 1e-4;

export function continuationSolver(system: GradientSystem, plan: ContinuationPlan): SteadySolver {
  const { x, linear, problem, scales, counts } = system;
  const { size } = linear;
  const [defects, rhs] = newVectors(2, size);
  const hasGuess = x.some((value) => value !== 0);
  let reached = 0;
  system.setTime(problem.startTime);
  system.writeSides(x, problem.startTime);

  function solverAt(share: number, picardSteps: number): NonlinearSolver {
    let [steps, first] = [0, NaN];
    return newton({
      size,
      lineSearch: false,
      residual(point, out): void {
        system.share = share;
        system.residual(point, out);
        if (steps === 0) first = norm(out);
        else if (norm(out) > ASTRAY * first) out.fill(Infinity);
      },
      jacobian: (point) =>
        inPlaceSolver(size, (step) => {
          rhs.set(step);
          system.share = share;
          system.solveLinearized(point, steps++ >= picardSteps, rhs, step, LINEAR_TOLERANCE);
        }),
    });
  }

  function* attempt(
    iterations: Iterable<NonlinearIteration & { parameter?: number }>,
  ): Generator<void, boolean> {
    try {
      for (const state of iterations) {
        x.set(state.x);
        reached = state.parameter ?? 1;
        yield;
      }
      return true;
    } catch (error) {
      if (!hasFailed(error)) throw error;
      return false;
    }
  }

  function* strategy(): Generator<void, void> {
    const { picardSteps, continuationStep: step } = plan;
    const stopping = { tolerance: UNREACHED, maxIterations: NEWTON_STEPS + picardSteps };
    if (hasGuess && (yield* attempt(solverAt(1, 0).iterate(x, stopping)))) return;
    const stokes = new Float64Array(size);
    system.discardFactors();
    system.share = 0;
    system.residual(stokes, defects);
    system.solveLinearized(stokes, false, defects, rhs, LINEAR_TOLERANCE);
    addScaled(stokes, stokes, -1, rhs);
    x.set(stokes);
    reached = 0;
    yield;
    for (const count of new Set([0, picardSteps]))
      if (yield* attempt(solverAt(1, count).iterate(stokes, stopping))) return;
    const path = {
      solverAt: (share: number) => solverAt(share, 0),
      from: 0,
      to: 1,
      step,
      minStep: step / 64,
    };
    yield* attempt(continuation({ ...path, ...stopping }).iterate(stokes));
  }

  const scale = scales.acceleration * Math.sqrt(linear.nodes);
  function residual(): number {
    system.share = 1;
    system.residual(x, defects);
    return norm(defects);
  }

  // Once the strategy is exhausted the iterate stays, and the run reports stagnation.
  const steps = strategy();
  return {
    ...system.fields,
    report: () => ({ ...counts, continuation: reached }),
    scale: () => scale,
    residual,
    iterate(): void {
      counts.krylovIterations = counts.factorizations = 0;
      steps.next();
      if (residual() <= SETTLED * scale) checkMassBalance(system, 'compactVolumesNewton');
    },
  };
}
