// The two direct solves of an inner iteration, axis by axis. Neither need be exact, since their solutions tend to 0.
import { denseOf, diagonalize, symmetricModes } from '../../../elliptic/eigen-modes.js';
import { type AxisModes, bandedModes } from '../../../elliptic/modal.js';
import type { Location } from '../../../grid/axis.js';
import {
  chainMaps,
  type LineMap,
  rowsMap,
  scaleMap,
  selectionMap,
  sumMaps,
} from '../../../kernels/line-map.js';
import {
  forEachEntry,
  identityRows,
  multiplyRows,
  type SparseRows,
  sparseRows,
} from '../../../kernels/sparse-rows.js';
import { packedDftMaps } from '../../../transforms/fourier-maps.js';
import type { LayerRule } from '../../parts/tensor/staggered/padded/fields.js';
import type { CheckedCondition } from '../../problem/check-problem.js';
import { tangentialRule } from './ghosts.js';
import { type HermitianLine, wavenumbers } from './lines.js';

/** The conditions at the start and the end of an axis; none if it is periodic. */
export type AxisConditions = readonly CheckedCondition[];

/** The gradient on a side that fixes the pressure, per unit of the nearest value and of 1 / h, as its ghost gives it. */
const OPEN_GRADIENT = 4;
/** Twice that keeps the iteration convergent however viscous the flow is. */
const OPEN_DAMPING = 8;
/** With this, δ² / (1 + w δ²) equals A7 for the shortest wave, and is within 7% of it for all others. */
const PADE_WEIGHT = 1 / 8;

const isOpen = (condition: CheckedCondition | undefined): boolean => condition?.kind === 'fixedPressure';

/** An axis without derivatives. */
export function idleModes(count: number): AxisModes {
  const same = rowsMap(identityRows(count));
  return {
    forward: same,
    inverse: same,
    pencil: { reach: 0, a: new Float64Array(count), b: new Float64Array(count).fill(1) },
  };
}

function fourierModes({ axis }: HermitianLine): AxisModes {
  const a = wavenumbers(axis).map((k) => -k * k);
  return { ...packedDftMaps(axis.cells), pencil: { reach: 0, a, b: a.map(() => 1) } };
}

function twoPointRows({ axis: { cells }, widths }: HermitianLine, ends: AxisConditions): SparseRows {
  return sparseRows(cells + 1, cells, (i, add) => {
    const factor = i % cells > 0 ? 1 : isOpen(ends[i / cells]) ? OPEN_GRADIENT : 0;
    if (i > 0) add(i - 1, -factor / widths[i]);
    if (i < cells) add(i, factor / widths[i]);
  });
}

/** Minus the gradient that corrects the velocity (eq. 13), from the centers without ghosts. */
export function correctionMap(line: HermitianLine, ends: AxisConditions): LineMap {
  return scaleMap(line.axis.periodic ? line.gradient : rowsMap(twoPointRows(line, ends)), -1);
}

/** Eq. 18 with the weights of appendix B, diagonalized as in section 2.4.3. */
export function poissonModes(line: HermitianLine, ends: AxisConditions): AxisModes {
  const { cells, periodic } = line.axis;
  if (periodic) return fourierModes(line);
  const differences = sparseRows(cells, cells + 1, (i, add) => {
    add(i, -1);
    add(i + 1, 1);
  });
  const a = denseOf(rowsMap(multiplyRows(differences, twoPointRows(line, ends))));
  const b = new Float64Array(cells ** 2);
  for (const [i, weight] of line.weights.entries()) b[i * (cells + 1)] = weight;
  return symmetricModes({ a, b, source: b, singular: !ends.some(isOpen) });
}

/** The points of a component along one axis that its momentum equation sets. */
export function unknownRange(
  { axis }: HermitianLine,
  at: Location,
  ends: AxisConditions,
): { first: number; count: number } {
  if (axis.periodic || at === 'centers') return { first: 0, count: axis.cells };
  const first = isOpen(ends[0]) ? 0 : 1;
  return { first, count: axis.cells - first + (isOpen(ends[1]) ? 1 : 0) };
}

/** From the unknowns to the padded line, for boundary data of 0. */
function extension(inputs: number, first: number, count: number, rules?: readonly LayerRule[]): SparseRows {
  return sparseRows(inputs, count, (i, add) => {
    const own = i - (rules ? 1 : first);
    if (own >= 0 && own < count) add(own, 1);
    else
      for (const [m, weight] of rules?.[own < 0 ? 0 : 1].slice(1).entries() ?? [])
        add(own < 0 ? m : count - 1 - m, weight);
  });
}

/**
 * The implicit viscous operator of one component along one axis.
 *
 * @param split Whether it is only the three-point part.
 * @param banded Asks for a tridiagonal approximation, which saves two dense products per solve.
 */
export function viscousModes(
  line: HermitianLine,
  at: Location,
  ends: AxisConditions,
  split: boolean,
  banded: boolean,
): AxisModes {
  const { first, count } = unknownRange(line, at, ends);
  if (line.axis.periodic) return split ? idleModes(count) : fourierModes(line);
  const threePoint = line.threePoint(at);
  const extend = extension(
    threePoint.columnCount,
    first,
    count,
    at === 'centers' ? ends.map(tangentialRule) : undefined,
  );
  // A node on a side of fixed pressure has no such term, but without one here it would overshoot.
  const damping = sparseRows(count, count, (i, add) => {
    if (at === 'centers' || (i + first) % line.axis.cells > 0) return;
    const weight = OPEN_DAMPING / line.widths[i + first] ** 2;
    add(i, -weight);
    add(i === 0 ? 1 : i - 1, weight);
  });
  if (banded) {
    const band = (rows: SparseRows, factor: number, diagonal: number): SparseRows => {
      const reduced = multiplyRows(rows, extend);
      return sparseRows(count, count, (i, add) => {
        if (diagonal === 0) forEachEntry(damping, i, add);
        add(i, diagonal);
        forEachEntry(reduced, i + first, (j, weight) =>
          add(Math.min(Math.max(j, i - 1), i + 1), factor * weight),
        );
      });
    };
    return bandedModes(
      band(threePoint, 1, 0),
      band(line.threePoint(at, false), split ? 0 : PADE_WEIGHT, 1),
      1,
    );
  }
  const second = split ? rowsMap(threePoint) : line.second(at);
  const modes = diagonalize(
    denseOf(
      sumMaps(
        chainMaps(
          rowsMap(extend),
          second,
          selectionMap(count, second.outputs, (i) => i + first),
        ),
        rowsMap(damping),
      ),
    ),
    {
      name: 'the viscous operator of an axis',
    },
  );
  // Only one axis can be banded, so the iteration makes up for the coupling within complex pairs.
  const { reach, a, b } = modes.pencil;
  const diagonal = (values: Float64Array): Float64Array =>
    values.filter((_, k) => k % (2 * reach + 1) === reach);
  return { ...modes, pencil: { reach: 0, a: diagonal(a), b: diagonal(b) } };
}
