import { checkInteger, checkOptions, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import type { ClosureRow, Sampling, Stencil } from '../operators/scheme.js';
import { dot, ExactSystem, type Fraction, isZero, ratio, toFraction, toNumber } from './fractions.js';
import { type Resolution, spendSpareWeights } from './resolution.js';
import { moment, type Term } from './terms.js';

/** Weights by offset. A string such as `'1/3'` is exact, and a number stands for the decimal that it prints as. */
export type FixedWeights = Readonly<Record<number, number | string>>;

/** The shape of one relation. Offsets are counted in cells from the point that it computes. */
export interface RowDesign {
  /** Integer offsets of the derivative, with 0 among them, whose weight is 1. Default `[0]`: explicit. */
  readonly left?: readonly number[];
  /** Offsets of the function: all integers, or all half-integers. */
  readonly right: readonly number[];
  /** Weights to hold at given values. */
  readonly fixed?: { readonly left?: FixedWeights; readonly right?: FixedWeights };
  /** The least order. Default: the highest that the offsets allow. Weights that it leaves spare go to `resolution`. */
  readonly order?: number;
  readonly resolution?: Resolution;
}

/** What the designer knows of a relation beyond its weights. */
export interface RowDerivation {
  /** The weights in lowest terms, such as `'7/9'`, by rising offset. */
  readonly fractions: {
    readonly left: readonly string[];
    readonly right: readonly string[];
    readonly boundary?: string;
  };
  /** For a smooth f, right side - left side = `value` · h^order · (that `derivative` of f) + higher terms. */
  readonly leadingError: { readonly fraction: string; readonly value: number; readonly derivative: number };
}

/** What a row takes from the scheme or closure that it is part of. */
export interface RowContext {
  /** Put before the names of options in messages. */
  readonly prefix: string;
  readonly degree: number;
  readonly input: Sampling;
  readonly output: Sampling;
  readonly boundary?: { readonly degree: 0 | 1; readonly offset: number };
  /** Whether the wave of two cells must give 0. */
  readonly filter?: boolean;
}

export const ROW_KEYS: readonly string[] = ['left', 'right', 'fixed', 'order', 'resolution'];
const MAX_WEIGHTS = 32;
const MAX_OFFSET = 32;

function checkOffsets(name: string, offsets: readonly number[], allowHalves: boolean): number[] {
  if (!Array.isArray(offsets) || offsets.length === 0) throw invalid(name, 'a list of offsets', offsets);
  checkLimit(`the length of ${name}`, offsets.length, MAX_WEIGHTS);
  const shift = allowHalves && Number.isInteger(offsets[0] - 0.5) ? 0.5 : 0;
  const sorted = [...offsets].sort((a, b) => a - b);
  for (const [k, offset] of sorted.entries()) {
    if (typeof offset !== 'number' || !Number.isInteger(offset - shift) || Math.abs(offset) > MAX_OFFSET) {
      const kind = allowHalves ? 'all integers or all half-integers' : 'integers';
      throw invalid(name, `${kind}, from -${MAX_OFFSET} to ${MAX_OFFSET}`, offsets);
    }
    if (offset === sorted[k - 1])
      throw new PadeflowError('INVALID_ARGUMENT', `${name} repeats offset ${offset}`);
  }
  return sorted.map((offset) => offset + 0);
}

function termsOf(design: RowDesign, { prefix, degree, input, output, boundary }: RowContext): Term[] {
  const left = checkOffsets(`${prefix}left`, design.left ?? [0], false);
  if (!left.includes(0)) throw invalid(`${prefix}left`, 'a list that holds offset 0', design.left);
  const right = checkOffsets(`${prefix}right`, design.right, true);
  checkLimit(
    `the number of offsets in ${prefix}left and ${prefix}right`,
    left.length + right.length,
    MAX_WEIGHTS,
  );
  return [
    ...left.map((offset): Term => ({ side: 'left', offset, degree, sampling: output })),
    ...right.map((offset): Term => ({ side: 'right', offset, degree: 0, sampling: input })),
    ...(boundary ? [{ side: 'boundary', sampling: 'values', ...boundary } as const] : []),
  ];
}

const columnOf = (terms: readonly Term[], side: Term['side'], offset: number): number =>
  terms.findIndex((term) => term.side === side && term.offset === offset);

/** The given weights by column, with the 1 at left offset 0. */
function fixedWeights(
  terms: readonly Term[],
  { fixed = {} }: RowDesign,
  prefix: string,
): Map<number, Fraction> {
  const weights = new Map([[columnOf(terms, 'left', 0), ratio(1)]]);
  checkOptions(`${prefix}fixed`, fixed, ['left', 'right']);
  for (const side of ['left', 'right'] as const) {
    const name = `${prefix}fixed.${side}`;
    const open = terms.filter((term) => term.side === side && (side === 'right' || term.offset !== 0));
    const given = fixed[side] ?? {};
    checkOptions(
      name,
      given,
      open.map(({ offset }) => String(offset)),
    );
    for (const [key, value] of Object.entries(given)) {
      weights.set(columnOf(terms, side, Number(key)), toFraction(`${name}[${key}]`, value));
    }
  }
  return weights;
}

/** Equations that tie each weight to its mirror image; none unless offsets and given weights are symmetric. */
function symmetryOf(terms: readonly Term[], fixed: Map<number, Fraction>, degree: number): Fraction[][] {
  const equations: Fraction[][] = [];
  for (const [k, { side, offset }] of terms.entries()) {
    const image = columnOf(terms, side, -offset);
    const sign = side === 'right' ? (-1) ** degree : 1;
    const given = fixed.get(k);
    if (image < 0 || side === 'boundary' || (given && !fixed.get(image)?.equals(given.mul(sign)))) return [];
    equations.push(terms.map((_, j) => ratio(Number(j === k) - sign * Number(j === image))));
  }
  return equations;
}

/** Derives one relation by matching Taylor series. */
export function designRow(design: RowDesign, context: RowContext): ClosureRow & RowDerivation {
  const { prefix, degree, boundary } = context;
  const { order, resolution } = design;
  const terms = termsOf(design, context);
  if (order !== undefined) checkInteger(`${prefix}order`, order, 1, 2 * MAX_WEIGHTS);
  else if (resolution !== undefined) throw invalid(`${prefix}order`, 'given with a resolution', order);
  const offsetsOn = (side: Term['side']): number[] =>
    terms.filter((term) => term.side === side).map((term) => term.offset);
  const singular = (cause: string): PadeflowError =>
    new PadeflowError(
      'SINGULAR',
      `the stencil ${prefix}left [${offsetsOn('left').join(', ')}], right [${offsetsOn('right').join(', ')}] is singular: ${cause}`,
    );
  const moments = (m: number): Fraction[] => terms.map((term) => moment(term, m));

  const system = new ExactSystem(terms.length);
  const fixed = fixedWeights(terms, design, prefix);
  for (const [column, value] of fixed)
    system.add(
      terms.map((_, k) => ratio(Number(k === column))),
      value,
    );
  const symmetry = symmetryOf(terms, fixed, degree);
  for (const equation of symmetry) system.add(equation);
  const shortestWave = terms.map(({ side, offset }) =>
    ratio(side === 'right' ? (-1) ** Math.floor(offset) : 0),
  );
  if (context.filter && !system.add(shortestWave))
    throw singular('the fixed weights do not remove the shortest wave');

  // No relation but an identity is exact for more powers than it has data in Hermite's sense.
  const mostPowers = terms.length * (degree + 3);
  let power = 0;
  for (
    ;
    order === undefined ? system.free.length > 0 && power < mostPowers : power < order + degree;
    power++
  ) {
    if (system.add(moments(power))) continue;
    if (order !== undefined && power > degree)
      throw invalid(`${prefix}order`, `at most ${power - degree} for these offsets`, order);
    throw singular(
      `no weights are exact for polynomials of degree ${power}${power > degree ? ', and lower degrees leave some open' : ''}`,
    );
  }
  const spare = system.free.length;
  if (order !== undefined && spare > 0 !== (resolution !== undefined)) {
    const advice =
      spare > 0
        ? 'give a resolution, fix them or raise the order'
        : 'a resolution needs a lower order or more offsets';
    throw new PadeflowError(
      'INVALID_ARGUMENT',
      `${prefix}order ${order} leaves ${spare} spare weights; ${advice}`,
    );
  }
  const tuned = resolution
    ? spendSpareWeights(`${prefix}resolution`, terms, system, symmetry.length > 0, resolution)
    : [];
  // Spare weights become decimals first, so that the order conditions still hold exactly.
  const weights = system.solve(Array.from(tuned, (value) => ratio(Math.round(value * 1e15), 1e15)));

  power = 0;
  while (power < mostPowers && isZero(dot(weights, moments(power)))) power++;
  if (power === mostPowers)
    throw singular('its best weights only copy the input; for a filter set filter: true');
  if (power <= degree) throw singular(`no weights are exact for polynomials of degree ${power}`);
  const on = (side: Term['side']): Fraction[] => weights.filter((_, k) => terms[k].side === side);
  if (on('right').every(isZero)) throw singular('every right weight comes out as 0');

  const stencil = (side: Term['side']): Stencil => ({
    offsets: offsetsOn(side),
    weights: on(side).map(toNumber),
  });
  const texts = (side: Term['side']): string[] => on(side).map((weight) => weight.toFraction());
  const error = dot(weights, moments(power));
  return {
    left: stencil('left'),
    right: stencil('right'),
    order: power - degree,
    ...(boundary && { boundary: { degree: boundary.degree, weight: toNumber(on('boundary')[0]) } }),
    fractions: {
      left: texts('left'),
      right: texts('right'),
      ...(boundary && { boundary: texts('boundary')[0] }),
    },
    leadingError: { fraction: error.toFraction(), value: toNumber(error), derivative: power },
  };
}
