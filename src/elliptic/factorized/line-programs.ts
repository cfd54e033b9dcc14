// δδp - λ²p = f on every line, each with its own λ: Mellado and Ansorge (2012), section 4.1.
import { ProgramBuilder } from '../../kernels/builder.js';
import { type LineMap, rowsMap, selectionMap } from '../../kernels/line-map.js';
import type { Program, Tile } from '../../kernels/program.js';
import { type AddEntry, forEachEntry, type SparseRows, sparseRows } from '../../kernels/sparse-rows.js';
import type { MatrixPair } from '../../operators/assemble.js';
import { firstOrderSystem, pencilOf } from './first-order.js';

/** value · p + slope · δp at one end, with δ along the axis (eq. 2). */
export interface EndWeights {
  readonly value: number;
  readonly slope: number;
}

export interface LineProblem {
  /** The matrices of δ, with respect to the physical coordinate. */
  readonly pair: MatrixPair;
  readonly ends: readonly [EndWeights, EndWeights];
  readonly length: number;
}

// The three free scalars of eq. 21, and the three equations that fix them.
const Q_START = 0;
export const P_END = 1;
export const F_END = 2;
export const START = 0;
export const END = 1;
export const COMPATIBILITY = 2;

interface Solution {
  readonly p: Tile;
  readonly q: Tile;
}

/** The steps that a solve and its set-up share. Fields 1 and 2 hold 1 and λ for each line. */
function stepsOf(
  builder: ProgramBuilder,
  { pair, ends }: LineProblem,
): {
  one: Tile;
  /** q⁰ and p⁰ (eqs 14 and 19). */
  forced(f: Tile): Solution;
  /** What the three scalars add to them. */
  free(scalars: Tile): Solution;
  residuals(solution: Solution): Tile;
} {
  const n = pair.left.rowCount;
  const last = n - 1;
  const [one, lambda] = [builder.load(1, 1), builder.load(2, 1)];
  const [forward, backward] = [firstOrderSystem(pair, 0), firstOrderSystem(pair, 1)];
  /** The right side for an input in which node j is entry `source(j)`, or 0 where that is -1. */
  const reading = (right: SparseRows, inputs: number, source: (node: number) => number): LineMap =>
    rowsMap(
      sparseRows(n, inputs, (row, add) =>
        forEachEntry(right, row, (j, weight) => source(j) >= 0 && add(source(j), weight)),
      ),
    );
  const qFromSource = reading(forward.right, n, (j) => (j === 0 || j === last ? -1 : j));
  const qFromScalars = reading(forward.right, 3, (j) => (j === 0 ? Q_START : j === last ? F_END : -1));
  const pFromQ = reading(backward.right, n, (j) => (j === last ? -1 : forward.node(j)));
  const pFromScalars = reading(backward.right, 3, (j) => (j === last ? P_END : -1));
  const pencils = [forward, backward].map(pencilOf);
  /** A term of each equation: a weight of the value at each end, and a multiple of the last row of a matrix. */
  const term = (
    key: keyof EndWeights,
    matrix: SparseRows,
    sign: number,
    place: (j: number) => number,
  ): LineMap =>
    rowsMap(
      sparseRows(3, n, (row, add) => {
        const addNode: AddEntry = (j, weight) => add(place(j), weight);
        if (row === COMPATIBILITY) forEachEntry(matrix, last, (j, weight) => addNode(j, sign * weight));
        else addNode(row * last, ends[row][key]);
      }),
    );
  function solve(q: Tile, scalars?: Tile): Solution {
    builder.solvePencil(q, pencils[0], one, lambda);
    const p = builder.apply(pFromQ, q);
    if (scalars) builder.accumulate(p, pFromScalars, scalars);
    builder.solvePencil(p, pencils[1], one, lambda);
    return { p, q };
  }
  return {
    one,
    forced: (f) => solve(builder.apply(qFromSource, f)),
    free: (scalars) => solve(builder.apply(qFromScalars, scalars), scalars),
    // With δp = q + λp: the left sides of eq. 2, and the last row of B p - A δp, which is 0 under eq. 22.
    residuals({ p, q }) {
      const sum = builder.apply(term('value', pair.right, 1, backward.node), p);
      builder.accumulate(sum, term('slope', pair.left, -1, forward.node), q);
      const lambdas = builder.apply(
        selectionMap(3, 1, () => 0),
        lambda,
      );
      builder.accumulate(sum, term('slope', pair.left, -1, backward.node), p, lambdas);
      return sum;
    },
  };
}

/** Writes the residuals of scalar k alone into field k + 3. */
export function probeProgram(problem: LineProblem): Program {
  const builder = new ProgramBuilder();
  const { one, free, residuals } = stepsOf(builder, problem);
  for (let k = 0; k < 3; k++) {
    const unit = selectionMap(3, 1, (row) => (row === k ? 0 : -1));
    builder.store(k + 3, residuals(free(builder.apply(unit, one))));
  }
  return builder.build();
}

/**
 * Field 0 holds the inverse of the probed matrix. Writes into field e + 3 the sum of p¹, s⁺ and e⁺ that has a
 * residual of 1 in equation e and of 0 in the others.
 */
export function responseProgram(problem: LineProblem): Program {
  const builder = new ProgramBuilder();
  const inverse = builder.load(0, 9);
  const { free } = stepsOf(builder, problem);
  for (let e = 0; e < 3; e++) {
    const column = selectionMap(3, 9, (k) => 3 * k + e);
    builder.store(e + 3, free(builder.apply(column, inverse)).p);
  }
  return builder.build();
}

/** Eq. 21, in place in field 0: p⁰ less its residuals times the responses in fields 3 to 5. */
export function solveProgram(problem: LineProblem): Program {
  const n = problem.pair.left.rowCount;
  const builder = new ProgramBuilder();
  const f = builder.load(0, n);
  const { forced, residuals } = stepsOf(builder, problem);
  const solution = forced(f);
  const misfit = residuals(solution);
  const data = sparseRows(3, n, (row, add) => row !== COMPATIBILITY && add(row * (n - 1), -1));
  builder.accumulate(misfit, rowsMap(data), f);
  for (let e = 0; e < 3; e++) {
    const spread = sparseRows(n, 3, (_, add) => add(e, -1));
    builder.accumulate(solution.p, rowsMap(spread), misfit, builder.load(e + 3, n));
  }
  builder.store(0, solution.p);
  return builder.build();
}
