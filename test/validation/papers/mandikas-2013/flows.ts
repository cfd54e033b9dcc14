// Mandikas, Mathioudakis, Papadopoulou and Kampanis (2013), problems 1 and 2, shortened. The paper prints no errors.
import { axis, grid, inflow, multigridCorrection, navierStokes, staggeredCorrection } from 'padeflow';
import { rmsErrors } from '../../../support/staggered-errors.js';
import { cavity, centerlineChecks, GHIA } from '../../cavity.js';
import { knownDifference, published, type Study, within, withinRelative } from '../../check.js';

const { PI, sin, cos, exp } = Math;
const PAPER = 'Mandikas et al. (2013)';
const TABLE = published(`${PAPER}, Table 1`);

async function taylorVortex(reynolds) {
  const decay = (t) => exp((-2 * PI * PI * t) / reynolds);
  const velocity = (x, y, _z, t) => [
    -decay(t) * cos(PI * x) * sin(PI * y),
    decay(t) * sin(PI * x) * cos(PI * y),
  ];
  const pressure = (x, y, _z, t) => (-(decay(t) ** 2) * (cos(2 * PI * x) + cos(2 * PI * y))) / 4;
  const errors = [];
  for (const cells of [32, 64]) {
    const line = axis({ cells, from: -1, to: 1 });
    const boundary = { x: inflow(velocity), y: inflow(velocity) };
    const problem = { domain: grid(line, line), viscosity: 1 / reynolds, initial: velocity, boundary };
    const flow = navierStokes(problem, multigridCorrection());
    await flow.run({ until: 0.1, dt: 1e-3 });
    errors.push(rmsErrors(flow, { velocity, pressure }));
  }
  return ['velocity', 'pressure'].map((field) => {
    const [coarse, fine] = errors.map((each) => each[field]);
    const name = `Taylor vortex, Re = ${reynolds}: order of the ${field} from 32 to 64 cells, to an rms error of ${fine.toExponential(1)}`;
    return within(name, published(`${PAPER}, problem 1`), 4, Math.log2(coarse / fine), 0.2);
  });
}

/** Cells times inner iterations in the first step of the cavity: a count in place of the paper's seconds. */
function workGrowth(method) {
  const [coarse, fine] = [64, 128].map((cells) => {
    const flow = navierStokes(cavity(1000, cells), method);
    flow.step(0.5 / cells);
    return cells * cells * flow.report.innerIterations;
  });
  return fine / coarse;
}

/** The table has 0.006 and 0.025 s for multigrid, and 0.015 and 0.147 s for GMRES. The tolerances are their rounding. */
function scaling() {
  const name = 'growth of the pressure work in a step, from 64² to 128²';
  const gmres = workGrowth(staggeredCorrection({ correction: 'narrow' }));
  return [
    within(name, TABLE, 4.2, workGrowth(multigridCorrection()), 0.4),
    knownDifference(within(`${name}, with GMRES`, TABLE, 9.8, gmres, 0.4), {
      ours: 5.18,
      reason: 'unexplained',
    }),
  ];
}

async function drivenCavity() {
  const flow = navierStokes(cavity(1000, 64), multigridCorrection({ tolerance: 1e-8 }));
  let solves = 0;
  await flow.run({
    until: 35,
    cfl: 1.4,
    onProgress: () => {
      solves += flow.report.corrections;
    },
  });
  const name = 'cavity, Re = 1000, 64², t = 35';
  return [
    // The paper's reference, which is itself up to 0.0185 from the spectral one.
    ...centerlineChecks(name, flow, GHIA[1000], 0.02),
    // The count depends on a step and a tolerance that the paper does not give.
    knownDifference(withinRelative(`${name}: Poisson solves`, TABLE, 121705, solves, 0.25), {
      ours: 14130,
      reason: 'unexplained',
    }),
  ];
}

export const studies: Study[] = [
  { run: () => taylorVortex(100) },
  { run: scaling },
  ...[10, 1000].map((reynolds) => ({ long: true, run: () => taylorVortex(reynolds) })),
  { long: true, run: drivenCavity },
];
