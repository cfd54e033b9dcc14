// VTK's own reader gives positions and values, which must agree with the functions that were sampled.
import {
  axis,
  cotangentMapping,
  curvilinearGrid,
  field,
  grid,
  gridMesh,
  navierStokes,
  sample,
  vorticity,
} from 'padeflow';
import { writeFlowVtk, writeVtk, writeVtkSeries } from 'padeflow/io';
import { expect, test } from 'vitest';
import { maxDifference } from '../support/numbers.js';
import { DOMAINS, linear, sampleOn } from './domains.js';
import { runPeer } from './python.js';

const { sin, cos, exp, PI } = Math;
const NAME = 'p <"ω"> & \'q\'';
const ring = axis({ cells: 12, to: 2 * PI, periodic: true });

function readBack(context, written, more = {}) {
  const files = Object.entries(written).map(([name, { extension, bytes }]) => [name + extension, bytes]);
  const { result } = runPeer(context, 'vtkmodules', 'read_vtk', { ...Object.fromEntries(files), ...more });
  return Object.fromEntries(Object.entries(result).map(([name, set]) => [name.replace(/\.\w+$/, ''), set]));
}

const errorAt = (points, tuples, exact) =>
  maxDifference(
    tuples.flat(),
    points.flatMap((point) => exact(...point)),
  );
const centersOf = ({ cells }) => cells.map(({ center }) => center);

test('VTK reads every kind of domain, with values in their places', (context) => {
  const written = Object.entries(DOMAINS).map(([name, { domain, solid }]) => {
    const position = (solid ? [0, 1, 2] : [0, 1]).map((d) => sampleOn(domain, (...point) => point[d]));
    const fields = { [NAME]: sampleOn(domain, linear), position, cell: sampleOn(domain, linear, 'centers') };
    return [name, writeVtk(domain, fields, { time: 0.1 })];
  });
  expect(written.map(([, { extension }]) => extension.at(-1)).join('')).toBe('rrusssuu');
  const sets = readBack(context, Object.fromEntries(written));
  for (const [name, { corner }] of Object.entries(DOMAINS)) {
    const { points, cells, pointData, cellData, fieldData } = sets[name];
    const fluid = (_, n) => !corner || points[n][0] >= 0.5 || points[n][1] >= 0.5;
    const shown = (_, c) => cells[c].center !== null;
    expect(errorAt(points.filter(fluid), pointData[NAME].filter(fluid), linear), name).toBeLessThan(1e-14);
    expect(pointData.position.filter(fluid), name).toEqual(points.filter(fluid));
    // A cell's center is near the mean of its corners, and neighbours differ by 0.1 or more.
    expect(
      errorAt(centersOf(sets[name]).filter(shown), cellData.cell.filter(shown), linear),
      name,
    ).toBeLessThan(0.05);
    expect(
      cells.filter(shown).every(({ size }) => size > 0),
      name,
    ).toBe(true);
    expect(
      cells.filter(shown).reduce((sum, { size }) => sum + size, 0),
      name,
    ).toBeCloseTo(corner ? 0.75 : 1, 2);
    expect(fieldData.TimeValue).toEqual([[0.1]]);
  }
});

test('VTK reads seams, staggered vectors, unbounded axes, flows and series', async (context) => {
  const channel = grid(ring, axis({ cells: 3 }));
  const wave = (x, y) => sin(x) + y;
  const staggered = [
    sample(channel, (x) => sin(x), { at: ['nodes', 'centers'] }),
    sample(channel, (_, y) => y, { at: ['centers', 'nodes'] }),
  ];
  const annulus = curvilinearGrid({
    cells: [2, 8],
    periodic: [false, true],
    position: (s, t) => [(1 + s) * cos(2 * PI * t), (1 + s) * sin(2 * PI * t)],
  });
  const open = grid(axis({ cells: 2 }), axis({ cells: 6, mapping: cotangentMapping(1) }));
  const bounded = (x, y) => x + Math.atan(y);
  const line = grid(ring);
  const flow = navierStokes({
    domain: grid(ring, ring),
    viscosity: 0.1,
    initial: (x, y) => [sin(x) * cos(y), -cos(x) * sin(y)],
  });
  const start = writeFlowVtk(flow, { dtype: 'float32' });
  await flow.run({ until: 0.25, dt: 0.05 });
  const sets = readBack(
    context,
    {
      channel: writeVtk(channel, { wave: sample(channel, wave), staggered }),
      annulus: writeVtk(annulus, { f: sampleOn(annulus, linear) }),
      open: writeVtk(open, { f: sample(open, bounded), g: sample(open, bounded, { at: 'centers' }) }),
      line: writeVtk(line, { f: ring.centers.map(sin) }, { at: 'centers' }),
      'a&0': start,
      end: writeFlowVtk(flow, { fields: { vorticity: vorticity(flow) } }),
    },
    {
      'series.pvd': writeVtkSeries([
        { time: 0, file: 'a&0.vtr' },
        { time: 0.25, file: 'end.vtr' },
      ]),
    },
  );
  const pointError = (set, name, exact) => errorAt(sets[set].points, sets[set].pointData[name], exact);
  const cellError = (set, name, exact) => errorAt(centersOf(sets[set]), sets[set].cellData[name], exact);
  expect([sets.channel, sets.annulus, sets.open].map(({ points }) => points.length)).toEqual([
    13 * 4,
    3 * 9,
    3 * 5,
  ]);
  expect(pointError('channel', 'wave', wave)).toBeLessThan(1e-14);
  expect(cellError('channel', 'staggered', (x, y) => [sin(x) * cos(PI / 12), y, 0])).toBeLessThan(1e-14);
  expect(pointError('annulus', 'f', linear)).toBeLessThan(1e-14);
  expect(pointError('open', 'f', bounded)).toBeLessThan(1e-14);
  expect(cellError('open', 'g', bounded)).toBeLessThan(0.1);
  expect(cellError('line', 'f', sin)).toBeLessThan(1e-14);
  // The plane Taylor-Green vortex, an exact solution.
  const velocity = (decay) => (x, y) => [decay * sin(x) * cos(y), -decay * cos(x) * sin(y), 0];
  const decay = exp(-0.05);
  expect(pointError('a&0', 'velocity', velocity(1))).toBeLessThan(1e-7);
  expect(pointError('end', 'velocity', velocity(decay))).toBeLessThan(1e-5);
  expect(pointError('end', 'pressure', (x, y) => (decay ** 2 * (cos(2 * x) + cos(2 * y))) / 4)).toBeLessThan(
    2e-3,
  );
  expect(pointError('end', 'vorticity', (x, y) => 2 * decay * sin(x) * sin(y))).toBeLessThan(1e-4);
  expect(sets.series).toEqual([
    [0, 0],
    [0.25, 0.25],
  ]);
  expect(() => writeFlowVtk(flow, { fields: { pressure: flow.pressure } })).toThrow(/got 'pressure'/);
});

test('bad fields and series are refused', () => {
  const {
    plane: { domain },
    mesh: { domain: mesh },
    blocks: { domain: blocks },
  } = DOMAINS;
  const f = field(domain);
  for (const [action, message] of [
    [() => writeVtk({}, {}), /domain must be/],
    [() => writeVtk(domain, f), /arrays by name/],
    [() => writeVtk(domain, { u: [f, f.hi(3, 3)] }), /fields.u\[1\] must have shape/],
    [() => writeVtk(domain, { 'a\0': f }), /control characters/],
    [() => writeVtk(domain, { '': f }), /name of a field/],
    [() => writeVtk(domain, { f: sample(domain, () => 1e39) }, { dtype: 'float32' }), /fields.f .*float32/],
    [() => writeVtk(domain, {}, { time: NaN }), /time must be/],
    [() => writeVtk(blocks, { f: [f] }), /list of 3 arrays/],
    [() => writeVtk(mesh, { f: [1, 2] }), /\[35\] at the nodes or \[36\] at the centers; got \[2\]/],
    [
      () =>
        writeVtk(gridMesh(grid(axis({ cells: 2 }), axis({ cells: 3 })), { cellShape: 'triangles' }), {
          f: new Float64Array(12),
        }),
      /as many nodes as cells/,
    ],
    [
      () => writeVtk(DOMAINS.hexahedra.domain, { u: [new Float64Array(27), new Float64Array(64)] }),
      /got both/,
    ],
    [() => writeFlowVtk(domain), /flow must be/],
    [
      () =>
        writeVtkSeries([
          { time: 1, file: 'a.vtr' },
          { time: 1, file: 'b.vtr' },
        ]),
      /time must be above 1/,
    ],
    [() => writeVtkSeries([{ time: 1, file: 'a' }]), /extension/],
  ])
    expect(action).toThrow(message);
});
