import type { Strided } from '../../core/arrays.js';
import type { Axis } from '../../grid/axis.js';
import { ProgramBuilder } from '../../kernels/builder.js';
import { type Execution, runSweeps } from '../../kernels/execution.js';
import { rowsMap, scaleMap } from '../../kernels/line-map.js';
import type { Program } from '../../kernels/program.js';
import { forEachEntry, type SparseRows, sparseRows } from '../../kernels/sparse-rows.js';
import type { Sweep } from '../../kernels/sweep.js';
import { solveMap } from '../../linalg/solve-map.js';
import type { SidePair } from '../sides.js';
import type { MultigridLevel } from './cycles.js';
import { closedDifference, ninePointWeights } from './nine-point-scheme.js';

/** Equally spaced lines that run one program. Its fields are the right side, the result, and the lines at `offsets`. */
interface LineSet {
  readonly program: Program;
  readonly offsets: readonly number[];
  readonly first: number;
  readonly count: number;
  readonly step: number;
}

/** The nine-point operator on one grid, with zebra line Gauss-Seidel along the more strongly coupled direction. */
export class NinePointLevel implements MultigridLevel {
  readonly size: number;
  private readonly length: number;
  /** Between lines, and along one. */
  private readonly strides: readonly number[];
  private readonly across: SparseRows;
  /** How a line's equations depend on the line that lies `offset` away, where the difference across has `weight`. */
  private readonly coupling: (offset: number, weight: number) => SparseRows;
  private readonly residualSets: LineSet[];
  private readonly zebraSets: LineSet[];

  constructor(
    axes: readonly Axis[],
    sides: readonly SidePair[],
    shift: number,
    private readonly execution: Execution,
  ) {
    const dim = axes[0].spacing < axes[1].spacing * (1 - 1e-9) ? 0 : 1;
    const { constant, along, cross } = ninePointWeights(axes, shift);
    const difference = closedDifference(axes[dim], sides[dim]);
    const [n, lines] = [axes[dim].cells, axes[1 - dim].cells];
    this.size = n * lines;
    this.length = n;
    this.strides = dim === 1 ? [n, 1] : [1, lines];
    this.across = closedDifference(axes[1 - dim], sides[1 - dim]);
    this.coupling = (offset, weight) =>
      sparseRows(n, n, (k, add) => {
        add(k, weight * along[1 - dim] + (offset === 0 ? constant : 0));
        forEachEntry(difference, k, (j, entry) =>
          add(j, entry * (weight * cross + (offset === 0 ? along[dim] : 0))),
        );
      });
    const [residuals, zebra] = [false, true].map((solves) =>
      [0, 1, lines - 1].map((line) => this.compile(line, solves)),
    );
    const last = lines - 1;
    const set = (kind: (typeof zebra)[0], first: number, count: number = 1, step: number = 1): LineSet => ({
      ...kind,
      first,
      count,
      step,
    });
    this.residualSets = [set(residuals[0], 0), set(residuals[1], 1, lines - 2), set(residuals[2], last)];
    // A wall line also depends on the next line of its own color, so it follows that: the splitting of their Sec. III.
    this.zebraSets = [0, 1].flatMap((color) => [
      set(zebra[1], 2 - color, Math.floor((lines - 2 + color) / 2), 2),
      ...(color === 0 ? [set(zebra[0], 0)] : []),
      ...(color === last % 2 ? [set(zebra[2], last)] : []),
    ]);
  }

  residual(x: Float64Array, rhs: Float64Array, out: Float64Array): void {
    this.run(this.residualSets, x, rhs, out);
  }

  smooth(x: Float64Array, rhs: Float64Array): void {
    this.run(this.zebraSets, x, rhs, x);
  }

  /** Adds the entries of one row of the matrix. */
  rowFunction(): (row: number, add: (column: number, weight: number) => void) => void {
    const [between, along] = this.strides;
    const made = new Map<string, SparseRows>();
    return (row, add) => {
      const line = Math.floor(row / between) % this.across.rowCount;
      forEachEntry(this.across, line, (other, weight) => {
        const key = `${other === line} ${weight}`;
        if (!made.has(key)) made.set(key, this.coupling(other - line, weight));
        forEachEntry(made.get(key) as SparseRows, Math.floor(row / along) % this.length, (k, entry) =>
          add(other * between + k * along, entry),
        );
      });
    };
  }

  /** The program for lines like `line`: their residual, or their solution with the other lines held. */
  private compile(line: number, solves: boolean): Pick<LineSet, 'program' | 'offsets'> {
    const builder = new ProgramBuilder();
    const total = builder.load(0, this.length);
    const offsets: number[] = [];
    let own = 0;
    forEachEntry(this.across, line, (other, weight) => {
      if (other === line) own = weight;
      if (other === line && solves) return;
      const values = builder.load(1 + offsets.push(other - line), this.length);
      builder.accumulate(total, scaleMap(rowsMap(this.coupling(other - line, weight)), -1), values);
    });
    builder.store(
      1,
      solves ? builder.apply(solveMap('the matrix of a line', this.coupling(0, own)), total) : total,
    );
    return { program: builder.build(), offsets };
  }

  private run(sets: readonly LineSet[], x: Float64Array, rhs: Float64Array, out: Float64Array): void {
    const [between, along] = this.strides;
    const sweeps = sets.map(({ program, offsets, first, count, step }): Sweep => {
      const [shape, stride] = [
        [count, this.length],
        [step * between, along],
      ];
      const view = (data: Float64Array, offset: number): Strided => ({
        data,
        shape,
        stride,
        offset: (first + offset) * between,
      });
      return {
        program,
        dim: 1,
        fields: [view(rhs, 0), view(out, 0), ...offsets.map((offset) => view(x, offset))],
      };
    });
    for (const sweep of sweeps) runSweeps([sweep], this.execution);
  }
}
