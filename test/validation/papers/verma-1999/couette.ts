// Circular Couette flow in a square inside the gap. The paper shows the square only in a figure; here it is [1/√2, √2]².
import { curvilinearGrid, inflow, navierStokes, overlappingVolumes } from 'padeflow';
import { random } from '../../../support/numbers.js';
import { marchUntilStill, warpedFlowErrors } from '../../boundary-fitted.js';
import { atLeast, atMost, type Study } from '../../check.js';

const { SQRT1_2, log2 } = Math;
const PAPER = 'Verma and Eswaran (1999)';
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

/** By Reynolds number, on 21² and 41² nodes. */
const TABLE_II = { 1: [0.0296, 0.0075], 10: [0.032, 0.0079], 100: [0.0508, 0.0134], 1000: [0.0757, 0.0299] };

export const studies: Study[] = [
  ...Object.entries(TABLE_II).map(([reynolds, published]) => ({
    run() {
      const errors = [20, 40].map((cells) => meanError(+reynolds, cells));
      const name = `Couette flow, Re = ${reynolds}`;
      return [
        ...errors.map((error, k) =>
          atMost(
            `${name}, ${20 * k + 21}² nodes: mean error in %`,
            `twice ${PAPER}, Table II`,
            2 * published[k],
            error,
          ),
        ),
        atLeast(`${name}: order`, 'exact solution', 1.8, log2(errors[0] / errors[1])),
      ];
    },
  })),
  ...[0.05, 0.2].flatMap((distortion) =>
    [1, 10, 100, 1000].map((reynolds) => ({
      run() {
        const [coarse, fine] = [20, 40].map((cells) => meanError(reynolds, cells, distortion));
        const name = `Couette flow, Re = ${reynolds}, nodes moved by ${100 * distortion}%: mean error in %`;
        return [
          atMost(`${name} on 21² nodes`, 'exact solution', 0.5, coarse),
          atMost(`${name} on 41² nodes`, 'the error on 21² nodes', coarse, fine),
        ];
      },
    })),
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
        atLeast(`${name}, skew corrected: order of the velocity`, 'exact solution', 1.8, corrected[0]),
        atLeast(`${name}, skew corrected: order of the pressure`, 'exact solution', 1.5, corrected[1]),
        atMost(
          `${name}, as printed, which is inconsistent: order of the velocity`,
          'Taylor expansion',
          0.5,
          printed[0],
        ),
      ];
    },
  },
];
