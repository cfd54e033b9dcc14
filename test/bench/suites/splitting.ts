import { adiProjection, sample, varyingTridiagonal, vectorSplitting } from 'padeflow';
import { prepareProblem } from '../../../src/flow/run/prepare.js';
import { cavity } from '../../validation/cavity.js';
import { reportLinearSweeps } from '../linear-sweeps.js';

function solverOf(method, n, steady) {
  return method.create(prepareProblem(cavity(1000, n), method, steady), {});
}

/** Each builds something on n² cells, and returns one sweep of it. */
const SWEEPS = {
  vectorSplitting: (n) => solverOf(vectorSplitting(), n, true).iterate,
  adiProjection(n) {
    // The tolerance lets one pressure iteration pass, since their number grows with the grid.
    const solver = solverOf(adiProjection({ absoluteTolerance: 1e9, initialPressure: () => 0 }), n, false);
    return () => {
      // Each step starts from rest, because a run of unfinished iterations is unstable.
      for (const { data } of [...solver.velocity, solver.pressure(0)]) data.fill(0);
      solver.step(0, 1e-4);
    };
  },
  varyingTridiagonal(n) {
    const [lower, diagonal, upper, rhs, out] = [-1, 4, -1, 1, 0].map((level) =>
      sample(cavity(1, n).domain, (x, y) => level + x * y),
    );
    const matrices = { lower, diagonal, upper };
    const solvers = [0, 1].map((dim) => varyingTridiagonal({ ...matrices, dim }));
    return () => {
      for (const solver of solvers) {
        solver.refactor(matrices);
        solver.solve(rhs, { out });
      }
    };
  },
};

for (const [name, build] of Object.entries(SWEEPS)) await reportLinearSweeps(name, build);
