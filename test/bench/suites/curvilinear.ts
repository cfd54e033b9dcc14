import {
  collocatedSmac,
  curvilinearMetrics,
  curvilinearOperators,
  movingWall,
  navierStokes,
  noSlip,
  overlappingVolumes,
  poisson,
  polarGrid,
  sample,
} from 'padeflow';
import { warpedGrid } from '../../support/warped.js';
import { nsPerNode, race, report, timed, usedBytes } from '../measure.js';

const SIZES = [64, 256];
const wave = (x, y) => Math.sin(7 * x * y);

function stepper(method) {
  return (n) => {
    const domain = polarGrid({ cells: [n, n], radii: [1, 2], angles: [0, 1] });
    const boundary = { i: [movingWall((x, y) => [-y, x]), noSlip()] as const, j: noSlip() };
    // The same CFL and diffusion numbers at each size.
    const flow = navierStokes({ domain, viscosity: 0.2 / n, boundary }, method());
    return () => flow.step(0.2 / n);
  };
}

function poissonSolve(options) {
  return (n) => {
    const domain = warpedGrid(n);
    const [rhs, out] = [0, 1].map(() => sample(domain, wave));
    const solver = poisson(domain, { boundary: { i: 'dirichlet', j: 'neumann' }, ...options });
    return () => solver.solve(rhs, { out });
  };
}

function laplacian(n) {
  const domain = warpedGrid(n);
  const [f, out] = [0, 1].map(() => sample(domain, wave));
  const operators = curvilinearOperators(domain);
  return () => operators.laplacian(f, { out });
}

const exponent = (small, large) => Math.log(large / small) / Math.log((SIZES[1] / SIZES[0]) ** 2);

for (const [name, setUp, repeats] of [
  ['Laplacian', laplacian, 8],
  ['default Poisson solve', poissonSolve({}), 1],
  ['second-order Poisson solve', poissonSolve({ accuracy: 2 }), 1],
  ['collocatedSmac step', stepper(collocatedSmac), 1],
  ['overlappingVolumes step', stepper(overlappingVolumes), 2],
] as const) {
  // The first case takes the costs that all share.
  const [, small, large] = [SIZES[0], ...SIZES].map((n) => {
    const before = usedBytes();
    const action = setUp(n);
    action();
    return { action, bytes: usedBytes() - before };
  });
  const times = await race([timed(small.action, 16 * repeats), timed(large.action, repeats)], {
    rounds: 3,
    warmUps: 0,
  });
  const [nodes, target] = [SIZES[1] ** 2, { atMost: 1.25, unit: '' }];
  report(`${name}: power of N in time, 64² to 256²`, exponent(times[0], times[1]), {
    ...target,
    detail: nsPerNode(times[1], nodes),
  });
  report(`${name}: power of N in memory`, exponent(small.bytes, large.bytes), {
    ...target,
    detail: `${Math.round(large.bytes / nodes)} bytes/node`,
  });
}

const domain = warpedGrid(SIZES[1]);
const [first, second] = [0, 1].map(() => timed(() => curvilinearMetrics(domain))());
report('metrics: time of a second request, over the first', second / first, { atMost: 0.01 });
