// Matrix products by their definitions.

export const denseProduct = (matrix, x) =>
  Array.from({ length: matrix.shape[0] }, (_, i) =>
    x.reduce((sum, value, j) => sum + matrix.get(i, j) * value, 0),
  );

export const bandProduct = ({ offsets, diagonals, cyclic }, x) =>
  Array.from(diagonals[0], (_, i) =>
    offsets.reduce(
      (sum, offset, k) =>
        sum + diagonals[k][i] * (x[cyclic ? (i + offset + x.length) % x.length : i + offset] ?? 0),
      0,
    ),
  );
