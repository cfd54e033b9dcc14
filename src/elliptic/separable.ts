// The solve that all direct solvers on tensor grids share. They differ only in how each axis is treated.
import { copyInto, type DoubleArray, type Strided, sizeOf, withEntry, wrap } from '../core/arrays.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_DENSE_SIZE } from '../core/limits.js';
import { AXIS_NAMES } from '../grid/grid.js';
import { mirrorAxis } from './mirror-axis.js';
import { modalSolver } from './modal.js';
import { meanWeights, type PoissonAxis } from './poisson-axis.js';
import {
  acceptDefect,
  checkFiniteField,
  isSingular,
  type PoissonProblem,
  poissonSolver,
  type SolveCall,
} from './problem.js';
import { SideSource, slab } from './side-sources.js';
import type { Faces } from './sides.js';
import { weightedSums } from './solvability.js';
import type { PoissonReport, PoissonSolver } from './solver.js';
import { storageFor } from './storage.js';
import { symmetricAxis } from './symmetric-axis.js';

/** `'transform'` on a three-mode axis includes a banded solve, of which a solver has at most one. */
export type Treatment = 'transform' | 'banded' | 'eigenvectors';

function checkAxes({ domain, accuracy }: PoissonProblem, treatments: readonly Treatment[]): void {
  domain.axes.forEach(({ cells, periodic, mapping }, dim) => {
    const name = `axis ${AXIS_NAMES[dim]}`;
    if (mapping?.unbounded)
      throw new PadeflowError(
        'UNSUPPORTED',
        `${name} must be finite for a Poisson solver; got an unbounded mapping`,
      );
    if (!periodic && cells < accuracy) {
      const message = `cells of ${name} must be at least ${accuracy} for accuracy ${accuracy}; got ${cells}`;
      throw new PadeflowError('TOO_FEW_CELLS', message);
    }
    if (treatments[dim] === 'eigenvectors')
      checkLimit(`cells of the diagonalized ${name}`, cells, MAX_DENSE_SIZE - 1);
  });
}

function isRowMajor({ shape, stride }: Strided): boolean {
  return shape.every((_, dim) => stride[dim] === sizeOf(shape.slice(dim + 1)));
}

/** Copies a field, as one block where it can. */
function transfer(target: Strided, source: Strided): void {
  if (!isRowMajor(target) || !isRowMajor(source)) copyInto(target, source);
  else
    target.data.set(source.data.subarray(source.offset, source.offset + sizeOf(source.shape)), target.offset);
}

function subtractConstant(values: Float64Array, constant: number): void {
  for (let i = 0; i < values.length; i++) values[i] -= constant;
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

/**
 * Allocates one field and a few faces, and returns the arithmetic of a solve.
 *
 * @param numerical Whether an axis lacks an exact constant mode, which a singular solve could simply drop.
 */
function prepare(
  problem: PoissonProblem,
  axes: readonly PoissonAxis[],
  numerical: boolean,
): (call: SolveCall) => PoissonReport {
  const { shape, execution } = problem;
  const modal = modalSolver(axes.map(({ modes }) => modes));
  const sources = axes.flatMap((axis, dim) =>
    axis.sides.map((_, end) => new SideSource(problem, axis, dim, end)),
  );
  const arrays = [sizeOf(shape), ...modal.arrays, ...sources.flatMap((source) => source.arrays)];
  const storage = storageFor({ arrays, programs: modal.programs }, execution);
  const work = wrap(storage.allocate(sizeOf(shape)), shape);
  const unknowns = axes.reduce<Strided>(
    (view, { first, modes }, dim) => slab(view, dim, first, modes.forward.inputs),
    work,
  );
  const solver = modal.prepare(storage.allocate);
  const sweeps = solver(unknowns, unknowns);
  const sides = sources.map((source) => ({ source, ...source.bind(storage, work) }));
  const balance = axes.map((axis) => axis.balance);
  const mean = isSingular(problem.sides, 0) ? axes.map(meanWeights) : [];
  // Transforms drop the constant mode, which is the mean unless the sides have corrected the weights.
  const centered =
    !numerical &&
    axes.every(
      ({ modes }, dim) =>
        modes.pencil.reach === 0 && mean[dim]?.every((weight, i) => weight === balance[dim][i]),
    );
  let tabulated = 0;

  return (call) => {
    const { rhs, out, faces, shift } = call;
    const singular = isSingular(problem.sides, shift);
    transfer(work, rhs);
    if (!singular) checkFiniteField('rhs', rhs);
    const active = sides.filter(({ source, measure }) => measure(faces[source.dim][source.end], shift));
    // One at a time, since sides of different axes share the points along their edge.
    for (const { subtract } of active) storage.run([subtract]);
    const [defect, size] = singular ? weightedSums(work, balance) : [0, 0];
    if (!Number.isFinite(size)) checkFiniteField('rhs', rhs);
    if (singular) acceptDefect(problem, call, defect, size);
    if (singular && numerical) subtractConstant(work.data, defect);
    if (shift !== tabulated) solver.setShift(shift);
    tabulated = shift;
    storage.run(sweeps);
    if (singular && !centered) subtractConstant(work.data, weightedSums(work, mean)[0]);
    setDirichletNodes(problem, work, faces);
    transfer(out, work);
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
  const axes = domain.axes.map((line, dim) =>
    treatments[dim] === 'transform'
      ? mirrorAxis(line, at[dim], sides[dim], accuracy)
      : symmetricAxis(line, at[dim], sides[dim], accuracy, treatments[dim] === 'banded'),
  );
  const numerical = treatments.some((treatment) => treatment !== 'transform');
  return poissonSolver(name, problem, prepare(problem, axes, numerical));
}
