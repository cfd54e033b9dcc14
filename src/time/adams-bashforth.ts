import { finishRk4 } from './runge-kutta.js';
import type { Equation, Integrator, Stepper } from './stepper.js';
import { checkStep, Terms, vectorsOf } from './vectors.js';

/** A step this many times the gap between stored levels would amplify their errors, so the method restarts. */
const MAX_STEP_RATIO = 4;

function adamsBashforth(order: 2 | 3, diffusionLimit: number): Stepper {
  return {
    name: `ab${order}`,
    order,
    citation: 'The Adams-Bashforth formula, integrated over uneven steps; started by classical RK4',
    storage: order + 3,
    diffusionLimit,
    start(equation: Equation): Integrator {
      const space = vectorsOf(equation, order + 3);
      const work = [space.allocate(), space.allocate(), space.allocate()];
      /** Newest first. `gaps[k]` is the time between rates k and k + 1. */
      const rates = Array.from({ length: order }, () => space.allocate());
      const gaps = new Float64Array(2);
      const terms = new Terms(space, order + 1);
      let known = 0;
      return {
        step(t, y, dt) {
          checkStep(equation, t, y, dt);
          const oldest = rates[order - 1];
          equation.rhs(t, y, oldest);
          for (let k = order - 1; k > 0; k--) rates[k] = rates[k - 1];
          rates[0] = oldest;
          const a = gaps[0];
          const b = gaps[1];
          known = Math.min(known + 1, order);
          if (known < order || dt > MAX_STEP_RATIO * Math.min(a, order === 3 ? b : a)) {
            finishRk4(equation, terms, t, y, dt, rates[0], work);
          } else {
            // The integrals over the step of the Newton basis s and s (s + a), over their divided differences' spans.
            const first = (dt * dt) / (2 * a);
            const second = order === 3 ? (dt * dt * (dt / 3 + a / 2)) / (a + b) : 0;
            terms.add(1, y).add(dt + first + second / a, rates[0]);
            if (order === 3) terms.add(-first - second / a - second / b, rates[1]).add(second / b, rates[2]);
            else terms.add(-first, rates[1]);
            terms.into(y);
            equation.project?.(t + dt, y, dt);
          }
          gaps[1] = a;
          gaps[0] = dt;
        },
        reset() {
          known = 0;
        },
      };
    },
  };
}

/**
 * The Adams-Bashforth method of order 2: one right-hand side per step. It keeps its order from the first step and
 * with changing steps. Undamped oscillations grow slowly at any step.
 *
 * @example
 * navierStokes(problem, halfStaggered({ stepper: ab2() }));
 */
export function ab2(): Stepper {
  return adamsBashforth(2, 1);
}

/**
 * The Adams-Bashforth method of order 3: one right-hand side per step. It keeps its order from the first step and
 * with changing steps. Oscillations are stable up to ω dt = 0.72.
 *
 * @example
 * navierStokes(problem, halfStaggered({ stepper: ab3() }));
 */
export function ab3(): Stepper {
  return adamsBashforth(3, 6 / 11);
}
