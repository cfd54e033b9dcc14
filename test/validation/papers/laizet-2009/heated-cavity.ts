import {
  axis,
  fixedGradient,
  fixedValue,
  grid,
  navierStokes,
  noSlip,
  nusseltNumber,
  probe,
  threeModeMapping,
  velocityProbe,
} from 'padeflow';
import { published, withinRelative } from '../../check.js';

const SOURCE = published('de Vahl Davis (1983), Int. J. Numer. Methods Fluids 3, 249-264');
const PRANDTL = 0.71;

/** Marches until the Nusselt number settles, on each grid in turn. Time is in units of side² / diffusivity. */
async function heatedCavity(rayleigh, expected, sizes) {
  let flow = null;
  for (const cells of sizes) {
    const line = axis({ cells, mapping: threeModeMapping(0.6) });
    const temperature = {
      diffusivity: 1,
      buoyancy: [0, rayleigh * PRANDTL],
      initial: flow ? probe(flow, flow.scalars.temperature) : (x) => 0.5 - x,
      boundary: { x: [fixedValue(0.5), fixedValue(-0.5)], y: fixedGradient(0) },
    };
    const initial = flow ? velocityProbe(flow) : undefined;
    flow = navierStokes({
      domain: grid(line, line),
      viscosity: PRANDTL,
      initial,
      boundary: { x: noSlip(), y: noSlip() },
      scalars: { temperature },
    });
    for (let [before, now] = [0, 1]; Math.abs(now / before - 1) > 1e-4; ) {
      await flow.run({ until: flow.time + 0.3 * rayleigh ** -0.25 });
      [before, now] = [now, nusseltNumber(flow, { side: 'x.start' })];
    }
  }
  // The tolerance allows for order 2 at the walls, and for the benchmark's own error of up to 1%.
  return [
    withinRelative(
      `heated cavity, Ra = ${rayleigh.toExponential()}, ${sizes.at(-1)}² cells: Nusselt number`,
      SOURCE,
      expected,
      nusseltNumber(flow, { side: 'x.start' }),
      0.01,
    ),
  ];
}

export const studies = [
  { run: () => heatedCavity(1e3, 1.118, [16]) },
  { run: () => heatedCavity(1e4, 2.243, [24, 48]) },
  { long: true, run: () => heatedCavity(1e5, 4.519, [24, 40, 80]) },
  { long: true, run: () => heatedCavity(1e6, 8.8, [32, 64, 128]) },
];
