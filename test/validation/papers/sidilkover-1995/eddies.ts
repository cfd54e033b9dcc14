// Flows that the paper does not try, and that need the damping of the divergence.

import { sample, steadyFlow, upwindMultigrid, velocityProbe } from 'padeflow';
import { kovasznayFlow } from 'padeflow/verify';
import { maxDifference } from '../../../support/numbers.js';
import { BOTELLA, cavity, centerlineErrors } from '../../cavity.js';
import { exact, type Study, within } from '../../check.js';
import { AUBERT } from '../pereira-2001/cavity.js';

async function kovasznay() {
  const errors = [];
  for (const cells of [32, 64]) {
    const { problem, velocity } = kovasznayFlow({ cells });
    const flow = await steadyFlow({ ...problem, initial: undefined }, upwindMultigrid());
    errors.push(
      maxDifference(
        flow.velocity[0],
        sample(flow.domain, (x, y) => velocity(x, y)[0]),
      ),
    );
  }
  return [
    within(
      'Kovasznay, Re = 40: order of u',
      exact('exact solution; order 2'),
      2,
      Math.log2(errors[0] / errors[1]),
      0.1,
    ),
  ];
}

/** The lid drags a flux of h / 2 along in its half cell, so the cavity converges to its benchmarks at order 1. */
function lidDriven(reynolds, grids, what, { source }, errorOf): Study {
  return {
    long: reynolds > 100,
    async run() {
      const errors = [];
      for (const cells of grids)
        errors.push(
          errorOf(await steadyFlow(cavity(reynolds, cells), upwindMultigrid(), { tolerance: 1e-6 })),
        );
      const name = `cavity, Re = ${reynolds}, ${grids[0]}² to ${grids[1]}²: order of the error ${what}`;
      return [
        within(
          name,
          exact(`order 1, with errors against ${source}`),
          1,
          Math.log2(errors[0] / errors[1]),
          0.25,
        ),
      ];
    },
  };
}

export const studies: Study[] = [
  { run: kovasznay },
  // Coarser grids are short of that order.
  lidDriven(
    100,
    [128, 256],
    'of u at the center',
    AUBERT,
    (flow) => velocityProbe(flow)(0.5, 0.5)[0] + 0.209147,
  ),
  lidDriven(1000, [64, 128], 'on the centerlines', BOTELLA.source, (flow) =>
    Math.max(...Object.values(centerlineErrors(flow, BOTELLA))),
  ),
];
