import { checkBoolean, checkChoice, checkInteger, checkOptions, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { sumOf } from '../core/reductions.js';
import { cellCoordinate, checkLocation, type Location } from '../grid/axis.js';
import type { Closure, ClosureRow, Sampling, Scheme, SchemeInfo } from '../operators/scheme.js';
import { designRow, ROW_KEYS, type RowDerivation, type RowDesign } from './row.js';

/** What a scheme or closure computes, and what it is called. */
export interface DesignOptions {
  /** Of the derivative, up to 8; 0 for interpolation, filters and conversions. Default 1. */
  readonly degree?: number;
  /** What the function's numbers are. Default `'values'`. */
  readonly input?: Sampling;
  /** What the result's numbers are. Default `'values'`. */
  readonly output?: Sampling;
  readonly name?: string;
  readonly citation?: string;
}

export interface SchemeDesign extends DesignOptions, RowDesign {
  /** With degree 0: also remove the wave of two cells. Set the strength with `fixed.left`. */
  readonly filter?: boolean;
}

export interface ClosureRowDesign extends RowDesign {
  /** Also use the prescribed value or slope of the function on the boundary. */
  readonly boundary?: 'value' | 'slope';
}

export interface ClosureDesign extends DesignOptions {
  /** Default `'nodes'`. */
  readonly from?: Location;
  /** Default `'nodes'`. */
  readonly to?: Location;
  /** Row i computes point i from the start of the axis, and counts its offsets from that point. */
  readonly rows: readonly ClosureRowDesign[];
}

export interface DesignedScheme extends Scheme, RowDerivation {}

export interface DesignedClosure extends Closure {
  readonly rows: readonly (ClosureRow & RowDerivation)[];
}

const INFO_KEYS: readonly string[] = ['degree', 'input', 'output', 'name', 'citation'];
const MAX_ROWS = 16;

function infoOf(options: DesignOptions, kind: string): Required<SchemeInfo> {
  const degree = checkInteger('degree', options.degree ?? 1, 0, 8);
  const { name = `designed ${kind} of degree ${degree}`, citation = 'Derived by matching Taylor series' } =
    options;
  if (typeof name !== 'string') throw invalid('name', 'a string', name);
  if (typeof citation !== 'string') throw invalid('citation', 'a string', citation);
  const sampling = (key: 'input' | 'output'): Sampling =>
    checkChoice(key, options[key] ?? 'values', ['values', 'averages']);
  return { name, citation, degree, input: sampling('input'), output: sampling('output') };
}

/**
 * Derives an explicit or compact scheme from its offsets, in exact fractions, with its order and leading error.
 * Both sides together take up to 32 offsets. Symmetric offsets give symmetric weights.
 *
 * @example
 * const scheme = designScheme({ left: [-1, 0, 1], right: [-2, -1, 0, 1, 2] });
 * scheme.fractions.left; // ['1/3', '1', '1/3']
 * derivative(x, { scheme });
 */
export function designScheme(design: SchemeDesign): DesignedScheme {
  checkOptions('designScheme options', design, [...ROW_KEYS, 'filter', ...INFO_KEYS]);
  const info = infoOf(design, 'scheme');
  const filter = checkBoolean('filter', design.filter ?? false);
  if (filter && info.degree !== 0) throw invalid('degree', '0 for a filter', info.degree);
  const row = designRow(design, { ...info, prefix: '', filter });
  // A closure row may have such a left side, since the rows beside it settle the constant.
  const { weights } = row.left;
  if (Math.abs(sumOf(weights)) <= 1e-14 * Math.hypot(...weights)) {
    const message = `the stencil is singular: its left weights [${row.fractions.left.join(', ')}] sum to 0, which leaves a constant in the result open`;
    throw new PadeflowError('SINGULAR', message);
  }
  return { ...info, ...row };
}

/**
 * Derives the rows, up to 16, that replace a scheme near an end. Each row is designed as a scheme is.
 *
 * @example
 * const closure = designClosure({ rows: [{ left: [0, 1], right: [0, 1, 2] }] });
 * closure.rows[0].fractions.right; // ['-5/2', '2', '1/2']
 * derivative(y, { ends: closure });
 */
export function designClosure(design: ClosureDesign): DesignedClosure {
  checkOptions('designClosure options', design, ['rows', 'from', 'to', ...INFO_KEYS]);
  const info = infoOf(design, 'closure');
  const from = checkLocation('from', design.from ?? 'nodes');
  const to = checkLocation('to', design.to ?? 'nodes');
  if (!Array.isArray(design.rows) || design.rows.length === 0)
    throw invalid('rows', 'a list of 1 or more rows', design.rows);
  checkLimit('the number of rows', design.rows.length, MAX_ROWS);
  const rows = Array.from(design.rows, (rowDesign: ClosureRowDesign, index) => {
    const name = `rows[${index}]`;
    checkOptions(name, rowDesign, [...ROW_KEYS, 'boundary']);
    const wall = -cellCoordinate(to, index);
    const given =
      rowDesign.boundary === undefined
        ? undefined
        : checkChoice(`${name}.boundary`, rowDesign.boundary, ['value', 'slope']);
    const boundary = given && ({ degree: given === 'value' ? 0 : 1, offset: wall } as const);
    const row = designRow(rowDesign, { ...info, prefix: `${name}.`, boundary });
    if (row.left.offsets[0] < -index)
      throw invalid(`${name}.left`, `offsets from ${-index} on`, rowDesign.left);
    const first = wall + cellCoordinate(from, 0);
    if (row.right.offsets[0] < first || !Number.isInteger(row.right.offsets[0] - first)) {
      throw invalid(
        `${name}.right`,
        `offsets of the ${from}: ${first}, ${first + 1} and so on`,
        rowDesign.right,
      );
    }
    return row;
  });
  return { ...info, from, to, order: Math.min(...rows.map((row) => row.order)), rows };
}
