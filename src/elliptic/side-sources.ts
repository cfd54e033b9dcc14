// Moves the data of each side to the right side of the homogeneous problem.
import { type DoubleArray, type Strided, sizeOf, withEntry, wrap } from '../core/arrays.js';
import { type Axis, cellCoordinate, type Location } from '../grid/axis.js';
import { addingProgram, programOf } from '../kernels/builder.js';
import { rowsMap } from '../kernels/line-map.js';
import type { Program } from '../kernels/program.js';
import { type SparseRows, scaleRows, sparseRows, transposeRows } from '../kernels/sparse-rows.js';
import type { Sweep } from '../kernels/sweep.js';
import { derivative } from '../operators/derivative.js';
import { ghostCoordinate } from '../operators/ghosts.js';
import { lagrangeWeights } from '../operators/lagrange.js';
import { partsOf } from '../operators/line-operator.js';
import { distancesFrom, inward, type PoissonAxis } from './poisson-axis.js';
import type { PoissonProblem } from './problem.js';
import type { Storage } from './storage.js';

/** Past this shift · h², a layer at the side is thinner than a quarter cell and its Taylor series is of no use. */
const STIFF = 16;

/** The part of a view with `count` points from `start` on along `dim`. */
export function slab(
  { data, shape, stride, offset }: Strided,
  dim: number,
  start: number,
  count: number,
): Strided {
  return { data, stride, shape: withEntry(shape, dim, count), offset: offset + start * stride[dim] };
}

/** Up to `size` points around point i, each at least `gap` from the next. */
function spacedPoints(
  line: Axis,
  position: (i: number) => number,
  count: number,
  i: number,
  size: number,
  gap: number,
): number[] {
  const [before, after] = [-1, 1].map((step) => {
    const found: number[] = [];
    const inside = (j: number): boolean =>
      line.periodic ? Math.abs(j - i) <= size * count : j >= 0 && j < count;
    for (let j = i + step, last = i; found.length < size - 1 && inside(j); j += step) {
      if (Math.abs(position(j) - position(last)) < gap) continue;
      found.push(j);
      last = j;
    }
    return found;
  });
  const taken = Math.max(size >> 1, size - 1 - after.length);
  return [i, ...before.slice(0, taken), ...after].slice(0, size);
}

/** An explicit second derivative along a side. It skips points closer than `gap`, which would amplify noise. */
function alongSide(line: Axis, at: Location, accuracy: number, gap: number): SparseRows {
  const count = line[at].length;
  const size = line.periodic ? accuracy + 1 : Math.min(accuracy + 1, count);
  const position = (i: number): number => ghostCoordinate(line, cellCoordinate(at, i));
  return sparseRows(count, count, (i, add) => {
    let points: number[] = [];
    for (let least = gap; points.length < size; least /= 2)
      points = spacedPoints(line, position, count, i, size, least);
    const weights = lagrangeWeights(
      points.map((j) => position(j) - position(i)),
      0,
      2,
    );
    for (const [k, j] of points.entries()) add(((j % count) + count) % count, weights[k]);
  });
}

/** Rows that list points from the side inward, as a matrix over the points in their own order. */
function oriented(rows: readonly Float64Array[], end: number): SparseRows {
  const depth = Math.max(...rows.map((row) => row.length));
  return sparseRows(rows.length, depth, (k, add) => {
    for (const [i, weight] of rows[k].entries()) add(end === 0 ? i : depth - 1 - i, weight);
  });
}

/**
 * One side. Its jets J_k follow from its value J_0 and the equation, J_{k+1} = R_k + (shift - Δ) J_k, where R_k is
 * jet k of rhs and Δ is the Laplacian along the side.
 */
export class SideSource {
  readonly arrays: readonly number[];
  private readonly count: number;
  private readonly faceShape: readonly number[];
  private readonly read?: { readonly program: Program; readonly depth: number };
  /** With the value, and without it, which reaches less deep. */
  private readonly spreads: readonly { readonly program: Program; readonly depth: number }[];
  private readonly bends: readonly { readonly dim: number; readonly program: Program }[];
  /** The width of the first cell, and the least distance between the points that Δ uses. */
  private readonly width: number;
  private readonly gap: number;

  constructor(
    { domain, at, shape, accuracy }: PoissonProblem,
    private readonly axis: PoissonAxis,
    readonly dim: number,
    readonly end: number,
  ) {
    const { profiles, readers } = axis.sides[end];
    this.count = profiles.length;
    this.faceShape = withEntry(shape, dim, 1);
    this.arrays = [this.count * sizeOf(this.faceShape), (this.count + 1) * sizeOf(this.faceShape)];
    this.width = inward(distancesFrom(domain.axes[dim], 'nodes', end), end)[1];
    this.spreads = [profiles, withEntry(profiles, 0, Float64Array.of(0))].map((rows) => {
      const spread = scaleRows(transposeRows(oriented(rows, end)), -1);
      return { program: addingProgram(rowsMap(spread)), depth: spread.rowCount };
    });
    if (this.count > 1)
      this.read = { program: programOf(rowsMap(oriented(readers, end))), depth: readers[0].length };
    const others = this.count > 1 ? [...domain.axes.keys()].filter((d) => d !== dim) : [];
    const gaps = others.map((d) =>
      Math.min(0.7 * this.width, (domain.axes[d].to - domain.axes[d].from) / (2 * accuracy)),
    );
    this.gap = Math.min(this.width, ...gaps);
    this.bends = others.map((d, k) => ({
      dim: d,
      program: addingProgram(
        domain.axes[d].mapping?.unbounded
          ? partsOf(derivative(domain.axes[d], { degree: 2, from: at[d], to: at[d], accuracy })).map
          : rowsMap(alongSide(domain.axes[d], at[d], accuracy, gaps[k])),
      ),
    }));
  }

  /**
   * Gives a function that finds the jets from the rhs in `work`, and returns the sweeps that subtract their terms.
   * It must run for all sides before any of those do.
   */
  bind(
    storage: Storage,
    work: DoubleArray,
  ): (value: Float64Array | undefined, shift: number) => readonly Sweep[] {
    const { dim, end, count, faceShape, axis, read } = this;
    const size = sizeOf(faceShape);
    const [jets, scratch] = this.arrays.map((length) => storage.allocate(length));
    const stride = withEntry(wrap(jets, faceShape).stride, dim, size);
    const faces = (data: Float64Array, start: number, rows: number): Strided =>
      slab({ data, shape: faceShape, stride, offset: 0 }, dim, start, rows);
    const near = (depth: number, first: number, points: number): Strided =>
      slab(work, dim, end === 0 ? first : first + points - depth, depth);
    const reading = read
      ? [
          {
            program: read.program,
            dim,
            fields: [near(read.depth, 0, work.shape[dim]), faces(scratch, 1, count)],
          },
        ]
      : [];
    const bending = Array.from({ length: count }, (_, k) =>
      this.bends.map((bend) => ({ ...bend, fields: [faces(jets, k, 1), faces(scratch, 0, 1)] })),
    );
    /** Puts Δ J_k at the start of `scratch`. R_k is its face k + 1. */
    const bend = (k: number, wanted: boolean): void => {
      scratch.fill(0, 0, size);
      if (wanted) storage.run(bending[k]);
    };
    const forward = (shift: number, hasValue: boolean): void => {
      for (let k = 0; k < count - 1; k++) {
        bend(k, k > 0 || hasValue);
        for (let i = 0; i < size; i++)
          jets[(k + 1) * size + i] = scratch[(k + 1) * size + i] + shift * jets[k * size + i] - scratch[i];
      }
    };
    // The same relation solved for J_k, from the top down. It follows the smooth part of the solution, which is
    // all that the grid resolves.
    const backward = (shift: number): void => {
      const passes = shift * this.gap ** 2 > STIFF / 4 ? 3 : 1;
      for (let k = count - 1; k > 0; k--) {
        for (let pass = 0; pass < passes; pass++) {
          bend(k, pass > 0);
          for (let i = 0; i < size; i++) {
            const above = k < count - 1 ? jets[(k + 1) * size + i] : 0;
            jets[k * size + i] = (above + scratch[i] - scratch[(k + 1) * size + i]) / shift;
          }
        }
      }
    };
    const [withValue, withoutValue] = this.spreads.map(({ program, depth }) => [
      { program, dim, fields: [faces(jets, 0, count), near(depth, axis.first, axis.modes.forward.inputs)] },
    ]);
    return (value, shift) => {
      if (!value && !read) return [];
      if (value) jets.set(value);
      else jets.fill(0, 0, size);
      storage.run(reading);
      if (shift * this.width ** 2 > STIFF) backward(shift);
      else forward(shift, value !== undefined);
      return value ? withValue : withoutValue;
    };
  }
}
