// The order in space, and Table 2: the vortices of the driven cavity.
import { sample, steadyFlow, vectorSplitting } from 'padeflow';
import { burggrafFlow } from 'padeflow/verify';
import { maxDifference } from '../../../support/numbers.js';
import { BOTELLA, cavity } from '../../cavity.js';
import {
  atLeast,
  atMost,
  exact,
  knownDifference,
  published,
  type Study,
  within,
  withinRelative,
} from '../../check.js';
import { extremum, interpolated, primary, solve, streamFunction } from './measures.js';

const source = 'Christov and Marinova (2001)';
const table = published(`${source}, Table 2`);
const eddy = published(`${source}, section 6.3: an eddy from Re = 2000 on`);
/** The least ψ at Re = 1000, from Botella and Peyret. */
const SPECTRAL = -0.1189366;

/** By Reynolds number, on 512 cells: ψ, x and y of the primary vortex, and of the one at the bottom right. */
const TABLE_2 = {
  1000: [
    [-0.116269, 0.5316, 0.566],
    [0.00164, 0.8651, 0.1118],
  ],
  2000: [
    [-0.117198, 0.5226, 0.5484],
    [0.002353, 0.845, 0.097],
  ],
  3200: [
    [-0.11641, 0.5187, 0.5408],
    [0.002676, 0.8262, 0.0847],
  ],
};

/** The flow on half the last spacing, from the last two of `flows` if there are two, for an error of order h. */
function firstGuess(flows) {
  const [fine, coarse = fine] = flows.slice(-2).reverse().map(interpolated);
  if (!fine) return undefined;
  return (x, y) => {
    const rough = coarse(x, y);
    return fine(x, y).map((value, c) => value + (value - rough[c]) / 2);
  };
}

async function refined(reynolds, grids, tolerance?) {
  const flows = [];
  for (const cells of grids)
    flows.push(
      (await solve({ ...cavity(reynolds, cells), initial: firstGuess(flows) }, 0.1, tolerance)).flow,
    );
  return flows;
}

async function smoothOrder() {
  const errors = [];
  for (const cells of [32, 64]) {
    const { problem, velocity } = burggrafFlow({ cells });
    const flow = await steadyFlow({ ...problem, initial: undefined }, vectorSplitting());
    const u = sample(flow.domain, (x, y) => velocity(x, y)[0], { at: ['centers', 'nodes'] });
    errors.push(maxDifference(flow.velocity[0], u));
  }
  const order = Math.log2(errors[0] / errors[1]);
  return [
    within('forced cavity, 32 to 64 cells: order of u', exact("Burggraf's flow; order 2"), 2, order, 0.2),
  ];
}

/** The paper names no step, and its stopping rule leaves about 0.2% of ψ open. Places are to a quarter of a cell. */
function tableChecks(reynolds, flow) {
  const psi = streamFunction(flow);
  return TABLE_2[reynolds].flatMap(([value, x, y], k) => {
    const ours = extremum(psi, 2 * k - 1);
    const name = `Re = ${reynolds}, 512 cells: ${k === 0 ? 'least' : 'greatest'} ψ`;
    const strength = withinRelative(name, table, value, ours.value, 0.002);
    return [
      reynolds === 3200 && k === 0
        ? knownDifference(strength, { ours: -0.116804, reason: 'unexplained' })
        : strength,
      within(`${name}, its x`, table, x, ours.x, 5e-4),
      within(`${name}, its y`, table, y, ours.y, 5e-4),
    ];
  });
}

/**
 * The greatest ψ at the inner nodes of the top left quarter, which is above 0 in an eddy. As in section 6.3, ψ is
 * extrapolated from the last two flows as if its order were 2.
 */
function topLeft(flows) {
  const [coarse, fine] = flows.slice(-2).map(streamFunction);
  const cells = coarse.shape[0] - 1;
  let greatest = -Infinity;
  for (let i = 1; i < cells / 2; i++)
    for (let j = cells / 2; j < cells; j++)
      greatest = Math.max(greatest, (4 * fine.get(2 * i, 2 * j) - coarse.get(i, j)) / 3);
  return greatest;
}

/** The least v beside the left wall, from half its height to 0.95 of it. The main vortex rises there. */
function leastRise({ velocity: [, v] }) {
  const cells = v.shape[1];
  return Math.min(...Array.from({ length: Math.floor(0.45 * cells) }, (_, k) => v.get(1, cells / 2 + k)));
}

export const studies: Study[] = [
  { run: smoothOrder },
  {
    long: true,
    async run() {
      const flows = await refined(1000, [64, 128, 256]);
      const [coarse, medium, fine] = flows.map(primary);
      // The parabola in h through the three, at half the finest h and at 0.
      const [next, limit] = [(coarse - 7 * medium + 14 * fine) / 8, (coarse - 6 * medium + 8 * fine) / 3];
      return [
        within('least ψ, extrapolated to 512 cells', table, TABLE_2[1000][0][0], next, 2e-4),
        within('least ψ, extrapolated to h = 0', BOTELLA.source, SPECTRAL, limit, 2e-4),
        atMost('Re = 1000, 256 cells: ψ at the top left', eddy, 0, topLeft(flows)),
        atLeast('Re = 1000, 256 cells: least v at the top left', eddy, 0, leastRise(flows[2])),
      ];
    },
  },
  {
    long: true,
    async run() {
      const flows = (await refined(1000, [64, 128, 256, 512])).slice(2);
      const [coarse, fine] = flows.map(primary);
      const order = Math.log2((coarse - SPECTRAL) / (fine - SPECTRAL));
      return [
        ...tableChecks(1000, flows[1]),
        knownDifference(
          within(
            'order of the least ψ from 256 to 512 cells',
            published(`${source}, section 6.1`),
            2,
            order,
            0.2,
          ),
          { ours: 0.98, reason: "the paper's own ψ on 512 cells has our first-order error" },
        ),
        knownDifference(
          within('least ψ, extrapolated as of order 2', table, -0.116915, (4 * fine - coarse) / 3, 2e-4),
          { ours: -0.117131, reason: 'unexplained' },
        ),
      ];
    },
  },
  ...[2000, 3200].map((reynolds) => ({
    long: true,
    async run() {
      // This stops where the runs of Table 1 do, at a relative change of 1e-6 in an iteration.
      const flows = await refined(reynolds, [64, 128, 256, 512], 1e-5);
      const name = `Re = ${reynolds}, 512 cells`;
      return [
        ...tableChecks(reynolds, flows[3]),
        atLeast(`${name}: ψ at the top left`, eddy, 0, topLeft(flows)),
        atMost(`${name}: least v at the top left`, eddy, 0, leastRise(flows[3])),
      ];
    },
  })),
];
