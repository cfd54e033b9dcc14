// The compact nine-point scheme at cell centers: Mandikas, Mathioudakis, Papadopoulou and Kampanis (2013).
// With second differences Dx and Dy, their (9) is (Dx + Dy + (hx² + hy²)/12 Dx Dy) p = (1 + hx²/12 Dx + hy²/12 Dy) f.
import type { Axis } from '../../grid/axis.js';
import { type SparseRows, sparseRows } from '../../kernels/sparse-rows.js';
import { sparseProduct } from '../../linalg/sparse-matrix.js';
import { lagrangeWeights } from '../../operators/lagrange.js';
import type { Faces, Side, SidePair } from '../sides.js';

/** A ghost value as weights of the cells from the wall inward, plus `ofValue` times the boundary value. */
interface GhostRule {
  readonly weights: readonly number[];
  readonly ofValue: number;
}

/** The wall value, (10), and h times the outward derivative, (11), from the ghost and four cells. */
const WALL_VALUE = [5 / 16, 15 / 16, -5 / 16, 1 / 16, 0];
const WALL_SLOPE = [22 / 24, -17 / 24, -9 / 24, 5 / 24, -1 / 24];
/** What the closure (13) adds to the quadrature weights of the cells at a wall. */
const WALL_WEIGHTS = [-2 / 24, 3 / 24, -1 / 24];

/** (12) for Dirichlet, (13) for Neumann and their combination for Robin. */
function ghostRule({ alpha, beta }: Side, h: number): GhostRule {
  const [own, ...others] = WALL_VALUE.map((weight, k) => alpha * weight + (beta / h) * WALL_SLOPE[k]);
  return { weights: others.map((weight) => -weight / own), ofValue: 1 / own };
}

/** The undivided second difference, with the ghosts of a bounded axis replaced by weights of the cells. */
function differenceRows(n: number, ghosts: readonly (readonly number[])[] | undefined): SparseRows {
  return sparseRows(n, n, (i, add) => {
    add(i, -2);
    for (const j of [i - 1, i + 1]) {
      if (!ghosts || (j >= 0 && j < n)) add((j + n) % n, 1);
      else for (const [k, weight] of ghosts[j < 0 ? 0 : 1].entries()) add(j < 0 ? k : n - 1 - k, weight);
    }
  });
}

/** For a field that meets the homogeneous conditions. */
export function closedDifference(line: Axis, sides: SidePair): SparseRows {
  return differenceRows(
    line.cells,
    sides?.map((side) => ghostRule(side, line.spacing).weights),
  );
}

/** For data, whose ghosts are extrapolated by a quartic: a cubic's error would dominate at Neumann walls. */
export function openDifference({ cells, periodic }: Axis): SparseRows {
  const weights = lagrangeWeights([0, 1, 2, 3, 4].slice(0, cells), -1, 0);
  return differenceRows(cells, periodic ? undefined : [weights, weights]);
}

/** The cell widths in which the scheme conserves: between Neumann walls, the left null vector of the difference. */
export function schemeWidths({ cells, spacing }: Axis, sides: SidePair): Float64Array {
  const widths = new Float64Array(cells).fill(spacing);
  for (const [end, { beta }] of (sides ?? []).entries()) {
    if (beta === 0) continue;
    for (const [k, extra] of WALL_WEIGHTS.entries()) widths[end === 0 ? k : cells - 1 - k] += extra * spacing;
  }
  return widths;
}

/** The operator as constant + along[0] δx + along[1] δy + cross δx δy, in undivided differences. */
export interface NinePointWeights {
  readonly constant: number;
  readonly along: readonly number[];
  readonly cross: number;
}

/** The shift joins f under its averaging, which keeps the order. */
export function ninePointWeights(axes: readonly Axis[], shift: number): NinePointWeights {
  const [x, y] = axes.map(({ spacing }) => 1 / spacing ** 2);
  return { constant: -shift, along: [x - shift / 12, y - shift / 12], cross: (x + y) / 12 };
}

/** Returns the function that lists what the boundary values add to the right side of the cells beside them. */
export function boundaryTerms(
  axes: readonly Axis[],
  sides: readonly SidePair[],
): (faces: Faces, shift: number, add: (cell: number, term: number) => void) => void {
  // A corner ghost comes from the rule in x, applied to the ghosts in y and to extrapolated values on the x side.
  const tangential = [openDifference(axes[1]), closedDifference(axes[0], sides[0])];
  const bends = [new Float64Array(axes[1].cells), new Float64Array(axes[0].cells)];
  const strides = [axes[1].cells, 1];
  return (faces, shift, add) => {
    const { along, cross } = ninePointWeights(axes, shift);
    for (const [dim, pair] of sides.entries()) {
      for (const [end, side] of (pair ?? []).entries()) {
        const face = faces[dim][end];
        if (!face) continue;
        const { ofValue } = ghostRule(side, axes[dim].spacing);
        const first = end * (axes[dim].cells - 1) * strides[dim];
        sparseProduct(tangential[dim], face, bends[dim]);
        for (let k = 0; k < face.length; k++)
          add(first + k * strides[1 - dim], -ofValue * (along[dim] * face[k] + cross * bends[dim][k]));
      }
    }
  };
}
