// Half a passage of a cascade of circular-arc blades: chord 1, thickness 0.2, pitch 2, and Re = 1000 on the chord.
import {
  approximateFactorization,
  curvilinearGrid,
  fixedPressure,
  freeSlip,
  inflow,
  noSlip,
  reattachmentPoints,
  steadyFlow,
} from 'padeflow';
import { published, within } from '../../check.js';

const RADIUS = 1.3;

/** 16 cells ahead of the blade, 40 on it and 24 behind, and 40 across, the first of 0.005 pitches. */
function position(s, t) {
  const i = Math.round(80 * s);
  const grown = (cells, count, ratio) => (ratio ** cells - 1) / (ratio ** count - 1);
  const x = i < 16 ? -grown(16 - i, 16, 1.11) : i <= 56 ? (i - 16) / 40 : 1 + 3 * grown(i - 56, 24, 1.12);
  const floor = x > 0 && x < 1 ? Math.sqrt(RADIUS ** 2 - (x - 0.5) ** 2) - RADIUS + 0.1 : 0;
  return [x, floor + (1 - floor) * grown(40 * t, 40, 1.042)];
}

async function run() {
  const patches = { blade: { side: 'j.start', where: (x) => x > 0 && x < 1 } };
  const domain = curvilinearGrid({ cells: [80, 40], position, patches });
  const boundary = { i: [inflow([1, 0]), fixedPressure()], j: freeSlip(), blade: noSlip() };
  const method = approximateFactorization({ dt: 0.02, dissipation: 1 });
  const flow = await steadyFlow({ domain, viscosity: 1e-3, initial: [1, 0], boundary }, method, {
    tolerance: 1e-3,
    maxIterations: 6000,
  });
  const [[x]] = reattachmentPoints(flow, 'blade').separations;
  // The paper reads 85% from its figures. Allow two cells.
  const source = published('Mansour and Hamed (1990), on Figures 17 and 19');
  return [within('cascade: separation, in chords', source, 0.85, x, 0.05)];
}

export const studies = [{ long: true, run }];
