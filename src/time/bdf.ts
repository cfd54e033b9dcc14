import { defineStepper } from './define.js';
import type { StiffEquation } from './equation.js';
import { Levels } from './levels.js';
import type { Stepper } from './stepper.js';
import { allocateMany, Terms } from './vectors.js';

/** The weight of node j when the polynomial through all the nodes is evaluated at 0. */
function weightAtZero(nodes: Float64Array, j: number): number {
  let weight = 1;
  for (let m = 0; m < nodes.length; m++) if (m !== j) weight *= nodes[m] / (nodes[m] - nodes[j]);
  return weight;
}

function backwardDifferences(order: 2 | 3 | 4): Stepper<StiffEquation> {
  return defineStepper<StiffEquation>({
    form: 'stiff',
    name: `bdf${order}`,
    order,
    citation:
      'The backward differentiation formula on uneven steps; started by extrapolated IMEX Euler steps',
    storage: 2 * order + 2,
    diffusionLimit: Infinity,
    bind(equation, space) {
      const states = allocateMany(space, order);
      const rates = allocateMany(space, equation.explicit ? order : 0);
      const stage = space.allocate();
      const rate = equation.explicit && space.allocate();
      const levels = new Levels(order, equation.explicit ? [states, rates] : [states]);
      const terms = new Terms(space, 2 * order);
      const fractions = Float64Array.from({ length: order }, (_, j) => 1 / (j + 1));
      /** How long before the end of the step each level lies, in steps. */
      const ages = new Float64Array(order);

      /** Crosses the step in 1, 2, ... Euler steps and extrapolates to length 0: full order, and stiffly stable. */
      function startingStep(t: number, y: Float64Array, dt: number): void {
        for (let count = 1; count <= order; count++) {
          const h = dt / count;
          stage.set(states[0]);
          for (let i = 0; i < count; i++) {
            if (rate) {
              if (i > 0) equation.explicit?.(t + i * h, stage, rate);
              terms
                .add(1, stage)
                .add(h, i > 0 ? rate : rates[0])
                .into(stage);
            }
            const end = t + dt * ((i + 1) / count);
            equation.stiff.solve(end, stage, h);
            equation.project?.(end, stage, h);
          }
          // The weights sum to 1, so the result meets a linear constraint as its terms do.
          terms
            .add(count > 1 ? 1 : 0, y)
            .add(weightAtZero(fractions, count - 1), stage)
            .into(y);
        }
      }

      function regularStep(t: number, y: Float64Array, dt: number): void {
        let slope = 0;
        for (let j = 0; j < order; j++) {
          ages[j] = j === 0 ? 1 : ages[j - 1] + levels.gaps[j - 1] / dt;
          slope += 1 / ages[j];
        }
        const gamma = dt / slope;
        for (let j = 0; j < order; j++) {
          // A level's weight in the derivative at the new time is its weight in extrapolation over its age.
          const weight = weightAtZero(ages, j);
          terms.add(weight / (ages[j] * slope), states[j]);
          if (rate) terms.add(gamma * weight, rates[j]);
        }
        terms.into(y);
        equation.stiff.solve(t + dt, y, gamma);
        equation.project?.(t + dt, y, gamma);
      }

      return {
        levels,
        step(t, y, dt) {
          states[0].set(y);
          equation.explicit?.(t, y, rates[0]);
          if (levels.support(dt)) regularStep(t, y, dt);
          else startingStep(t, y, dt);
          levels.advance(dt);
        },
      };
    },
  });
}

/**
 * The backward differentiation formula of order 2, with any explicit part extrapolated: one solve per step. It
 * keeps its order from the first step and with changing steps. The stiff part is L-stable.
 *
 * @example
 * const integrator = bdf2().start({ size, explicit: convection, stiff: diffusion });
 */
export function bdf2(): Stepper<StiffEquation> {
  return backwardDifferences(2);
}

/**
 * The backward differentiation formula of order 3, with any explicit part extrapolated: one solve per step. It
 * keeps its order from the first step and with changing steps. Stiff eigenvalues must lie within 86° of the
 * negative real axis for any step to be stable.
 *
 * @example
 * const integrator = bdf3().start({ size, explicit: convection, stiff: diffusion });
 */
export function bdf3(): Stepper<StiffEquation> {
  return backwardDifferences(3);
}

/**
 * The backward differentiation formula of order 4, with any explicit part extrapolated: one solve per step. It
 * keeps its order from the first step and with changing steps. Stiff eigenvalues must lie within 73° of the
 * negative real axis for any step to be stable.
 *
 * @example
 * const integrator = bdf4().start({ size, explicit: convection, stiff: diffusion });
 */
export function bdf4(): Stepper<StiffEquation> {
  return backwardDifferences(4);
}
