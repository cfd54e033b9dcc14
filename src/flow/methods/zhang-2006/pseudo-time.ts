import { sizeOf, wrap } from '../../../core/arrays.js';
import { maxAbs } from '../../../core/reductions.js';
import { addingProgram, programOf } from '../../../kernels/builder.js';
import { addScaled, removeMean } from '../../../linalg/vector.js';
import type { OperatorMap } from '../../../operators/map-algebra.js';
import { type Correction, type CorrectionContext, stalled } from '../../parts/tensor/staggered/correction.js';
import { inverseSquareWidth } from '../../parts/tensor/step-control.js';

/** Δτ Σ 1/h². The Laplacian's eigenvalues reach 48/7 Σ 1/h², so the march is stable below 7/24. */
const PSEUDO_STEP = 0.25;

/** Zhang et al. (2006), eq. 26. The equation need not be solvable, so the mean of the residual is left out. */
export function pseudoTimeCorrection(
  { domain }: CorrectionContext,
  curvatures: readonly OperatorMap[],
  maxIterations: number,
): Correction {
  const programs = curvatures.map(({ map }, dim) => (dim === 0 ? programOf(map) : addingProgram(map)));
  const step = PSEUDO_STEP / inverseSquareWidth(domain);
  const shape = domain.shape('centers');
  return {
    programs,
    arrays: [sizeOf(shape)],
    prepare(source, potential, workspace) {
      const residual = workspace.allocate(sizeOf(shape));
      const sweeps = programs.map((program, dim) => ({
        program,
        dim,
        fields: [potential, wrap(residual, shape)],
      }));
      return (target) => {
        for (let count = 0; ; count++) {
          workspace.run(sweeps);
          addScaled(residual, residual, -1, source.data);
          removeMean(residual);
          const largest = maxAbs(residual);
          if (!(largest > target)) return count;
          if (count === maxIterations)
            throw stalled(
              'the march in pseudo-time',
              count,
              largest / target,
              "use pressureSolver: 'direct'",
            );
          addScaled(potential.data, potential.data, step, residual);
        }
      };
    },
  };
}
