// Tables II to V: bimodal convection between rigid plates.

import { poloidalToroidal, steadyFlow } from 'padeflow';
import { heatedLayer } from '../../../support/convection.js';
import { metOrKnown, published, type Study, within, withinRelative } from '../../check.js';

const { sin, cos } = Math;
const table = (number) => published(`Buell (1988), Table ${number}`);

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

const OCI = {
  13: [8.7411, -0.6197, 0.09862, 3.7418],
  19: [8.7845, -0.6445, 0.0988, 3.7801],
  27: [8.7922, -0.6481, 0.09891, 3.7866],
};
/** Two units of the last digit, for rounding and the iteration's tolerance. */
const DIGITS = [2e-4, 2e-4, 2e-5, 2e-4];

/** The paper's own error on 13 nodes, by the ψ11 of Table II. */
const GRID_ERROR = 0.05;

/** Unknown, i, j and value: the entries of Table IV above 0.01 that Table II does not have. */
const MODES = [
  ['φ', 0, 1, 0.7924],
  ['φ', 0, 2, 0.02584],
  ['φ', 1, 1, -0.07287],
  ['φ', 1, 2, 0.04244],
  ['φ', 2, 0, 0.03081],
  ['φ', 2, 1, 0.3279],
  ['φ', 3, 0, 0.4168],
  ['φ', 3, 1, -0.02698],
  ['φ', 4, 0, 0.02649],
  ['φ', 4, 1, 0.02844],
  ['φ', 5, 0, 0.03626],
  ['θ', 0, 0, -0.2668],
  ['θ', 0, 1, 0.02031],
  ['θ', 0, 2, 0.02313],
  ['θ', 1, 1, 0.01266],
  ['θ', 1, 2, 0.02658],
  ['θ', 2, 0, 0.02517],
  ['θ', 2, 1, 0.05265],
  ['θ', 3, 0, 0.04577],
  ['θ', 4, 0, 0.01739],
  ['θ', 4, 1, 0.01748],
  ['θ', 5, 0, 0.02343],
  ['θ', 6, 0, 0.01048],
  ['ψ', 2, 1, -0.0122],
  ['ψ', 2, 2, -0.01853],
  ['ψ', 3, 1, -0.06105],
];

/** 1 / P, N, φ10, φ30, φ01 and ψ11. */
const PRANDTL = [
  [0, 3.512, 7.67, 0.31, 0.8, 0],
  [0.02, 3.454, 7.84, 0.36, 0.55, -0.19],
  [0.04, 3.396, 7.93, 0.4, 0.52, -0.29],
  [0.06, 3.335, 7.98, 0.43, 0.39, -0.32],
  [0.08, 3.27, 8.01, 0.46, 0.25, -0.26],
  [0.1, 3.244, 8.03, 0.47, 0, 0],
];

/** Our values where we miss the paper's, by the name of the check. */
const MISSES = {
  'OCI, L = 13: φ10': 8.79646,
  'OCI, L = 13: ψ11': -0.629063,
  'OCI, L = 13: θ10': 0.0996427,
  'OCI, L = 13: N': 3.7706,
  'OCI, L = 19: φ10': 8.79339,
  'OCI, L = 19: ψ11': -0.646568,
  'OCI, L = 19: θ10': 0.0989453,
  'OCI, L = 19: N': 3.78469,
  'OCI, L = 27: φ10': 8.7937,
  'OCI, L = 27: ψ11': -0.648703,
  'OCI, L = 27: N': 3.78763,
  'OCI, L = 13: φ20': 0.0285262,
  'K = 11: N less that of K = 9': -0.00337715,
  '1/P = 0: φ10': 7.69386,
  '1/P = 0: φ01': 0.784485,
  '1/P = 0.02: φ01': 0.638517,
  '1/P = 0.04: φ01': 0.504255,
  '1/P = 0.04: ψ11': -0.279802,
  '1/P = 0.06: φ01': 0.364188,
  '1/P = 0.06: ψ11': -0.291839,
  '1/P = 0.08: φ01': 0.18038,
  '1/P = 0.08: ψ11': -0.186315,
  'K = 7: N': 3.79022,
  'K = 11: N': 3.76722,
  'K = 13: N': 3.76649,
};

/** The centered rows and the limit of Table II agree with ours, which leaves the scheme as the cause in its OCI rows. */
const OTHER_SCHEME = 'another pentadiagonal scheme, since the paper prints none';

function marked(check, reason = 'unexplained') {
  const ours = MISSES[check.case];
  return metOrKnown(check, ours, reason);
}

async function centered() {
  const rows = {};
  for (const nodes of [13, 19, 27]) rows[nodes] = rowOf(await solve({ nodes, accuracy: 2 }));
  return Object.entries(CENTERED).flatMap(([nodes, row]) =>
    row.map((value, k) =>
      marked(within(`centered, L = ${nodes}: ${COLUMNS[k]}`, table('II'), value, rows[nodes][k], DIGITS[k])),
    ),
  );
}

async function compact() {
  const flows = {};
  for (const nodes of [13, 19, 27]) flows[nodes] = await solve({ nodes });
  const height = (unknown, i, j) => (((i + j) % 2 === 1) !== (unknown === 'ψ') ? 0.5 : 0.25);
  return [
    ...Object.entries(OCI).flatMap(([nodes, row]) =>
      rowOf(flows[nodes]).map((ours, k) =>
        marked(
          within(`OCI, L = ${nodes}: ${COLUMNS[k]}`, table('II'), row[k], ours, DIGITS[k]),
          OTHER_SCHEME,
        ),
      ),
    ),
    ...MODES.map(([unknown, i, j, value]) => {
      const ours = flows[13][unknown](i, j, height(unknown, i, j));
      return marked(withinRelative(`OCI, L = 13: ${unknown}${i}${j}`, table('IV'), value, ours, GRID_ERROR));
    }),
  ];
}

/** The difference of the schemes shifts every N on 13 nodes, so the changes with K are compared too. */
async function truncations() {
  const base = (await solve({ nodes: 13 })).N;
  const checks = [];
  for (const [highest, printed] of [
    [7, 3.7608],
    [11, 3.739],
    [13, 3.7378],
  ]) {
    const { N } = await solve({ nodes: 13, highest });
    const name = `K = ${highest}: N less that of K = 9`;
    checks.push(
      marked(within(`K = ${highest}: N`, table('III'), printed, N, DIGITS[3]), OTHER_SCHEME),
      marked(withinRelative(name, table('III'), printed - OCI[13][3], N - base, GRID_ERROR)),
    );
  }
  return checks;
}

/** Table V states no resolution. So each column gets its rounding, and the change from L = 19 to 27 in Table II. */
async function prandtlRows(rows) {
  const checks = [];
  for (const [inverse, ...printed] of rows) {
    const prandtl = inverse ? 1 / inverse : 1e12;
    const { N, φ, ψ } = await solve({ nodes: 27, rayleigh: 30000, prandtl, a: 2.4 });
    const columns = [
      ['N', N, 0.007],
      ['φ10', φ(1, 0), 0.013],
      ['φ30', φ(3, 0), 0.01],
      ['φ01', φ(0, 1), 0.01],
      ['ψ11', ψ(1, 1), 0.01],
    ];
    for (const [k, [name, ours, tolerance]] of columns.entries())
      checks.push(marked(within(`1/P = ${inverse}: ${name}`, table('V'), printed[k], ours, tolerance)));
  }
  return checks;
}

async function limit() {
  const rows = [];
  for (const nodes of [17, 33, 65]) rows.push(rowOf(await solve({ nodes })));
  const order = Math.log2(Math.abs((rows[0][3] - rows[1][3]) / (rows[1][3] - rows[2][3])));
  return [
    within(
      'OCI, L = 17, 33, 65: order of N',
      published('Buell (1988), section 4: from 4 to 5'),
      4.5,
      order,
      0.5,
    ),
    // The paper's rows extrapolate at order 4. At order 5 the correction would be 37% less.
    ...COLUMNS.map((column, k) => {
      const correction = (OCI[27][k] - OCI[19][k]) / ((26 / 18) ** 4 - 1);
      const [name, tolerance] = [
        `OCI, L = 65: ${column}, against the limit of the table`,
        0.37 * Math.abs(correction) + DIGITS[k] / 2,
      ];
      return within(name, table('II'), OCI[27][k] + correction, rows[2][k], tolerance);
    }),
  ];
}

export const studies: Study[] = [
  { run: centered },
  { run: compact },
  { run: truncations },
  { run: () => prandtlRows(PRANDTL.slice(0, 4)) },
  { long: true, run: () => prandtlRows(PRANDTL.slice(4)) },
  { long: true, run: limit },
];
