import { checkAllFinite, checkChoice, checkFinite, checkInteger, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { sumOf } from '../core/reductions.js';
import { cellCoordinate } from '../grid/axis.js';
import { givenAt, type OperatorPlan } from './ends.js';
import type { Closure, ClosureRow, Sampling, Scheme, SchemeInfo, Stencil } from './scheme.js';
import { isStaggered } from './schemes.js';

/** The farthest offset of a stencil, and the highest order or degree. */
const MAX_REACH = 32;
/** Lets through coefficients that were printed with seven digits. */
const TOLERANCE = 1e-6;

function checkStencil(name: string, stencil: Stencil, shift: number): void {
  const { offsets, weights } = stencil ?? {};
  if (
    !Array.isArray(offsets) ||
    !Array.isArray(weights) ||
    offsets.length !== weights.length ||
    offsets.length === 0
  ) {
    throw invalid(name, 'offsets and weights, in two arrays of one length', stencil);
  }
  checkAllFinite(`${name}.offsets`, offsets);
  checkAllFinite(`${name}.weights`, weights);
  const valid = offsets.every((offset) => Number.isInteger(offset + shift) && Math.abs(offset) <= MAX_REACH);
  if (!valid || new Set(offsets).size !== offsets.length) {
    throw invalid(
      `${name}.offsets`,
      `distinct ${shift === 0 ? '' : 'half-'}integers within ±${MAX_REACH}`,
      offsets,
    );
  }
}

/** Derivative `degree` of x^power, at x or as the mean over x ± 1/2. */
function monomial(power: number, degree: number, x: number, sampling?: Sampling): number {
  if (degree > power) return 0;
  if (degree > 0) return power * monomial(power - 1, degree - 1, x, sampling);
  return sampling === 'averages'
    ? ((x + 0.5) ** (power + 1) - (x - 0.5) ** (power + 1)) / (power + 1)
    : x ** power;
}

/** The lowest power of x for which a row is not exact, up to `limit`. */
export function exactBelow(
  info: SchemeInfo,
  { left, right, boundary }: ClosureRow,
  wall: number,
  limit: number,
): number {
  for (let power = 0; power < limit; power++) {
    const terms = [
      ...left.offsets.map((x, k) => -left.weights[k] * monomial(power, info.degree, x, info.output)),
      ...right.offsets.map((x, k) => right.weights[k] * monomial(power, 0, x, info.input)),
      boundary ? boundary.weight * monomial(power, boundary.degree, wall) : 0,
    ];
    const size = terms.reduce((sum, term) => sum + Math.abs(term), 0);
    if (Math.abs(sumOf(terms)) > TOLERANCE * size) return power;
  }
  return limit;
}

function checkInfo(name: string, info: SchemeInfo): void {
  if (typeof info !== 'object' || info === null)
    throw invalid(name, 'an object, such as one of `schemes`', info);
  if (typeof info.name !== 'string') throw invalid(`${name}.name`, 'a string', info.name);
  checkInteger(`${name}.degree`, info.degree, 0, MAX_REACH);
  for (const key of ['input', 'output'] as const)
    checkChoice(`${name}.${key}`, info[key] ?? 'values', ['values', 'averages']);
}

function checkRow(name: string, info: SchemeInfo, row: ClosureRow, staggered: boolean, wall: number): void {
  checkStencil(`${name}.left`, row?.left, 0);
  checkStencil(`${name}.right`, row.right, staggered ? 0.5 : 0);
  const needed = checkInteger(`${name}.order`, row.order, 1, MAX_REACH) + info.degree;
  if (row.left.weights.every((weight) => weight === 0)) {
    throw new PadeflowError('SINGULAR', `${name} is singular: its left weights are all 0`);
  }
  const power = exactBelow(info, row, wall, needed);
  if (power < needed) {
    throw new PadeflowError(
      'INVALID_ARGUMENT',
      `${name} claims order ${row.order}, but its weights are not exact for x^${power}`,
    );
  }
}

/** Refuses a malformed scheme, a singular one, and one whose weights do not have the order that it claims. */
export function checkScheme(name: string, value: unknown): Scheme {
  const scheme = value as Scheme;
  checkInfo(name, scheme);
  checkRow(name, scheme, scheme, Math.abs(scheme.right?.offsets?.[0] % 1) === 0.5, 0);
  const { weights } = scheme.left;
  if (Math.abs(sumOf(weights)) <= 1e-12 * Math.max(...weights.map(Math.abs))) {
    throw new PadeflowError('SINGULAR', `${name} is singular: its left weights sum to 0`);
  }
  return scheme;
}

const describeKind = ({ degree, input = 'values', output = 'values' }: SchemeInfo): string =>
  `degree ${degree} from ${input} to ${output}`;

function checkClosure(name: string, closure: Closure, { scheme, from, to }: OperatorPlan): void {
  checkInfo(name, closure);
  const given = givenAt(closure);
  // Without a boundary datum, a collocated row does not know where the end is.
  const movable = from === to && closure.from === closure.to && given === undefined;
  if (
    describeKind(closure) !== describeKind(scheme) ||
    !(movable || (closure.from === from && closure.to === to))
  ) {
    const message = `${name} must be a closure of ${describeKind(scheme)}, ${from} to ${to}; got '${closure.name}', of ${describeKind(closure)}, ${closure.from} to ${closure.to}`;
    throw new PadeflowError('INVALID_ARGUMENT', message);
  }
  for (const [i, row] of closure.rows.entries()) {
    const label = `${name}.rows[${i}]`;
    const position = cellCoordinate(to, i);
    if (row?.boundary) {
      checkChoice(`${label}.boundary.degree`, row.boundary.degree, given === 1 ? [1] : [0]);
      checkFinite(`${label}.boundary.weight`, row.boundary.weight);
    }
    checkRow(label, closure, row, from !== to, -position);
    if (i + Math.min(...row.left.offsets) < 0 || position + Math.min(...row.right.offsets) < 0) {
      throw new PadeflowError('INVALID_ARGUMENT', `${label} reads a point beyond the end of the axis`);
    }
  }
}

/** Refuses a scheme, locations and closures that do not go together. */
export function checkPlan(plan: OperatorPlan): void {
  const { scheme, from, to, ends = [] } = plan;
  if (isStaggered(scheme) !== (from !== to)) {
    throw invalid(
      'to',
      `${from === to ? 'other than' : 'equal to'} from ('${from}') for the ${scheme.name}`,
      to,
    );
  }
  if (scheme.input === 'averages' && from !== 'centers')
    throw invalid('from', "'centers' for cell averages", from);
  if (scheme.output === 'averages' && to !== 'centers')
    throw invalid('to', "'centers' for cell averages", to);
  for (const [side, end] of ends.entries()) {
    if (typeof end === 'object') checkClosure(`ends[${side}]`, end, plan);
    if (givenAt(end) === 0 && from === 'nodes') {
      throw invalid(
        `ends[${side}]`,
        'one without a given value, since an input at the nodes holds it already',
        end,
      );
    }
  }
}
