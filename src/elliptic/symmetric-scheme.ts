// Compact relations B p'' = A p + loads · values on any nodes and for any sides, with A and B banded and symmetric.
// Symmetry makes them conservative, gives them real eigenvalues, and lets them be factorized without pivoting.
import { type Axis, cellCoordinate, type Location } from '../grid/axis.js';
import { type SparseRows, sparseRows } from '../kernels/sparse-rows.js';
import { ghostCoordinate } from '../operators/ghosts.js';
import { lagrangeWeights } from '../operators/lagrange.js';
import { distancesFrom, inward } from './poisson-axis.js';
import type { SidePair } from './sides.js';

export interface SymmetricScheme {
  readonly a: SparseRows;
  readonly b: SparseRows;
  /** The first unknown point. */
  readonly first: number;
  /** Per side, the weight of its value in each row. */
  readonly loads: readonly Float64Array[];
}

/** Sums the entries of a band around the diagonal, which wraps on a periodic axis. */
class Band {
  private readonly entries: Float64Array;

  constructor(
    private readonly count: number,
    private readonly reach: number,
  ) {
    this.entries = new Float64Array(count * (2 * reach + 1));
  }

  /** Adds factor · u vᵀ, where entry k of each list belongs to point `start + k · step`. */
  addOuter(
    factor: number,
    u: readonly number[],
    v: readonly number[],
    start: number,
    step: number = 1,
  ): void {
    for (let i = 0; i < u.length; i++) {
      const diagonal = this.wrapped(start + i * step) * (2 * this.reach + 1) + this.reach;
      for (let j = 0; j < v.length; j++) this.entries[diagonal + (j - i) * step] += factor * u[i] * v[j];
    }
  }

  rows(): SparseRows {
    const { count, reach, entries } = this;
    return sparseRows(count, count, (i, add) => {
      for (let k = -reach; k <= reach; k++)
        add(this.wrapped(i + k), entries[i * (2 * reach + 1) + reach + k]);
    });
  }

  private wrapped(index: number): number {
    return ((index % this.count) + this.count) % this.count;
  }
}

/** The three-point finite-volume scheme, of order 2: Vedy et al. (2003), eq. 18. */
function finiteVolumes(line: Axis, at: Location, sides: SidePair): SymmetricScheme {
  const skipped = [0, 1].map((end) => (at === 'nodes' && sides?.[end].beta === 0 ? 1 : 0));
  const [first] = skipped;
  const count = line[at].length - first - skipped[1];
  const position = (i: number): number => ghostCoordinate(line, cellCoordinate(at, i + first));
  const face = (i: number): number => {
    if (at === 'centers') return ghostCoordinate(line, i);
    const middle = position(i - 1) / 2 + position(i) / 2;
    return sides ? Math.min(Math.max(middle, line.from), line.to) : middle;
  };
  const [a, b] = [new Band(count, 1), new Band(count, 0)];
  for (let i = 0; i < count; i++) {
    b.addOuter(face(i + 1) - face(i), [1], [1], i);
    if (!sides || i < count - 1) a.addOuter(-1 / (position(i + 1) - position(i)), [1, -1], [1, -1], i);
  }
  const loads = (sides ?? []).map(({ alpha, beta }, end) => {
    const row = end * (count - 1);
    const conductance = 1 / (beta + alpha * inward(distancesFrom(line, at, end), end)[skipped[end]]);
    a.addOuter(-alpha * conductance, [1], [1], row);
    return new Float64Array(count).fill(conductance, row, row + 1);
  });
  return { a: a.rows(), b: b.rows(), first, loads };
}

/** The six Gauss-Legendre points on [-1, 1] and their weights, exact up to degree 11. */
const GAUSS: readonly (readonly [number, number])[] = [
  [-0.932469514203152, 0.1713244923791704],
  [-0.6612093864662645, 0.3607615730481386],
  [-0.2386191860831969, 0.467913934572691],
  [0.2386191860831969, 0.467913934572691],
  [0.6612093864662645, 0.3607615730481386],
  [0.932469514203152, 0.1713244923791704],
];

/**
 * Galerkin's method on the functions that, between two neighbouring points, are the polynomial through the `order`
 * nearest ones. Nitsche's terms impose the sides, so that the points at a Dirichlet side are unknowns like the rest.
 */
function galerkinDifferences(line: Axis, at: Location, sides: SidePair, order: number): SymmetricScheme {
  const count = line[at].length;
  const position = (i: number): number => ghostCoordinate(line, cellCoordinate(at, i));
  const [a, b] = [new Band(count, order - 1), new Band(count, order - 1)];
  // Between walls, the half cells outside the first and the last center are intervals too.
  const margin = sides && at === 'centers' ? 1 : 0;
  for (let i = -margin; i < line.cells; i++) {
    const left = i < 0 ? line.from : position(i);
    const right = margin && i === count - 1 ? line.to : position(i + 1);
    const centered = i + 1 - order / 2;
    const start = sides ? Math.min(Math.max(centered, 0), count - order) : centered;
    const points = Array.from({ length: order }, (_, k) => position(start + k) - left);
    for (const [abscissa, weight] of GAUSS) {
      const [values, slopes] = [0, 1].map((degree) =>
        lagrangeWeights(points, ((right - left) * (1 + abscissa)) / 2, degree),
      );
      a.addOuter((weight * (left - right)) / 2, slopes, slopes, start);
      b.addOuter((weight * (right - left)) / 2, values, values, start);
    }
  }
  const loads = (sides ?? []).map(({ alpha, beta }, end) => {
    const points = inward(distancesFrom(line, at, end), end).subarray(0, order);
    const values = lagrangeWeights(points, 0, 0);
    const outward = lagrangeWeights(points, 0, 1).map((weight) => -weight);
    // Half of the largest length that keeps A definite, by the inverse inequality on the first polynomial piece.
    const gap = alpha === 0 ? 0 : points[order / 2] / (2 * (order - 1) ** 2);
    const conductance = 1 / (beta + alpha * gap);
    const test = values.map((value, k) => conductance * (value - gap * outward[k]));
    const [start, step] = end === 0 ? [0, 1] : [count - 1, -1];
    a.addOuter(
      -1,
      test,
      values.map((value, k) => alpha * value + beta * outward[k]),
      start,
      step,
    );
    a.addOuter(1, values, outward, start, step);
    const load = new Float64Array(count);
    load.set(test);
    return inward(load, end);
  });
  return { a: a.rows(), b: b.rows(), first: 0, loads };
}

export function symmetricScheme(
  line: Axis,
  at: Location,
  sides: SidePair,
  accuracy: number,
): SymmetricScheme {
  return accuracy === 2 ? finiteVolumes(line, at, sides) : galerkinDifferences(line, at, sides, accuracy);
}
