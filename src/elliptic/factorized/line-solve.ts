// The parts of the factorized solve that do not depend on the source, tabulated per wavenumber.
import { type DoubleArray, forEachIndex, sizeOf, withEntry, wrap } from '../../core/arrays.js';
import { PadeflowError } from '../../core/errors.js';
import type { Program } from '../../kernels/program.js';
import { streamSweep } from '../../kernels/stream.js';
import type { Sweep } from '../../kernels/sweep.js';
import { modeCount } from '../../transforms/fourier-maps.js';
import {
  COMPATIBILITY,
  END,
  F_END,
  type LineProblem,
  P_END,
  probeProgram,
  responseProgram,
  START,
  solveProgram,
} from './line-programs.js';

export interface PreparedLines {
  /** They replace f by p. The two end values of f are the right sides of the boundary conditions. */
  readonly sweeps: readonly Sweep[];
  /** Fills the tables, at about the cost of a solve. `lambdaAt` gets the mode number along each dim. */
  tabulate(lambdaAt: (modes: readonly number[]) => number, simd: boolean): void;
}

export interface LineSolve {
  readonly program: Program;
  /** The lengths of the arrays that `prepare` allocates. */
  readonly arrays: readonly number[];
  prepare(allocate: (length: number) => Float64Array, target: DoubleArray): PreparedLines;
}

/** The responses decay away from the walls. Below this they cannot change a result, and would give slow subnormals. */
const NEGLIGIBLE = 1e-200;

/** The size of the terms in the determinant of eq. 23, against which round-off in it is judged. */
function wronskianScale({ ends, length }: LineProblem, lambda: number): number {
  const [start, end] = ends.map(({ value, slope }) => Math.abs(value) + lambda * Math.abs(slope));
  const span = Math.min(length, 1 / lambda);
  const [first, second] = ends.map(({ slope }) => Math.abs(slope));
  return start * span * end + first * end + start * second + (lambda > 0 ? (first * second) / length : 0);
}

/** Inverts the 3 by 3 system of one line in place. Entry 3k + e is what scalar k adds to equation e. */
function invert(table: Float64Array, at: number, step: number, problem: LineProblem, lambda: number): void {
  const m = Array.from({ length: 9 }, (_, entry) => table[at + entry * step]);
  const floating = lambda === 0 && problem.ends.every(({ value }) => value === 0);
  // p is then known up to a constant, and compatible data imply the second condition: pin p there instead.
  if (floating) for (let k = 0; k < 3; k++) m[3 * k + END] = k === P_END ? 1 : 0;
  const entry = (k: number, e: number): number => m[3 * (k % 3) + (e % 3)];
  const cofactor = (k: number, e: number): number =>
    entry(k + 1, e + 1) * entry(k + 2, e + 2) - entry(k + 1, e + 2) * entry(k + 2, e + 1);
  const determinant = [START, END, COMPATIBILITY].reduce((sum, e) => sum + entry(0, e) * cofactor(0, e), 0);
  const noise = 16 * problem.pair.left.rowCount * Number.EPSILON * wronskianScale(problem, lambda);
  if (!(Math.abs(determinant / entry(F_END, COMPATIBILITY)) > noise)) {
    const message = `the boundary conditions and the shift leave the mode with λ² = ${lambda ** 2} singular to working precision`;
    throw new PadeflowError('SINGULAR', message);
  }
  for (let k = 0; k < 3; k++) {
    for (let e = 0; e < 3; e++)
      table[at + (3 * k + e) * step] = floating && e === END ? 0 : cofactor(k, e) / determinant;
  }
}

/**
 * The solve along `dim` of a field of `shape` that holds packed Fourier modes along the other dims. The real and
 * imaginary parts of a mode share their tables, which so take about 3/2 of a field in 2D and 3/4 in 3D.
 */
export function lineSolve(problem: LineProblem, shape: readonly number[], dim: number): LineSolve {
  const [program, probe, respond] = [solveProgram, probeProgram, responseProgram].map((make) =>
    make(problem),
  );
  const [single, triple, nine, whole] = [1, 3, 9, shape[dim]].map((rows) =>
    withEntry(shape.map(modeCount), dim, rows),
  );
  const shapes = [single, single, nine, whole, whole, whole];
  return {
    program,
    arrays: shapes.map(sizeOf),
    prepare(allocate, target) {
      const [ones, lambdas, matrices, ...responses] = shapes.map((each) =>
        wrap(allocate(sizeOf(each)), each),
      );
      ones.data.fill(1);
      const tables = [ones, lambdas, ...responses];
      const { data, stride } = matrices;
      const step = stride[dim];
      const columns = [0, 1, 2].map((k) => ({ data, stride, offset: 3 * k * step, shape: triple }));
      const sweeps: Sweep[] = [];
      // Entry m belongs to mode ceil(m / 2), so the even entries start at mode 0 and the odd ones at mode 1.
      const parities = shape.map((count, d) => (d === dim ? 1 : Math.min(count, 2)));
      forEachIndex(parities, (first) => {
        const part = target.lo(...first).step(...parities);
        const own = tables.map((table) =>
          table.lo(...first).hi(...withEntry(part.shape, dim, table.shape[dim])),
        );
        sweeps.push({ program, dim, fields: [part, ...own] });
      });
      return {
        sweeps,
        tabulate(lambdaAt, simd) {
          forEachIndex(single, (modes, line) => {
            lambdas.data[line] = lambdaAt(modes);
          });
          streamSweep({ program: probe, dim, fields: [ones, ones, lambdas, ...columns] }, simd);
          for (const [line, lambda] of lambdas.data.entries())
            invert(data, 9 * line - 8 * (line % step), step, problem, lambda);
          streamSweep({ program: respond, dim, fields: [matrices, ...tables] }, simd);
          for (const { data: values } of responses)
            for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) < NEGLIGIBLE) values[i] = 0;
        },
      };
    },
  };
}
