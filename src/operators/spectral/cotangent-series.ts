// Cosine and sine series in ζ on the whole line y = -β cot(πζ), as line maps (Buell 1991, section 3.2 and appendix).
// With M cells, a series of either kind has the coefficients 0 to M.
import { invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { type Axis, checkAxis, type Location } from '../../grid/axis.js';
import { chainMaps, type LineMap, rowsMap } from '../../kernels/line-map.js';
import { type SparseRows, sparseRows } from '../../kernels/sparse-rows.js';
import { type Family, trigonometricMap } from '../../transforms/trigonometric-maps.js';

export interface CotangentSeries {
  /** M. */
  readonly modes: number;
  /** β. */
  readonly scale: number;
}

const MIN_MODES = 8;

export function cotangentSeries(name: string, line: Axis): CotangentSeries {
  const { mapping, cells } = checkAxis(name, line);
  if (mapping?.name !== 'cotangent' || !mapping.slope) {
    const got = mapping ? `mapping '${mapping.name}'` : 'no mapping';
    throw new PadeflowError('UNSUPPORTED', `${name} must have a cotangentMapping(); got ${got}`);
  }
  if (cells < MIN_MODES)
    throw invalid(`the cells of ${name}`, `${MIN_MODES} or more`, cells, 'TOO_FEW_CELLS');
  if (cells % 2 === 1) throw invalid(`the cells of ${name}`, 'even', cells);
  return { modes: cells, scale: mapping.slope(0.5) / Math.PI };
}

/**
 * d/dy of a series of one family, as a series of the other: the paper's A for cosines and B for sines. Their last
 * rows and columns are cut so that every derivative vanishes at infinity.
 */
export function slopeMatrix({ modes, scale }: CotangentSeries, family: Family): SparseRows {
  const cosine = family === 'cosine';
  return sparseRows(modes + 1, modes + 1, (m, add) => {
    if (cosine && (m === 0 || m > modes - 2)) return;
    const term = (column: number, weight: number): void => {
      if (column > 0 && (cosine || column <= modes - 2)) add(column, (weight * column) / (4 * scale));
    };
    const sign = cosine ? 1 : -1;
    term(m - 2, sign);
    term(m, -2 * sign);
    term(m + 2, sign);
    // Harmonic -1 folds onto harmonic 1.
    if (m === 1) term(1, -1);
  });
}

/** The lowest harmonic of a family, and the points at which it is not 0 by symmetry. */
function transformLayout(family: Family, at: Location, cells: number): { first: number; length: number } {
  const first = family === 'cosine' ? 0 : 1;
  const length = at === 'centers' ? cells : cells + 1 - 2 * first;
  return { first, length };
}

/** Coefficients to values at the nodes, or at the centers of `cells` cells, which may be more than M. */
export function cotangentSynthesis(
  { modes }: CotangentSeries,
  family: Family,
  at: Location,
  cells: number = modes,
): LineMap {
  const { first, length } = transformLayout(family, at, cells);
  const weights = sparseRows(length, modes + 1, (row, add) => {
    const m = row + first;
    if (m <= modes) add(m, m === 0 || m === cells ? 1 : 0.5);
  });
  const values = chainMaps(rowsMap(weights), trigonometricMap(family, at === 'nodes' ? 1 : 3, length));
  if (at === 'centers' || family === 'cosine') return values;
  return chainMaps(
    values,
    rowsMap(sparseRows(cells + 1, length, (j, add) => j > 0 && j < cells && add(j - 1, 1))),
  );
}

/** The inverse of `cotangentSynthesis`. A sine series ignores the values at infinity. */
export function cotangentAnalysis(
  { modes }: CotangentSeries,
  family: Family,
  at: Location,
  cells: number = modes,
): LineMap {
  const { first, length } = transformLayout(family, at, cells);
  const weights = sparseRows(modes + 1, length, (m, add) => {
    if (m >= first && m - first < length) add(m - first, (m === 0 || m === cells ? 0.5 : 1) / cells);
  });
  const coefficients = chainMaps(trigonometricMap(family, at === 'nodes' ? 1 : 2, length), rowsMap(weights));
  if (at === 'centers' || family === 'cosine') return coefficients;
  return chainMaps(rowsMap(sparseRows(length, cells + 1, (j, add) => add(j + 1, 1))), coefficients);
}

/** Rises from 0 at ζ = 0 to 1 at ζ = 1. It carries the limits at infinity that a sine series cannot. */
export const smoothStep = (zeta: number): number => zeta - Math.sin(2 * Math.PI * zeta) / (2 * Math.PI);

/** The cosine coefficients of d/dy of `smoothStep`, which is 2 sin⁴(πζ) / (πβ). */
export function smoothStepSlope({ modes, scale }: CotangentSeries): Float64Array {
  const coefficients = new Float64Array(modes + 1);
  coefficients.set([3, 0, -4, 0, 1].map((weight) => weight / (4 * Math.PI * scale)));
  return coefficients;
}
