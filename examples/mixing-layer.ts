// A mixing layer that rolls up and pairs as it goes downstream, at Re = 200 (Buell 1991, section 5.1).
import {
  axis,
  convectiveOutflow,
  cotangentMapping,
  grid,
  inflow,
  navierStokes,
  spatialFreeShear,
  spatialInstability,
  type Vector,
  vorticity,
} from 'padeflow';
import { fieldPlot } from 'padeflow/io';
import { writeOutput } from './lib/output.js';
import { progressBar } from './lib/progress.js';

const profile = (y: number): number => 0.75 + Math.tanh(2 * y) / 2;
const [fundamental, subharmonic] = [0.5, 0.25].map((frequency) =>
  spatialInstability({ profile, from: -8, to: 8, angularFrequency: frequency }),
);

function inlet(x: number, y: number, z: number, t: number): Vector {
  const [rolling, pairing] = [fundamental.velocity(x, y, z, t), subharmonic.velocity(x, y, z, t)];
  return [profile(y), 0].map((mean, c) => mean + 0.01 * rolling[c] + 0.005 * pairing[c]);
}

const [along, across] = [axis({ cells: 192, to: 70 }), axis({ cells: 128, mapping: cotangentMapping(8) })];
const flow = navierStokes(
  {
    domain: grid(along, across),
    viscosity: 1 / 200,
    initial: (_x, y) => [profile(y), 0],
    // The layer draws fluid in from both free streams.
    boundary: { x: [inflow(inlet), convectiveOutflow()], y: [inflow([0.25, 0.004]), inflow([1.25, -0.01])] },
  },
  spatialFreeShear({ padding: 1.125 }),
);
const bar = progressBar();
await flow.run({ until: 120, cfl: 0.54, onProgress: bar.update }).finally(bar.stop);

// The first and last node lie at infinity, so the picture takes those between.
const finite = grid(along, axis({ nodes: across.nodes.slice(1, -1) }));
const [omega] = vorticity(flow);
const plot = fieldPlot(finite, omega.lo(0, 1).hi(along.cells + 1, across.cells - 1), {
  title: `Vorticity of a mixing layer, t = ${flow.time}`,
  label: 'ω',
  yRange: [-7, 7],
  width: 900,
  colormap: 'inferno',
});
console.log(`Wrote ${writeOutput('mixing-layer.svg', plot)}`);
