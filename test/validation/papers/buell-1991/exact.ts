// Sections 4.1 and 4.2: convergence on a Stokes flow and on Stuart vortices. The paper plots the errors.
import { maxDivergence, spatialFreeShear, vorticity } from 'padeflow';
import { largestError, stokes, stuart } from '../../../support/free-shear.js';
import { atMost, exact, knownDifference, published, type Study, within } from '../../check.js';

const order = (errors, sizes) => Math.log(errors[0] / errors.at(-1)) / Math.log(sizes.at(-1) / sizes[0]);

/** The errors of u and of ω₁ at t = 1. */
async function stokesErrors(cells) {
  const flow = stokes.start(cells);
  await flow.run({ until: 1, dt: 0.005 });
  return [
    largestError(flow, flow.velocity[0], (...point) => stokes.velocity(...point)[0]),
    largestError(flow, vorticity(flow)[0], stokes.spin),
  ].map((error) => error / stokes.amplitude);
}

/** The errors of u and of v at t = 1, and the divergence. */
async function stuartErrors(cells, padding = 1.5) {
  const flow = stuart.start(cells, spatialFreeShear({ padding }));
  await flow.run({ until: 1, dt: 0.01 });
  return [
    ...flow.velocity.map((values, c) =>
      largestError(flow, values, (...point) => stuart.velocity(...point)[c]),
    ),
    maxDivergence(flow),
  ];
}

/** One list of errors per quantity. */
async function series(sizes, errorsAt) {
  const rows = [];
  for (const size of sizes) rows.push(await errorsAt(size));
  return rows[0].map((_, k) => rows.map((row) => row[k]));
}

const ALONG = [12, 24, 48];

const STOKES = published('Buell (1991), section 4.1');
const STUART = published('Buell (1991), section 4.2');

// The paper gives whole orders, read from its plots, so ours must round to them.
export const studies: Study[] = [
  {
    async run() {
      const along = await series(ALONG, (cells) => stokesErrors([cells, 64]));
      return ['u', 'ω₁'].map((name, k) =>
        within(`Stokes, M = 64: order of ${name} over J = 12 to 48`, STOKES, 4, order(along[k], ALONG), 0.5),
      );
    },
  },
  {
    long: true,
    async run() {
      const across = await series([16, 32, 48], (cells) => stokesErrors([96, cells]));
      // An exponential falls by equal factors. For any power of M this ratio would be 0.58.
      return ['u', 'ω₁'].map((name, k) => {
        const [coarse, middle, fine] = across[k].map(Math.log);
        const label = `Stokes, J = 96: digits of ${name} gained from M = 32 to 48, over those from 16 to 32`;
        const check = within(label, STOKES, 1, (middle - fine) / (coarse - middle), 0.2);
        return name === 'u' ? check : knownDifference(check, { ours: 0.761, reason: 'unexplained' });
      });
    },
  },
  {
    async run() {
      const modes = [16, 24, 32, 48];
      const along = await series(ALONG, (cells) => stuartErrors([cells, 64]));
      const across = await series(modes, (cells) => stuartErrors([128, cells]));
      const [none] = await series(modes, (cells) => stuartErrors([128, cells], 1));
      const [partial] = await stuartErrors([128, 32], 1.25);
      const gains = none.map((error, k) => error / across[0][k]);
      return [
        ...['u', 'v'].flatMap((name, k) => [
          within(
            `Stuart, M = 64: order of ${name} over J = 12 to 48`,
            STUART,
            4,
            order(along[k], ALONG),
            0.5,
          ),
          within(
            `Stuart, J = 128: order of ${name} over M = 16 to 48`,
            STUART,
            8,
            order(across[k], modes),
            0.5,
          ),
        ]),
        atMost('Stuart: divergence', exact('round-off'), 1e-10, Math.max(...along[2], ...across[2])),
        within(
          'Stuart, M = 32: error with padding 1.25 over that with 1.5',
          STUART,
          1,
          partial / across[0][2],
          0.1,
        ),
        // "Up to 10 times", read from a logarithmic plot.
        knownDifference(
          within(
            'Stuart, M = 16 to 48: largest error ratio of padding 1 to 1.5',
            STUART,
            10,
            Math.max(...gains),
            3,
          ),
          { ours: 5.837, reason: 'unexplained' },
        ),
      ];
    },
  },
];
