// Circular Couette flow in a square inside the gap. The paper shows the square only in a figure; here it is [1/√2, √2]².

import { curvilinearGrid, inflow, navierStokes, overlappingVolumes } from 'padeflow';
import { random } from '../../../support/numbers.js';
import { marchUntilStill, warpedFlowErrors } from '../../boundary-fitted.js';
import { atLeast, atMost, exact, metOrKnown, published, type Study, withinRelative } from '../../check.js';

const { SQRT1_2, log2 } = Math;
const PAPER = 'Verma and Eswaran (1999)';
const ORDER = exact('formal order, against an exact solution');
const velocity = (x, y) => [-y, x].map((value) => (2 / 3) * (1 - 1 / (x * x + y * y)) * value);

/** The mean error of u over the inner nodes, in per cent. They are moved by up to `distortion` of the spacing. */
function meanError(reynolds, cells, distortion = 0) {
  const next = random(cells);
  const position = (s, t) => {
    const inner = s % 1 !== 0 && t % 1 !== 0;
    return [s, t].map((value) => SQRT1_2 * (1 + value + (inner ? (distortion * next()) / cells : 0)));
  };
  const domain = curvilinearGrid({ cells: [cells, cells], position });
  const boundary = { i: inflow(velocity), j: inflow(velocity) };
  const flow = navierStokes(
    { domain, viscosity: 1 / reynolds, boundary, initial: velocity },
    overlappingVolumes(),
  );
  const h = SQRT1_2 / cells;
  marchUntilStill(flow, Math.min(0.15 * h * h * reynolds, 0.2 * h), 1e-6 * Math.max(1, 100 / reynolds), 50);
  let sum = 0;
  for (let i = 1; i < cells; i++) {
    for (let j = 1; j < cells; j++)
      sum += Math.abs(flow.velocity[0].get(i, j) / velocity(...domain.nodes.map((x) => x.get(i, j)))[0] - 1);
  }
  return (100 * sum) / (cells - 1) ** 2;
}

/** By Reynolds number: the mean errors on 21² and 41² nodes, and ours where they differ. */
const TABLES = [
  {
    table: 'II',
    distortion: 0,
    printed: { 1: [0.0296, 0.0075], 10: [0.032, 0.0079], 100: [0.0508, 0.0134], 1000: [0.0757, 0.0299] },
    ours: {
      1: [0.007581, 0.001844],
      10: [0.008709, 0.001775],
      100: [undefined, 0.007269],
      1000: [0.1056, 0.02036],
    },
  },
  {
    table: 'III',
    distortion: 0.05,
    printed: { 1: [0.0296, 0.0075], 10: [0.034, 0.0079], 100: [0.0827, 0.014], 1000: [0.1409, 0.0339] },
    ours: { 1: [0.007758, 0.002485], 10: [0.009378, 0.002607], 100: [0.04427, 0.009963] },
  },
  {
    table: 'V',
    distortion: 0.2,
    printed: { 1: [0.0296, 0.0077], 10: [0.0338, 0.0078], 100: [0.0782, 0.0209], 1000: [0.1979, 0.0866] },
    ours: { 1: [0.01462], 10: [0.02259], 100: [0.09982, 0.03239], 1000: [0.3565, 0.1225] },
  },
];

function couette({ table, distortion, printed, ours }, reynolds) {
  const errors = [20, 40].map((cells) => meanError(reynolds, cells, distortion));
  const name = `Couette flow, Re = ${reynolds}${distortion ? `, nodes moved by ${100 * distortion}%` : ''}`;
  const source = published(`${PAPER}, Table ${table}`);
  // The paper leaves the place of the square and the random moves open, so its errors are compared to 25%.
  const checks = errors.map((error, k) =>
    metOrKnown(
      withinRelative(
        `${name}, ${20 * k + 21}² nodes: mean error in %`,
        source,
        printed[reynolds][k],
        error,
        0.25,
      ),
      ours[reynolds]?.[k],
    ),
  );
  // Random moves leave a truncation error of order 0 and mean 0, and so an error of order 1.
  return [...checks, atLeast(`${name}: order`, ORDER, distortion ? 1 : 1.8, log2(errors[0] / errors[1]))];
}

export const studies: Study[] = [
  ...TABLES.flatMap((table) =>
    [1, 10, 100, 1000].map((reynolds) => ({ run: () => couette(table, reynolds) })),
  ),
  {
    async run() {
      const orders = async (skew) => {
        const [coarse, fine] = [
          await warpedFlowErrors(overlappingVolumes({ skew }), 16, 1 / 256),
          await warpedFlowErrors(overlappingVolumes({ skew }), 32, 1 / 1024),
        ];
        return [log2(coarse.velocity / fine.velocity), log2(coarse.pressure / fine.pressure)];
      };
      const [corrected, printed] = [await orders('correct'), await orders('ignore')];
      const name = 'manufactured flow on a warped grid';
      return [
        atLeast(`${name}, skew corrected: order of the velocity`, ORDER, 1.8, corrected[0]),
        atLeast(`${name}, skew corrected: order of the pressure`, ORDER, 1.5, corrected[1]),
        atMost(
          `${name}, as printed, which is inconsistent: order of the velocity`,
          exact('0, by Taylor expansion'),
          0.5,
          printed[0],
        ),
      ];
    },
  },
];
