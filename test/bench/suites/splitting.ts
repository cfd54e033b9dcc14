import { adiProjection, sample, varyingTridiagonal, vectorSplitting } from 'padeflow';
import { prepareProblem } from '../../../src/flow/prepare.js';
import { cavity } from '../../validation/cavity.js';
import { nsPerNode, race, report, timed, usedBytes } from '../measure.js';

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

for (const [name, build] of Object.entries(SWEEPS)) {
  // The first case takes the costs that all sizes share.
  const [, ...cases] = [32, 64, 128, 256].map((n) => {
    const before = usedBytes();
    const sweep = build(n);
    for (let k = 0; k < (256 / n) ** 2; k++) sweep();
    return { n, sweep, bytes: (usedBytes() - before) / n ** 2 };
  });
  const times = await race(
    cases.map(({ n, sweep }) => timed(sweep, 2 * (256 / n) ** 2)),
    { rounds: 5, warmUps: 1 },
  );
  for (const [k, { n, bytes }] of cases.entries()) {
    if (k === 0) continue;
    report(`${name}: time per cell at ${n}², over that at 64²`, times[k] / times[0] / (n / 64) ** 2, {
      atMost: 1.5,
      detail: nsPerNode(times[k], n * n),
    });
    report(`${name}: memory per cell at ${n}², over that at 64²`, bytes / cases[0].bytes, {
      atMost: 1.5,
      detail: `${Math.round(bytes)} bytes`,
    });
  }
}
