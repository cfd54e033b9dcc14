// The order 1 in space and time together, on a flow with an exact solution.
import { adjointSplitting, navierStokes, sample } from 'padeflow';
import { taylorGreenFlow } from 'padeflow/verify';
import { maxDifference } from '../../../support/numbers.js';
import { exact, type Study, within } from '../../check.js';

function errorOn(cells) {
  const { problem, velocity } = taylorGreenFlow({ cells, viscosity: 0.1 });
  const flow = navierStokes(problem, adjointSplitting());
  for (let step = 0; step < cells; step++) flow.step(1 / cells);
  return maxDifference(
    flow.velocity[0],
    sample(flow.domain, (x, y) => velocity(x, y, 0, flow.time)[0]),
  );
}

export const studies: Study[] = [
  {
    run() {
      const order = Math.log2(errorOn(32) / errorOn(64));
      return [
        within(
          '32 to 64 cells and steps: order of u',
          exact('the Taylor-Green vortex; order 1'),
          1,
          order,
          0.1,
        ),
      ];
    },
  },
];
