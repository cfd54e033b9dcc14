import { sumOf } from '../../../core/reductions.js';
import { nodesOfCell } from '../../../grid/mesh/mesh.js';
import { sparseRows } from '../../../kernels/sparse-rows.js';
import { sparseLU } from '../../../linalg/sparse-lu.js';
import type { ControlVolumes } from './volumes.js';

/**
 * A function that writes the pressure in the cells, by integrating its gradient between neighbouring centroids
 * (3.27). That leaves out the checkerboard, which the gradient does not see. Different paths disagree by the
 * truncation error, so all edges are met in the least-squares sense.
 *
 * @param anchored Whether the pressure at the nodes sets the mean, which is otherwise 0.
 */
export function pressureRebuilder(
  volumes: ControlVolumes,
  anchored: boolean,
): (atNodes: Float64Array, gradient: Float64Array, out: Float64Array) => void {
  const { mesh } = volumes;
  const {
    cellCount,
    cellVolumes,
    cellCenters: [x, y],
  } = mesh;
  const inner = (cell: number): number[] => volumes.neighbours(cell).filter((other) => other < cellCount);
  const solver = sparseLU(
    sparseRows(cellCount, cellCount, (cell, add) => {
      // The right sides sum to 0, so this holds the first cell at 0.
      add(cell, inner(cell).length + (cell === 0 ? 1 : 0));
      for (const other of inner(cell)) add(other, -1);
    }),
  );
  const total = sumOf(cellVolumes);
  return (atNodes, gradient, out) => {
    const rise = (a: number, b: number): number =>
      ((gradient[a] + gradient[b]) * (x[b] - x[a]) +
        (gradient[cellCount + a] + gradient[cellCount + b]) * (y[b] - y[a])) /
      2;
    for (let cell = 0; cell < cellCount; cell++)
      out[cell] = inner(cell).reduce((sum, other) => sum + rise(other, cell), 0);
    solver.solve(out, { out });
    const wanted = (cell: number): number =>
      anchored
        ? nodesOfCell(mesh, cell).reduce((sum, node, _, { length }) => sum + atNodes[node] / length, 0)
        : 0;
    const shift =
      cellVolumes.reduce((sum, volume, cell) => sum + volume * (wanted(cell) - out[cell]), 0) / total;
    for (let cell = 0; cell < cellCount; cell++) out[cell] += shift;
  };
}
