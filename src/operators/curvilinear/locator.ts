// Finds the cell that holds a point, and the weights that interpolate node values there.

import { forEachIndex, sizeOf } from '../../core/arrays.js';
import { PadeflowError } from '../../core/errors.js';
import { maxOf, minOf } from '../../core/reductions.js';
import { type Box, boxSearch } from '../../grid/box-search.js';
import { type CurvilinearGrid, gridPartsOf } from '../../grid/curvilinear/domain.js';
import { describePoint, dualFrame } from '../../grid/curvilinear/frame.js';
import { indexOfFlat } from '../../grid/curvilinear/lattice.js';
import { lagrangeWeights } from '../lagrange.js';

export interface PointStencil {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** A point in the coordinates of one cell, which run from 0 to 1. */
interface Fit extends PointStencil {
  readonly local: readonly number[];
  /** The gradients of those coordinates, in rows. */
  readonly gradients: Float64Array;
}

const ROUND_OFF = 1e-9;
/** A cell's box is widened by this part of its size, to hold a curved boundary that bulges beyond its face. */
const MARGIN = 0.15;

/** The node at an index that may lie beyond a seam, and its position there. */
function nodeAt(domain: CurvilinearGrid, index: readonly number[]): { node: number; point: number[] } {
  const { shape } = domain.nodes[0];
  const turns = index.map((i, m) => Math.floor(i / shape[m]));
  const node = index.reduce((flat, i, m) => flat * shape[m] + i - turns[m] * shape[m], 0);
  const point = domain.nodes.map(({ data }, c) =>
    turns.reduce((sum, count, m) => sum + count * domain.periods[m][c], data[node]),
  );
  return { node, point };
}

/** Inverts the map through `width` nodes per direction around a cell, by Newton's method. */
function fit(
  domain: CurvilinearGrid,
  cell: readonly number[],
  target: readonly number[],
  width: number,
): Fit | undefined {
  const { dimensions: d, cells, periodic } = domain;
  const lines = cell.map((i, m) => {
    const count = Math.min(width, cells[m] + 1);
    const centered = i + 1 - (count >> 1);
    const first = periodic[m] ? centered : Math.max(0, Math.min(centered, cells[m] + 1 - count));
    return Array.from({ length: count }, (_, k) => first + k - i);
  });
  const counts = lines.map((line) => line.length);
  const support: { node: number; point: number[]; at: number[] }[] = [];
  forEachIndex(counts, (at) => {
    support.push({
      ...nodeAt(
        domain,
        at.map((k, m) => cell[m] + lines[m][k]),
      ),
      at: [...at],
    });
  });
  const local = cell.map(() => 0.5);
  const [frame, duals] = [new Float64Array(d * d), new Float64Array(d * d)];
  for (let iteration = 0, move = Infinity; iteration < 20; iteration++) {
    const [values, slopes] = [0, 1].map((degree) =>
      lines.map((line, m) => lagrangeWeights(line, local[m], degree)),
    );
    const weightOf = (at: readonly number[], along: number): number =>
      at.reduce((product, k, m) => product * (m === along ? slopes : values)[m][k], 1);
    const miss = target.map(() => 0);
    frame.fill(0);
    for (const { point, at } of support) {
      for (let c = 0; c < d; c++) {
        miss[c] += weightOf(at, -1) * (target[c] - point[c]);
        for (let m = 0; m < d; m++) frame[m * d + c] += weightOf(at, m) * (point[c] - target[c]);
      }
    }
    const determinant = dualFrame(d, frame, duals);
    const gradients = duals.map((value) => value / determinant);
    if (move < 1e-8) {
      const weights = support.map(({ at }) => weightOf(at, -1));
      return { local, gradients, weights, nodes: support.map(({ node }) => node) };
    }
    move = 0;
    for (let m = 0; m < d; m++) {
      const step = miss.reduce((sum, value, c) => sum + gradients[m * d + c] * value, 0);
      local[m] += step;
      move = Math.max(move, Math.abs(step));
    }
  }
  return undefined;
}

/** How far, in coordinate m of a cell, a smooth boundary through its nodes may stand off its flat face. */
function bulge(
  domain: CurvilinearGrid,
  cell: readonly number[],
  { local, gradients }: Fit,
  m: number,
): number {
  const { dimensions: d, cells, periodic } = domain;
  let sum = 0;
  for (let t = 0; t < d; t++) {
    if (t === m) continue;
    const middle = periodic[t] ? cell[t] : Math.max(cell[t], 1);
    const [a, b, c] = [-1, 0, 1].map((step) => {
      const index = cell.map((i, n) => (n === t ? middle + step : n === m && local[m] > 1 ? i + 1 : i));
      return nodeAt(domain, index).point.reduce((dot, value, k) => dot + gradients[m * d + k] * value, 0);
    });
    if (cells[t] > 1) sum += Math.abs(a - 2 * b + c) / 4;
  }
  return sum;
}

function fluidBox(domain: CurvilinearGrid, cell: number): Box | undefined {
  const { lattice, solid } = gridPartsOf(domain);
  if (solid?.[cell]) return undefined;
  const ranges = domain.corners.map(({ data }) => {
    const values = lattice.offsets.map((offset) => data[lattice.origins[cell] + offset]);
    return [minOf(values), maxOf(values)];
  });
  const margin = MARGIN * maxOf(ranges.map(([low, high]) => high - low));
  return ranges.map(([low, high]) => [low - margin, high + margin]);
}

/** A point, and then its images across the seams that are translations, near the grid. */
function imagesOf({ periods, nodes }: CurvilinearGrid, point: readonly number[]): (readonly number[])[] {
  let images = [point];
  for (const period of periods) {
    const square = period.reduce((sum, value) => sum + value * value, 0);
    if (square === 0) continue;
    const moved = images.flatMap((image) => {
      const along = period.reduce((sum, value, c) => sum + value * (image[c] - nodes[c].data[0]), 0);
      const turns = Math.floor(along / square);
      return [turns, turns - 1, turns + 1].map((count) => image.map((value, c) => value - count * period[c]));
    });
    images = [...images, ...moved];
  }
  return images;
}

/**
 * Interpolation through `width` nodes per direction, exact for linear functions. Set-up costs O(cells), and a
 * point O(1) unless cells differ greatly in size. It throws outside the fluid.
 */
export function pointLocator(
  domain: CurvilinearGrid,
  width: number,
): (point: readonly number[]) => PointStencil {
  const candidates = boxSearch(sizeOf(domain.cells), domain.dimensions, (cell) => fluidBox(domain, cell));
  return (point) => {
    let near: { cell: number[]; target: readonly number[]; linear: Fit } | undefined;
    search: for (const target of imagesOf(domain, point)) {
      for (const flat of candidates(target)) {
        const cell = indexOfFlat(domain.cells, flat);
        const linear = fit(domain, cell, target, 2);
        if (!linear) continue;
        const beyond = linear.local.map((value) => Math.max(-value, value - 1) - ROUND_OFF);
        if (beyond.some((excess, m) => excess > 0 && excess > bulge(domain, cell, linear, m))) continue;
        near = { cell, target, linear };
        if (beyond.every((excess) => excess <= 0)) break search;
      }
    }
    if (!near)
      throw new PadeflowError(
        'INVALID_ARGUMENT',
        `a point must lie in the fluid; got ${describePoint(point)}`,
      );
    return (width > 2 && !domain.solid && fit(domain, near.cell, near.target, width)) || near.linear;
  };
}
