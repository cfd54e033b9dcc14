// Table 2: the vortices of the driven cavity.
import { cavity } from '../../cavity.js';
import { atLeast, atMost, type Study, within, withinRelative } from '../../check.js';
import { extremum, interpolated, primary, solve, streamFunction } from './measures.js';

const source = 'Christov and Marinova (2001)';
const table = `${source}, Table 2`;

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
/** The least and the greatest ψ at Re = 1000. */
const PROTOTYPE = {
  32: [-0.087053, 0.000454],
  64: [-0.099907, 0.001065],
  128: [-0.108712, 0.001383],
  256: [-0.11364, 0.00155],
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

const prototypeChecks = (flow) =>
  ['least', 'greatest'].map((which, k) => {
    const { cells } = flow.domain.axes[0];
    const { value } = extremum(streamFunction(flow), 2 * k - 1);
    return within(`${cells} cells: ${which} ψ`, 'an independent prototype', PROTOTYPE[cells][k], value, 1e-4);
  });

function tableChecks(reynolds, flow) {
  const psi = streamFunction(flow);
  return TABLE_2[reynolds].flatMap(([value, x, y], k) => {
    const ours = extremum(psi, 2 * k - 1);
    const name = `Re = ${reynolds}, 512 cells: ${k === 0 ? 'least' : 'greatest'} ψ`;
    return [
      k === 0
        ? within(name, table, value, ours.value, 2e-4)
        : withinRelative(name, table, value, ours.value, 0.02),
      within(`${name}, its x`, table, x, ours.x, 0.002),
      within(`${name}, its y`, table, y, ours.y, 0.002),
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
  { run: async () => (await refined(1000, [32, 64])).flatMap(prototypeChecks) },
  {
    long: true,
    async run() {
      const flows = await refined(1000, [64, 128, 256]);
      const [coarse, medium, fine] = flows.map(primary);
      // The parabola in h through the three, at half the finest h.
      const extrapolated = (coarse - 7 * medium + 14 * fine) / 8;
      return [
        ...flows.slice(1).flatMap(prototypeChecks),
        within('least ψ, extrapolated to 512 cells', table, TABLE_2[1000][0][0], extrapolated, 3e-4),
        atMost('Re = 1000, 256 cells: ψ at the top left', `${source}: no eddy`, 0, topLeft(flows)),
        atLeast(
          'Re = 1000, 256 cells: least v at the top left',
          `${source}: no eddy`,
          0,
          leastRise(flows[2]),
        ),
      ];
    },
  },
  {
    long: true,
    async run() {
      const flows = (await refined(1000, [64, 128, 256, 512])).slice(2);
      const errors = flows.map((flow) => primary(flow) + 0.1189366);
      return [
        ...tableChecks(1000, flows[1]),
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
  ...[2000, 3200].map((reynolds) => ({
    long: true,
    async run() {
      // This stops where the runs of Table 1 do, at a relative change of 1e-6 in an iteration.
      const flows = await refined(reynolds, [64, 128, 256, 512], 1e-5);
      const [name, eddy] = [`Re = ${reynolds}, 512 cells`, `${source}: an eddy from Re = 2000 on`];
      return [
        ...tableChecks(reynolds, flows[3]),
        atLeast(`${name}: ψ at the top left`, eddy, 0, topLeft(flows)),
        atMost(`${name}: least v at the top left`, eddy, 0, leastRise(flows[3])),
      ];
    },
  })),
];
