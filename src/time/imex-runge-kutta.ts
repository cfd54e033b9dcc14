import { defineStepper } from './define.js';
import type { StiffEquation } from './equation.js';
import { RK3_WEIGHTS } from './runge-kutta.js';
import type { Stepper } from './stepper.js';
import { allocateMany, Terms } from './vectors.js';

/** Per stage: its time, and the weights of the earlier explicit and stiff rates. Its own stiff rate has 1/2. */
const IMEX_RK3_STAGES = [
  { time: 1 / 2, explicit: [1 / 2], stiff: [] },
  { time: 2 / 3, explicit: [11 / 18, 1 / 18], stiff: [1 / 6] },
  { time: 1 / 2, explicit: [5 / 6, -5 / 6, 1 / 2], stiff: [-1 / 2, 1 / 2] },
  { time: 1, explicit: [1 / 4, 7 / 4, 3 / 4, -7 / 4], stiff: [3 / 2, -3 / 2, 1 / 2] },
] as const;

/**
 * An implicit-explicit Runge-Kutta method of order 3 in both parts. Its four solves all have γ = dt / 2, so one
 * factorization serves. The stiff part is L-stable; explicit oscillations are stable up to ω dt = 1.56.
 *
 * @example
 * const integrator = imexRk3().start({ size, explicit: convection, stiff: diffusion });
 */
export function imexRk3(): Stepper<StiffEquation> {
  return defineStepper<StiffEquation>({
    form: 'stiff',
    name: 'imexRk3',
    order: 3,
    citation: 'Ascher, Ruuth and Spiteri (1997), the (4, 4, 3) scheme',
    storage: 8,
    diffusionLimit: Infinity,
    bind(equation, space) {
      const explicitRates = allocateMany(space, equation.explicit ? 4 : 0);
      const stiffRates = allocateMany(space, 3);
      const stage = space.allocate();
      const terms = new Terms(space, 8);
      return {
        step(t, y, dt) {
          equation.explicit?.(t, y, explicitRates[0]);
          for (let i = 0; i < 4; i++) {
            const { time, explicit, stiff } = IMEX_RK3_STAGES[i];
            if (equation.explicit) terms.addEach(dt, explicit, explicitRates);
            terms.add(1, y).addEach(dt, stiff, stiffRates).into(stage);
            equation.stiff.solve(t + time * dt, stage, dt / 2);
            equation.project?.(t + time * dt, stage, time * dt);
            if (i === 3) break;
            equation.explicit?.(t + time * dt, stage, explicitRates[i + 1]);
            equation.stiff.rhs(t + time * dt, stage, stiffRates[i]);
          }
          y.set(stage);
        },
      };
    },
  });
}

/** The weight of the stiff rate at the end of each stage. The rest of the stage's length goes to its start. */
const IMPLICIT_WEIGHTS = [37 / 160, 5 / 24, 1 / 6] as const;

/**
 * `rk3` for the explicit part, with one solve in each of its three stages and three work vectors. The explicit
 * part has order 3 and the stiff part order 2. Each stage has its own γ.
 *
 * @example
 * const integrator = lowStorageImexRk3().start({ size, explicit: convection, stiff: diffusion });
 */
export function lowStorageImexRk3(): Stepper<StiffEquation> {
  return defineStepper<StiffEquation>({
    form: 'stiff',
    name: 'lowStorageImexRk3',
    order: 2,
    citation: 'Spalart, Moser and Rogers (1991)',
    storage: 3,
    diffusionLimit: Infinity,
    bind(equation, space) {
      const rates = allocateMany(space, equation.explicit ? 2 : 0);
      const stiffRate = space.allocate();
      const terms = new Terms(space, 4);
      return {
        step(t, y, dt) {
          for (let stage = 0, done = 0; stage < 3; stage++) {
            const current = RK3_WEIGHTS[stage][0];
            const previous = RK3_WEIGHTS[stage][1];
            const reach = (current + previous) * dt;
            const gamma = IMPLICIT_WEIGHTS[stage] * dt;
            equation.stiff.rhs(t + done * dt, y, stiffRate);
            if (equation.explicit) {
              equation.explicit(t + done * dt, y, rates[stage % 2]);
              terms.add(current * dt, rates[stage % 2]).add(previous * dt, rates[1 - (stage % 2)]);
            }
            terms
              .add(1, y)
              .add(reach - gamma, stiffRate)
              .into(y);
            done = stage === 2 ? 1 : done + current + previous;
            equation.stiff.solve(t + done * dt, y, gamma);
            equation.project?.(t + done * dt, y, reach);
          }
        },
      };
    },
  });
}
