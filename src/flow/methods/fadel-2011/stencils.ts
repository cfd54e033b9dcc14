import type { Axis } from '../../../grid/axis.js';
import type { Grid } from '../../../grid/grid.js';
import { forEachEntry, identityRows, type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { lagrangeWeights } from '../../../operators/lagrange.js';

/** Explicit differences of order 4, one-sided near the ends: Fadel et al., eqs 58 and 59. */
export function explicitDifference({ nodes, spacing }: Axis, degree: number): SparseRows {
  const n = nodes.length;
  return sparseRows(n, n, (i, add) => {
    const count = i < 2 || i > n - 3 ? 4 + degree : 5;
    const first = Math.min(Math.max(i - 2, 0), n - count);
    const offsets = Array.from({ length: count }, (_, k) => first + k - i);
    for (const [k, weight] of lagrangeWeights(offsets, 0, degree).entries())
      add(first + k, Math.abs(weight) < 1e-12 ? 0 : weight / spacing ** degree);
  });
}

/** The matrix on a row-major field that applies one matrix along each axis. One that is left out is the identity. */
export function onGrid({ axes }: Grid, factors: readonly (SparseRows | undefined)[]): SparseRows {
  const [a, b] = axes.map(({ nodes }, dim) => factors[dim] ?? identityRows(nodes.length));
  const columns = b.rowCount;
  return sparseRows(a.rowCount * columns, a.rowCount * columns, (n, add) =>
    forEachEntry(a, Math.floor(n / columns), (i, outer) =>
      forEachEntry(b, n % columns, (j, inner) => add(i * columns + j, outer * inner)),
    ),
  );
}

export function alongAxis(domain: Grid, dim: number, matrix: SparseRows): SparseRows {
  return onGrid(domain, dim === 0 ? [matrix] : [undefined, matrix]);
}
