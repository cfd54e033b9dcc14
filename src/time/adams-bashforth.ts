import { defineStepper } from './define.js';
import type { Equation } from './equation.js';
import { Levels } from './levels.js';
import { finishRk4 } from './runge-kutta.js';
import type { Stepper } from './stepper.js';
import { allocateMany, Terms } from './vectors.js';

function adamsBashforth(order: 2 | 3, diffusionLimit: number): Stepper {
  return defineStepper<Equation>({
    form: 'rhs',
    name: `ab${order}`,
    order,
    citation: 'The Adams-Bashforth formula, integrated over uneven steps; started by classical RK4',
    storage: order + 3,
    diffusionLimit,
    bind(equation, space) {
      const work = allocateMany(space, 3);
      const rates = allocateMany(space, order);
      const levels = new Levels(order, [rates]);
      const terms = new Terms(space, order + 1);
      return {
        levels,
        step(t, y, dt) {
          equation.rhs(t, y, rates[0]);
          if (!levels.support(dt)) {
            finishRk4(equation, terms, t, y, dt, rates[0], work);
          } else {
            const a = levels.gaps[0];
            const b = levels.gaps[order - 2];
            // The integrals over the step of the Newton basis s and s (s + a), over their divided differences' spans.
            const first = (dt * dt) / (2 * a);
            const second = order === 3 ? (dt * dt * (dt / 3 + a / 2)) / (a + b) : 0;
            terms.add(1, y).add(dt + first + second / a, rates[0]);
            if (order === 3) terms.add(-first - second / a - second / b, rates[1]).add(second / b, rates[2]);
            else terms.add(-first, rates[1]);
            terms.into(y);
            equation.project?.(t + dt, y, dt);
          }
          levels.advance(dt);
        },
      };
    },
  });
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
