import { checkFinite, checkOptions, invalid } from '../core/checks.js';
import { type BoundMethod, defineStepper } from './define.js';
import type { SplitEquation, StiffEquation, StiffPart, VectorSpace } from './equation.js';
import { Levels } from './levels.js';
import type { Stepper } from './stepper.js';
import { allocateMany, Terms } from './vectors.js';

/** Steps the stiff parts from `y` into `out`, under the explicit part's mean over the step if there is one. */
type StiffStep = (t: number, y: Float64Array, dt: number, out: Float64Array, mean?: Float64Array) => void;

function douglasStep(parts: readonly StiffPart[], theta: number, space: VectorSpace): StiffStep {
  const rate = space.allocate();
  const terms = new Terms(space, 3);
  return (t, y, dt, out, mean) => {
    const gamma = theta * dt;
    for (let k = 0; k < parts.length; k++) {
      parts[k].rhs(t, y, rate);
      if (k > 0) terms.add(1, out).add(dt, rate);
      else terms.add(1, y).add(dt - gamma, rate);
      if (k === 0 && mean) terms.add(dt, mean);
      terms.into(out);
    }
    parts[0].solve(t + dt, out, gamma);
    for (let k = 1; k < parts.length; k++) {
      // Evaluated again, so that storage does not grow with the number of parts. With two it is still at hand.
      if (parts.length > 2) parts[k].rhs(t, y, rate);
      terms.add(1, out).add(-gamma, rate).into(out);
      parts[k].solve(t + dt, out, gamma);
    }
  };
}

function peacemanRachfordStep(parts: readonly StiffPart[], space: VectorSpace): StiffStep {
  const rate = space.allocate();
  const terms = new Terms(space, 3);
  return (t, y, dt, out, mean) => {
    for (let half = 0; half < 2; half++) {
      const from = half === 0 ? y : out;
      parts[1 - half].rhs(t + (half * dt) / 2, from, rate);
      if (mean) terms.add(dt / 2, mean);
      terms
        .add(1, from)
        .add(dt / 2, rate)
        .into(out);
      parts[half].solve(t + ((half + 1) * dt) / 2, out, dt / 2);
    }
  };
}

/** Adds the explicit part, by forward Euler (order 1) or by AB2 started by Heun's method, and the projection. */
function withExplicitPart(
  equation: StiffEquation | SplitEquation,
  space: VectorSpace,
  order: 1 | 2,
  stiffStep: StiffStep,
): BoundMethod {
  const stage = space.allocate();
  const mean = equation.explicit && space.allocate();
  const extrapolates = mean !== undefined && order === 2;
  const rates = allocateMany(space, extrapolates ? 2 : 0);
  const levels = new Levels(2, extrapolates ? [rates] : []);
  const terms = new Terms(space, 2);
  return {
    levels,
    step(t, y, dt) {
      equation.explicit?.(t, y, extrapolates ? rates[0] : (mean as Float64Array));
      if (extrapolates && levels.support(dt)) {
        const lead = dt / (2 * levels.gaps[0]);
        terms
          .add(1 + lead, rates[0])
          .add(-lead, rates[1])
          .into(mean);
      } else if (extrapolates) {
        stiffStep(t, y, dt, stage, rates[0]);
        equation.project?.(t + dt, stage, dt);
        equation.explicit?.(t + dt, stage, mean);
        terms.add(0.5, rates[0]).add(0.5, mean).into(mean);
      }
      stiffStep(t, y, dt, stage, mean);
      equation.project?.(t + dt, stage, dt);
      y.set(stage);
      levels.advance(dt);
    },
  };
}

/**
 * Crank-Nicolson for the stiff part and AB2 for the explicit part, if any: order 2, and one solve with γ = dt / 2
 * per step. The stiff part is stable at any step, but its fastest modes alternate in sign and barely decay.
 *
 * @example
 * const integrator = crankNicolsonAb2().start({ size, explicit: convection, stiff: diffusion });
 */
export function crankNicolsonAb2(): Stepper<StiffEquation> {
  return defineStepper<StiffEquation>({
    form: 'stiff',
    name: 'crankNicolsonAb2',
    order: 2,
    citation: 'The Crank-Nicolson and Adams-Bashforth formulas, as paired by Kim and Moin (1985)',
    storage: 5,
    diffusionLimit: Infinity,
    bind: (equation, space) =>
      withExplicitPart(equation, space, 2, douglasStep([equation.stiff], 0.5, space)),
  });
}

export interface DouglasSplittingOptions {
  /** The weight of the new time level, above 0 and at most 1. Default 1/2; 1 is the Douglas-Rachford method. */
  readonly theta?: number;
}

/**
 * Douglas's stabilizing corrections for any number of stiff parts, each solved for once with γ = θ dt. For linear
 * parts it is the approximate factorization Π (I - θ dt A_k) Δy = dt f(y), so steady states do not depend on dt.
 * With θ = 1/2 the order is 2 and the explicit part goes by AB2; otherwise it is 1, with forward Euler.
 *
 * @example
 * const integrator = douglasSplitting({ theta: 1 }).start({ size, parts: [alongX, alongY, alongZ] });
 */
export function douglasSplitting(options: DouglasSplittingOptions = {}): Stepper<SplitEquation> {
  checkOptions('douglasSplitting options', options, ['theta']);
  const { theta = 0.5 } = options;
  if (checkFinite('theta', theta) <= 0 || theta > 1) throw invalid('theta', 'above 0 and at most 1', theta);
  const order = theta === 0.5 ? 2 : 1;
  return defineStepper<SplitEquation>({
    form: 'parts',
    name: 'douglasSplitting',
    order,
    citation: 'Douglas and Rachford (1956); Douglas (1962)',
    storage: order === 2 ? 5 : 3,
    diffusionLimit: theta < 0.5 ? 2 / (1 - 2 * theta) : Infinity,
    bind: (equation, space) =>
      withExplicitPart(equation, space, order, douglasStep(equation.parts, theta, space)),
  });
}

/**
 * The alternating-direction method of order 2 for exactly two stiff parts: each is implicit for one half of the step
 * and explicit for the other, with γ = dt / 2. An explicit part goes by AB2.
 *
 * @example
 * const integrator = peacemanRachfordSplitting().start({ size, parts: [alongX, alongY] });
 */
export function peacemanRachfordSplitting(): Stepper<SplitEquation<readonly [StiffPart, StiffPart]>> {
  return defineStepper<SplitEquation<readonly [StiffPart, StiffPart]>>({
    form: 'parts',
    name: 'peacemanRachfordSplitting',
    order: 2,
    citation: 'Peaceman and Rachford (1955)',
    storage: 5,
    diffusionLimit: Infinity,
    bind(equation, space) {
      const { parts } = equation;
      if (parts.length !== 2)
        throw invalid('equation.parts.length', '2 (douglasSplitting() takes any number)', parts.length);
      return withExplicitPart(equation, space, 2, peacemanRachfordStep(parts, space));
    },
  });
}
