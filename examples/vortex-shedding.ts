// Vortex shedding behind a circular cylinder at Re = 100, on an O-grid: npx tsx examples/vortex-shedding.ts
import {
  collocatedSmac,
  convectiveOutflow,
  forceOn,
  inflow,
  navierStokes,
  noSlip,
  oGrid,
  strouhalNumber,
  vorticity,
} from 'padeflow';
import { fieldPlot, linePlot } from 'padeflow/io';
import { writeOutput } from './lib/output.js';
import { progressBar } from './lib/progress.js';

const [REYNOLDS, STEP, SETTLED, END] = [100, 0.05, 40, 60];

// The diameter and the speed of the stream are 1.
const domain = oGrid({
  cells: [56, 80],
  body: 0.5,
  outer: 16,
  patches: { cylinder: { side: 'i.start' }, outlet: { side: 'i.end', where: (x) => x > 8 } },
});
const flow = navierStokes(
  {
    domain,
    viscosity: 1 / REYNOLDS,
    // A gust across the near wake starts the shedding early.
    initial: (x, y) => [1, 0.8 * Math.exp(-((x - 1.5) ** 2) - y * y)],
    boundary: { cylinder: noSlip(), 'i.end': inflow([1, 0]), outlet: convectiveOutflow() },
  },
  collocatedSmac(),
);

const history: { time: number; drag: number; lift: number }[] = [];
const bar = progressBar();
await flow
  .run({
    until: END,
    dt: STEP,
    onProgress(progress) {
      bar.update(progress);
      if (progress.time < 1 || progress.steps % 4 !== 0) return;
      const [drag, lift] = forceOn(flow, 'cylinder').map((force) => 2 * force);
      history.push({ time: progress.time, drag, lift });
    },
  })
  .finally(bar.stop);

const late = history.filter(({ time }) => time >= SETTLED);
const lifts = late.map(({ lift }) => lift);
const strouhal = strouhalNumber({ times: late.map(({ time }) => time), values: lifts });
console.log(`Strouhal number        ${strouhal.toFixed(3)}  (Cheng and Armfield, 1995: 0.158)`);
console.log(
  `Mean drag coefficient  ${(late.reduce((sum, { drag }) => sum + drag, 0) / late.length).toFixed(2)}`,
);
console.log(`Lift amplitude         ${((Math.max(...lifts) - Math.min(...lifts)) / 2).toFixed(2)}`);

const times = history.map(({ time }) => time);
const forces = linePlot(
  [
    { x: times, y: history.map(({ drag }) => drag), label: 'drag' },
    { x: times, y: history.map(({ lift }) => lift), label: 'lift' },
  ],
  { title: `Cylinder, Re = ${REYNOLDS}`, xLabel: 't', yLabel: 'force coefficient' },
);
const wake = fieldPlot(domain, vorticity(flow)[0], {
  title: `Cylinder, Re = ${REYNOLDS}, t = ${END}`,
  label: 'vorticity',
  xRange: [-2, 12],
  yRange: [-3.5, 3.5],
  range: [-2, 2],
});
console.log(`Wrote ${writeOutput('vortex-shedding-forces.svg', forces)}`);
console.log(`Wrote ${writeOutput('vortex-shedding-vorticity.svg', wake)}`);
