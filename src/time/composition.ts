import { defineStepper } from './define.js';
import type { Subflow, SubflowEquation } from './equation.js';
import type { Stepper } from './stepper.js';

function follow(subflow: Subflow, t: number, y: Float64Array, dt: number): void {
  subflow.reset?.();
  subflow.step(t, y, dt);
}

function composition(
  facts: Pick<Stepper, 'name' | 'order' | 'citation'>,
  compose: (subflows: readonly Subflow[], t: number, y: Float64Array, dt: number) => void,
): Stepper<SubflowEquation> {
  return defineStepper<SubflowEquation>({
    ...facts,
    form: 'subflows',
    storage: 1,
    diffusionLimit: Infinity,
    bind(equation, space) {
      const before = space.allocate();
      return {
        step(t, y, dt) {
          // A sub-flow checks its arguments only when its turn comes, after others have changed y.
          before.set(y);
          try {
            compose(equation.subflows, t, y, dt);
          } catch (error) {
            y.set(before);
            throw error;
          }
          equation.project?.(t + dt, y, dt);
        },
      };
    },
  });
}

/**
 * Follows each sub-flow in turn for the whole step. The order is 1, and stability is that of the sub-flows.
 *
 * @example
 * const integrator = lieSplitting().start({ size, subflows: [exactDecay, rk3().start(advection)] });
 */
export function lieSplitting(): Stepper<SubflowEquation> {
  const facts = { name: 'lieSplitting', order: 1, citation: 'The Lie-Trotter product formula' };
  return composition(facts, (subflows, t, y, dt) => {
    for (let k = 0; k < subflows.length; k++) follow(subflows[k], t, y, dt);
  });
}

/**
 * Follows the last sub-flow for the whole step, between half steps of the others, so put the costliest last. The
 * order is 2 if that of every sub-flow is at least 2.
 *
 * @example
 * const integrator = strangSplitting().start({ size, subflows: [exactDecay, rk3().start(advection)] });
 */
export function strangSplitting(): Stepper<SubflowEquation> {
  return composition(
    { name: 'strangSplitting', order: 2, citation: 'Strang (1968)' },
    (subflows, t, y, dt) => {
      const last = subflows.length - 1;
      for (let k = 0; k < last; k++) follow(subflows[k], t, y, dt / 2);
      follow(subflows[last], t, y, dt);
      for (let k = last - 1; k >= 0; k--) follow(subflows[k], t + dt / 2, y, dt / 2);
    },
  );
}
