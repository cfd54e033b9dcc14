import { sparseMatrix } from 'padeflow';

const STEPS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];

/** Five-point -Laplacian + wind · d/dx on n × n cells, with zero ghosts or, if closed, with no flux through the walls. */
export function gridMatrix(n, { wind = 0, closed = false } = {}) {
  return sparseMatrix({
    shape: [n * n, n * n],
    row(k, add) {
      for (const [di, dj] of STEPS) {
        const [i, j] = [Math.floor(k / n) + di, (k % n) + dj];
        const inside = i >= 0 && j >= 0 && i < n && j < n;
        if (inside) add(i * n + j, wind * di - 1);
        if (inside || !closed) add(k, 1 - wind * di);
      }
    },
  });
}

/**
 * Oseen flow in a closed box on a MAC grid of n × n cells, with unknowns u, v, p per cell. The pressure level is
 * free, unless a bordering row fixes its mean.
 */
export function saddleMatrix(n, { viscosity = 1, bordered = true } = {}) {
  const size = 3 * n * n + +bordered;
  return sparseMatrix({
    shape: [size, size],
    row(k, add) {
      const [cell, part] = [Math.floor(k / 3), k % 3];
      const index = [Math.floor(cell / n), cell % n];
      const stride = [3 * n, 3];
      if (cell === n * n) for (let c = 0; c < n * n; c++) add(3 * c + 2, 1);
      else if (part === 2) {
        for (const d of [0, 1]) {
          if (index[d] > 0) add(3 * cell + d, -n);
          if (index[d] < n - 1) add(3 * cell + d + stride[d], n);
        }
        if (bordered) add(size - 1, 1);
      } else if (index[part] === 0) add(k, 1);
      else {
        add(k, 4 * viscosity * n * n);
        for (const [di, dj] of STEPS) {
          const inside = [index[0] + di, index[1] + dj].every((i) => i >= 0 && i < n);
          if (inside) add(k + di * stride[0] + dj * 3, (di * n) / 2 - viscosity * n * n);
        }
        add(3 * cell + 2, n);
        add(3 * cell + 2 - stride[part], -n);
      }
    },
  });
}
