import type { DoubleArray } from '../../core/arrays.js';
import { checkChoice, checkOptions } from '../../core/checks.js';
import type { Grid } from '../../grid/grid.js';
import { type BilinearOperator, bilinearOperator, checkPeriodicGrid } from './bilinear.js';

export interface ArakawaOptions {
  /** Default 4. */
  readonly accuracy?: 2 | 4;
}

const HALO = 2;

/** 12 times the Jacobian in lattice units at index `p`, on the lattice whose two steps move the index by `e` and `n`. */
function stencil(a: Float64Array, b: Float64Array, p: number, e: number, n: number): number {
  const east = a[p + e];
  const west = a[p - e];
  const north = a[p + n];
  const south = a[p - n];
  return (
    b[p + e] * (south - north + a[p + e - n] - a[p + e + n]) +
    b[p - e] * (north - south + a[p - e + n] - a[p - e - n]) +
    b[p + n] * (east - west + a[p + e + n] - a[p - e + n]) +
    b[p - n] * (west - east + a[p - e - n] - a[p + e - n]) +
    b[p + e + n] * (east - north) +
    b[p - e + n] * (north - west) +
    b[p - e - n] * (west - south) +
    b[p + e - n] * (south - east)
  );
}

/**
 * Arakawa's Jacobian J(a, b) = a_x b_y - a_y b_x on a uniform periodic plane (Orszag 1971, eq. 2.8). The sums of J,
 * a J and b J over the grid are 0, so advection conserves energy and enstrophy. Order 4 extrapolates from the same
 * stencil on the diagonals.
 *
 * @example
 * arakawaJacobian(g, { accuracy: 2 }).apply(psi, scalar, { out: rate }); // advection by u = ψ_y, v = -ψ_x
 */
export function arakawaJacobian(domain: Grid, options: ArakawaOptions = {}): BilinearOperator {
  const [x, y] = checkPeriodicGrid(domain, true).axes;
  checkOptions('arakawaJacobian options', options, ['accuracy']);
  const fourth = checkChoice('accuracy', options.accuracy ?? 4, [2, 4], 'UNSUPPORTED') === 4;
  const [nx, ny] = [x.cells, y.cells];
  const width = ny + 2 * HALO;
  const [left, right] = [0, 1].map(() => new Float64Array((nx + 2 * HALO) * width));
  const scale = 1 / (12 * x.spacing * y.spacing);
  const columns = new Int32Array(width).map((_, j) => (j + HALO * (ny - 1)) % ny);

  function extend({ data, offset, stride }: DoubleArray, target: Float64Array): void {
    for (let i = 0; i < nx + 2 * HALO; i++) {
      const row = offset + ((i + HALO * (nx - 1)) % nx) * stride[0];
      for (let j = 0; j < width; j++) target[i * width + j] = data[row + columns[j] * stride[1]];
    }
  }

  return bilinearOperator(domain, (a, b, { data, offset, stride }) => {
    extend(a, left);
    extend(b, right);
    for (let i = 0; i < nx; i++) {
      for (let j = 0, p = (i + HALO) * width + HALO; j < ny; j++, p++) {
        const axial = stencil(left, right, p, width, 1);
        // A cell of the diagonal lattice has twice the area.
        const value = fourth ? 2 * axial - stencil(left, right, p, width + 1, 1 - width) / 2 : axial;
        data[offset + i * stride[0] + j * stride[1]] = scale * value;
      }
    }
  });
}
