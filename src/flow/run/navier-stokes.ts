import { checkOptions, checkPositive, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { EXECUTION_KEYS, type ExecutionOptions, resolveExecution } from '../../kernels/execution.js';
import { halfStaggered } from '../methods/laizet-2009/method.js';
import { sideDataCheck } from '../parts/side-check.js';
import type { Domain } from '../problem/domain.js';
import type { FlowProblem } from '../problem/problem.js';
import type { FlowPosition, Restartable } from './carried.js';
import type { FlowMethod } from './method.js';
import { prepareProblem } from './prepare.js';
import { asState, type FlowState } from './state.js';
import { type Runnable, type RunOptions, runUntil } from './time-loop.js';

/** A flow that advances in time. */
export interface Flow<Region extends Domain = Domain> extends FlowState<Region> {
  /** The steps taken so far. */
  readonly steps: number;
  /** Takes one step. */
  step(dt: number): void;
  /** Steps to a time, and gives way to the event loop as it goes. */
  run(options: RunOptions): Promise<void>;
}

/** No method gives a meaningful result at this CFL number, so it counts as a blow-up before the fields overflow. */
const RUNAWAY_CFL = 1e8;

/**
 * Sets up a time-dependent flow. The default method is `halfStaggered()`.
 *
 * @example
 * const flow = navierStokes({ domain, viscosity: 1e-3, initial: (x, y) => [1 - y * y, 0], boundary: { y: noSlip() } });
 * await flow.run({ until: 10, cfl: 0.5 });
 * kineticEnergy(flow);
 */
export function navierStokes<Region extends Domain>(
  problem: FlowProblem<Region>,
  method: FlowMethod<NoInfer<Region>> = halfStaggered() as FlowMethod,
  options: ExecutionOptions = {},
): Flow<Region> {
  checkOptions('navierStokes options', options, EXECUTION_KEYS);
  const execution = resolveExecution(options);
  if (typeof method?.create !== 'function' || method.timeOrder === undefined) {
    throw invalid('method', 'a time-stepping method, such as halfStaggered()', method);
  }
  const checked = prepareProblem(problem, method, false);
  const checkSideData = sideDataCheck(checked);
  const solver = method.create(checked, execution);
  let time = checked.startTime;
  let steps = 0;
  let rate = solver.convectionRate();
  let running = false;
  /** Set by a step that failed part way, after which the fields mean nothing. */
  let failure: { error: unknown } | undefined;
  /** The report of a checkpoint, which stands until the next step. */
  let restoredReport: FlowPosition['report'] | undefined;

  function advance(dt: number, end: number): void {
    if (failure) throw failure.error;
    if (!(end > time)) throw invalid('dt', `large enough to advance the time from ${time}`, dt);
    execution.pool?.checkOpen();
    checkSideData(end);
    const cfl = rate * dt;
    restoredReport = undefined;
    runnable.unfinished = undefined;
    try {
      solver.step(time, dt);
      rate = solver.convectionRate();
      if (!(rate * dt < RUNAWAY_CFL)) {
        const limit = `the limit from diffusion and forces is dt = ${solver.stepLimit().toPrecision(3)}`;
        const message = `the flow blew up in the step from t = ${time}, at CFL number ${cfl.toPrecision(3)}; take a step below ${dt} (${limit})`;
        throw new PadeflowError('BLOW_UP', message, { time, cfl });
      }
    } catch (error) {
      failure = { error };
      throw error;
    }
    time = end;
    steps++;
  }

  function checkIdle(): void {
    if (running)
      throw new PadeflowError(
        'INVALID_ARGUMENT',
        'the flow must be idle; a run is under way, so await it first',
      );
  }

  const runnable: Runnable = {
    get time() {
      return time;
    },
    defaultCfl: method.cfl,
    unfinished: undefined,
    convectionRate: () => rate,
    stepLimit: () => solver.stepLimit(),
    advance,
  };
  const restartable: Restartable = {
    carried: () => solver.carried?.(),
    report: () => restoredReport ?? solver.report?.() ?? {},
    checkIdle,
    position() {
      if (failure) {
        const message = `the flow must be sound to be saved; its step from t = ${time} failed, so restore an earlier checkpoint`;
        throw new PadeflowError('INVALID_ARGUMENT', message, { time }, { cause: failure.error });
      }
      return { time, steps, run: runnable.unfinished, report: restartable.report() };
    },
    resume(position, load) {
      try {
        load();
      } catch (error) {
        failure = { error };
        throw error;
      }
      ({ time, steps, run: runnable.unfinished, report: restoredReport } = position);
      rate = solver.convectionRate();
      failure = undefined;
    },
  };
  const flow = {
    get time(): number {
      return time;
    },
    get steps(): number {
      return steps;
    },
    step(dt: number): void {
      checkIdle();
      advance(checkPositive('dt', dt), time + dt);
    },
    async run(runOptions: RunOptions): Promise<void> {
      checkIdle();
      running = true;
      try {
        // The caller may have written to the fields.
        rate = solver.convectionRate();
        await runUntil(runnable, runOptions);
      } finally {
        running = false;
      }
    },
  };
  return asState(flow, checked, method, solver, restartable);
}
