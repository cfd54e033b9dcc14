import { poisson } from '../../../../elliptic/poisson.js';
import { axis } from '../../../../grid/axis.js';
import { field } from '../../../../grid/field.js';
import { type Grid, grid } from '../../../../grid/grid.js';
import type { ExecutionOptions } from '../../../../kernels/execution.js';

export interface InteriorPoisson {
  /** One value per interior node, in row-major order. */
  readonly values: Float64Array;
  /** Overwrites the right side in `values` with the solution of zero mean. */
  solve(): void;
}

/**
 * The compact Laplacian on the interior nodes of a uniform grid, with no link to the nodes on the sides. That is the
 * Neumann problem at the centers of a grid with one cell less, which transforms solve directly.
 */
export function interiorPoisson(domain: Grid, execution: ExecutionOptions): InteriorPoisson {
  const axes = domain.axes.map((line) =>
    line.periodic ? line : axis({ cells: line.cells - 1, to: (line.cells - 1) * line.spacing }),
  );
  const inner = grid(...(axes as [(typeof axes)[0]]));
  const out = field(inner, { at: 'centers' });
  const solver = poisson(inner, {
    at: 'centers',
    accuracy: 2,
    boundary: 'neumann',
    incompatible: 'project',
    ...execution,
  });
  return { values: out.data, solve: () => void solver.solve(out, { out }) };
}
