// Times one method over rising sizes.
import { PadeflowError } from 'padeflow';
import type { Contest, Entry } from './compare-problems.js';

export interface Run {
  readonly cells: number;
  readonly seconds: number;
  readonly error: number;
}

export interface Budget {
  readonly sizes: readonly number[];
  /** The seconds after which a run is stopped. */
  readonly cap: number;
  /** A size is repeated for this many seconds and its fastest run kept, since short times are noisy. */
  readonly repeatFor: number;
}

export interface Series {
  readonly runs: readonly Run[];
  /** Why sizes are missing, other than the largest for lack of time. */
  readonly failures: readonly string[];
}

/** Failures whose time does not count against the next size. */
const EXCUSED_FAILURES = 2;
/** The first size is repeated for this long, since it compiles the method. */
const WARM_UP_SECONDS = 0.8;

async function fastestRun(contest: Contest, entry: Entry, cells: number, budget: Budget): Promise<Run> {
  const first = performance.now();
  const warming = budget.repeatFor > 0 && cells === budget.sizes[0];
  const [leastRuns, span] = warming ? [2, WARM_UP_SECONDS] : [1, budget.repeatFor];
  for (let seconds = Infinity, runs = 1; ; runs++) {
    const start = performance.now();
    const flow = await entry.solve(cells, AbortSignal.timeout(Math.ceil(1000 * budget.cap)));
    const end = performance.now();
    seconds = Math.min(seconds, (end - start) / 1000);
    if (runs >= leastRuns && end - first >= 1000 * span)
      return { cells, seconds, error: contest.errorOf(flow) };
  }
}

export async function measureSeries(contest: Contest, entry: Entry, budget: Budget): Promise<Series> {
  const runs: Run[] = [];
  const failures: string[] = [];
  let last: Pick<Run, 'cells' | 'seconds'> | undefined;
  for (const cells of budget.sizes) {
    // A signal cannot stop a set-up or a factorization, so a run that is bound to be too long is not started.
    if (last && last.seconds * (cells / last.cells) ** 3 > budget.cap) break;
    const start = performance.now();
    try {
      runs.push(await fastestRun(contest, entry, cells, budget));
      last = runs.at(-1);
    } catch (error) {
      if (!(error instanceof PadeflowError)) throw error;
      if (error.code === 'ABORTED') {
        if (runs.length === 0) failures.push(`${cells} cells: it took over ${budget.cap} s; raise --cap`);
        break;
      }
      failures.push(`${cells} cells: ${error.message}`);
      // A finer grid may do, and an iteration that fails takes far longer than one that converges.
      last =
        failures.length > EXCUSED_FAILURES ? { cells, seconds: (performance.now() - start) / 1000 } : last;
    }
  }
  return { runs, failures };
}

/** The time at which the error first falls to `target`, read off the logarithmic chart. A first run may be below it. */
export function secondsToReach(runs: readonly Run[], target: number): number | undefined {
  const k = runs.findIndex(({ error }) => error <= target);
  if (k <= 0) return runs[k]?.seconds;
  const [before, after] = [runs[k - 1], runs[k]];
  const part = Math.log(before.error / target) / Math.log(before.error / after.error);
  return before.seconds * (after.seconds / before.seconds) ** part;
}

/** Between the two finest runs. The step shrinks with the cells, so it mixes the orders in space and time. */
export function observedOrder(runs: readonly Run[]): number | undefined {
  const [coarse, fine] = runs.slice(-2);
  return fine && Math.log(coarse.error / fine.error) / Math.log(fine.cells / coarse.cells);
}
