import { defineStepper } from './define.js';
import type { Equation } from './equation.js';
import type { Stepper } from './stepper.js';
import { allocateMany, Terms } from './vectors.js';

/** Weights of the current and of the previous right-hand side, per stage. */
export const RK3_WEIGHTS: readonly (readonly [number, number])[] = [
  [8 / 15, 0],
  [5 / 12, -17 / 60],
  [3 / 4, -5 / 12],
];

/**
 * The low-storage Runge-Kutta method of order 3, with three stages and two work vectors. Oscillations are
 * stable up to ω dt = √3.
 *
 * @example
 * const integrator = rk3().start({ size: 1, rhs: (t, y, out) => { out[0] = -y[0]; } });
 * integrator.step(0, y, 0.1);
 */
export function rk3(): Stepper {
  return defineStepper<Equation>({
    form: 'rhs',
    name: 'rk3',
    order: 3,
    citation: 'Laizet and Lamballais (2009), eqs 3-5, with the weights of Buell (1991), eq. 40',
    storage: 2,
    diffusionLimit: 2.5127,
    bind(equation, space) {
      const rates = allocateMany(space, 2);
      const terms = new Terms(space, 3);
      return {
        step(t, y, dt) {
          for (let stage = 0, done = 0; stage < 3; stage++) {
            const current = RK3_WEIGHTS[stage][0];
            const previous = RK3_WEIGHTS[stage][1];
            equation.rhs(t + done * dt, y, rates[stage % 2]);
            terms
              .add(1, y)
              .add(current * dt, rates[stage % 2])
              .add(previous * dt, rates[1 - (stage % 2)])
              .into(y);
            done = stage === 2 ? 1 : done + current + previous;
            equation.project?.(t + done * dt, y, (current + previous) * dt);
          }
        },
      };
    },
  });
}

/** The stages of classical RK4 after the first, given f(t, y) in `slope`. Multistep methods start with it. */
export function finishRk4(
  equation: Equation,
  terms: Terms,
  t: number,
  y: Float64Array,
  dt: number,
  slope: Float64Array,
  work: readonly Float64Array[],
): void {
  const stage = work[0];
  const rate = work[1];
  const sum = work[2];
  for (let k = 0; k < 3; k++) {
    const latest = k === 0 ? slope : rate;
    const reach = k === 2 ? dt : dt / 2;
    terms
      .add(1, k === 0 ? y : sum)
      .add(k === 0 ? dt / 6 : dt / 3, latest)
      .into(sum);
    terms.add(1, y).add(reach, latest).into(stage);
    equation.project?.(t + reach, stage, reach);
    equation.rhs(t + reach, stage, rate);
  }
  terms
    .add(1, sum)
    .add(dt / 6, rate)
    .into(y);
  equation.project?.(t + dt, y, dt);
}

/**
 * The classical Runge-Kutta method of order 4, with every stage projected. Oscillations are stable up to
 * ω dt = 2√2.
 *
 * @example
 * navierStokes(problem, halfStaggered({ stepper: rk4() }));
 */
export function rk4(): Stepper {
  return defineStepper<Equation>({
    form: 'rhs',
    name: 'rk4',
    order: 4,
    citation: 'Kampanis and Ekaterinaris (2006), J. Comput. Phys. 215, eqs 19-23',
    storage: 3,
    diffusionLimit: 2.7852,
    bind(equation, space) {
      const work = allocateMany(space, 3);
      const terms = new Terms(space, 2);
      return {
        step(t, y, dt) {
          equation.rhs(t, y, work[1]);
          finishRk4(equation, terms, t, y, dt, work[1], work);
        },
      };
    },
  });
}

/** Per stage: how much of the running increment is kept, and its weight in the update of y. */
const LOW_STORAGE_RK4_WEIGHTS = [
  [0, 1432997174477 / 9575080441755],
  [-567301805773 / 1357537059087, 5161836677717 / 13612068292357],
  [-2404267990393 / 2016746695238, 1720146321549 / 2090206949498],
  [-3550918686646 / 2091501179385, 3134564353537 / 4481467310338],
  [-1275806237668 / 842570457699, 2277821191437 / 14882151754819],
] as const;

/**
 * The Runge-Kutta method of order 4 with five stages and two work vectors. Oscillations are stable up to
 * ω dt = 3.34.
 *
 * @example
 * navierStokes(problem, halfStaggered({ stepper: lowStorageRk4() }));
 */
export function lowStorageRk4(): Stepper {
  return defineStepper<Equation>({
    form: 'rhs',
    name: 'lowStorageRk4',
    order: 4,
    citation: 'Carpenter and Kennedy (1994)',
    storage: 2,
    diffusionLimit: 4.6567,
    bind(equation, space) {
      const [rate, increment] = allocateMany(space, 2);
      const terms = new Terms(space, 2);
      return {
        step(t, y, dt) {
          // `done` and `pace` are y and the increment for y' = 1, which gives the stage times.
          for (let stage = 0, done = 0, pace = 0; stage < 5; stage++) {
            const kept = LOW_STORAGE_RK4_WEIGHTS[stage][0];
            const weight = LOW_STORAGE_RK4_WEIGHTS[stage][1];
            equation.rhs(t + done * dt, y, rate);
            terms.add(kept, increment).add(dt, rate).into(increment);
            terms.add(1, y).add(weight, increment).into(y);
            pace = kept * pace + 1;
            done = stage === 4 ? 1 : done + weight * pace;
            equation.project?.(t + done * dt, y, weight * pace * dt);
          }
        },
      };
    },
  });
}
