// Sections 4.3 and 5: the growth of an oblique wave, and mixing layers that roll up.
import { maxDivergence, navierStokes, spatialFreeShear, spatialInstability, vorticity } from 'padeflow';
import { mixingLayer, mixingProfile, shearGrid } from '../../../support/free-shear.js';
import {
  atLeast,
  atMost,
  exact,
  pinned,
  published,
  type Study,
  within,
  withinRelative,
} from '../../check.js';

const { PI, sin, cos, exp } = Math;
const section = (number) => published(`Buell (1991), section ${number}`);
const WIDTH = 14.403494;
const ENTRAINMENT = [0.004, -0.01];

const modeAt = (angularFrequency, spanwiseWavenumber = 0) =>
  spatialInstability({ profile: mixingProfile, from: -8, to: 8, angularFrequency, spanwiseWavenumber });
const scaled =
  (amplitude, { velocity }) =>
  (...point) =>
    velocity(...point).map((value) => amplitude * value);
const rollUp = () => [scaled(0.01, modeAt(0.5)), scaled(0.005, modeAt(0.25))];

/** The mean growth rate over 0 <= x <= 15 of the root mean square of u', over z and the nodes along y. */
async function growthRate(cells, length, until) {
  const domain = shearGrid([cells, 64, 4], { length, width: WIDTH });
  const flow = navierStokes(
    mixingLayer(domain, 1e-10, [scaled(1e-6, modeAt(0.58, (2 * PI) / WIDTH))]),
    spatialFreeShear(),
  );
  await flow.run({ until, dt: 0.18 });
  const [u] = flow.velocity;
  const size = (i) =>
    Math.hypot(
      ...domain.axes[1].nodes.map((_, j) =>
        Math.hypot(u.get(i, j, 0) - u.get(i, j, 2), u.get(i, j, 1) - u.get(i, j, 3)),
      ),
    );
  return Math.log(size((15 * cells) / length) / size(0)) / 15;
}

/** For each x, the largest magnitude across the layer. */
function envelope(values) {
  const count = values.size / values.shape[0];
  return Array.from({ length: values.shape[0] }, (_, i) =>
    Math.max(...values.data.subarray(i * count, (i + 1) * count).map(Math.abs)),
  );
}

/** Where v on the center line changes from up to down, which is at the core of each roller. */
function rollers({ domain, velocity: [, v] }) {
  const [{ nodes, spacing }, { cells }] = domain.axes;
  return [...nodes].flatMap((x, i) => {
    const [here, next] = [i, Math.min(i + 1, nodes.length - 1)].map((row) => v.get(row, cells / 2));
    return here > 0 && next <= 0 ? [x + (spacing * here) / (here - next)] : [];
  });
}

export const studies: Study[] = [
  {
    run() {
      const wave = modeAt(0.58, (2 * PI) / WIDTH);
      return [
        within('oblique Rayleigh wave: growth rate', section(4.3), 0.23351, wave.growthRate, 1e-5),
        within('oblique Rayleigh wave: wavelength', section(4.3), 8.31586, (2 * PI) / wave.wavenumber, 1e-5),
      ];
    },
  },
  {
    // The paper's run is 4e-5 from the eigenvalue, partly by a transient, and does not say when it stops.
    long: true,
    run: async () => [
      within('simulated growth rate, J = 192', section(4.3), 0.23347, await growthRate(192, 60, 48), 4e-5),
    ],
  },
  {
    long: true,
    async run() {
      const domain = shearGrid([192, 128], { length: 70, scale: 8 });
      const flow = navierStokes(
        mixingLayer(domain, 1 / 200, rollUp(), ENTRAINMENT),
        spatialFreeShear({ padding: 1.125 }),
      );
      await flow.run({ until: 110, cfl: 1.7 / PI });
      // Over one period of the subharmonic: the gaps between rollers, by where they are.
      const gaps = [];
      const onProgress = () =>
        rollers(flow).reduce((before, x) => {
          gaps.push({ at: (before + x) / 2, gap: x - before });
          return x;
        }, -Infinity);
      await flow.run({ until: 110 + 8 * PI, cfl: 1.7 / PI, onProgress });
      const meanGap = (from, to) => {
        const inside = gaps.filter(({ at }) => at > from && at < to);
        return inside.reduce((sum, { gap }) => sum + gap, 0) / inside.length;
      };
      return [
        // The paper reads "about 9.2" from a contour plot.
        withinRelative(
          'plane mixing layer: roller spacing for 15 < x < 30',
          section(5.2),
          9.2,
          meanGap(15, 30),
          0.03,
        ),
        // Pairing doubles the spacing, and without it the ratio is 1. The bound lies halfway.
        atLeast(
          'plane mixing layer: spacing for 50 < x < 62 over that, after pairing',
          section(5.1),
          1.5,
          meanGap(50, 62) / meanGap(15, 30),
        ),
        atMost('plane mixing layer: divergence', exact('round-off'), 1e-10, maxDivergence(flow)),
      ];
    },
  },
  {
    // The paper's grid is 256 by 144 by 24, on twice the length.
    long: true,
    async run() {
      const k = (2 * PI) / 5.5;
      const ribs = (_x, y, z) =>
        [0, k * sin(k * z), -2 * y * cos(k * z)].map((each) => (0.018 / k) * exp(-y * y) * each);
      const domain = shearGrid([96, 64, 8], { length: 35, scale: 4, width: 5.5 });
      const flow = navierStokes(
        mixingLayer(domain, 1 / 200, [...rollUp(), ribs], ENTRAINMENT),
        spatialFreeShear(),
      );
      await flow.run({ until: 60, cfl: 1.7 / PI });
      const streamwise = envelope(vorticity(flow)[0]);
      const growth = (values) => Math.max(...values.slice(0, 83)) / values[0];
      const name = 'three-dimensional mixing layer, reduced to 96 by 64 by 8';
      return [
        withinRelative(
          `${name}: ω₁ at the inflow`,
          exact('the curl of the inflow'),
          (0.018 / k) * (2 + k * k),
          streamwise[0],
          1e-9,
        ),
        // The paper says that the ribs grow, but not by how much.
        withinRelative(
          `${name}: growth of ω₁ by x = 30`,
          pinned('our output'),
          6.7786,
          growth(streamwise),
          1e-3,
        ),
        atMost(`${name}: divergence`, exact('round-off'), 1e-10, maxDivergence(flow)),
      ];
    },
  },
];
