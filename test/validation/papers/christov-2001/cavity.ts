// The driven cavity at Re = 1000: Tables 1 and 2.
import { maxDivergence, poisson, sample, steadyFlow, vectorSplitting } from 'padeflow';
import { cavity } from '../../cavity.js';
import { atLeast, atMost, type Study, within, withinRelative } from '../../check.js';

const source = 'Christov and Marinova (2001)';
const prototype = 'an independent prototype';

/** Iterates until the paper's own criterion, eq. 33, is met. */
async function solve(problem, dt) {
  const controller = new AbortController();
  let result: object | undefined;
  const onProgress = ({ iterations, state }) => {
    if (state.report.relativeChange > 1e-6) return;
    result = { flow: state, iterations };
    controller.abort();
  };
  await steadyFlow(problem, vectorSplitting({ dt }), {
    tolerance: 1e-14,
    onProgress,
    signal: controller.signal,
  }).catch((error) => {
    if (!result) throw error;
  });
  return result;
}

/** From the vorticity of eq. 34 and a Dirichlet problem, as in the paper. */
function streamFunction({ domain, velocity: [u, v] }) {
  const n = domain.axes[0].cells;
  const rhs = sample(domain, () => 0);
  for (let i = 1; i < n; i++) {
    for (let j = 1; j < n; j++) {
      const vx = v.get(i + 1, j) + v.get(i + 1, j - 1) - v.get(i - 1, j) - v.get(i - 1, j - 1);
      const uy = u.get(i, j + 1) + u.get(i - 1, j + 1) - u.get(i, j - 1) - u.get(i - 1, j - 1);
      rhs.set(i, j, ((uy - vx) * n) / 4);
    }
  }
  return poisson(domain, { accuracy: 2, boundary: 'dirichlet' }).solve(rhs);
}

/** The least (`sign` -1) or greatest value and its place, from a quadratic through nine nodes. */
function extremum(psi, sign) {
  const n = psi.shape[0] - 1;
  const best = psi.data.reduce((kept, value, k) => (sign * value > sign * psi.data[kept] ? k : kept), 0);
  const [i, j] = [Math.floor(best / (n + 1)), best % (n + 1)];
  const at = (a, b) => psi.get(i + a, j + b);
  const [gx, gy] = [(at(1, 0) - at(-1, 0)) / 2, (at(0, 1) - at(0, -1)) / 2];
  const [xx, yy] = [at(1, 0) - 2 * at(0, 0) + at(-1, 0), at(0, 1) - 2 * at(0, 0) + at(0, -1)];
  const xy = (at(1, 1) + at(-1, -1) - at(1, -1) - at(-1, 1)) / 4;
  const [dx, dy] = [xy * gy - yy * gx, xy * gx - xx * gy].map((value) => value / (xx * yy - xy * xy));
  return { value: at(0, 0) + (gx * dx + gy * dy) / 2, x: (i + dx) / n, y: (j + dy) / n };
}

const primary = (flow) => extremum(streamFunction(flow), -1).value;

/** The velocity of a coarser solution, interpolated bilinearly. */
function interpolated({ domain, velocity }) {
  const n = domain.axes[0].cells;
  return (x, y) =>
    velocity.map((values, c) => {
      const place = [x * n - (1 - c) / 2, y * n - c / 2];
      const [i, j] = place.map((s, dim) => Math.max(0, Math.min(Math.floor(s), values.shape[dim] - 2)));
      const [a, b] = [place[0] - i, place[1] - j];
      const along = (k) => (1 - b) * values.get(k, j) + b * values.get(k, j + 1);
      return (1 - a) * along(i) + a * along(i + 1);
    });
}

/** The iterations of Table 1 at the steps 0.05, 0.1 and 0.2. */
const TABLE_1 = {
  16: [2236, 1275, 795],
  32: [2051, 1175, 742],
  64: [1883, 1072, 897],
  128: [1718, 1029, 1189],
};
const PROTOTYPE_PSI = { 32: -0.087053, 64: -0.099907, 128: -0.108712, 256: -0.11364 };

function row(cells, steps): Study {
  return {
    long: cells > 64,
    async run() {
      const [checks, values] = [[], []];
      for (const step of steps) {
        const { flow, iterations } = await solve(cavity(1000, cells), step);
        const name = `${cells} cells, step ${step}`;
        const published = TABLE_1[cells][[0.05, 0.1, 0.2].indexOf(step)];
        checks.push(withinRelative(`${name}: iterations`, `${source}, Table 1`, published, iterations, 0.5));
        checks.push(atMost(`${name}: divergence`, source, 1e-5, maxDivergence(flow)));
        values.push(primary(flow));
      }
      if (values.length > 1)
        checks.push(
          atMost(
            `${cells} cells: spread of ψ over the steps`,
            source,
            2e-5,
            Math.max(...values) - Math.min(...values),
          ),
        );
      if (cells in PROTOTYPE_PSI)
        checks.push(within(`${cells} cells: least ψ`, prototype, PROTOTYPE_PSI[cells], values[0], 1e-4));
      return checks;
    },
  };
}

export const studies: Study[] = [
  row(16, [0.05, 0.1, 0.2]),
  row(32, [0.05, 0.1, 0.2]),
  row(64, [0.1, 0.2]),
  row(128, [0.1]),
  {
    async run() {
      const counts = [];
      for (const step of [0.1, 0.4, 1.6]) counts.push((await solve(cavity(1000, 16), step)).iterations);
      return [
        atLeast(
          '16 cells: iterations at the steps 0.1 and 1.6, over those at 0.4',
          `${source}, Table 1`,
          1,
          Math.min(counts[0], counts[2]) / counts[1],
        ),
      ];
    },
  },
  {
    long: true,
    async run() {
      const flows = [];
      for (const cells of [64, 128, 256, 512]) {
        const initial = flows.length > 0 ? interpolated(flows.at(-1)) : undefined;
        flows.push((await solve({ ...cavity(1000, cells), initial }, 0.1)).flow);
      }
      const psi = streamFunction(flows[3]);
      const [least, greatest] = [extremum(psi, -1), extremum(psi, 1)];
      const [name, table] = ['512 cells', `${source}, Table 2`];
      const errors = [primary(flows[2]), least.value].map((value) => value + 0.1189366);
      return [
        within('256 cells: least ψ', prototype, PROTOTYPE_PSI[256], primary(flows[2]), 1e-4),
        within(`${name}: least ψ`, table, -0.116269, least.value, 2e-4),
        within(`${name}: its x`, table, 0.5316, least.x, 0.002),
        within(`${name}: its y`, table, 0.566, least.y, 0.002),
        withinRelative(`${name}: greatest ψ`, table, 0.00164, greatest.value, 0.02),
        within(`${name}: its x`, table, 0.8651, greatest.x, 0.002),
        within(`${name}: its y`, table, 0.1118, greatest.y, 0.002),
        within(
          'order of the least ψ from 256 to 512 cells',
          'Botella and Peyret (1998): ψ = -0.1189366',
          1,
          Math.log2(errors[0] / errors[1]),
          0.1,
        ),
      ];
    },
  },
];
