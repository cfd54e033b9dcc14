import { sizeOf, wrap } from '../../../core/arrays.js';
import { cyclesOf } from '../../../elliptic/multigrid/multigrid-poisson.js';
import { schemeWidths } from '../../../elliptic/multigrid/nine-point-scheme.js';
import { normalized } from '../../../elliptic/poisson-axis.js';
import { resolveProblem } from '../../../elliptic/problem.js';
import { AXIS_NAMES } from '../../../grid/grid.js';
import { addingProgram } from '../../../kernels/builder.js';
import { removeMean } from '../../../linalg/vector.js';
import { scaled } from '../../../operators/map-algebra.js';
import { schemes } from '../../../operators/scheme-catalogue.js';
import { outerProduct } from '../../parts/tensor/sides.js';
import { mirrored } from '../../parts/tensor/staggered/axis-operators.js';
import type { Correction, CorrectionContext } from '../../parts/tensor/staggered/correction.js';

/**
 * One V(2,2) cycle on the compact nine-point scheme: Mandikas et al. (2013), eqs 8 to 18. A correction leaves up
 * to 0.28 of the divergence even if solved exactly, so more cycles would be wasted. The source has mirrored ghosts:
 * extrapolated ones would amplify its short waves, and make repeated corrections diverge.
 */
export function ninePointCorrection({ domain, axes, singular, execution }: CorrectionContext): Correction {
  const conditions = axes.map(({ kinds }, dim) => [
    AXIS_NAMES[dim],
    kinds?.map((kind) => (kind === 'fixedPressure' ? 'dirichlet' : 'neumann')) ?? 'periodic',
  ]);
  const problem = resolveProblem(domain, {
    at: 'centers',
    boundary: Object.fromEntries(conditions),
    ...execution,
  });
  const cycles = cyclesOf(problem, {})(0);
  const widths = axes.map(({ line }, dim) => schemeWidths(line, problem.sides[dim]));
  const solvability = singular ? normalized(outerProduct(widths)) : undefined;
  const programs = axes.map((axis) =>
    addingProgram(scaled(mirrored(axis, schemes.explicitSecond2), axis.line.spacing ** 2 / 12).map),
  );
  return {
    programs,
    arrays: [sizeOf(problem.shape)],
    prepare(source, potential, workspace) {
      const averaged = wrap(workspace.allocate(source.size), source.shape);
      const sweeps = programs.map((program, dim) => ({ program, dim, fields: [source, averaged] }));
      return () => {
        averaged.data.set(source.data);
        workspace.run(sweeps);
        if (solvability) removeMean(averaged.data, solvability);
        cycles.precondition(averaged.data, potential.data);
        return 1;
      };
    },
  };
}
