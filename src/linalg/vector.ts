// Loops over flat vectors, and the handling of the arguments that every solver of one vector takes.

import { checkShape, type LineInput, toLine } from '../core/arrays.js';
import { checkAllFinite, checkOptions, invalid } from '../core/checks.js';
import { maxAbs, sumOf } from '../core/reductions.js';

export interface VectorOutput {
  /** Receives the result, which then allocates no array. It may be the input itself. */
  readonly out?: Float64Array;
}

/** Anything that solves a linear system for one right side. */
export interface VectorSolver {
  readonly size: number;
  solve(rhs: LineInput, options?: VectorOutput): Float64Array;
}

const OUTPUT_KEYS = ['out'];

/** The checked `out` of some options, or a new vector. */
export function outputOf(
  options: VectorOutput | undefined,
  size: number,
  keys: readonly string[] = OUTPUT_KEYS,
): Float64Array {
  if (options !== undefined) checkOptions('options', options, keys);
  const out = options?.out;
  if (out === undefined) return new Float64Array(size);
  if (!(out instanceof Float64Array)) throw invalid('out', 'a Float64Array', out);
  if (out.length !== size) checkShape('out', [out.length], [size]);
  return out;
}

export function toFiniteLine(name: string, input: unknown, length?: number): Float64Array {
  const line = toLine(name, input, length);
  checkAllFinite(name, line);
  return line;
}

export function dot(a: Float64Array, b: Float64Array): number {
  const n = a.length;
  // Two sums, so that each addition need not wait for the one before.
  let even = 0;
  let odd = 0;
  for (let i = 1; i < n; i += 2) {
    even += a[i - 1] * b[i - 1];
    odd += a[i] * b[i];
  }
  return even + odd + (n % 2 === 1 ? a[n - 1] * b[n - 1] : 0);
}

/** The Euclidean norm, without overflow or underflow. */
export function norm(a: Float64Array): number {
  const square = dot(a, a);
  if (square > 1e-280 && square < Infinity) return Math.sqrt(square);
  const largest = maxAbs(a);
  if (!(largest > 0 && largest < Infinity)) return largest;
  const scale = unitScale(largest);
  const scaled = a.map((value) => value * scale);
  return Math.sqrt(dot(scaled, scaled)) / scale;
}

/** out = a + factor · b. `out` may be either input. */
export function addScaled(out: Float64Array, a: Float64Array, factor: number, b: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = a[i] + factor * b[i];
}

/** out = factor · a. */
export function scaleInto(out: Float64Array, factor: number, a: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = factor * a[i];
}

/** Subtracts the mean in `weights`, which sum to 1; by default the plain mean. */
export function removeMean(values: Float64Array, weights?: Float64Array): void {
  const mean = weights ? dot(weights, values) : sumOf(values) / values.length;
  for (let i = 0; i < values.length; i++) values[i] -= mean;
}

/** Removes from `v` its parts along some orthonormal vectors, and returns the length of what was removed. */
export function removeParts(v: Float64Array, basis: readonly Float64Array[]): number {
  let removed = 0;
  for (const direction of basis) {
    const part = dot(direction, v);
    addScaled(v, v, -part, direction);
    removed = Math.hypot(removed, part);
  }
  return removed;
}

/** The power of two that brings `size` near 1, so that scaling by it is exact. */
export function unitScale(size: number): number {
  return size > 0 ? 2 ** Math.min(-Math.round(Math.log2(size)), 1000) : 1;
}

export function newVectors(count: number, size: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(size));
}

/** A solver from an operation in place. */
export function inPlaceSolver(size: number, overwrite: (x: Float64Array) => void): VectorSolver {
  return {
    size,
    solve(rhs: LineInput, options?: VectorOutput): Float64Array {
      const out = outputOf(options, size);
      out.set(toLine('rhs', rhs, size));
      overwrite(out);
      return out;
    },
  };
}
