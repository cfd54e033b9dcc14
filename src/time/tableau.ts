import { type LineInput, toLine } from '../core/arrays.js';
import { checkAllFinite, checkInteger, checkOptions, invalid } from '../core/checks.js';
import { sumOf } from '../core/reductions.js';
import { defineStepper } from './define.js';
import type { Equation } from './equation.js';
import type { Stepper } from './stepper.js';
import { diffusionLimitOf, orderOf, TABLEAU_TOLERANCE } from './tableau-analysis.js';
import { allocateMany, Terms } from './vectors.js';

const MAX_STAGES = 64;

/** An explicit Runge-Kutta method, as data. */
export interface ButcherTableau {
  /** One row per stage. Row i has its i entries left of the diagonal, or is padded with zeros to a square. */
  readonly a: readonly LineInput[];
  /** The weights of the stages, which sum to 1. */
  readonly b: LineInput;
  /** The stage times. They must be the row sums of `a`, which are the default. */
  readonly c?: LineInput;
  readonly name?: string;
  readonly citation?: string;
}

function finiteRow(name: string, input: LineInput, length?: number): number[] {
  const row = toLine(name, input, length);
  checkAllFinite(name, row);
  return Array.from(row);
}

function lowerRows(a: ButcherTableau['a'], stages: number): number[][] {
  if (!Array.isArray(a) || a.length !== stages) throw invalid('tableau.a', `an array of ${stages} rows`, a);
  return Array.from(a, (input, i) => {
    const name = `tableau.a[${i}]`;
    const row = finiteRow(name, input);
    if (row.length !== i && row.length !== stages) throw invalid(name, `of length ${i} or ${stages}`, row);
    if (row.slice(i).some((entry) => entry !== 0))
      throw invalid(name, '0 from the diagonal on, as the method is explicit', row);
    return row.slice(0, i);
  });
}

function stageTimes(a: readonly number[][], given: LineInput | undefined): number[] {
  const c = given === undefined ? undefined : finiteRow('tableau.c', given, a.length);
  return a.map((row, i) => {
    const sum = sumOf(row);
    const tolerance = TABLEAU_TOLERANCE * Math.hypot(...row);
    if (c && Math.abs(c[i] - sum) > tolerance) throw invalid(`tableau.c[${i}]`, `the row sum ${sum}`, c[i]);
    return Math.abs(sum) <= tolerance ? 0 : sum;
  });
}

/**
 * The explicit Runge-Kutta method of a Butcher tableau with up to 64 stages, each of them projected. Its `order`
 * (up to 10) and `diffusionLimit` are computed from the tableau, so give the entries to full precision.
 *
 * @example
 * const heun = explicitRungeKutta({ a: [[], [1]], b: [1 / 2, 1 / 2] }); // heun.order is 2
 */
export function explicitRungeKutta(tableau: ButcherTableau): Stepper {
  checkOptions('tableau', tableau, ['a', 'b', 'c', 'name', 'citation']);
  const { name = 'explicitRungeKutta', citation = 'A Butcher tableau given by the caller' } = tableau;
  if (typeof name !== 'string') throw invalid('tableau.name', 'a string', name);
  if (typeof citation !== 'string') throw invalid('tableau.citation', 'a string', citation);
  const b = finiteRow('tableau.b', tableau.b);
  const stages = checkInteger('tableau.b.length', b.length, 1, MAX_STAGES);
  const a = lowerRows(tableau.a, stages);
  const c = stageTimes(a, tableau.c);
  const order = orderOf(a, b);
  if (order === 0) throw invalid('tableau.b', 'weights that sum to 1', b);
  return defineStepper<Equation>({
    form: 'rhs',
    name,
    order,
    citation,
    storage: stages > 1 ? stages + 1 : 1,
    diffusionLimit: diffusionLimitOf(a, b),
    bind(equation, space) {
      const rates = allocateMany(space, stages);
      const stage = stages > 1 ? space.allocate() : rates[0];
      const terms = new Terms(space, stages + 1);
      return {
        step(t, y, dt) {
          equation.rhs(t, y, rates[0]);
          for (let i = 1; i < stages; i++) {
            terms.add(1, y).addEach(dt, a[i], rates).into(stage);
            // A projection may divide by its dt, so a stage at the starting time is given the whole step.
            equation.project?.(t + c[i] * dt, stage, c[i] * dt || dt);
            equation.rhs(t + c[i] * dt, stage, rates[i]);
          }
          terms.add(1, y).addEach(dt, b, rates).into(y);
          equation.project?.(t + dt, y, dt);
        },
      };
    },
  });
}

/**
 * The forward Euler method, of order 1. Undamped oscillations grow at any step.
 *
 * @example
 * integrate(equation, { stepper: forwardEuler(), initial: [1], until: 1, dt: 1e-3 });
 */
export function forwardEuler(): Stepper {
  return explicitRungeKutta({ a: [[]], b: [1], name: 'forwardEuler', citation: 'The forward Euler formula' });
}
