// The solvability condition of a singular problem, and how closely data must meet it.
import { copyOf, type Strided } from '../core/arrays.js';
import { PadeflowError } from '../core/errors.js';

/** Relative defects below this are round-off, also of data that were stored in single precision. */
const ROUND_OFF = 1e-7;
/** Relative defects above this are never put down to truncation. */
const GROSS = 0.25;

/** Σ w · f and Σ |w · f|, where w is the product of one list of weights per dimension. */
export function weightedSums(field: Strided, weights: readonly Float64Array[]): [sum: number, size: number] {
  const { data, stride } = field;
  const sumFrom = (dim: number, start: number): [number, number] => {
    const own = weights[dim];
    const step = stride[dim];
    let sum = 0;
    let size = 0;
    if (dim === weights.length - 1) {
      for (let i = 0; i < own.length; i++) {
        const term = own[i] * data[start + i * step];
        sum += term;
        size += Math.abs(term);
      }
      return [sum, size];
    }
    for (let i = 0; i < own.length; i++) {
      if (own[i] === 0) continue;
      const inner = sumFrom(dim + 1, start + i * step);
      sum += own[i] * inner[0];
      size += Math.abs(own[i]) * inner[1];
    }
    return [sum, size];
  };
  return weights.length === 0 ? [data[field.offset], Math.abs(data[field.offset])] : sumFrom(0, field.offset);
}

/**
 * The relative defect that truncation can explain, (k h)^order. Here k h is the largest of what the second
 * differences of the data show and of half a wave over the shortest axis.
 */
export function truncationLevel(data: readonly Strided[], cells: number, order: number): number {
  let square = (Math.PI / cells) ** 2;
  for (const field of data) {
    const { data: values, shape, stride } = copyOf(field);
    let size = 0;
    for (let at = 0; at < values.length; at++) size += Math.abs(values[at]);
    shape.forEach((count, dim) => {
      const step = stride[dim];
      let bend = 0;
      for (let start = 0; start < values.length; start += count * step) {
        for (let at = start + step; at < start + (count - 1) * step; at++)
          bend += Math.abs(values[at - step] - 2 * values[at] + values[at + step]);
      }
      if (size > 0) square = Math.max(square, bend / size);
    });
  }
  return Math.min(GROSS, Math.max(ROUND_OFF, square ** (order / 2)));
}

/**
 * Raises `INCOMPATIBLE_DATA` unless the defect is at truncation level.
 *
 * @param defect The mean of rhs, less the net boundary flux over the volume.
 * @param size The same sum with every term made positive.
 * @param level Gives the relative truncation level. It is called only for a defect above round-off.
 */
export function checkDefect(defect: number, size: number, level: () => number): void {
  if (Math.abs(defect) <= ROUND_OFF * size) return;
  const allowed = level();
  if (Math.abs(defect) <= allowed * size) return;
  const message =
    'rhs must balance the flux through the boundary, as the problem is singular; its mean is off by ' +
    `${defect.toPrecision(4)}, which is ${(Math.abs(defect) / size).toPrecision(2)} of the data where truncation ` +
    `explains ${allowed.toPrecision(2)}. Pass incompatible: 'project' to subtract the defect`;
  throw new PadeflowError('INCOMPATIBLE_DATA', message, { defect });
}
