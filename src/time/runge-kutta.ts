import type { Equation, Integrator, Stepper } from './stepper.js';
import { checkStep, Terms, vectorsOf } from './vectors.js';

/** Weights of the current and of the previous right-hand side, per stage. */
const RK3_WEIGHTS = [
  [8 / 15, 0],
  [5 / 12, -17 / 60],
  [3 / 4, -5 / 12],
] as const;

/**
 * The low-storage Runge-Kutta method of order 3, with three stages and two work vectors. Oscillations are
 * stable up to ω dt = √3.
 *
 * @example
 * const integrator = rk3().start({ size: 1, rhs: (t, y, out) => { out[0] = -y[0]; } });
 * integrator.step(0, y, 0.1);
 */
export function rk3(): Stepper {
  return {
    name: 'rk3',
    order: 3,
    citation: 'Laizet and Lamballais (2009), eqs 3-5, with the weights of Buell (1991), eq. 40',
    storage: 2,
    diffusionLimit: 2.5127,
    start(equation: Equation): Integrator {
      const space = vectorsOf(equation, 2);
      const rates = [space.allocate(), space.allocate()];
      const terms = new Terms(space, 3);
      return {
        step(t, y, dt) {
          checkStep(equation, t, y, dt);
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
        reset() {},
      };
    },
  };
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
  return {
    name: 'rk4',
    order: 4,
    citation: 'Kampanis and Ekaterinaris (2006), J. Comput. Phys. 215, eqs 19-23',
    storage: 3,
    diffusionLimit: 2.7852,
    start(equation: Equation): Integrator {
      const space = vectorsOf(equation, 3);
      const work = [space.allocate(), space.allocate(), space.allocate()];
      const terms = new Terms(space, 2);
      return {
        step(t, y, dt) {
          checkStep(equation, t, y, dt);
          equation.rhs(t, y, work[1]);
          finishRk4(equation, terms, t, y, dt, work[1], work);
        },
        reset() {},
      };
    },
  };
}
