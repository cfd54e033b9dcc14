import { checkFunction, checkInteger, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import type { EquationBase, EquationForm, StiffPart, Subflow, VectorSpace } from './equation.js';
import type { Levels } from './levels.js';
import type { Integrator, Stepper } from './stepper.js';
import { checkStep, vectorsOf } from './vectors.js';

/** A method's arithmetic, on arguments that have been checked. */
export interface BoundMethod {
  readonly step: Integrator['step'];
  readonly levels?: Levels;
}

interface Definition<System extends EquationBase> extends Omit<Stepper<System>, 'start'> {
  readonly form: EquationForm;
  bind(equation: System, space: VectorSpace): BoundMethod;
}

/** An equation of any form, before it is checked. */
interface Unchecked extends EquationBase {
  readonly rhs?: unknown;
  readonly explicit?: unknown;
  readonly stiff?: StiffPart;
  readonly parts?: readonly StiffPart[];
  readonly subflows?: readonly Subflow[];
}

const FORMS = {
  rhs: { keys: '{ size, rhs }', takers: 'rk3() or rk4()' },
  stiff: { keys: '{ size, stiff, explicit? }', takers: 'imexRk3() or bdf2()' },
  parts: { keys: '{ size, parts, explicit? }', takers: 'douglasSplitting()' },
  subflows: { keys: '{ size, subflows }', takers: 'strangSplitting()' },
} as const;

function checkStiffPart(name: string, part: StiffPart | undefined): void {
  checkFunction(`${name}.rhs`, part?.rhs);
  checkFunction(`${name}.solve`, part?.solve);
}

function checkSubflow(name: string, subflow: Subflow): void {
  checkFunction(`${name}.step`, subflow?.step);
  if (subflow.reset !== undefined) checkFunction(`${name}.reset`, subflow.reset);
}

function checkEach<T>(
  name: string,
  list: readonly T[] | undefined,
  check: (name: string, item: T) => void,
): void {
  if (!Array.isArray(list) || list.length === 0) throw invalid(name, 'an array of one or more', list);
  for (const [k, item] of list.entries()) check(`${name}[${k}]`, item);
}

function checkEquation(stepper: string, form: EquationForm, equation: Unchecked): void {
  checkInteger('equation.size', equation?.size, 1);
  const refuse = (key: string, takers: string): never => {
    const message = `${stepper} takes an equation ${FORMS[form].keys}; got one with '${key}', which is for ${takers}`;
    throw new PadeflowError('INVALID_ARGUMENT', message);
  };
  for (const other of Object.keys(FORMS) as EquationForm[]) {
    if (other !== form && equation[other] !== undefined) refuse(other, FORMS[other].takers);
  }
  if (equation.explicit !== undefined) {
    if (form === 'rhs' || form === 'subflows') refuse('explicit', FORMS.stiff.takers);
    checkFunction('equation.explicit', equation.explicit);
  }
  if (form === 'rhs') checkFunction('equation.rhs', equation.rhs);
  if (form === 'stiff') checkStiffPart('equation.stiff', equation.stiff);
  if (form === 'parts') checkEach('equation.parts', equation.parts, checkStiffPart);
  if (form === 'subflows') checkEach('equation.subflows', equation.subflows, checkSubflow);
  if (equation.project !== undefined) checkFunction('equation.project', equation.project);
  if (equation.vectors !== undefined) {
    checkFunction('equation.vectors.allocate', equation.vectors?.allocate);
    checkFunction('equation.vectors.combine', equation.vectors.combine);
  }
}

/** Wraps a method's arithmetic in what all steppers share: argument checks, storage and history. */
export function defineStepper<System extends EquationBase>({
  bind,
  ...facts
}: Definition<System>): Stepper<System> {
  return {
    ...facts,
    start(equation: System): Integrator {
      checkEquation(facts.name, facts.form, equation);
      const { step, levels } = bind(equation, vectorsOf(equation, facts.storage));
      return {
        step(t, y, dt) {
          checkStep(equation, t, y, dt);
          step(t, y, dt);
        },
        reset() {
          if (levels) levels.steps = 0;
        },
        ...(levels && {
          saveHistory: () => levels.save(facts.name),
          restoreHistory: (history) => levels.restore(facts.name, equation.size, history),
        }),
      };
    },
  };
}
