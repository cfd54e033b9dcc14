// The checks, the memory and the parts of a solver.
import { sizeOf } from '../../../core/arrays.js';
import { invalid } from '../../../core/checks.js';
import { checkLimit } from '../../../core/limits.js';
import type { Field } from '../../../grid/field.js';
import { AXIS_NAMES, type Grid } from '../../../grid/grid.js';
import { type ExecutionOptions, resolveExecution } from '../../../kernels/execution.js';
import { checkStorage, Workspace } from '../../../kernels/workspace.js';
import { fillInitial, splitVector, vectorLength } from '../../parts/tensor/fields.js';
import { centerLocation, macLocations } from '../../parts/tensor/staggered/layout.js';
import { Faces, faceOf } from '../../parts/tensor/staggered/padded/faces.js';
import { paddedShape, paddedVelocityLength } from '../../parts/tensor/staggered/padded/fields.js';
import { MacSides } from '../../parts/tensor/staggered/sides.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { EDDY_ARRAYS } from './eddy-stress.js';
import { InnerIteration, type InnerLimits } from './inner-iteration.js';
import { frozenSide, type InnerPlan, innerPlan } from './inner-plan.js';
import { type HermitianLine, hermitianLine } from './lines.js';
import type { TwoLayerModel } from './two-layer.js';

export interface HermitianSettings extends InnerLimits {
  readonly split: boolean;
  readonly frozenOutflow: string | undefined;
  readonly twoLayer: TwoLayerModel | undefined;
}

/** The eigenvectors of a longer axis take minutes to find. */
const MAX_BOUNDED_CELLS = 1024;

export interface HermitianParts {
  readonly lines: readonly HermitianLine[];
  readonly plan: InnerPlan;
  readonly workspace: Workspace;
  /** As users see it, without ghosts. It starts as the initial one. */
  readonly velocity: readonly Field[];
  readonly faces: Faces;
  readonly inner: InnerIteration;
}

/** The lengths of the arrays of the workspace, but for those of the inner iteration's plan. */
function storageOf(
  { domain, force, eddyViscosity }: CheckedProblem<Grid>,
  { twoLayer }: HermitianSettings,
): number[] {
  return [
    [InnerIteration.storage.velocities + (force ? 3 : 2), paddedVelocityLength([domain])],
    [InnerIteration.storage.scalars, sizeOf(paddedShape(domain, centerLocation(domain)))],
    [1 + (twoLayer || eddyViscosity ? EDDY_ARRAYS : 0), sizeOf(domain.shape())],
  ].flatMap(([count, size]) => new Array<number>(count).fill(size));
}

export function hermitianParts(
  problem: CheckedProblem<Grid>,
  settings: HermitianSettings,
  options: ExecutionOptions,
): HermitianParts {
  const { domain, eddyViscosity } = problem;
  if (settings.twoLayer && eddyViscosity)
    throw invalid('eddyViscosity', 'left out with twoLayerModel', eddyViscosity.name);
  const frozen = frozenSide(problem, settings.frozenOutflow);
  for (const { cells, periodic } of domain.axes)
    if (!periodic) checkLimit('the cells of a bounded axis', cells, MAX_BOUNDED_CELLS);
  const arrays = storageOf(problem, settings);
  checkStorage(arrays);

  const lines = domain.axes.map((line, dim) => hermitianLine(`axis ${AXIS_NAMES[dim]}`, line));
  const plan = innerPlan(problem, lines, settings.split, frozen);
  const workspace = new Workspace(
    { arrays: [...arrays, ...plan.arrays], programs: plan.programs },
    resolveExecution(options),
  );
  const locations = macLocations(domain);
  const velocity = splitVector(new Float64Array(vectorLength(domain, locations)), domain, locations);
  fillInitial(problem, velocity);
  const sides = new MacSides(
    problem,
    lines.map(({ weights }) => weights),
  );
  const faces = new Faces(
    sides.sides.map((side) => faceOf(domain, side, velocity)),
    [sides],
  );
  const inner = new InnerIteration(domain, plan, faces.all, workspace, settings);
  return { lines, plan, workspace, velocity, faces, inner };
}
