// Sections 4.1 and 4.2: convergence on a Stokes flow and on Stuart vortices. The paper plots the errors.
import { maxDivergence, spatialFreeShear, vorticity } from 'padeflow';
import { largestError, stokes, stuart } from '../../../support/free-shear.js';
import { atLeast, atMost, type Study } from '../../check.js';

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

const STOKES = 'Buell (1991), section 4.1';

export const studies: Study[] = [
  {
    async run() {
      const along = await series(ALONG, (cells) => stokesErrors([cells, 64]));
      return ['u', 'ω₁'].map((name, k) =>
        atLeast(`Stokes, M = 64: order of ${name} over J = 12 to 48`, STOKES, 3.5, order(along[k], ALONG)),
      );
    },
  },
  {
    long: true,
    async run() {
      const across = await series([16, 32, 48], (cells) => stokesErrors([96, cells]));
      return ['u', 'ω₁'].flatMap((name, k) => [
        atLeast(
          `Stokes, J = 96: fall of the error of ${name} from M = 16 to 32`,
          STOKES,
          2 ** 4,
          across[k][0] / across[k][1],
        ),
        atLeast(
          `Stokes, J = 96: fall of the error of ${name} from M = 32 to 48`,
          STOKES,
          1.5 ** 4,
          across[k][1] / across[k][2],
        ),
      ]);
    },
  },
  {
    async run() {
      const source = 'Buell (1991), section 4.2';
      const modes = [16, 24, 32, 48];
      const along = await series(ALONG, (cells) => stuartErrors([cells, 64]));
      const across = await series(modes, (cells) => stuartErrors([128, cells]));
      const [none, partial, full] = (
        await series([1, 1.25, 1.5], (padding) => stuartErrors([128, 32], padding))
      )[0];
      return [
        ...['u', 'v'].flatMap((name, k) => [
          atLeast(`Stuart, M = 64: order of ${name} over J = 12 to 48`, source, 3.5, order(along[k], ALONG)),
          atLeast(`Stuart, J = 128: order of ${name} over M = 16 to 48`, source, 6, order(across[k], modes)),
        ]),
        atMost('Stuart: divergence', 'exact', 1e-10, Math.max(...along[2], ...across[2])),
        atMost('Stuart, M = 32: error with padding 1.25 over that with 1.5', source, 1.25, partial / full),
        atLeast('Stuart, M = 32: error with no padding over that with 1.5', source, 1, none / full),
      ];
    },
  },
];
