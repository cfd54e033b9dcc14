import {
  axis,
  curvilinearGrid,
  fixedPressure,
  grid,
  inflow,
  navierStokes,
  noSlip,
  overlappingVolumes,
  reattachmentPoints,
  velocityProbe,
} from 'padeflow';
import { marchUntilStill } from '../../boundary-fitted.js';
import { cavity, centerlineChecks, GHIA } from '../../cavity.js';
import { atLeast, metOrKnown, published, type Study, within } from '../../check.js';

const PAPER = 'Verma and Eswaran (1999)';
const box = (length, nx, ny) => grid(axis({ cells: nx, to: length }), axis({ cells: ny, to: 2 }));

/** Each stage, a problem and a step, starts from the steady state of the one before. */
function settle(stages, rate, limit) {
  return stages.reduce((earlier, [problem, dt]) => {
    const flow = navierStokes(
      { ...problem, initial: earlier ? velocityProbe(earlier) : problem.initial },
      overlappingVolumes(),
    );
    marchUntilStill(flow, dt, rate, limit);
    return flow;
  }, undefined);
}

function expansion(nx, ny) {
  const domain = curvilinearGrid({ grid: box(6, nx, ny), blocked: { step: (x, y) => x < 2 && y > 1 } });
  const boundary = {
    x: [inflow((_x, y) => [240 * y * (1 - y), 0]), fixedPressure()],
    y: noSlip(),
    step: noSlip(),
  };
  return [{ domain, viscosity: 1, boundary }, 1 / ((nx / 3) ** 2 / 2 + ny ** 2 / 2 + 5 * nx) / 1.1];
}

function expansionCheck(sizes, printed) {
  const flow = settle(
    sizes.map(([nx, ny]) => expansion(nx, ny)),
    0.1,
    5,
  );
  const [x] = reattachmentPoints(flow, 'y.end').reattachments.at(-1);
  const name = `sudden expansion, ${flow.velocity[0].shape.join(' × ')} nodes: reattachment behind the step`;
  // The paper's two grids and the finite elements that it cites span 0.015.
  return metOrKnown(within(name, published(`${PAPER}, section 5.4`), printed, x - 2, 0.015), 2.437);
}

function backwardStep(reynolds, nx, ny, dt) {
  const profile = (_x, y) => [y > 1 ? 6 * (y - 1) * (2 - y) : 0, 0];
  const boundary = { x: [inflow(profile), fixedPressure()], y: noSlip() };
  return [{ domain: box(20, nx, ny), viscosity: 2 / reynolds, boundary, initial: profile }, dt];
}

export const studies: Study[] = [
  {
    run() {
      const flow = settle(
        [
          [cavity(100, 20), 0.02],
          [cavity(100, 40), 0.01],
        ],
        1e-4,
        100,
      );
      return centerlineChecks('cavity, Re = 100, 41² nodes', flow, GHIA[100], 0.01);
    },
  },
  {
    run: () => [
      expansionCheck(
        [
          [45, 20],
          [90, 40],
        ],
        2.406,
      ),
    ],
  },
  {
    long: true,
    run() {
      const flow = settle(
        [
          [cavity(400, 40), 0.01],
          [cavity(400, 80), 0.005],
        ],
        5e-4,
        100,
      );
      return centerlineChecks('cavity, Re = 400, 81² nodes', flow, GHIA[400], 0.015);
    },
  },
  {
    long: true,
    run: () => [
      expansionCheck(
        [
          [45, 20],
          [90, 40],
          [180, 60],
        ],
        2.4135,
      ),
    ],
  },
  ...[
    [133, 4],
    [267, 6.6],
    [400, 8.7],
    [600, 10.7, 10.86],
  ].map(([reynolds, printed, ours]) => ({
    long: true,
    run() {
      const flow = settle(
        [backwardStep(reynolds, 60, 30, 0.04), backwardStep(reynolds, 120, 60, 0.02)],
        5e-4,
        1000,
      );
      const [x] = reattachmentPoints(flow, 'y.start').reattachments.at(-1);
      const name = `backward step, Re = ${reynolds}, 121 × 61 nodes`;
      const bubbles = reattachmentPoints(flow, 'y.end').separations.length;
      return [
        // One unit of the last digit, which is also how far the table is from the finest grids that it cites.
        metOrKnown(within(`${name}: reattachment`, published(`${PAPER}, Table VI`), printed, x, 0.1), ours),
        ...(reynolds === 600
          ? [atLeast(`${name}: bubbles on the upper wall`, published(`${PAPER}, section 5.5`), 1, bubbles)]
          : []),
      ];
    },
  })),
];
