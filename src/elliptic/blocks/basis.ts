// One direction of one block: the end points eliminated and the rest diagonalized.
// Abide and Viazzo (2005), eqs 9 and 10 and appendix B.

import { wrap } from '../../core/arrays.js';
import { PadeflowError } from '../../core/errors.js';
import { maxAbs } from '../../core/reductions.js';
import type { Location } from '../../grid/axis.js';
import { LineRunner } from '../../kernels/along.js';
import { programOf } from '../../kernels/builder.js';
import { chainMaps, denseMap, type LineMap, selectionMap } from '../../kernels/line-map.js';
import type { Program } from '../../kernels/program.js';
import { type DenseEigen, eigenDense, identityDense, multiplyDense } from '../../linalg/dense.js';
import type { Side } from '../sides.js';
import type { BlockOperators } from './operators.js';

/** A line in modes is padded too: the boundary value of the start, `count` amplitudes, and that of the end. */
export interface LineBasis {
  /** The number of inner points, and of modes. */
  readonly count: number;
  /** The real parts. */
  readonly eigenvalues: Float64Array;
  /** Stretching can give complex pairs. Their two modes are adjacent, with the positive imaginary part first. */
  readonly imaginary: Float64Array;
  /** The first mode of each pair. */
  readonly pairs: readonly number[];
  /** Row-major, from modes to inner points, and back. */
  readonly vectors: Float64Array;
  readonly inverse: Float64Array;
  /** Inner points to modes. */
  readonly analyze: Program;
  /** Padded modes to the padded line. */
  readonly synthesize: Program;
  /** Per end, the modes that a unit boundary value adds to the second derivative. */
  readonly lifts: readonly Float64Array[];
  /** Per end, the outward derivative there as weights of the padded modes. */
  readonly slopes: readonly Float64Array[];
  /** The modes of the constant 1. */
  readonly ones: Float64Array;
}

/** Eigenvectors that are conditioned worse than this lose half of the digits. */
const MAX_CONDITION = 1e8;
/** The eigenvalue 0 of a constant comes out about this large, relative to the largest. */
const ROUND_OFF = 1e-13;

function entriesOf(map: LineMap): Float64Array {
  const identity = wrap(identityDense(map.inputs), [map.inputs, map.inputs]);
  const out = wrap(new Float64Array(map.outputs * map.inputs), [map.outputs, map.inputs]);
  new LineRunner(map, { backend: 'typescript', pool: undefined }).apply(identity, { dim: 0, out });
  return out.data;
}

const endsOf = (count: number): LineMap => selectionMap(2, count, (end) => end * (count - 1));

function diagonalize(name: string, matrix: Float64Array, count: number): DenseEigen {
  const eigen = eigenDense(matrix, count);
  const fault =
    eigen.real[count - 1] > ROUND_OFF * maxAbs(eigen.real)
      ? 'an eigenvalue with a positive real part'
      : eigen.condition > MAX_CONDITION && `eigenvectors of condition ${eigen.condition.toPrecision(2)}`;
  if (!fault) return eigen;
  const message = `the second derivative along ${name} has ${fault}; stretch that axis less, or give it more cells`;
  throw new PadeflowError('UNSUPPORTED', message);
}

/**
 * @param staggered Whether the second derivative is the divergence of the gradient (B.2), and not A.8.
 * @param ends alpha · p + beta · (outward derivative) is the boundary value.
 */
export function lineBasis(
  name: string,
  operators: BlockOperators,
  at: Location,
  staggered: boolean,
  ends: readonly Pick<Side, 'alpha' | 'beta'>[],
): LineBasis {
  const { gradient, divergence, toNodes } = operators;
  const second = staggered ? chainMaps(gradient, divergence) : operators.second(at);
  const { inputs: size, outputs: count } = second;
  const last = size - 1;
  const values = entriesOf(at === 'nodes' ? endsOf(size) : chainMaps(toNodes, endsOf(last)));
  const outward = entriesOf(staggered ? chainMaps(gradient, endsOf(last)) : operators.endSlopes(at)).map(
    (weight, k) => (k < size ? -weight : weight),
  );
  const rows = values.map((weight, k) => {
    const { alpha, beta } = ends[k < size ? 0 : 1];
    return alpha * weight + beta * outward[k];
  });

  // B.3: the two end points in terms of the boundary values and the inner points.
  const extension = identityDense(size);
  const [a, b, c, d] = [rows[0], rows[last], rows[size], rows[size + last]];
  for (let j = 0; j < size; j++) {
    const [start, end] = j === 0 ? [1, 0] : j === last ? [0, 1] : [-rows[j], -rows[size + j]];
    extension[j] = (d * start - b * end) / (a * d - b * c);
    extension[last * size + j] = (a * end - c * start) / (a * d - b * c);
  }
  const reduced = multiplyDense(entriesOf(second), extension, count, size);
  const inner = new Float64Array(count ** 2).map(
    (_, k) => reduced[Math.floor(k / count) * size + (k % count) + 1],
  );
  const eigen = diagonalize(name, inner, count);
  const { vectors } = eigen;
  const inverse = eigen.inverse as Float64Array;

  const paddedVectors = identityDense(size);
  for (let i = 0; i < count; i++)
    paddedVectors.set(vectors.subarray(i * count, (i + 1) * count), (i + 1) * size + 1);
  const synthesis = multiplyDense(extension, paddedVectors, size);
  const modesOf = (entry: (i: number) => number): Float64Array =>
    multiplyDense(
      inverse,
      new Float64Array(count).map((_, i) => entry(i)),
      count,
    );
  return {
    count,
    eigenvalues: eigen.real,
    imaginary: eigen.imaginary,
    pairs: [...eigen.imaginary.keys()].filter((j) => eigen.imaginary[j] > 0),
    vectors,
    inverse,
    analyze: programOf(denseMap(inverse, count)),
    synthesize: programOf(denseMap(synthesis, size)),
    lifts: [0, last].map((j) => modesOf((i) => reduced[i * size + j])),
    slopes: [0, size].map((start) =>
      multiplyDense(outward.subarray(start, start + size), synthesis, 1, size),
    ),
    ones: modesOf(() => 1),
  };
}
