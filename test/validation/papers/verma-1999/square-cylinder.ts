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
  velocityProbe,
} from 'padeflow';
import { atLeast, atMost, type Study, withinRelative } from '../../check.js';

const PAPER = 'Verma and Eswaran (1999), section 5.6';
const profile = (_x, y) => [1.5 * (1 - (y * y) / 4), 0];
/** A sideways gust behind the body, which breaks the symmetry. */
const disturbed = (x, y) => [profile(x, y)[0], 0.5 * Math.exp(-((x - 8) ** 2) - y * y)];

/** Runs with `fine` cells per side of the square along x, and twice as many along y. It records v at 2 behind the body. */
async function wake(reynolds, fine, initial, dt, until) {
  const domain = curvilinearGrid({
    grid: grid(axis({ cells: 24 * fine, to: 24 }), axis({ cells: 8 * fine, from: -2, to: 2 })),
    blocked: { body: (x, y) => Math.abs(x - 6.5) < 0.5 && Math.abs(y) < 0.5 },
  });
  const boundary = { x: [inflow(profile), convectiveOutflow()] as const, y: noSlip(), body: noSlip() };
  const flow = navierStokes({ domain, viscosity: 1 / reynolds, boundary, initial }, overlappingVolumes());
  const [times, values] = [[], []];
  const onProgress = ({ time }) => {
    times.push(time);
    values.push(flow.velocity[1].get(9 * fine, 4 * fine));
  };
  await flow.run({ until, dt, onProgress });
  return { flow, times, values };
}

const amplitude = ({ times, values }, from, to) =>
  Math.max(...values.filter((_, k) => times[k] > from && times[k] <= to).map(Math.abs));

/** For a wake that is too irregular for its crossings to be counted. */
function strongestFrequency({ times, values }) {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const power = (f) =>
    Math.hypot(
      ...[Math.cos, Math.sin].map((wave) =>
        values.reduce((sum, value, k) => sum + (value - mean) * wave(2 * Math.PI * f * times[k]), 0),
      ),
    );
  const scan = Array.from({ length: 950 }, (_, k) => [0.05 + k / 1000, power(0.05 + k / 1000)]);
  return scan.reduce((best, each) => (each[1] > best[1] ? each : best))[0];
}

export const studies: Study[] = [
  ...[
    [75, 0.2723, 0.008],
    [150, 0.2868, 0.005],
    [375, 0.3168, 0.004],
  ].map(([reynolds, published, dt]) => ({
    long: true,
    async run() {
      // To save time, the slowest flow stays on a coarser grid than the paper's.
      const whole = reynolds >= 150;
      const coarse = await wake(reynolds, 5, disturbed, whole ? 2 * dt : dt, whole ? 25 : 36);
      const { times, values } = whole ? await wake(reynolds, 10, velocityProbe(coarse.flow), dt, 15) : coarse;
      const from = times.findIndex((time) => time > times.at(-1) - 11);
      const signal = { times: times.slice(from), values: values.slice(from) };
      const strouhal = reynolds === 375 ? strongestFrequency(signal) : strouhalNumber(signal);
      const nodes = whole ? '241 × 81 nodes' : '121 × 41 nodes in place of 241 × 81';
      return [
        withinRelative(
          `square cylinder, Re = ${reynolds}, ${nodes}: Strouhal number`,
          PAPER,
          published,
          strouhal,
          0.1,
        ),
      ];
    },
  })),
  {
    long: true,
    async run() {
      const growth = async (reynolds) => {
        const run = await wake(reynolds, 5, disturbed, 0.01, 50);
        return amplitude(run, 45, 50) / amplitude(run, 25, 30);
      };
      const name =
        'square cylinder, 121 × 41 nodes in place of 241 × 81: change of the amplitude from t = 30 to 50';
      return [
        atMost(`${name}, Re = 60`, PAPER, 0.9, await growth(60)),
        atLeast(`${name}, Re = 75`, PAPER, 0.98, await growth(75)),
      ];
    },
  },
];
