// The solve that all direct solvers on tensor grids share. They differ only in how each axis is treated.
import { copyInto, type DoubleArray, type Strided, sizeOf, withEntry, wrap } from '../core/arrays.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_DENSE_SIZE } from '../core/limits.js';
import { AXIS_NAMES } from '../grid/grid.js';
import { mirrorAxis } from './mirror-axis.js';
import { lineFunction } from './mirror-basis.js';
import { modalSolver } from './modal.js';
import { meanWeights, type PoissonAxis } from './poisson-axis.js';
import {
  acceptDefect,
  checkCells,
  checkFiniteField,
  isSingular,
  type PoissonProblem,
  poissonSolver,
  type SolveCall,
  surelyTruncation,
} from './problem.js';
import { SideSource, slab } from './side-sources.js';
import type { Faces } from './sides.js';
import { weightedSums } from './solvability.js';
import type { PoissonReport, PoissonSolver } from './solver.js';
import { type Storage, storageFor } from './storage.js';
import { symmetricAxis } from './symmetric-axis.js';

/** `'transform'` on a three-mode axis includes a banded solve, of which a solver has at most one. */
export type Treatment = 'transform' | 'banded' | 'eigenvectors';

/** Elimination loses digits as the square of the length, which a transform does not. */
const MAX_ELIMINATED = 512;

function checkAxes({ domain, sides, accuracy }: PoissonProblem, treatments: readonly Treatment[]): void {
  domain.axes.forEach(({ cells, periodic, uniform, mapping }, dim) => {
    const name = `axis ${AXIS_NAMES[dim]}`;
    if (mapping?.unbounded && sides[dim]?.some(({ beta }) => beta !== 0)) {
      const message = `the unbounded ${name} must have Dirichlet sides, as every derivative is 0 at infinity`;
      throw new PadeflowError('UNSUPPORTED', message);
    }
    checkCells(name, cells, periodic ? (uniform ? 1 : 2) : accuracy);
    if (treatments[dim] === 'eigenvectors')
      checkLimit(`cells of the diagonalized ${name}`, cells, MAX_DENSE_SIZE - 1);
  });
}

function isRowMajor({ shape, stride }: Strided): boolean {
  return shape.every((_, dim) => stride[dim] === sizeOf(shape.slice(dim + 1)));
}

const valuesOf = ({ data, offset, shape }: Strided): Float64Array =>
  data.subarray(offset, offset + sizeOf(shape));

/** Copies a field, as one block where it can. */
function transfer(target: Strided, source: Strided): void {
  if (isRowMajor(target) && isRowMajor(source)) valuesOf(target).set(valuesOf(source));
  else copyInto(target, source);
}

/** Subtracts a constant from `values`, a block of `ones` at a time, and copies each block to `copy` while it is in cache. */
function subtractConstant(
  storage: Storage,
  ones: Float64Array,
  values: Float64Array,
  constant: number,
  copy?: Float64Array,
): void {
  for (let start = 0; start < values.length; start += ones.length) {
    const block = values.subarray(start, start + ones.length);
    storage.combine(block, [1, -constant], [block, ones.subarray(0, block.length)], 2);
    copy?.set(block, start);
  }
}

/** Gives the nodes on each Dirichlet side their values. */
function setDirichletNodes({ sides, at, shape }: PoissonProblem, work: DoubleArray, faces: Faces): void {
  sides.forEach((pair, dim) => {
    for (const [end, { alpha, beta }] of pair?.entries() ?? []) {
      if (beta !== 0 || at[dim] !== 'nodes') continue;
      const face = faces[dim][end];
      const [count, inner] = [shape[dim], work.stride[dim]];
      const size = sizeOf(withEntry(shape, dim, 1));
      for (let k = 0, start = end * (count - 1) * inner; k < size; k += inner, start += count * inner) {
        for (let i = 0; i < inner; i++) work.data[start + i] = face ? face[k + i] / alpha : 0;
      }
    }
  });
}

/** The size of the data that a defect is measured against, from every `step`-th plane of rhs and from the fluxes. */
function dataSize(
  { domain, sides }: PoissonProblem,
  { rhs, faces }: SolveCall,
  balance: readonly Float64Array[],
  step: number,
): number {
  const planes = balance[0].filter((_, i) => i % step === 0);
  let [, size] = weightedSums(rhs.step(step), withEntry(balance, 0, planes));
  for (const [dim, { from, to }] of domain.axes.entries()) {
    for (const [end, { beta }] of sides[dim]?.entries() ?? []) {
      const face = faces[dim][end];
      const weights = withEntry(balance, dim, Float64Array.of(1 / (beta * (to - from))));
      if (face) size += weightedSums(wrap(face, withEntry(rhs.shape, dim, 1)), weights)[1];
    }
  }
  return size;
}

/** Allocates one field and a few faces, and returns the arithmetic of a solve. */
function prepare(
  problem: PoissonProblem,
  axes: readonly PoissonAxis[],
  leading: boolean,
): (call: SolveCall) => PoissonReport {
  const { shape, execution } = problem;
  const modal = modalSolver(axes.map(({ modes }) => modes));
  const sources = axes.flatMap((axis, dim) =>
    axis.sides.map((_, end) => new SideSource(problem, axis, dim, end)),
  );
  const blockLength = Math.min(sizeOf(shape), 2 ** 12);
  const arrays = [sizeOf(shape), blockLength, ...modal.arrays, ...sources.flatMap((source) => source.arrays)];
  const storage = storageFor({ arrays, programs: modal.programs }, execution);
  const work = wrap(storage.allocate(sizeOf(shape)), shape);
  const unknowns = axes.reduce<Strided>(
    (view, { first, modes }, dim) => slab(view, dim, first, modes.forward.inputs),
    work,
  );
  const solver = modal.prepare(storage.allocate);
  const sweeps = solver(unknowns, unknowns);
  const sides = sources.map((source) => ({ source, measure: source.bind(storage, work) }));
  const [balance, mean] = [axes.map((axis) => axis.balance), axes.map(meanWeights)];

  // When a transform along dim 0 leads, its first mode sums the field onto one plane, which saves passes over it all.
  const [head, body, tail] = leading
    ? [sweeps.slice(0, 1), sweeps.slice(1, -1), sweeps.slice(-1)]
    : [[], sweeps, []];
  const summary = leading ? slab(unknowns, 0, 0, 1) : unknowns;
  const gain = leading
    ? lineFunction(axes[0].modes.forward)(new Float64Array(unknowns.shape[0]).fill(1))[0]
    : 1;
  const summed = (weights: Float64Array[]): Float64Array[] =>
    weights.map((own, dim) =>
      leading && dim === 0 ? Float64Array.of(1 / gain) : own.subarray(0, summary.shape[dim]),
    );
  const [summaryBalance, summaryMean] = [summed(balance), summed(mean)];
  const ones = storage.allocate(blockLength).fill(1);
  const lower = (constant: number): void =>
    subtractConstant(storage, ones, valuesOf(summary), gain * constant);
  // The part of the mean's weights that the first mode misses. It is 0 but near the sides.
  const nearSides = mean[0].map((weight, i) => (leading ? weight - balance[0][i] : 0));
  let tabulated = 0;

  return (call) => {
    const { rhs, out, faces, shift } = call;
    const singular = isSingular(problem.sides, shift);
    transfer(work, rhs);
    // One at a time, since sides of different axes share the points along their edge.
    for (const subtract of sides.map(({ source, measure }) => measure(faces[source.dim][source.end], shift)))
      storage.run(subtract);
    storage.run(head);
    const [sum, size] = weightedSums(summary, summaryBalance);
    if (!Number.isFinite(size)) {
      checkFiniteField('rhs', rhs);
      throw new PadeflowError(
        'LIMIT_EXCEEDED',
        'rhs and the boundary values must be small enough not to overflow',
      );
    }
    const defect = singular ? sum : 0;
    if (singular) {
      if (!surelyTruncation(problem, defect, () => dataSize(problem, call, balance, 7)))
        acceptDefect(problem, call, defect, dataSize(problem, call, balance, 1));
      lower(defect);
    }
    if (shift !== tabulated) solver.setShift(shift);
    tabulated = shift;
    storage.run(body);
    if (singular) lower(weightedSums(summary, summaryMean)[0]);
    storage.run(tail);
    setDirichletNodes(problem, work, faces);
    const offset = singular ? weightedSums(work, withEntry(mean, 0, nearSides))[0] : 0;
    const direct = offset !== 0 && isRowMajor(out);
    if (offset !== 0) subtractConstant(storage, ones, work.data, offset, direct ? valuesOf(out) : undefined);
    if (!direct) transfer(out, work);
    return { defect, iterations: 0 };
  };
}

export function separableSolver(
  name: string,
  problem: PoissonProblem,
  treatments: readonly Treatment[],
): PoissonSolver {
  checkAxes(problem, treatments);
  const { domain, at, sides, accuracy } = problem;
  const diagonal = treatments.map(
    (treatment, dim) =>
      treatment === 'eigenvectors' || (treatment === 'transform' && domain.axes[dim].uniform),
  );
  // With no other band to solve, elimination along the last axis does the work of two transforms in less time.
  const eliminated = at.length > 1 && diagonal.every(Boolean) ? at.length - 1 : -1;
  const axes = domain.axes.map((line, dim) =>
    treatments[dim] === 'transform' || line.mapping?.unbounded
      ? mirrorAxis(
          line,
          at[dim],
          sides[dim],
          accuracy,
          dim === eliminated && line.uniform && line.cells <= MAX_ELIMINATED,
        )
      : symmetricAxis(line, at[dim], sides[dim], accuracy, treatments[dim] === 'banded'),
  );
  const leading = at.length > 1 && treatments[0] === 'transform' && diagonal[0];
  return poissonSolver(name, problem, prepare(problem, axes, leading));
}
