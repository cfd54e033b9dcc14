// Pereira et al. (2001), section 2.3: implicit Euler steps in pseudo-time, each by Jacobian-free Newton-Krylov.
import type { Grid } from '../../../grid/grid.js';
import { gmres } from '../../../linalg/gmres.js';
import type { VectorFunction } from '../../../linalg/krylov.js';
import { newtonKrylov } from '../../../linalg/newton-krylov.js';
import { addScaled, newVectors, norm } from '../../../linalg/vector.js';
import { bestEffort, hasFailed } from '../../parts/inner-failure.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { SteadySolver } from '../../run/method.js';
import { CoupledSolver } from './coupled-solver.js';
import { removeNullModes } from './layout.js';
import type { VolumeState } from './state.js';

export interface NewtonPlan {
  readonly cfl: number;
  readonly preconditioner: 'factorized' | 'gmres';
}

/** A step in pseudo-time is done when its residual has fallen by this factor, and fails if that takes longer. */
const STEP_TOLERANCE = 0.2;
const MAX_NEWTON_STEPS = 4;
/** The change of the CFL number, by the Newton steps that were needed, and after a failure. */
const GROWTH = [4, 4, 1.5, 1, 0.7];
const RETREAT = 0.2;
/** Beyond this the time derivative no longer matters, but it keeps a free mean velocity fixed. */
const MAX_CFL = 1e9;
/** The factors are renewed after a linear solve of more iterations than this, which cost about as much. */
const STALE = 8;
const INNER_ITERATIONS = 30;

export function newtonSolver(
  { viscosity, domain }: CheckedProblem<Grid>,
  { layout, balance, scales, fields }: VolumeState,
  plan: NewtonPlan,
): SteadySolver {
  const { averages } = fields;
  const { cells, areas } = layout;
  const size = averages.length;
  const width = Math.min(...domain.axes.map(({ spacing }) => spacing));
  const signal = scales.speed + viscosity / width;
  // Newton's method sees unknowns and equations without units.
  const units = averages.map((_, n) => (n < 2 * cells ? scales.speed : scales.speed * signal));
  const weights = averages.map(
    (_, n) => (Math.sqrt(areas[n % cells]) * (n < 2 * cells ? 1 : signal)) / scales.acceleration,
  );
  const [physical, work, start] = newVectors(3, size);
  const coupled = new CoupledSolver(layout, viscosity);
  let cfl = plan.cfl;
  let rate = 0;
  let counts = { newtonIterations: 0, krylovIterations: 0, factorizations: 0 };
  let lastSolve = Infinity;

  function residual(x: Float64Array, out: Float64Array): void {
    for (let n = 0; n < size; n++) physical[n] = x[n] * units[n];
    balance.evaluate(physical, out);
    for (let n = 0; n < 2 * cells; n++) out[n] += rate * (physical[n] - averages[n]);
    for (let n = 0; n < size; n++) out[n] *= weights[n];
  }

  function factorizedAt(x: Float64Array): VectorFunction {
    if (lastSolve > STALE) {
      for (let n = 0; n < size; n++) physical[n] = x[n] * units[n];
      coupled.factorize(physical, rate);
      counts.factorizations++;
    }
    return (r, out) => {
      for (let n = 0; n < size; n++) work[n] = r[n] / weights[n];
      coupled.solve(work, out);
      removeNullModes(layout, out);
      for (let n = 0; n < size; n++) out[n] /= units[n];
    };
  }

  /** The paper's preconditioner. The equations are quadratic, so a central difference is their exact derivative. */
  function innerGmresAt(x: Float64Array): VectorFunction {
    const [moved, behind] = newVectors(2, size);
    const multiply: VectorFunction = (v, out) => {
      const step = 1 / (norm(v) || 1);
      addScaled(moved, x, -step, v);
      residual(moved, behind);
      addScaled(moved, x, step, v);
      residual(moved, out);
      for (let n = 0; n < size; n++) out[n] = (out[n] - behind[n]) / (2 * step);
    };
    const inner = gmres({ size, multiply }, { restart: INNER_ITERATIONS, maxIterations: INNER_ITERATIONS });
    return (r, out) => bestEffort(inner, r, out, { tolerance: 0.01 });
  }

  const newton = newtonKrylov({
    size,
    residual,
    typical: 1,
    tolerance: STEP_TOLERANCE,
    maxIterations: MAX_NEWTON_STEPS,
    maxLinearIterations: plan.preconditioner === 'gmres' ? 400 : 40,
    preconditionerAt(x): VectorFunction {
      const precondition = plan.preconditioner === 'gmres' ? innerGmresAt(x) : factorizedAt(x);
      counts.newtonIterations++;
      lastSolve = 0;
      return (r, out) => {
        counts.krylovIterations++;
        lastSolve++;
        precondition(r, out);
      };
    },
  });

  function setStart(): void {
    for (let n = 0; n < size; n++) start[n] = averages[n] / units[n];
  }

  balance.deconvolve(averages);
  return {
    ...fields,
    report: () => ({ ...counts, cfl }),
    scale: () => 1,
    residual(): number {
      setStart();
      residual(start, work);
      return norm(work);
    },
    iterate(): void {
      counts = { newtonIterations: 0, krylovIterations: 0, factorizations: 0 };
      rate = scales.speed / (cfl * width);
      setStart();
      try {
        newton.solve(start, { out: start });
      } catch (error) {
        if (!hasFailed(error)) throw error;
        cfl *= RETREAT;
        lastSolve = Infinity;
        return;
      }
      for (let n = 0; n < size; n++) averages[n] = start[n] * units[n];
      removeNullModes(layout, averages);
      balance.deconvolve(averages);
      cfl = Math.min(cfl * GROWTH[counts.newtonIterations], MAX_CFL);
    },
  };
}
