// A solver's carried state as named arrays, and back.
import { describe, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import type { CarriedState } from '../../flow/run/carried.js';
import type { Integrator, IntegratorHistory } from '../../time/stepper.js';
import {
  type Container,
  corrupt,
  isRecord,
  lengthOf,
  loadPieces,
  type Pieces,
  valuesOf,
} from './container.js';
import { mismatch, storedArray } from './setup.js';

const ROOT = 'solver/';

/** Each part with the prefix of its names, inner ones first. */
function partsOf(state: CarriedState, prefix: string = ROOT): [string, CarriedState][] {
  const inner = Object.entries(state.parts ?? {}).flatMap(([name, part]) =>
    part ? partsOf(part, `${prefix}${name}/`) : [],
  );
  return [...inner, [prefix, state]];
}

function arraysOf(prefix: string, { arrays = {} }: CarriedState): [string, Pieces][] {
  return Object.entries(arrays).map(([name, given]) => {
    const pieces = [given].flat();
    if (!pieces.every((piece) => piece instanceof Float64Array))
      throw invalid(`the carried array '${name}'`, 'a Float64Array or a list of them', given);
    return [prefix + name, pieces];
  });
}

/** Adds a solver's arrays, and returns the name of the stepper of each history among them. */
export function saveSolver(state: CarriedState, arrays: Map<string, Pieces>): Record<string, string> {
  const steppers: Record<string, string> = {};
  const add = (name: string, pieces: Pieces): void => {
    if (arrays.has(name)) throw invalid('each carried name', 'used once', name);
    arrays.set(name, pieces);
  };
  for (const [prefix, part] of partsOf(state)) {
    for (const [name, pieces] of arraysOf(prefix, part)) add(name, pieces);
    for (const [name, value] of Object.entries(part.numbers ?? {}))
      add(prefix + name, [Float64Array.of(value)]);
    const history = part.integrator?.saveHistory?.();
    if (!history) continue;
    const name = `${prefix}integrator`;
    steppers[name] = history.stepper;
    add(`${name}/numbers`, [Float64Array.from(history.numbers)]);
    for (const [k, vector] of history.vectors.entries()) add(`${name}/${k}`, [vector]);
  }
  return steppers;
}

function storedHistory({ header, arrays }: Container, name: string, unused: Set<string>): IntegratorHistory {
  const stepper = isRecord(header.steppers) ? header.steppers[name] : undefined;
  const numbers = arrays.get(`${name}/numbers`);
  if (typeof stepper !== 'string' || !numbers) throw mismatch(`the history '${name}'`, 'absent', 'needed');
  unused.delete(`${name}/numbers`);
  const vectors: Float64Array[] = [];
  while (unused.delete(`${name}/${vectors.length}`))
    vectors.push(valuesOf(arrays.get(`${name}/${vectors.length}`) as Uint8Array));
  return { stepper, vectors, numbers: Array.from(valuesOf(numbers)) };
}

/** All or none. An integrator checks a history before it takes it, so only those before a refusal are put back. */
function restoreHistories(histories: readonly (readonly [Integrator, IntegratorHistory])[]): void {
  if (histories.length === 0) return;
  const [[integrator, history], ...rest] = histories;
  const before = rest.length > 0 ? integrator.saveHistory?.() : undefined;
  try {
    integrator.restoreHistory?.(history);
  } catch (error) {
    throw error instanceof PadeflowError ? corrupt(error.message) : error;
  }
  try {
    restoreHistories(rest);
  } catch (error) {
    if (before) integrator.restoreHistory?.(before);
    throw error;
  }
}

/**
 * Refuses a checkpoint that does not fit the solver, with nothing changed. Otherwise it restores the integrators, and
 * returns the function that restores the rest.
 */
export function beginRestore(state: CarriedState, container: Container): () => void {
  const unused = new Set([...container.arrays.keys()].filter((name) => name.startsWith(ROOT)));
  const take = (name: string, length: number): Uint8Array => {
    unused.delete(name);
    return storedArray(container, name, length);
  };
  const plans = partsOf(state).map(([prefix, part]) => {
    const { integrator, numbers = {} } = part;
    const copies = arraysOf(prefix, part).map(
      ([name, pieces]) => [take(name, lengthOf(pieces)), pieces] as const,
    );
    const saved = Object.fromEntries(
      Object.keys(numbers).map((name) => [name, valuesOf(take(prefix + name, 1))[0]]),
    );
    const histories = integrator?.saveHistory
      ? [[integrator, storedHistory(container, `${prefix}integrator`, unused)] as const]
      : [];
    part.check?.(saved);
    return { part, copies, saved, histories };
  });
  for (const name of unused) throw mismatch(`array ${describe(name)}`, 'present', 'unknown');
  restoreHistories(plans.flatMap(({ histories }) => histories));
  return () => {
    for (const { copies } of plans) for (const [stored, pieces] of copies) loadPieces(stored, pieces);
    for (const { part, saved } of plans) part.restore?.(saved);
  };
}
