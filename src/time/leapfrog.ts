import { checkInteger, checkOptions } from '../core/checks.js';
import { defineStepper } from './define.js';
import type { Equation } from './equation.js';
import { Levels } from './levels.js';
import { finishRk4 } from './runge-kutta.js';
import type { Stepper } from './stepper.js';
import { allocateMany, Terms } from './vectors.js';

export interface LeapfrogOptions {
  /** Steps between averagings of the odd and even levels: 2 or more, or `Infinity` for none. Default 100. */
  readonly averageEvery?: number;
}

/**
 * The leapfrog method, of order 2: one right-hand side per step. Oscillations keep their amplitude below
 * ω dt = 1. Decay excites a mode that alternates in sign and grows at any step; averaging two successive levels
 * removes it. The average is carried half a step forward, which keeps the order, and RK4 starts the method again.
 *
 * @example
 * integrate(advection, { stepper: leapfrog({ averageEvery: 50 }), initial, until: 1, dt: 1e-3 });
 */
export function leapfrog(options: LeapfrogOptions = {}): Stepper {
  checkOptions('leapfrog options', options, ['averageEvery']);
  const { averageEvery = 100 } = options;
  if (averageEvery !== Infinity) checkInteger('averageEvery', averageEvery, 2);
  return defineStepper<Equation>({
    form: 'rhs',
    name: 'leapfrog',
    order: 2,
    citation: 'Orszag (1971), eq. 2.9',
    storage: 5,
    diffusionLimit: 0,
    bind(equation, space) {
      const work = allocateMany(space, 3);
      const rate = work[1];
      const states = allocateMany(space, 2);
      const levels = new Levels(2, [states]);
      const terms = new Terms(space, 3);
      return {
        levels,
        step(t, y, dt) {
          states[0].set(y);
          equation.rhs(t, y, rate);
          if (levels.support(dt)) {
            // The parabola through the last two levels with the slope at the newer one.
            const ratio = dt / levels.gaps[0];
            const reach = dt * (1 + ratio);
            terms
              .add(1 - ratio * ratio, y)
              .add(ratio * ratio, states[1])
              .add(reach, rate)
              .into(y);
            equation.project?.(t + dt, y, reach);
          } else finishRk4(equation, terms, t, y, dt, rate, work);
          if (levels.steps + 1 < averageEvery) return levels.advance(dt);
          // The mean is too large by y'' dt² / 8, and the Euler half step falls short by as much.
          terms.add(0.5, states[0]).add(0.5, y).into(y);
          equation.rhs(t + dt / 2, y, rate);
          terms
            .add(1, y)
            .add(dt / 2, rate)
            .into(y);
          equation.project?.(t + dt, y, dt / 2);
          levels.steps = 0;
        },
      };
    },
  });
}
