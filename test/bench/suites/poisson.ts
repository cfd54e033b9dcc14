import { axis, diagonalizationPoisson, field, grid, poisson, tanhMapping, threeModeMapping } from 'padeflow';
import { randomArray } from '../../support/numbers.js';
import { nsPerNode, race, report, scipyPeer, timed } from '../measure.js';

const peer = scipyPeer('poisson');
const cube = (options) => grid(axis(options), axis(options), axis(options));
const NEUMANN = { at: 'centers', boundary: 'neumann', incompatible: 'project' };

function solving(factory, domain, options, repeats = 1) {
  const solver = factory(domain, options);
  const rhs = randomArray(domain.shape(solver.at));
  const out = field(domain, { at: solver.at });
  return timed(() => solver.solve(rhs, { out }), repeats);
}

async function versus(name, ours, task, nodes, atLeast) {
  const [own, other] = await race([ours, task]);
  report(name, other / own, { atLeast, detail: `${nsPerNode(own, nodes)}, peer ${nsPerNode(other, nodes)}` });
}

const periodic = solving(poisson, cube({ cells: 128, periodic: true }), { incompatible: 'project' });
await versus('periodic 128³, speed over scipy.fft.rfftn', periodic, peer.task('periodic', 128), 128 ** 3, 1);
for (const accuracy of [2, 6]) {
  const ours = solving(poisson, cube({ cells: 128 }), { ...NEUMANN, accuracy });
  await versus(
    `Neumann 128³, order ${accuracy}, speed over scipy.fft.dctn`,
    ours,
    peer.task('neumann', 128),
    128 ** 3,
    1,
  );
}

const sizes = [128, 96, 120];
const times = await race(sizes.map((cells) => solving(poisson, cube({ cells }), NEUMANN)));
const costs = times.map((seconds, k) => seconds / sizes[k] ** 3);
for (const k of [1, 2])
  report(`Neumann ${sizes[k]}³, cost per node over 128³`, costs[k] / costs[0], { atMost: 1.5 });

const walls = { at: 'centers', accuracy: 4, boundary: 'dirichlet' };
for (const [name, toward, bandedAxis] of [
  ['symmetric axes', 'ends'],
  ['one-sided, y banded', 'start', 'y'],
]) {
  const line = axis({ cells: 256, mapping: tanhMapping(2, { toward }) });
  const ours = solving(diagonalizationPoisson, grid(line, line), { ...walls, bandedAxis }, 3);
  await versus(
    `diagonalization 256², ${name}, speed over splu`,
    ours,
    peer.task('nine_point', 256),
    256 ** 2,
    1.5,
  );
}
peer.close();

const span = axis({ cells: 128, periodic: true });
const channel = (mapping) => grid(span, axis({ cells: 128, mapping }), span);
for (const [name, mapping] of [
  ['stretched spectral', threeModeMapping(0.2)],
  ['banded', tanhMapping(2)],
]) {
  const [seconds] = await race([solving(poisson, channel(mapping), NEUMANN)], { rounds: 3 });
  report(`${name} channel 128³, order 6`, (seconds * 1e9) / 128 ** 3, { unit: 'ns/node' });
}

// A solver's arrays lie in a WebAssembly memory, which Node counts as external.
function external() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().external;
}
const before = external();
const kept = poisson(cube({ cells: 128 }), NEUMANN);
report(`${kept.name} 128³, scratch`, (external() - before) / (8 * 128 ** 3), {
  atMost: 3,
  unit: 'fields',
  detail: `order ${kept.accuracy}`,
});
