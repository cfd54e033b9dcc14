// Simulations of tens of minutes. The reference curves are read from the folder that --reference names.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  axis,
  grid,
  halfStaggered,
  navierStokes,
  noSlip,
  pointInterpolation,
  schemes,
  threadPool,
  threeModeMapping,
  velocityProbe,
} from 'padeflow';
import { linePlot } from 'padeflow/io';
import { dissipation, dissipationPeak, recordEnergy } from '../../../../examples/lib/dissipation.js';
import { writeOutput } from '../../../../examples/lib/output.js';
import { maxDifference, random } from '../../../support/numbers.js';
import { taylorGreenVortex } from '../../../support/taylor-green.js';
import { atMost, published, withinRelative } from '../../check.js';

const { PI, sin, cos } = Math;

function readColumns(folder, name) {
  const lines = readFileSync(join(folder, name), 'utf8')
    .split('\n')
    .map((line) => line.trim());
  const rows = lines
    .filter((line) => line && !line.startsWith('#'))
    .map((line) => line.split(/\s+/).map(Number));
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

async function withPool(action) {
  const pool = await threadPool();
  return action(pool).finally(() => pool.close());
}

async function vortex({ reference }) {
  const [times, , rates] = readColumns(reference, 'tgv-re1600-spectral512.dat');
  const history = await withPool(async (pool) => {
    const flow = navierStokes(taylorGreenVortex(128, 1600, false), halfStaggered(), { pool });
    const energy = recordEnergy(flow);
    await flow.run({ until: 10, dt: 0.01, onProgress: ({ steps }) => steps % 2 === 0 && energy.record() });
    return energy;
  });
  const ours = dissipation(history);
  const shown = times.filter((time) => time <= 10).length;
  const series = [
    { x: times.slice(0, shown), y: rates.slice(0, shown), label: 'spectral, 512³' },
    { x: ours.times, y: ours.rates, label: 'padeflow, 128³ free-slip', style: 'dashed' },
  ];
  writeOutput(
    'taylor-green-128.svg',
    linePlot(series, { title: 'Taylor-Green vortex, Re = 1600', xLabel: 't', yLabel: '-dE/dt' }),
  );
  const source = published('the 512³ spectral history of the High-Order CFD Workshop, case C3.5');
  const peak = dissipationPeak(history);
  return [
    withinRelative(
      '3D vortex, free-slip, 128³, Re = 1600: peak of -dE/dt',
      source,
      Math.max(...rates),
      peak.rate,
      0.02,
    ),
    withinRelative(
      '3D vortex, free-slip, 128³, Re = 1600: time of the peak',
      source,
      times[rates.indexOf(Math.max(...rates))],
      peak.time,
      0.02,
    ),
  ];
}

/** In units of the half-height and the bulk velocity, at the bulk Reynolds number of the reference. */
const [FRICTION_REYNOLDS, BULK_REYNOLDS] = [178.12, 2793];

function channelOn([nx, ny, nz], initial, pool) {
  const domain = grid(
    axis({ cells: nx, to: 2 * PI, periodic: true }),
    axis({ cells: ny, from: -1, to: 1, mapping: threeModeMapping(0.1295) }),
    axis({ cells: nz, to: PI, periodic: true }),
  );
  const problem = {
    domain,
    viscosity: 1 / BULK_REYNOLDS,
    initial,
    boundary: { y: noSlip() },
    flowRate: { axis: 'x', meanVelocity: 1 },
  };
  // As in section 7.6, but along the walls only: across them, the over-dissipative scheme would need 4 times the steps.
  const diffusionScheme = [
    schemes.overDissipativeSecond,
    schemes.compactSecond6,
    schemes.overDissipativeSecond,
  ];
  return navierStokes(problem, halfStaggered({ diffusionScheme }), { pool });
}

/** Poiseuille flow with rolls and oblique waves that are strong enough to trip it. */
function tripped() {
  const next = random(180);
  const waves = Array.from({ length: 12 }, (_, k) => ({
    kx: k % 3,
    kz: 2 + 2 * (k % 4),
    phase: PI * next(),
    tilt: 3 * next(),
  }));
  return (x, y, z) => {
    const total = (wave) =>
      0.06 *
      (1 - y * y) *
      waves.reduce((sum, { kx, kz, phase, tilt }) => sum + wave(kx * x + kz * z + tilt * y + phase), 0);
    return [1.5 * (1 - y * y), total(cos), total(sin)];
  };
}

async function channelStatistics(pool) {
  const coarse = channelOn([40, 64, 40], tripped(), pool);
  await coarse.run({ until: 100 });
  const flow = channelOn([64, 96, 64], velocityProbe(coarse), pool);
  await flow.run({ until: 50 });
  const [u] = flow.velocity;
  const [nx, ny, nz] = u.shape;
  const profile = new Float64Array(ny);
  const span = 100;
  let force = 0;
  for (let k = 1; k <= span; k++) {
    await flow.run({
      until: 50 + k,
      onProgress: ({ dt }) => (force += (flow.report.drivingForce * dt) / span),
    });
    for (let n = 0; n < u.size; n++) {
      const j = Math.floor(n / nz) % ny;
      for (const row of [j, ny - 1 - j]) profile[row] += u.data[n] / (2 * nx * nz * span);
    }
  }
  return { line: flow.domain.axes[1], profile, friction: Math.sqrt(force) };
}

async function channel({ reference }) {
  const [heights, wallUnits, expected] = readColumns(reference, 'channel-mkm180-means.dat');
  const { line, profile, friction } = await withPool(channelStatistics);
  const plus = profile.map((value) => value / friction);
  const half = line.cells / 2 + 1;
  const series = [
    { x: wallUnits.slice(4), y: expected.slice(4), label: 'Moser, Kim and Mansour' },
    {
      x: line.nodes.slice(1, half).map((y) => (y + 1) * friction * BULK_REYNOLDS),
      y: plus.slice(1, half),
      label: 'padeflow, 64 × 97 × 64',
      style: 'markers',
    },
  ];
  writeOutput(
    'channel-180.svg',
    linePlot(series, {
      title: 'Turbulent channel, mean velocity',
      xLabel: 'y+',
      yLabel: 'U+',
      xScale: 'log',
    }),
  );
  const ours = pointInterpolation(
    grid(line),
    heights.map((y) => y - 1),
  ).apply(plus);
  const source = published('Moser, Kim and Mansour (1999), Phys. Fluids 11, 943-945');
  const name = 'turbulent channel, 2π × 2 × π, 64 × 97 × 64';
  // The short average leaves about 1%, and the box is smaller and the grid coarser than the reference's.
  return [
    withinRelative(
      `${name}: friction Reynolds number`,
      source,
      FRICTION_REYNOLDS,
      friction * BULK_REYNOLDS,
      0.03,
    ),
    withinRelative(`${name}: centerline U+`, source, expected.at(-1), ours.at(-1), 0.03),
    atMost(
      `${name}: largest error of U+, over the centerline value`,
      source,
      0.03,
      maxDifference(ours, expected) / expected.at(-1),
    ),
  ];
}

export const studies = [
  { dns: true, run: vortex },
  { dns: true, run: channel },
];
