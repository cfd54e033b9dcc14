import { PadeflowError } from '../../../core/errors.js';
import { checkLimit, MAX_FIELD_SIZE } from '../../../core/limits.js';
import {
  type MultigridCycle,
  type MultigridTransfer,
  multigrid,
} from '../../../elliptic/multigrid/cycles.js';
import { gridTransfer } from '../../../elliptic/multigrid/transfer.js';
import type { PoissonBoundary } from '../../../elliptic/solver.js';
import { axis } from '../../../grid/axis.js';
import { type Field, field } from '../../../grid/field.js';
import { AXIS_NAMES, type Grid, grid } from '../../../grid/grid.js';
import type { ExecutionOptions } from '../../../kernels/execution.js';
import type { VectorFunction } from '../../../linalg/krylov.js';
import { norm } from '../../../linalg/vector.js';
import type { UpwindFluxName } from '../../../operators/upwind-fluxes.js';
import { tensorCalculus } from '../../parts/tensor/calculus.js';
import { fillInitial } from '../../parts/tensor/fields.js';
import { checkFewestCells } from '../../parts/tensor/grid-size.js';
import { nodeFields } from '../../parts/tensor/nodal/node-fields.js';
import { flowScales } from '../../parts/tensor/scales.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { sideName } from '../../problem/domain.js';
import type { SteadySolver } from '../../run/method.js';
import { DivergenceDamping } from './damping.js';
import { NodeEquations } from './equations.js';
import { type Ordering, UpwindLevel } from './level.js';

export interface UpwindPlan {
  readonly flux: UpwindFluxName;
  readonly ordering: Ordering;
  readonly cycle: MultigridCycle;
  readonly preSmoothing: number;
  readonly postSmoothing: number;
  readonly dampDivergence: boolean;
}

const FEWEST_CELLS = 4;
/** The coarsest grid has at most 6 cells per side, where this many sweeps act as a solve. */
const COARSEST_SWEEPS = 20;

/** Halves the axes with the finest cells, since point relaxation smooths only along those. */
function coarser({ axes }: Grid): Grid | undefined {
  const halvable = axes.filter(({ cells }) => Math.ceil(cells / 2) >= FEWEST_CELLS);
  if (halvable.length === 0) return undefined;
  const finest = Math.min(...halvable.map(({ spacing }) => spacing));
  return grid(
    ...axes.map((line) => {
      const { cells, from, to, periodic, spacing } = line;
      const halve = halvable.includes(line) && spacing < 1.5 * finest;
      return halve ? axis({ cells: Math.ceil(cells / 2), from, to, periodic }) : line;
    }),
  );
}

function transferOf(
  fine: NodeEquations,
  coarse: NodeEquations,
  damping: DivergenceDamping | undefined,
  execution: ExecutionOptions,
): MultigridTransfer {
  const { domain, sides } = fine.problem;
  const [velocity, pressure] = ['velocity', 'pressure'].map((fixed) => {
    const pairs = domain.axes.map(({ periodic }, dim) => [
      AXIS_NAMES[dim],
      periodic
        ? 'periodic'
        : [0, 1].map((end) => (fixed in (sides.get(sideName(dim, end)) ?? {}) ? 'dirichlet' : 'neumann')),
    ]);
    const boundary: PoissonBoundary = Object.fromEntries(pairs);
    return gridTransfer(domain, coarse.problem.domain, { boundary, ...execution });
  });
  const third = (vector: Float64Array, k: number): Float64Array =>
    vector.subarray((k * vector.length) / 3, ((k + 1) * vector.length) / 3);
  const eachField =
    (name: keyof typeof velocity): VectorFunction =>
    (input, out) => {
      for (let k = 0; k < 3; k++) (k < 2 ? velocity : pressure)[name](third(input, k), third(out, k));
    };
  const restrict = eachField('restrict');
  // Where the damping is capped, a pressure residual is mostly α δ, and the coarse grid has a smaller α.
  const fineRates = damping?.rates(coarse.problem.domain, domain) ?? [];
  const shares = (damping?.rates(coarse.problem.domain) ?? []).map((rate, n) =>
    coarse.isFixed(2, n) ? 1 : rate / fineRates[n],
  );
  return {
    restrict(input, out): void {
      restrict(input, out);
      for (let n = 0; n < shares.length; n++) out[2 * coarse.size + n] *= shares[n];
    },
    prolong: eachField('prolong'),
    restrictSolution: eachField('restrictSolution'),
    prolongSolution: eachField('prolong'),
  };
}

function refuseJumps({ jumps }: DivergenceDamping): void {
  if (jumps.length === 0) return;
  const place = jumps[0].map((value) => Number(value.toPrecision(3))).join(', ');
  throw new PadeflowError(
    'UNSUPPORTED',
    `upwindMultigrid without dampDivergence loses mass where the boundary velocity jumps, as it does near (${place}). Leave dampDivergence on, or use compactVolumesNewton().`,
  );
}

export function upwindSolver(
  problem: CheckedProblem<Grid>,
  { flux, ordering, cycle, preSmoothing, postSmoothing, dampDivergence }: UpwindPlan,
  execution: ExecutionOptions,
): SteadySolver {
  const { domain } = problem;
  checkFewestCells('upwindMultigrid', domain, FEWEST_CELLS);
  const size = domain.axes[0].nodes.length * domain.axes[1].nodes.length;
  checkLimit('the number of nodes of upwindMultigrid', size, MAX_FIELD_SIZE / 8);
  if (!dampDivergence) refuseJumps(new DivergenceDamping(problem));
  const damping = dampDivergence ? new DivergenceDamping(problem) : undefined;
  const [x, defects] = [0, 1].map(() => new Float64Array(3 * size));
  const [u, v, p] = nodeFields(x, domain, 3);
  fillInitial(problem, [u, v]);
  // The full cycle would discard a first guess.
  let next: MultigridCycle = cycle === 'full' && x.some((value) => value !== 0) ? 'V' : cycle;
  const scales = flowScales(problem, x);
  // The fluxes of order 2 are unstable on coarse grids, which only supply corrections.
  const levels: UpwindLevel[] = [];
  for (let each: Grid | undefined = domain; each; each = coarser(each))
    levels.push(
      new UpwindLevel(
        new NodeEquations(
          { ...problem, domain: each },
          each === domain ? flux : 'upwind',
          damping?.rates(each),
        ),
        scales,
        ordering,
      ),
    );
  const { equations } = levels[0];
  const rhs = equations.rightSide();
  levels[0].impose(x, rhs);
  const cycles = multigrid({
    levels,
    transfers: levels
      .slice(1)
      .map((level, k) => transferOf(levels[k].equations, level.equations, damping, execution)),
    solveCoarsest(coarse, right): void {
      for (let sweep = 0; sweep < COARSEST_SWEEPS; sweep++) levels[levels.length - 1].smooth(coarse, right);
    },
    nonlinear: true,
    preSmoothing,
    postSmoothing,
  });
  const width = Math.min(...equations.spacings);

  return {
    velocity: [u, v],
    calculus: tensorCalculus(problem, [u, v], 2, execution),
    pressure: () => p,
    divergence(): Field {
      const result = field(domain);
      for (let n = 0; n < size; n++) {
        equations.focus(x, Math.floor(n / equations.columns), n % equations.columns);
        result.data[n] = equations.divergence();
      }
      return result;
    },
    report: () => ({ levels: levels.length }),
    scale: () => scales.acceleration * Math.sqrt(size),
    residual(): number {
      levels[0].residual(x, rhs, defects);
      for (let n = 2 * size; n < 3 * size; n++) defects[n] *= width;
      return norm(defects);
    },
    iterate(): void {
      cycles.cycle(x, rhs, next);
      levels[0].impose(x, rhs);
      if (next === 'full') next = 'V';
    },
  };
}
