// A recipe as a function of users' arrays.
import { type DoubleArray, overlap, type Strided, sameLayout, toOutput, toView } from '../../core/arrays.js';
import { invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { checkLocated, field } from '../../grid/field.js';
import type { Grid } from '../../grid/grid.js';
import { type Execution, runSweeps } from '../../kernels/execution.js';
import { type Place, type Quantity, type Recipe, UNBOUND } from './recipe.js';

/** The place of a scalar, or those of a list of components. */
export type Operand = Place | readonly Place[];

export type Formula = (recipe: Recipe, inputs: readonly Quantity[], outputs: readonly Quantity[]) => void;

const placesIn = (operand: Operand): readonly Place[] => ('odd' in operand ? [operand] : operand);

function viewsOf(
  name: string,
  given: unknown,
  operand: Operand,
  quantities: readonly Quantity[],
  convert: typeof toView,
): Strided[] {
  const scalar = 'odd' in operand;
  if (!scalar && (!Array.isArray(given) || given.length !== quantities.length)) {
    throw invalid(name, `a list of ${quantities.length} arrays, one per component`, given);
  }
  return quantities.map(({ at, view }, c) => {
    const [label, array] = scalar ? [name, given] : [`${name}[${c}]`, (given as unknown[])[c]];
    for (let dim = 0; dim < at.length; dim++) checkLocated(label, array, dim, at[dim]);
    return convert(label, array, view.shape);
  });
}

function bind(quantities: readonly Quantity[], arrays: readonly Strided[]): void {
  for (const [c, { view }] of quantities.entries()) {
    view.data = arrays[c].data;
    view.stride = arrays[c].stride;
    view.offset = arrays[c].offset;
  }
}

/** Records a formula, and returns the function that checks its arrays and runs it. */
export function operation(
  domain: Grid,
  execution: Execution,
  recipe: Recipe,
  [from, to]: readonly [Operand, Operand],
  formula: Formula,
): (input: unknown, out: unknown) => DoubleArray | DoubleArray[] {
  const [inputs, outputs] = [from, to].map((operand) =>
    placesIn(operand).map((place) => recipe.external(place)),
  );
  formula(recipe, inputs, outputs);
  const passes = recipe.sweeps.map((sweep) => [sweep]);
  const fresh = ({ at }: Place): DoubleArray => field(domain, { at });
  return (input, out) => {
    const sources = viewsOf('input', input, from, inputs, toView);
    const result = out !== undefined ? out : 'odd' in to ? fresh(to) : to.map(fresh);
    const targets = viewsOf('out', result, to, outputs, toOutput);
    for (const [c, target] of targets.entries()) {
      if (
        sources.some((source) => overlap(source, target)) ||
        targets.some((other, k) => k < c && sameLayout(other, target))
      ) {
        throw new PadeflowError(
          'INVALID_ARGUMENT',
          'out must share no memory with the input, and hold no array twice',
        );
      }
    }
    bind(inputs, sources);
    bind(outputs, targets);
    for (const pass of passes) runSweeps(pass, execution);
    // The caller's arrays must not be kept alive.
    for (const { view } of [...inputs, ...outputs]) view.data = UNBOUND;
    return result as DoubleArray | DoubleArray[];
  };
}
