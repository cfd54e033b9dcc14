import { spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Turns an action into a contestant: a function that runs it and returns seconds per run. */
export function timed(action, repeats = 1) {
  return () => {
    const start = performance.now();
    for (let i = 0; i < repeats; i++) action();
    return (performance.now() - start) / 1000 / repeats;
  };
}

/** Median seconds of each contestant. They take turns, so that a noisy machine slows all alike. */
export async function race(contestants, { rounds = 7, warmUps = 2 } = {}) {
  const times = contestants.map(() => []);
  for (let round = -warmUps; round < rounds; round++) {
    for (const [i, contestant] of contestants.entries()) {
      const seconds = await contestant?.();
      if (round >= 0) times[i].push(seconds);
    }
  }
  return times.map(median);
}

const python = [process.env.PYTHON, '/usr/bin/python3', 'python3'].find(
  (command) => command && spawnSync(command, ['-c', 'import scipy']).status === 0,
);

/**
 * Starts peers/<script>.py, which calls `serve` of peers/serve.py. `peer.task(name, ...arguments)` is a
 * contestant, and undefined when SciPy is missing.
 */
export function scipyPeer(script) {
  if (!python) return { task: () => undefined, close() {} };
  const path = fileURLToPath(new URL(`./peers/${script}.py`, import.meta.url));
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  const child = spawn(python, [path], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    task:
      (...request) =>
      async () => {
        child.stdin.write(`${JSON.stringify(request)}\n`);
        const { value, done } = await replies.next();
        if (done) throw new Error(`${script}.py stopped`);
        return Number(value);
      },
    close: () => child.stdin.end(),
  };
}

/** Prints one figure. A NaN value, as from a missing peer, is reported as missing. */
export function report(name, value, { atLeast, atMost, unit = 'x', detail = '' } = {}) {
  const target = atLeast !== undefined ? `>= ${atLeast}` : atMost !== undefined ? `<= ${atMost}` : '';
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const result = Number.isNaN(value)
    ? 'peer missing'
    : `${Number(value.toPrecision(3))} ${unit}${target && ` (target ${target}: ${met ? 'met' : 'MISSED'})`}`;
  console.log(`  ${name.padEnd(62)} ${result}${detail && `  [${detail}]`}`);
}

export const nsPerNode = (seconds, nodes) => `${Number(((seconds * 1e9) / nodes).toPrecision(3))} ns/node`;

/** The memory in use, after garbage collection. */
export function usedBytes() {
  // Array buffers are released by the collection after the one that finds them dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
