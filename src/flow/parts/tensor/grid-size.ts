// Refusals of a grid that is too coarse or too large for a method.
import { sizeOf } from '../../../core/arrays.js';
import { PadeflowError } from '../../../core/errors.js';
import { AXIS_NAMES, type Grid } from '../../../grid/grid.js';
import { checkStorage } from '../../../kernels/workspace.js';

export function checkFewestCells(
  name: string,
  { axes }: Grid,
  bounded: number,
  periodic: number = bounded,
): void {
  for (const [dim, line] of axes.entries()) {
    const fewest = line.periodic ? periodic : bounded;
    if (line.cells >= fewest) continue;
    const message = `axis ${AXIS_NAMES[dim]} must have at least ${fewest} cells for ${name}; got ${line.cells}`;
    throw new PadeflowError('TOO_FEW_CELLS', message);
  }
}

/** For three-point stencils, of which those at the two ends of an axis must not meet, and `valuesPerNode` doubles. */
export function checkGridSize(name: string, domain: Grid, valuesPerNode: number): void {
  checkFewestCells(name, domain, 5, 4);
  checkStorage([valuesPerNode * sizeOf(domain.shape())]);
}
