import type { LineInput } from '../../core/arrays.js';
import {
  checkBoolean,
  checkChoice,
  checkFunction,
  checkInteger,
  checkNonNegative,
  checkOptions,
  invalid,
} from '../../core/checks.js';
import { checkLimit, MAX_FIELD_SIZE } from '../../core/limits.js';
import {
  notConverged,
  resolveStopping,
  STOPPING_KEYS,
  type StoppingOptions,
} from '../../linalg/convergence.js';
import {
  ITERATIVE_SOLVE_KEYS,
  type IterationReport,
  type IterativeSolveOptions,
  type IterativeSolver,
  type VectorFunction,
} from '../../linalg/krylov.js';
import { addScaled, newVectors, norm, outputOf, toFiniteLine } from '../../linalg/vector.js';

/** The equations A(x) = rhs on one grid. */
export interface MultigridLevel {
  readonly size: number;
  /** Writes rhs - A(x) into `out`. */
  residual(x: Float64Array, rhs: Float64Array, out: Float64Array): void;
  /** One relaxation of x in place. `stage` lets a smoother reverse its order after the coarse correction. */
  smooth(x: Float64Array, rhs: Float64Array, stage: 'pre' | 'post'): void;
}

/** The transfers between a level and the next coarser one. Each overwrites its second argument. */
export interface MultigridTransfer {
  /** Of a residual. */
  readonly restrict: VectorFunction;
  /** Of a correction. */
  readonly prolong: VectorFunction;
  /** Of a solution, for a nonlinear problem. Default: `restrict`. */
  readonly restrictSolution?: VectorFunction;
  /** Of a solution, in a full cycle. Default: `prolong` of its change. */
  readonly prolongSolution?: VectorFunction;
}

/** `'full'` starts on the coarsest grid and takes one V-cycle on each finer one; any further cycles are V-cycles. */
export type MultigridCycle = 'V' | 'W' | 'full';

/** An iteration is one cycle. `maxIterations` defaults to 100. */
export interface CycleOptions extends StoppingOptions {
  /** Default `'V'`. */
  readonly cycle?: MultigridCycle;
  /** Relaxations before the coarse correction. Default 2. */
  readonly preSmoothing?: number;
  /** Relaxations after it. Default 2. */
  readonly postSmoothing?: number;
}

export interface MultigridOptions extends CycleOptions {
  /** From the finest to the coarsest. */
  readonly levels: readonly MultigridLevel[];
  /** Entry k lies between levels k and k + 1. */
  readonly transfers: readonly MultigridTransfer[];
  /** Solves on the last level in place, from the guess in x. */
  readonly solveCoarsest: (x: Float64Array, rhs: Float64Array) => void;
  /** Uses the full approximation scheme (FAS), where coarse levels hold solutions, not corrections. Default false. */
  readonly nonlinear?: boolean;
  /** A bound on |A x| / |x|. If given, a solve also ends when the residual is down to the round-off of A x. */
  readonly operatorNorm?: number;
}

/** The residual is relative to that of x = 0, or for a nonlinear problem to that of the first guess if larger. */
export interface MultigridSolver extends IterativeSolver {
  /** Improves x in place by one cycle, by default of the kind in the options. */
  cycle(x: Float64Array, rhs: Float64Array, kind?: MultigridCycle): void;
  /** One cycle from 0, as the preconditioner of a Krylov solver. */
  readonly precondition: VectorFunction;
}

export const CYCLE_KEYS: readonly string[] = /* @__PURE__ */ [
  'cycle',
  'preSmoothing',
  'postSmoothing',
].concat(STOPPING_KEYS);
const CYCLES = ['V', 'W', 'full'] as const;
/** A solve gives up after this many cycles without a new least residual. */
const PATIENCE = 10;

function checkHierarchy({ levels, transfers, solveCoarsest }: MultigridOptions): void {
  if (!Array.isArray(levels) || levels.length === 0)
    throw invalid('levels', 'a list of 1 or more levels', levels);
  if (!Array.isArray(transfers) || transfers.length !== levels.length - 1)
    throw invalid('transfers', `a list of ${levels.length - 1}, one fewer than the levels`, transfers);
  checkFunction('solveCoarsest', solveCoarsest);
  for (const [k, level] of levels.entries()) {
    checkLimit(`levels[${k}].size`, checkInteger(`levels[${k}].size`, level?.size, 1), MAX_FIELD_SIZE);
    for (const key of ['residual', 'smooth']) checkFunction(`levels[${k}].${key}`, level[key]);
  }
  for (const [k, transfer] of transfers.entries())
    for (const key of ['restrict', 'prolong']) checkFunction(`transfers[${k}].${key}`, transfer?.[key]);
}

class Cycles {
  /** Per level; the finest has only `work`. */
  private readonly stores: { x: Float64Array; rhs: Float64Array; start: Float64Array; work: Float64Array }[];
  private readonly pre: number;
  private readonly post: number;
  readonly nonlinear: boolean;

  constructor(private readonly options: MultigridOptions) {
    this.pre = checkInteger('preSmoothing', options.preSmoothing ?? 2, 0, 1000);
    this.post = checkInteger('postSmoothing', options.postSmoothing ?? 2, this.pre === 0 ? 1 : 0, 1000);
    this.nonlinear = checkBoolean('nonlinear', options.nonlinear ?? false);
    this.stores = options.levels.map(({ size }, k) => {
      const [x, rhs] = newVectors(2, k > 0 ? size : 0);
      return {
        x,
        rhs,
        start: new Float64Array(k > 0 && this.nonlinear ? size : 0),
        work: new Float64Array(size),
      };
    });
  }

  residualNorm(x: Float64Array, rhs: Float64Array): number {
    this.options.levels[0].residual(x, rhs, this.stores[0].work);
    return norm(this.stores[0].work);
  }

  run(kind: MultigridCycle, k: number, x: Float64Array, rhs: Float64Array): void {
    const { levels, transfers, solveCoarsest } = this.options;
    if (k === transfers.length) {
      solveCoarsest(x, rhs);
      return;
    }
    if (kind === 'full') this.startFromCoarser(k, x, rhs);
    const coarse = this.stores[k + 1];
    for (let sweep = 0; sweep < this.pre; sweep++) levels[k].smooth(x, rhs, 'pre');
    this.restrictResidual(k, x, rhs);
    if (this.nonlinear) {
      // The coarse right side is A(R x) + R r, and A(R x) is minus the residual for a right side of 0.
      this.restrictSolution(k, x);
      levels[k + 1].residual(coarse.start, coarse.x.fill(0), coarse.work);
      addScaled(coarse.rhs, coarse.rhs, -1, coarse.work);
      coarse.x.set(coarse.start);
    }
    const visits = kind === 'W' && k + 1 < transfers.length ? 2 : 1;
    for (let visit = 0; visit < visits; visit++)
      this.run(kind === 'W' ? 'W' : 'V', k + 1, coarse.x, coarse.rhs);
    this.correct(k, x, false);
    for (let sweep = 0; sweep < this.post; sweep++) levels[k].smooth(x, rhs, 'post');
  }

  private startFromCoarser(k: number, x: Float64Array, rhs: Float64Array): void {
    const coarse = this.stores[k + 1];
    if (this.nonlinear) {
      this.options.transfers[k].restrict(rhs, coarse.rhs);
      this.restrictSolution(k, x);
      coarse.x.set(coarse.start);
    } else this.restrictResidual(k, x, rhs);
    this.run('full', k + 1, coarse.x, coarse.rhs);
    this.correct(k, x, true);
  }

  private restrictResidual(k: number, x: Float64Array, rhs: Float64Array): void {
    const { work } = this.stores[k];
    this.options.levels[k].residual(x, rhs, work);
    this.options.transfers[k].restrict(work, this.stores[k + 1].rhs);
    this.stores[k + 1].x.fill(0);
  }

  private restrictSolution(k: number, x: Float64Array): void {
    const transfer = this.options.transfers[k];
    (transfer.restrictSolution ?? transfer.restrict).call(transfer, x, this.stores[k + 1].start);
  }

  private correct(k: number, x: Float64Array, whole: boolean): void {
    const transfer = this.options.transfers[k];
    const [{ work }, coarse] = [this.stores[k], this.stores[k + 1]];
    if (whole && transfer.prolongSolution) {
      transfer.prolongSolution(coarse.x, work);
      if (this.nonlinear) x.fill(0);
    } else {
      if (this.nonlinear) addScaled(coarse.x, coarse.x, -1, coarse.start);
      transfer.prolong(coarse.x, work);
    }
    addScaled(x, x, 1, work);
  }
}

/**
 * V, W and full multigrid cycles over any levels, for linear problems or, by FAS, nonlinear ones.
 *
 * @example
 * const solver = multigrid({ levels, transfers, solveCoarsest, cycle: 'W' });
 * const x = solver.solve(rhs);
 * gmres(matrix, { preconditioner: solver.precondition });
 */
export function multigrid(options: MultigridOptions): MultigridSolver {
  checkOptions('multigrid options', options, [
    'levels',
    'transfers',
    'solveCoarsest',
    'nonlinear',
    'operatorNorm',
    ...CYCLE_KEYS,
  ]);
  checkHierarchy(options);
  const chosen = checkChoice('cycle', options.cycle ?? 'V', CYCLES);
  const defaults = resolveStopping(options, 100);
  const roundOff = Number.EPSILON * checkNonNegative('operatorNorm', options.operatorNorm ?? 0);
  const cycles = new Cycles(options);
  const { size } = options.levels[0];
  const x = new Float64Array(size);
  let report: IterationReport | undefined;
  const cycle = (iterate: Float64Array, rhs: Float64Array, kind: MultigridCycle = chosen): void =>
    cycles.run(
      checkChoice('kind', kind, CYCLES),
      0,
      outputOf({ out: iterate }, size),
      toFiniteLine('rhs', rhs, size),
    );
  return {
    size,
    get report(): IterationReport | undefined {
      return report;
    },
    cycle,
    precondition: (rhs, out) => cycle(out.fill(0), rhs),
    solve(input: LineInput, call: IterativeSolveOptions = {}): Float64Array {
      const out = outputOf(call, size, ITERATIVE_SOLVE_KEYS);
      const { tolerance, maxIterations } = resolveStopping(call, defaults.maxIterations, defaults.tolerance);
      const rhs = toFiniteLine('rhs', input, size);
      const initial = call.initial === undefined ? undefined : toFiniteLine('initial', call.initial, size);
      x.fill(0);
      const ofZero = cycles.nonlinear ? cycles.residualNorm(x, rhs) : norm(rhs);
      if (initial && (ofZero !== 0 || cycles.nonlinear)) x.set(initial);
      let current = initial ? cycles.residualNorm(x, rhs) : ofZero;
      const reference = cycles.nonlinear && !(ofZero > current && ofZero < Infinity) ? current : ofZero;
      const residuals = [current === 0 ? 0 : current / reference];
      for (
        let count = 0, best = 0;
        !(residuals[count] <= tolerance || (count > 0 && current < roundOff * norm(x)));
        count++
      ) {
        if (residuals[count] < residuals[best]) best = count;
        if (!Number.isFinite(current) || count - best >= PATIENCE)
          throw notConverged(
            'multigrid',
            'it diverges or stagnates; smooth more, use fewer levels or raise the tolerance',
            residuals,
            x,
          );
        if (count >= maxIterations)
          throw notConverged('multigrid', `the tolerance is ${tolerance}; raise maxIterations`, residuals, x);
        cycles.run(chosen === 'full' && count > 0 ? 'V' : chosen, 0, x, rhs);
        current = cycles.residualNorm(x, rhs);
        residuals.push(current / reference);
      }
      report = { iterations: residuals.length - 1, residuals };
      out.set(x);
      return out;
    },
  };
}
