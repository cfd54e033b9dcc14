// Writes a linear algorithm on arrays as a fixed list of sweeps, which then runs on one workspace.
import { type DoubleArray, forEachIndex, sizeOf, withEntry, wrap } from '../../../core/arrays.js';
import { type ExecutionOptions, resolveExecution } from '../../../kernels/execution.js';
import { chainMaps, type LineMap, rowsMap, scaleMap } from '../../../kernels/line-map.js';
import type { Program } from '../../../kernels/program.js';
import { identityRows } from '../../../kernels/sparse-rows.js';
import type { Sweep } from '../../../kernels/sweep.js';
import { Workspace } from '../../../kernels/workspace.js';
import { sumProgram } from '../../parts/tensor/sum-program.js';

/** A line map along one dimension. Undefined stands for 0, as a spanwise derivative is in two dimensions. */
export type Along = { readonly map: LineMap; readonly dim: number } | undefined;
/** Undefined stands for 0 here too. */
export type Operand = DoubleArray | undefined;
/** An operator or a number, times an array. */
export type Term = readonly [Along | number, Operand];

export const times = (factor: number, operator: Along): Along =>
  operator && factor !== 0 ? { dim: operator.dim, map: scaleMap(operator.map, factor) } : undefined;

/** `first`, and then `second`. */
export const followed = (first: Along, second: Along): Along =>
  first && second && { dim: first.dim, map: chainMaps(first.map, second.map) };

/** Arrays have a shape at once, and their data once the plan is opened. */
export class SweepPlan {
  private readonly arrays: DoubleArray[] = [];
  private readonly constants: Map<DoubleArray, (index: readonly number[]) => number> = new Map();
  private readonly programs: Program[] = [];
  private pending: Sweep[] = [];

  /** Zeros, or the constants that `value` gives. */
  array(shape: readonly number[], value?: (index: readonly number[]) => number): DoubleArray {
    const array = wrap(new Float64Array(0), shape);
    this.arrays.push(array);
    if (value) this.constants.set(array, value);
    return array;
  }

  run(program: Program, dim: number, fields: readonly DoubleArray[]): void {
    this.programs.push(program);
    this.pending.push({ program, dim, fields });
  }

  /** A new array: the sum of the terms. Those along one dimension share a sweep. */
  sum(...terms: readonly Term[]): Operand {
    const usual =
      terms
        .map(([operator, array]) => array && typeof operator === 'object' && operator.dim)
        .find((dim) => typeof dim === 'number') ?? 0;
    const live = terms.flatMap(([operator, array]) => {
      if (!array) return [];
      const along =
        typeof operator === 'number'
          ? times(operator, { dim: usual, map: rowsMap(identityRows(array.shape[usual])) })
          : operator;
      return along ? [{ ...along, array }] : [];
    });
    if (live.length === 0) return undefined;
    const result = this.array(withEntry(live[0].array.shape, live[0].dim, live[0].map.outputs));
    for (const [k, dim] of [...new Set(live.map((term) => term.dim))].entries()) {
      const group = live.filter((term) => term.dim === dim);
      this.run(
        sumProgram(
          group.map(({ map }) => map),
          k > 0,
        ),
        dim,
        [...group.map(({ array }) => array), result],
      );
    }
    return result;
  }

  /** The sweeps that were planned since the last call. */
  take(): Sweep[] {
    const sweeps = this.pending;
    this.pending = [];
    return sweeps;
  }

  open(options: ExecutionOptions): Workspace {
    const arrays = this.arrays.map(({ shape }) => sizeOf(shape));
    const workspace = new Workspace({ arrays, programs: this.programs }, resolveExecution(options));
    for (const array of this.arrays) array.data = workspace.allocate(sizeOf(array.shape));
    for (const [{ data, shape }, value] of this.constants) {
      forEachIndex(shape, (index, flat) => {
        data[flat] = value(index);
      });
    }
    return workspace;
  }
}
