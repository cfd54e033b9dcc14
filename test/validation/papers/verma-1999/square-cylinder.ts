// A square of side 1 in a channel 24 long and 4 wide. The paper shows its place only in a figure; here it is 6 from the inlet.

import {
  axis,
  convectiveOutflow,
  curvilinearGrid,
  grid,
  inflow,
  navierStokes,
  noSlip,
  overlappingVolumes,
  strouhalNumber,
} from 'padeflow';
import { maxNorm } from '../../../support/numbers.js';
import { atLeast, atMost, metOrKnown, published, type Study, withinRelative } from '../../check.js';

const PAPER = published('Verma and Eswaran (1999), section 5.6');
const profile = (_x, y) => [1.5 * (1 - (y * y) / 4), 0];

/** On the paper's 241 × 81 nodes: v at 2 behind the body. A sideways gust there breaks the symmetry. */
async function wake(reynolds, { gust, dt, until }) {
  const domain = curvilinearGrid({
    grid: grid(axis({ cells: 240, to: 24 }), axis({ cells: 80, from: -2, to: 2 })),
    blocked: { body: (x, y) => Math.abs(x - 6.5) < 0.5 && Math.abs(y) < 0.5 },
  });
  const boundary = { x: [inflow(profile), convectiveOutflow()] as const, y: noSlip(), body: noSlip() };
  const initial = (x, y) => [profile(x, y)[0], gust * Math.exp(-((x - 8) ** 2) - y * y)];
  const flow = navierStokes({ domain, viscosity: 1 / reynolds, boundary, initial }, overlappingVolumes());
  const samples = [];
  await flow.run({ until, dt, onProgress: ({ time }) => samples.push([time, flow.velocity[1].get(90, 40)]) });
  return (from, to) => {
    const window = samples.filter(([time]) => time > from && time <= to);
    return { times: window.map(([time]) => time), values: window.map(([, v]) => v) };
  };
}

export const studies: Study[] = [
  ...[
    { reynolds: 75, strouhal: 0.2723, dt: 0.005, until: 50 },
    { reynolds: 150, strouhal: 0.2868, ours: 0.263, dt: 0.005, until: 90 },
    { reynolds: 375, strouhal: 0.3168, ours: 0.2224, dt: 0.004, until: 50 },
  ].map(({ reynolds, strouhal, ours, dt, until }) => ({
    long: true,
    async run() {
      const signal = await wake(reynolds, { gust: 0.5, dt, until });
      const [earlier, last] = [until - 10, until].map((to) => strouhalNumber(signal(to - 10, to)));
      const name = `square cylinder, Re = ${reynolds}`;
      // The paper states periodicity for Re = 375 only. The 2% on St allows for the place of the body.
      const periodic = atMost(
        `${name}: change of the frequency in a time of 10`,
        PAPER,
        0.02,
        Math.abs(last / earlier - 1),
      );
      return [
        metOrKnown(withinRelative(`${name}: Strouhal number`, PAPER, strouhal, last, 0.02), ours),
        ...(reynolds === 375 ? [periodic] : []),
      ];
    },
  })),
  ...[
    { reynolds: 60, bound: atMost },
    { reynolds: 65, bound: atLeast },
  ].map(({ reynolds, bound }) => ({
    long: true,
    async run() {
      const signal = await wake(reynolds, { gust: 0.05, dt: 0.005, until: 45 });
      const [earlier, last] = [30, 45].map((to) => maxNorm(signal(to - 4, to).values));
      const name = `square cylinder, Re = ${reynolds}: growth of a small disturbance from t = 30 to 45`;
      return [bound(name, PAPER, 1, last / earlier)];
    },
  })),
];
