import * as zlib from 'node:zlib';
import { axis, grid, navierStokes, sample } from 'padeflow';
import {
  fieldPixels,
  fieldPlot,
  readNpy,
  restoreCheckpoint,
  writeCheckpoint,
  writeNpy,
  writeVtk,
} from 'padeflow/io';
import { nsPerNode, race, report, timed } from '../measure.js';

const line = axis({ cells: 127 });
const box = grid(line, line, line);
const f = sample(box, (x, y, z) => Math.sin(7 * x * y) + z);
const [rows, columns, swapped] = [{}, { order: 'F' }, { byteOrder: 'big' }].map((options) =>
  writeNpy(f, options),
);

const cases = {
  'write .npy': () => writeNpy(f),
  'read .npy': () => readNpy(rows),
  'write .npy in Fortran order': () => writeNpy(f, { order: 'F' }),
  'read .npy in Fortran order': () => readNpy(columns),
  'read big-endian .npy': () => readNpy(swapped),
  'write VTK': () => writeVtk(box, { f }),
};
// zlib's CRC-32 came with Node 20.15.
const peer = zlib.crc32 && timed(() => zlib.crc32(new Uint8Array(f.data.slice().buffer)), 3);
const [copy, ...times] = await race([peer, ...Object.values(cases).map((action) => timed(action, 3))]);
for (const [k, name] of Object.keys(cases).entries())
  report(`${name}, 128³, over a copy and its CRC-32`, times[k] / copy, {
    atMost: 3,
    detail: nsPerNode(times[k], f.size),
  });

const ring = axis({ cells: 128, periodic: true });
const flow = navierStokes({ domain: grid(ring, ring, ring), viscosity: 0.01, initial: [f, f, f] });
const saved = writeCheckpoint(flow);
const [whole, ...moves] = await race([
  zlib.crc32 && timed(() => zlib.crc32(saved.slice())),
  timed(() => writeCheckpoint(flow)),
  timed(() => restoreCheckpoint(flow, saved)),
]);
for (const [k, name] of ['write', 'restore'].entries())
  report(`${name} a checkpoint, 3 fields of 128³, over a copy and its CRC-32`, moves[k] / whole, {
    atMost: 3,
    detail: nsPerNode(moves[k], 3 * f.size),
  });

const plane = grid(axis({ cells: 256 }), axis({ cells: 256 }));
const wave = sample(plane, (x, y) => Math.sin(20 * x * y));
const [pixels, svg] = await race([
  timed(() => fieldPixels(plane, wave, { width: 512 })),
  timed(() => fieldPlot(plane, wave, { contours: {} })),
]);
report('fieldPixels, 256² cells to 512² pixels', 1000 * pixels, { unit: 'ms' });
report('fieldPlot with contours, 256² cells', 1000 * svg, { unit: 'ms' });
