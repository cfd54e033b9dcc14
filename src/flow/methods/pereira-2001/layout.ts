import { PadeflowError } from '../../../core/errors.js';
import { checkLimit } from '../../../core/limits.js';
import type { Axis } from '../../../grid/axis.js';
import { AXIS_NAMES, type Grid } from '../../../grid/grid.js';
import { cellWidths } from '../../../operators/ghosts.js';
import { checkFewestCells } from '../../parts/tensor/grid-size.js';
import { outerProduct } from '../../parts/tensor/sides.js';
import type { CheckedCondition, CheckedProblem } from '../../problem/check-problem.js';
import { sideName } from '../../problem/domain.js';
import { type FaceEnd, type FaceRule, faceRule } from './face-rules.js';

export interface VolumeAxis {
  readonly line: Axis;
  readonly widths: Float64Array;
  /** At the start and the end; none if the axis is periodic. */
  readonly conditions: readonly CheckedCondition[];
  /** For u, v and p. */
  readonly values: readonly FaceRule[];
  /** For u and v. */
  readonly slopes: readonly FaceRule[];
}

/** A pressure that has no gradient. Its product with the cell areas sums any divergence to the flux through the sides. */
export interface NullMode {
  readonly signs: Float64Array;
  /** A cell where the mode can be fixed. */
  readonly pin: number;
}

/** The unknowns are the row-major cell averages of u, v and p, one field after another. */
export interface VolumeLayout {
  readonly axes: readonly VolumeAxis[];
  readonly cells: number;
  /** Of each cell, as a part of the whole. */
  readonly areas: Float64Array;
  readonly nullModes: readonly NullMode[];
}

/** The closures of the two ends are singular where they share cells. */
const FEWEST_CELLS = 5;
/** The factors of the coupled matrix then take a few GiB. */
const MAX_CELLS = 2 ** 18;

function endOf({ kind }: CheckedCondition, field: number, dim: number): FaceEnd {
  if (field === 2) return kind === 'fixedPressure' ? 'value' : 'free';
  return kind === 'fixedPressure' || (kind === 'freeSlip' && field !== dim) ? 'flat' : 'value';
}

function volumeAxis(name: string, problem: CheckedProblem<Grid>, dim: number): VolumeAxis {
  const line = problem.domain.axes[dim];
  const conditions = [0, 1].flatMap((end) => problem.sides.get(sideName(dim, end)) ?? []);
  const lack =
    line.periodic && !line.uniform
      ? `a stretched periodic axis ${AXIS_NAMES[dim]}; make it uniform, or use halfStaggered()`
      : !line.periodic && conditions.every(({ kind }) => kind === 'fixedPressure')
        ? `a fixed pressure at both ends of axis ${AXIS_NAMES[dim]}; use pressureGradientNewton() or pressureGradientBdf()`
        : undefined;
  if (lack) throw new PadeflowError('UNSUPPORTED', `${name} cannot handle ${lack}`);
  const rules = new Map<string, FaceRule>();
  const rule = (degree: 0 | 1, field: number): FaceRule => {
    const ends = conditions.map((condition) => endOf(condition, field, dim));
    const key = `${degree} ${ends}`;
    if (!rules.has(key)) rules.set(key, faceRule(line, degree, ends));
    return rules.get(key) as FaceRule;
  };
  return {
    line,
    conditions,
    widths: cellWidths(line, 'centers'),
    values: [0, 1, 2].map((field) => rule(0, field)),
    slopes: [0, 1].map((field) => rule(1, field)),
  };
}

/** The constant, and the sawtooth if the axis is periodic with an even number of cells. */
function axisModes({ line, widths, conditions }: VolumeAxis): Float64Array[] {
  if (conditions.some(({ kind }) => kind === 'fixedPressure')) return [];
  const ratios = line.periodic && line.cells % 2 === 0 ? [1, -1] : [1];
  return ratios.map((ratio) => widths.map((_, i) => ratio ** i));
}

export function volumeLayout(name: string, problem: CheckedProblem<Grid>): VolumeLayout {
  const [x, y] = problem.domain.axes;
  checkFewestCells(name, problem.domain, FEWEST_CELLS);
  checkLimit(`the number of cells of ${name}`, x.cells * y.cells, MAX_CELLS);
  const axes = [0, 1].map((dim) => volumeAxis(name, problem, dim));
  return {
    axes,
    cells: x.cells * y.cells,
    areas: outerProduct(axes.map(({ line, widths }) => widths.map((width) => width / (line.to - line.from)))),
    nullModes: axisModes(axes[0]).flatMap((along, i) =>
      axisModes(axes[1]).map((across, j) => ({ signs: outerProduct([along, across]), pin: i * y.cells + j })),
    ),
  };
}

/** Removes the null modes from the third field of a vector: a pressure, or a divergence that no velocity could cancel. */
export function removeNullModes({ cells, areas, nullModes }: VolumeLayout, vector: Float64Array): void {
  for (const { signs } of nullModes) {
    let part = 0;
    for (let n = 0; n < cells; n++) part += areas[n] * signs[n] * vector[2 * cells + n];
    for (let n = 0; n < cells; n++) vector[2 * cells + n] -= part * signs[n];
  }
}
