import { denseOf, diagonalize } from '../../../../elliptic/eigen-modes.js';
import { modalSolver } from '../../../../elliptic/modal.js';
import { AXIS_NAMES } from '../../../../grid/grid.js';
import type { OperatorMap } from '../../../../operators/map-algebra.js';
import type { Correction } from './correction.js';

/** Solves with the sum of `curvatures`, one along each axis, in the basis of their eigenvectors. */
export function directCorrection(curvatures: readonly OperatorMap[]): Correction {
  const modal = modalSolver(
    curvatures.map(({ map }, dim) =>
      diagonalize(denseOf(map), { name: `the pressure operator of axis ${AXIS_NAMES[dim]}` }),
    ),
  );
  return {
    programs: modal.programs,
    arrays: modal.arrays,
    prepare(source, potential, workspace) {
      const sweeps = modal.prepare((length) => workspace.allocate(length))(source, potential);
      return () => {
        workspace.run(sweeps);
        return 0;
      };
    },
  };
}
