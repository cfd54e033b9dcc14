import { minOf, sumOf } from '../../../core/reductions.js';
import type { Field } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { cellWidths } from '../../../operators/ghosts.js';

/** Σ 1 / h² over the axes, each at its finest cell. */
export function inverseSquareWidth({ axes }: Grid): number {
  return axes.reduce((sum, line) => sum + minOf(cellWidths(line, 'centers')) ** -2, 0);
}

const NO_WIDTH: Float64Array = new Float64Array(1);

/**
 * A function that measures the largest Σ |u_i| / h_i of row-major velocity fields, or NaN if they or `others`
 * hold one. Staggered components are paired by index, which is close enough for choosing a step.
 *
 * @param workspace Holds the fields, all of one shape, and has room for a value per point of each axis and one more.
 */
export function convectionRateOf(
  domain: Grid,
  velocity: readonly Field[],
  others: readonly Field[] = [],
  workspace?: Workspace,
): () => number {
  const flat = domain.axes.length === 2;
  const inverse = domain.axes.map((line, d) => cellWidths(line, velocity[d].at[d]).map((width) => 1 / width));
  const counts = domain.axes.map((_, d) => Math.min(...velocity.map(({ shape }) => shape[d])));
  // A plane is treated as one layer of a box, so that the inner loop is the contiguous one.
  const [ri, rj, rk] = flat ? [NO_WIDTH, ...inverse] : inverse;
  const [ni, nj, nk] = flat ? [1, ...counts] : counts;
  const [a, b, c] = flat ? [velocity[0], ...velocity] : velocity;
  const rowOf = ({ stride }: Field, i: number, j: number): number =>
    flat ? j * stride[0] : i * stride[0] + j * stride[1];
  const [u, v, w] = [a.data, b.data, c.data];
  const scan = (): number => {
    let largest = 0;
    let total = 0;
    for (let i = 0; i < ni; i++) {
      for (let j = 0; j < nj; j++) {
        const p = rowOf(a, i, j);
        const q = rowOf(b, i, j);
        const r = rowOf(c, i, j);
        for (let k = 0; k < nk; k++) {
          const rate = Math.abs(u[p + k]) * ri[i] + Math.abs(v[q + k]) * rj[j] + Math.abs(w[r + k]) * rk[k];
          if (rate > largest) largest = rate;
          total += rate;
        }
      }
    }
    return Number.isFinite(total) ? largest : NaN;
  };
  const [fields, shape] = [
    [u, v, w],
    [ni, nj, nk],
  ];
  const weights = workspace?.allocate(ni + nj + nk);
  weights?.set([...ri, ...rj, ...rk]);
  return () => {
    let total = 0;
    for (const { data } of others) total += sumOf(data);
    return Number.isFinite(total) ? ((weights && workspace?.peak(fields, weights, shape)) ?? scan()) : NaN;
  };
}
