// Flows that the paper does not try, and that need the damping of the divergence.
import { sample, steadyFlow, upwindMultigrid } from 'padeflow';
import { kovasznayFlow } from 'padeflow/verify';
import { maxDifference } from '../../../support/numbers.js';
import { BOTELLA, cavity, centerlineErrors, GHIA } from '../../cavity.js';
import { atLeast, atMost, type Study } from '../../check.js';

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
  return [atLeast('Kovasznay, Re = 40: order of u', 'exact solution', 1.9, Math.log2(errors[0] / errors[1]))];
}

/** The lid drags a flux of h / 2 along in its half cell, so errors of order h remain. */
function lidDriven(reynolds, reference, grids): Study {
  return {
    long: grids[1] > 64,
    async run() {
      const errors = [];
      for (const cells of grids) {
        const flow = await steadyFlow(cavity(reynolds, cells), upwindMultigrid(), { tolerance: 1e-6 });
        errors.push(Math.max(...Object.values(centerlineErrors(flow, reference))));
      }
      const name = `cavity, Re = ${reynolds}, ${grids[1]}²: centerline error`;
      return [
        atMost(name, reference.source, 0.03, errors[1]),
        atMost(`${name}, against that on ${grids[0]}²`, reference.source, errors[0], errors[1]),
      ];
    },
  };
}

export const studies: Study[] = [
  { run: kovasznay },
  lidDriven(100, GHIA[100], [32, 64]),
  lidDriven(1000, BOTELLA, [64, 128]),
];
