// An RK3 step of the default method: against x3d2, on one and two threads, and its memory.
import { axis, enstrophy, grid, navierStokes, noSlip, threadPool, threeModeMapping } from 'padeflow';
import { taylorGreenVortex } from '../../support/taylor-green.js';
import { median, nsPerNode, race, report, timed } from '../measure.js';
import { peakMemory } from '../peak-memory.js';
import { x3d2 } from '../peers/x3d2.js';

const [REYNOLDS, DT] = [1600, 0.005];
const pool = await threadPool(2);

/** The median of some steps, as for the peer. */
function stepping(flow, steps) {
  const once = timed(() => flow.step(DT));
  return () => median(Array.from({ length: steps }, once));
}

const memoryOf = (cells, periodic = true) =>
  peakMemory(`
    const ring = padeflow.axis({ cells: ${cells}, to: 2 * Math.PI, periodic: true });
    const y = ${periodic} ? ring : padeflow.axis({ cells: ${cells}, mapping: padeflow.threeModeMapping(0.3) });
    const boundary = ${periodic} ? {} : { y: padeflow.noSlip() };
    const initial = (x, y, z) => [Math.sin(x) * Math.cos(y) * Math.cos(z), -Math.cos(x) * Math.sin(y) * Math.cos(z), 0];
    const flow = padeflow.navierStokes({ domain: padeflow.grid(ring, y, ring), viscosity: 1e-4, initial, boundary });
    for (let k = 0; k < 3; k++) flow.step(1e-4);`);

async function againstPeer(cells, steps, rounds) {
  const nodes = cells ** 3;
  const problem = taylorGreenVortex(cells, REYNOLDS);
  const [single, double] = [navierStokes(problem), navierStokes(problem, undefined, { pool })];
  const peers = [{}, { threads: 2 }, { ranks: 2 }].map((cores) =>
    x3d2({ cells, reynolds: REYNOLDS, dt: DT, steps, ...cores }),
  );
  for (const flow of [single, double]) stepping(flow, steps)();
  const ours = enstrophy(single);
  const [one, peer, two, threads, ranks] = await race(
    [stepping(single, steps), peers[0], stepping(double, steps), peers[1], peers[2]],
    { rounds, warmUps: 0 },
  );
  const both = (a, b) => (b ? `${nsPerNode(a, nodes)}, against ${nsPerNode(b, nodes)}` : nsPerNode(a, nodes));
  report(`${cells}³ step, one thread`, (1e9 * one) / nodes, { unit: 'ns/node' });
  report(`${cells}³ step, one thread, against x3d2 on one core`, peer / one, {
    atLeast: 2,
    detail: both(one, peer),
  });
  report(`${cells}³ step, two threads, against x3d2 on two cores`, Math.min(threads, ranks) / two, {
    atLeast: 2,
    detail: peer ? `${both(two, threads)} with OpenMP and ${nsPerNode(ranks, nodes)} with MPI` : both(two),
  });
  report(`${cells}³ step, two threads against one`, one / two, cells === 128 ? { atLeast: 1.7 } : {});
  report(
    `${cells}³ enstrophy after ${steps} steps, relative to x3d2's`,
    Math.abs(ours / peers[0]?.enstrophy - 1),
    { atMost: 1e-8, unit: 'difference' },
  );
  report(`${cells}³ peak memory of the process`, memoryOf(cells) / nodes, {
    unit: 'bytes/node',
    ...(cells === 128 ? { atMost: 130 } : {}),
  });
  return single;
}

await againstPeer(64, 9, 13);
const cube = await againstPeer(128, 4, 5);

const ring = axis({ cells: 128, to: 2 * Math.PI, periodic: true });
const channel = navierStokes({
  domain: grid(ring, axis({ cells: 128, from: -1, to: 1, mapping: threeModeMapping(0.3) }), ring),
  viscosity: 1 / 4200,
  initial: (x, y, z) => [1, 0.1 * Math.sin(x + z), 0.1 * Math.cos(x)].map((part) => part * (1 - y * y)),
  boundary: { y: noSlip() },
  flowRate: { axis: 'x', meanVelocity: 2 / 3 },
});
const [periodic, walled] = await race([stepping(cube, 1), stepping(channel, 1)]);
report('stretched channel step per node, over the periodic one', (walled * 128) / 129 / periodic, {
  atMost: 1.5,
});
const [small, middle, large] = [32, 64, 128].map((cells) => [
  cells * cells * (cells + 1),
  memoryOf(cells, false),
]);
const slope = (a, b) => (b[1] - a[1]) / (b[0] - a[0]);
report(
  'channel memory per added node, 64³ to 128³ over 32³ to 64³',
  slope(middle, large) / slope(small, middle),
  { atMost: 1.1, detail: `${slope(middle, large).toFixed(0)} bytes` },
);

const [base, huge] = await race(
  [stepping(cube, 3), stepping(navierStokes(taylorGreenVortex(256, REYNOLDS)), 1)],
  { rounds: 3, warmUps: 1 },
);
report('256³ step per node, over 128³', huge / 8 / base, { atMost: 1.3, detail: nsPerNode(huge, 256 ** 3) });
await pool.close();
