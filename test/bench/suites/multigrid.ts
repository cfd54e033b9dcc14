import { axis, grid, multigridPoisson, sample } from 'padeflow';
import { nsPerNode, race, report, timed, usedBytes } from '../measure.js';

function setUp(n) {
  const g = grid(axis({ cells: n }), axis({ cells: n }));
  const [rhs, out] = [0, 1].map(() => sample(g, (x, y) => Math.sin(7 * x * y), { at: 'centers' }));
  const before = usedBytes();
  const solver = multigridPoisson(g, { boundary: 'dirichlet', tolerance: 1e-8 });
  const solve = () => solver.solve(rhs, { out });
  solve();
  return { n, solver, solve, bytes: (usedBytes() - before) / n ** 2 };
}

// The first case takes the costs that all solvers share.
const [, ...cases] = [64, 128, 256, 512, 1024].map(setUp);
const times = await race(
  cases.map(({ n, solve }) => timed(solve, Math.ceil((256 / n) ** 2))),
  { rounds: 3, warmUps: 0 },
);
for (const [k, { n, solver, bytes }] of cases.entries()) {
  if (k === 0) continue;
  const detail = `${nsPerNode(times[k], n * n)}, ${solver.report.iterations} cycles`;
  report(`time per cell at ${n}², over that at 128²`, times[k] / times[0] / (n / 128) ** 2, {
    atMost: 1.5,
    detail,
  });
  report(`memory per cell at ${n}², over that at 128²`, bytes / cases[0].bytes, {
    atMost: 1.5,
    detail: `${Math.round(bytes)} bytes`,
  });
}
