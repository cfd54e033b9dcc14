// One flow of each method on each kind of domain, against the exact velocity of its order study.
import { vorticity } from 'padeflow';
import { fieldPixels, writeFlowVtk } from 'padeflow/io';
import { expect, test } from 'vitest';
import { studies } from '../flow/methods/studies.js';
import { solve } from '../flow/order-study.js';
import { maxDifference } from '../support/numbers.js';
import { runPeer } from './python.js';

const chosen = new Map();
for (const study of studies) {
  const key = `${study.method().name}-${study.domain?.(study.space.cells[0]).kind ?? 'tensor'}`;
  if (!chosen.has(key)) chosen.set(key, study);
}

test('every method can be plotted, and VTK reads its velocity', async (context) => {
  const [files, exact] = [{}, {}];
  for (const [key, study] of chosen) {
    const { flow, velocity } = await solve({ ...study, until: 1e-3 }, study.space.cells[0], 1);
    for (const values of [...flow.velocity, flow.pressure])
      expect(fieldPixels(flow.domain, values, { width: 8 }).data.includes(255), key).toBe(true);
    const { bytes, extension } = writeFlowVtk(flow, {
      fields: { vorticity: vorticity(flow), own: flow.pressure },
    });
    files[key + extension] = bytes;
    exact[key + extension] = ([x, y]) => [...velocity(x, y, 0, flow.time), 0];
  }
  const { result } = runPeer(context, 'vtkmodules', 'read_vtk', files);
  for (const name of Object.keys(files)) {
    const { points, cells, pointData } = result[name];
    const shown = new Set(cells.flatMap(({ nodes }) => nodes));
    const error = maxDifference(
      [...shown].flatMap((n) => pointData.velocity[n]),
      [...shown].flatMap((n) => exact[name](points[n])),
    );
    // The grids are coarse. Values in the wrong places would miss by about 1.
    expect(error, name).toBeLessThan(0.15);
    expect(Object.keys(pointData), name).toEqual(expect.arrayContaining(['pressure', 'vorticity']));
  }
});
