import { checkFinite, checkOptions, checkPositive, invalid } from '../../core/checks.js';
import type { RunPosition } from './carried.js';
import { Pacer, type ProgressOptions } from './pacing.js';

/** What `onProgress` learns after a step. */
export interface RunProgress {
  readonly time: number;
  /** The steps of this run so far. */
  readonly steps: number;
  readonly dt: number;
  /** The largest Σ |u_i| dt / h_i at the start of the step. */
  readonly cfl: number;
  /** The part of the run that is done, from 0 to 1. */
  readonly fraction: number;
}

export interface RunOptions extends ProgressOptions<RunProgress> {
  /** The run ends exactly at this time. */
  readonly until: number;
  /** A fixed step. The last one is shortened if it has to be. */
  readonly dt?: number;
  /** Chooses each step for this CFL number, within the method's limits for diffusion and forces. */
  readonly cfl?: number;
  /** A cap on steps chosen by `cfl`, for data that change faster than the flow. */
  readonly maxDt?: number;
}

/** What the loop needs of a flow. */
export interface Runnable {
  readonly time: number;
  readonly defaultCfl: number;
  /** Kept from an aborted run or a checkpoint, so that the next run takes the steps which that one would have. */
  unfinished: RunPosition | undefined;
  convectionRate(): number;
  stepLimit(): number;
  /** Takes a step of `dt`, and calls the time after it `end`. */
  advance(dt: number, end: number): void;
}

/** A remainder this small beside a step is round-off. */
const SLACK = 1e-9;
const MAX_GROWTH = 2;
/** A fluid at rest sets no time scale, so its first step is this part of the run. */
const FIRST_STEP_FROM_REST = 1e-3;

function checkRun(options: RunOptions, time: number): void {
  checkOptions('run options', options, ['until', 'dt', 'cfl', 'maxDt', 'onProgress', 'signal']);
  if (checkFinite('until', options.until) < time)
    throw invalid('until', `at or after the present time, ${time}`, options.until);
  for (const key of ['dt', 'cfl', 'maxDt'] as const) {
    if (options[key] === undefined) continue;
    checkPositive(key, options[key]);
    if (key !== 'dt' && options.dt !== undefined)
      throw invalid(key, 'left out when dt is given', options[key]);
  }
}

/** The unfinished run, if one with this fixed step, or with none, carries it on. */
function resumed({ unfinished: run, time }: Runnable, fixed: number | undefined): RunPosition | undefined {
  const fits = run?.fixed ? run.dt === fixed && run.start + run.steps * fixed === time : fixed === undefined;
  return fits ? run : undefined;
}

export async function runUntil(flow: Runnable, options: RunOptions): Promise<void> {
  const start = flow.time;
  checkRun(options, start);
  const pacer = new Pacer(options);
  const { until, dt: fixed, cfl = flow.defaultCfl, maxDt = Infinity, onProgress } = options;
  await pacer.pause();
  const unlimited =
    flow.convectionRate() > 0 ? Infinity : (FIRST_STEP_FROM_REST / MAX_GROWTH) * (until - start);
  const before = resumed(flow, fixed) ?? { start, steps: 0, dt: unlimited };
  let wanted = before.dt;
  for (let steps = 1; flow.time < until; steps++) {
    if (pacer.aborted) pacer.checkSignal(`at t = ${flow.time}`, { time: flow.time });
    const rate = flow.convectionRate();
    const left = until - flow.time;
    wanted = fixed ?? Math.min(cfl / rate, flow.stepLimit(), maxDt, MAX_GROWTH * wanted);
    if (!(wanted > 0))
      throw invalid('dt', 'given, since this method and stepper have no stable step to choose', undefined);
    const last = left <= wanted * (1 + SLACK);
    // Two equal steps end a controlled run, since a sliver of a step would spoil a multistep history.
    const dt =
      last && left < wanted * (1 - SLACK)
        ? left
        : !last && fixed === undefined && left < 2 * wanted
          ? left / 2
          : wanted;
    const taken = before.steps + steps;
    flow.advance(dt, last ? until : fixed === undefined ? flow.time + dt : before.start + taken * fixed);
    flow.unfinished = last
      ? undefined
      : { start: before.start, steps: taken, dt: wanted, fixed: fixed !== undefined };
    onProgress?.({
      time: flow.time,
      steps,
      dt,
      cfl: rate * dt,
      fraction: (flow.time - start) / (until - start),
    });
    if (pacer.due) await pacer.pause();
  }
}
