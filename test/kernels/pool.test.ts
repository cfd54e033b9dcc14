import { spawnSync } from 'node:child_process';
import { Worker } from 'node:worker_threads';
import {
  axis,
  dct,
  derivative,
  grid,
  navierStokes,
  noSlip,
  poisson,
  realFft,
  threadPool,
  threeModeMapping,
} from 'padeflow';
import { afterAll, expect, test, vi } from 'vitest';
import { Control } from '../../src/kernels/pool-protocol.js';
import { flat, randomArray, thrown } from '../support/numbers.js';
import { taylorGreenVortex } from '../support/taylor-green.js';
import { oddView } from '../support/views.js';

const pools = [undefined, await threadPool(1), await threadPool(2), await threadPool(3)];
afterAll(() => Promise.all(pools.map((pool) => pool?.close())));

/** Holds the bytes of a result equal for every pool, and sees that the pools of several threads were used. */
function expectSameBits(compute) {
  const results = pools.map((pool) => {
    const jobs = pool?.jobs;
    const bytes = Buffer.from(flat(compute(pool)).buffer);
    if (pool) expect(pool.jobs !== jobs).toBe(pool.size > 1);
    return bytes;
  });
  expect(results.map((bytes) => bytes.equals(results[0]))).toEqual([true, true, true, true]);
}

test('flow steps are bit-identical for any thread count', () => {
  const ring = axis({ cells: 32, to: 3, periodic: true });
  const domain = grid(ring, axis({ cells: 36, mapping: threeModeMapping(1) }), ring);
  const channel = {
    domain,
    viscosity: 1e-3,
    boundary: { y: noSlip() },
    initial: [1, 2, 3].map((seed) => randomArray(domain.shape(), seed)),
  };
  for (const problem of [taylorGreenVortex(33, 100, false), channel]) {
    expectSameBits((pool) => {
      const flow = navierStokes(problem, undefined, { pool });
      flow.step(0.002);
      return flow.velocity[2];
    });
  }
});

test('so are operators, transforms and Poisson solves, on any view', () => {
  const line = axis({ cells: 51 });
  const input = oddView([52, 52, 52], 3);
  for (const dim of [0, 1, 2])
    expectSameBits((pool) => derivative(line, { to: 'centers', pool }).apply(input, { dim }));
  expectSameBits((pool) => derivative(line, { pool }).apply(input, { dim: 1, out: oddView(input.shape, 4) }));
  expectSameBits((pool) => dct(52, { pool }).forward(input, { dim: 2 }));
  expectSameBits((pool) => realFft(52, { pool }).forward(input, { dim: 0 }).imaginary);
  const boundary = { x: 'dirichlet', y: 'dirichlet', z: 'dirichlet' };
  expectSameBits((pool) => poisson(grid(line, line, line), { accuracy: 2, boundary, pool }).solve(input));
});

test('a small problem stays on one thread', () => {
  const pool = pools[2];
  const { jobs } = pool;
  navierStokes(taylorGreenVortex(8, 100), undefined, { pool }).step(0.01);
  expect(pool.jobs).toBe(jobs);
});

test('a worker that dies gives an error, and the flow is left as it was', async () => {
  const posts = vi.spyOn(Worker.prototype, 'postMessage');
  const pool = await threadPool(2);
  const [worker] = posts.mock.contexts;
  posts.mockRestore();
  const flow = navierStokes(taylorGreenVortex(32, 100), undefined, { pool });
  await worker.terminate();
  expect(thrown(() => flow.step(0.01)).code).toBe('WORKER_FAILED');
  expect(flow.time).toBe(0);
});

test('a chunk that is taken and never finished gives an error, not a hang', async () => {
  const pool = await threadPool(2);
  const flow = navierStokes(taylorGreenVortex(32, 100), undefined, { pool });
  const { notify } = Atomics;
  // A count that starts one short is what a worker killed in its chunk leaves behind. The waiting is skipped.
  const spies = [
    vi
      .spyOn(Atomics, 'notify')
      .mockImplementation((array, index) => Atomics.sub(array, Control.Done, 1) + notify(array, index)),
    vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out'),
  ];
  try {
    expect(thrown(() => flow.step(0.01)).code).toBe('WORKER_FAILED');
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
});

test('an idle pool sleeps, and does not keep the process alive', async () => {
  // Waking threads reports how many were asleep.
  await vi.waitFor(() => expect(Atomics.notify(pools[3].control, Control.Ticket)).toBe(2), {
    timeout: 10_000,
  });
  const script =
    "import { threadPool } from './src/kernels/index.ts'; console.log((await threadPool(2)).size);";
  const child = spawnSync(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script], {
    timeout: 30_000,
    encoding: 'utf8',
  });
  expect([child.status, child.stdout]).toEqual([0, '2\n']);
});

test('bad input', async () => {
  await expect(threadPool(0)).rejects.toThrow('size must be an integer from 1 to 256');
  const pending = threadPool(1);
  expect(() => derivative(axis({ cells: 8 }), { pool: pending })).toThrow('await threadPool()');
  const pool = await pending;
  const flow = navierStokes(taylorGreenVortex(8, 100), undefined, { pool });
  await pool.close();
  expect(() => flow.step(0.01)).toThrow('it was closed');
});
