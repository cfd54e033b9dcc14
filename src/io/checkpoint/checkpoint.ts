import { invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import type { CheckedProblem } from '../../flow/problem/check-problem.js';
import type { CarriedState, FlowPosition, Restartable, RunPosition } from '../../flow/run/carried.js';
import type { FlowMethod } from '../../flow/run/method.js';
import type { Flow } from '../../flow/run/navier-stokes.js';
import { statePartsOf } from '../../flow/run/state.js';
import { type BinaryInput, toBytes } from '../bytes.js';
import type { BuiltInDomain } from '../domains.js';
import {
  type Container,
  corrupt,
  isCount,
  isRecord,
  readContainer,
  valuesOf,
  writeContainer,
} from './container.js';
import { checkSetup, type Setup, setupOf, storedArray } from './setup.js';
import { beginRestore, saveSolver } from './solver-state.js';

const REPORT = 'report/';

/** A setup never changes, and finding the nodes of a body takes a pass over the grid. */
const setups: WeakMap<Flow, Setup> = new WeakMap();

function open(flow: Flow): { restartable: Restartable; state: CarriedState; setup: Setup } {
  const { problem, restartable } = statePartsOf(flow);
  if (!restartable) throw invalid('flow', 'a result of navierStokes(), not a steady flow', flow);
  const state = restartable.carried();
  if (!state) {
    const message = `${flow.method.name} has no checkpoints; its solver needs a carried() that lists its state`;
    throw new PadeflowError('UNSUPPORTED', message);
  }
  const setup =
    setups.get(flow) ?? setupOf(problem as CheckedProblem<BuiltInDomain>, flow.method as FlowMethod);
  setups.set(flow, setup);
  return { restartable, state, setup };
}

const isNumber = (value: unknown): value is number => Number.isFinite(value);

function runOf(run: unknown): RunPosition | undefined {
  if (run === undefined) return undefined;
  const { start, steps, dt, fixed } = isRecord(run) ? run : ({} as Record<string, unknown>);
  if (isNumber(start) && isCount(steps) && isNumber(dt) && dt > 0 && typeof fixed === 'boolean')
    return { start, steps, dt, fixed };
  throw corrupt('its unfinished run needs a start, a count of steps, a positive dt and the flag fixed');
}

function positionOf(container: Container): FlowPosition {
  const { time, steps, run } = container.header;
  if (!isNumber(time) || !isCount(steps)) throw corrupt('it needs a finite time and a count of steps');
  const figures = [...container.arrays.keys()]
    .filter((name) => name.startsWith(REPORT))
    .map((name) => [name.slice(REPORT.length), valuesOf(storedArray(container, name, 1))[0]]);
  return { time, steps, run: runOf(run), report: Object.fromEntries(figures) };
}

/**
 * All that a flow needs to continue bit for bit, as the bytes of a file that every later release reads. It can be
 * called during a run, from `onProgress`, and does not change the flow. It costs about a copy of the state and its
 * checksum, and is limited to 4 GiB. A flow whose step has failed is refused.
 *
 * @example
 * await writeFile('wake.checkpoint', writeCheckpoint(flow));
 */
export function writeCheckpoint(flow: Flow): Uint8Array {
  const { restartable, state, setup } = open(flow);
  const { time, steps, run, report } = restartable.position();
  const arrays = new Map(setup.coordinates);
  for (const [name, value] of Object.entries(report)) arrays.set(REPORT + name, [Float64Array.of(value)]);
  const steppers = saveSolver(state, arrays);
  return writeContainer({ setup: Object.fromEntries(setup.facts), time, steps, run, steppers }, arrays);
}

/**
 * Loads a checkpoint into an idle flow of the same problem and method, even one that has blown up. It refuses, with
 * nothing changed, data that are truncated or corrupt (`INVALID_ARGUMENT`), of a newer format (`UNSUPPORTED`) or from
 * another flow (`INCOMPATIBLE_DATA`).
 *
 * @example
 * const flow = navierStokes(problem, method);
 * restoreCheckpoint(flow, await readFile('wake.checkpoint'));
 * await flow.run({ until: 200 });
 */
export function restoreCheckpoint(flow: Flow, data: BinaryInput): void {
  const { restartable, state, setup } = open(flow);
  restartable.checkIdle();
  const container = readContainer(toBytes(data));
  checkSetup(container, setup);
  const position = positionOf(container);
  restartable.resume(position, beginRestore(state, container));
}
