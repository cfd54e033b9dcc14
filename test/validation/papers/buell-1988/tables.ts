// Tables II to V: bimodal convection between rigid plates.
import { poloidalToroidal, steadyFlow } from 'padeflow';
import { heatedLayer } from '../../../support/convection.js';
import { atLeast, type Study, within, withinRelative } from '../../check.js';

const { sin, cos } = Math;
const table = (number) => `Buell (1988), Table ${number}`;
const PROTOTYPE = 'an independent prototype';

/** Table I, by the highest x harmonic. */
const TRUNCATIONS = {
  7: [3, 2, 2, 2, 1, 1, 1, 0],
  9: [5, 4, 3, 2, 2, 2, 1, 1, 1, 0],
  11: [7, 6, 5, 4, 3, 2, 2, 2, 1, 1, 1, 0],
  13: [7, 7, 7, 6, 5, 4, 3, 2, 2, 2, 1, 1, 1, 0],
};

/** Solves with only the temperature damped, as the paper does, and reads the modal functions back from the fields. */
async function solve({ nodes, highest = 9, accuracy = 4, rayleigh = 40000, prandtl = 20, a = 2.5, b = 6 }) {
  const truncation = TRUNCATIONS[highest];
  const cells = [2 * highest + 2, 2 * truncation[0] + 2, nodes - 1];
  const flow = await steadyFlow(
    heatedLayer({ rayleigh, prandtl, wavenumbers: [a, b], cells }),
    poloidalToroidal({ truncation, accuracy, velocityRelaxation: 1 }),
    { tolerance: 1e-5 },
  );
  const [xs, ys] = flow.domain.axes.map((line) => line.nodes);
  function amplitude(values, i, j, z, [alongX, alongY] = [cos, cos]) {
    let sum = 0;
    for (const [p, x] of xs.entries())
      for (const [q, y] of ys.entries())
        sum += values.get(p, q, z * (nodes - 1)) * alongX(i * a * x) * alongY(j * b * y);
    return ((i ? 2 : 1) * (j ? 2 : 1) * sum) / (xs.length * ys.length);
  }
  const [u, v, w] = flow.velocity;
  const c2 = (i, j) => (i * a) ** 2 + (j * b) ** 2;
  return {
    N: flow.report.nusselt,
    φ: (i, j, z = 0.5) => amplitude(w, i, j, z) / c2(i, j),
    ψ: (i, j, z = 0.5) =>
      (j * b * amplitude(u, i, j, z, [sin, cos]) - i * a * amplitude(v, i, j, z, [cos, sin])) / c2(i, j),
    θ: (i, j, z = 0.5) => amplitude(flow.scalars.temperature, i, j, z) - (i + j === 0 ? 1 - z : 0),
  };
}

const COLUMNS = ['φ10', 'ψ11', 'θ10', 'N'];
const rowOf = ({ φ, ψ, θ, N }) => [φ(1, 0), ψ(1, 1), θ(1, 0), N];
const CENTERED = {
  13: [9.0142, -1.1701, 0.10376, 4.4171],
  19: [8.9582, -0.8908, 0.10204, 4.0742],
  27: [8.8833, -0.7654, 0.10056, 3.9265],
};

/** Unknown, i, j and value. */
const MODES = [
  ['φ', 0, 1, 0.7924],
  ['φ', 1, 1, -0.07287],
  ['φ', 1, 2, 0.04244],
  ['φ', 2, 1, 0.3279],
  ['φ', 3, 0, 0.4168],
  ['φ', 5, 0, 0.03626],
  ['θ', 0, 0, -0.2668],
  ['θ', 0, 1, 0.02031],
  ['θ', 2, 1, 0.05265],
  ['θ', 3, 0, 0.04577],
  ['ψ', 2, 1, -0.0122],
  ['ψ', 2, 2, -0.01853],
  ['ψ', 3, 1, -0.06105],
];

/** 1 / P, N, φ10, φ30, φ01 and ψ11. The printed φ01 of 0.55 at 0.02 breaks its column's trend, and is left out. */
const PRANDTL = [
  [0, 3.512, 7.67, 0.31, 0.8, 0],
  [0.02, 3.454, 7.84, 0.36, undefined, -0.19],
  [0.04, 3.396, 7.93, 0.4, 0.52, -0.29],
  [0.06, 3.335, 7.98, 0.43, 0.39, -0.32],
  [0.08, 3.27, 8.01, 0.46, 0.25, -0.26],
  [0.1, 3.244, 8.03, 0.47, 0, 0],
];

async function prandtlRows(rows) {
  const checks = [];
  for (const [inverse, ...expected] of rows) {
    const { N, φ, ψ } = await solve({
      nodes: 27,
      rayleigh: 30000,
      prandtl: inverse ? 1 / inverse : 1e12,
      a: 2.4,
    });
    // At 0.08 the three-dimensional branch is dying, and its amplitude is sensitive to everything.
    const loose = inverse === 0.08 ? 0.08 : 0.04;
    const columns = [
      ['N', N, 0.01],
      ['φ10', φ(1, 0), 0.04],
      ['φ30', φ(3, 0), 0.015],
      ['φ01', φ(0, 1), loose],
      ['ψ11', ψ(1, 1), loose],
    ];
    for (const [k, [name, value, tolerance]] of columns.entries())
      if (expected[k] !== undefined)
        checks.push(within(`1/P = ${inverse}: ${name}`, table('V'), expected[k], value, tolerance));
  }
  return checks;
}

export const studies: Study[] = [
  {
    async run() {
      const rows = {};
      for (const nodes of [13, 19, 27]) rows[nodes] = rowOf(await solve({ nodes, accuracy: 2 }));
      const extrapolated = (coarse, fine) =>
        ((fine - 1) ** 2 * rows[fine][3] - (coarse - 1) ** 2 * rows[coarse][3]) /
        ((fine - 1) ** 2 - (coarse - 1) ** 2);
      return [
        ...Object.entries(CENTERED).flatMap(([nodes, row]) =>
          row.map((value, k) =>
            within(`centered, L = ${nodes}: ${COLUMNS[k]}`, table('II'), value, rows[nodes][k], 5e-4),
          ),
        ),
        within('extrapolated, L = 19: N', table('II'), 3.7999, extrapolated(13, 19), 5e-4),
        within('extrapolated, L = 27: N', table('II'), 3.7906, extrapolated(19, 27), 5e-4),
      ];
    },
  },
  {
    async run() {
      const [coarse, middle, fine] = [
        await solve({ nodes: 13 }),
        await solve({ nodes: 19 }),
        await solve({ nodes: 27 }),
      ];
      const height = (unknown, i, j) => (((i + j) % 2 === 1) !== (unknown === 'ψ') ? 0.5 : 0.25);
      return [
        withinRelative('OCI, L = 13: N', table('II'), 3.7418, coarse.N, 0.015),
        withinRelative('OCI, L = 19: N', table('II'), 3.7801, middle.N, 0.005),
        ...[8.7922, -0.6481, 0.09891, 3.7866].map((value, k) =>
          withinRelative(`OCI, L = 27: ${COLUMNS[k]}`, table('II'), value, rowOf(fine)[k], 0.002),
        ),
        ...MODES.map(([unknown, i, j, value]) =>
          withinRelative(
            `OCI, L = 13: ${unknown}${i}${j}`,
            table('IV'),
            value,
            coarse[unknown](i, j, height(unknown, i, j)),
            0.07,
          ),
        ),
      ];
    },
  },
  {
    async run() {
      const base = (await solve({ nodes: 13 })).N;
      const checks = [];
      for (const [highest, expected] of [
        [7, 3.7608],
        [11, 3.739],
        [13, 3.7378],
      ]) {
        const { N } = await solve({ nodes: 13, highest });
        checks.push(
          withinRelative(`K = ${highest}: N`, table('III'), expected, N, 0.01),
          within(`K = ${highest}: N less that of K = 9`, table('III'), expected - 3.7418, N - base, 0.003),
        );
      }
      return checks;
    },
  },
  { run: () => prandtlRows(PRANDTL.slice(0, 4)) },
  { long: true, run: () => prandtlRows(PRANDTL.slice(4)) },
  {
    long: true,
    async run() {
      const rows = [];
      for (const nodes of [17, 33, 65]) rows.push(rowOf(await solve({ nodes })));
      return [
        atLeast(
          'OCI, L = 17, 33, 65: order of N',
          'Buell (1988), section 4',
          3.7,
          Math.log2(Math.abs((rows[0][3] - rows[1][3]) / (rows[1][3] - rows[2][3]))),
        ),
        ...[8.7944, -0.6491, 0.09894, 3.7883].map((value, k) =>
          withinRelative(`OCI, L = 65: ${COLUMNS[k]}`, PROTOTYPE, value, rows[2][k], 2e-4),
        ),
      ];
    },
  },
];
