// Steady bimodal convection between rigid plates, at R = 40000 and P = 20 (Buell 1988, section 4).
import { axis, fixedValue, grid, noSlip, poloidalToroidal, steadyFlow } from 'padeflow';
import { fieldPlot } from 'padeflow/io';
import { writeOutput } from './lib/output.js';

const [RAYLEIGH, PRANDTL] = [40000, 20];
// The modes set the accuracy across the layer. These cells only say where the result is given.
const domain = grid(
  axis({ cells: 96, to: (2 * Math.PI) / 2.5, periodic: true }),
  axis({ cells: 40, to: (2 * Math.PI) / 6, periodic: true }),
  axis({ cells: 26 }),
);
const flow = await steadyFlow(
  {
    domain,
    viscosity: PRANDTL,
    boundary: { z: noSlip() },
    scalars: {
      temperature: {
        diffusivity: 1,
        buoyancy: [0, 0, RAYLEIGH * PRANDTL],
        boundary: { z: [fixedValue(1), fixedValue(0)] },
      },
    },
  },
  poloidalToroidal({ truncation: [7, 6, 5, 4, 3, 2, 2, 2, 1, 1, 1, 0] }),
  { tolerance: 1e-5 },
);
console.log(`Nusselt number ${flow.report.nusselt.toFixed(4)}, after ${flow.residuals.length - 1} sweeps`);

const plots = {
  'convection-plan.svg': fieldPlot(domain, flow.velocity[2], {
    slice: { z: 0.5 },
    title: 'Vertical velocity in the middle of the layer',
    label: 'w',
    contours: { levels: 10 },
  }),
  'convection-section.svg': fieldPlot(domain, flow.scalars.temperature, {
    slice: { y: 0 },
    title: 'Temperature across the rolls',
    label: 'T',
    colormap: 'inferno',
    contours: { levels: 10 },
  }),
};
for (const [name, plot] of Object.entries(plots)) console.log(`Wrote ${writeOutput(name, plot)}`);
