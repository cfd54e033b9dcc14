// Mandikas, Mathioudakis, Papadopoulou and Kampanis (2013), problems 1 and 2, shortened. The paper prints no errors.
import { axis, grid, inflow, multigridCorrection, navierStokes, staggeredCorrection } from 'padeflow';
import { rmsErrors } from '../../../flow/mac/errors.js';
import { cavity, centerlineChecks, GHIA } from '../../cavity.js';
import { atLeast, type Study, within } from '../../check.js';

const { PI, sin, cos, exp } = Math;
const PAPER = 'Mandikas et al. (2013)';

async function taylorVortex(reynolds) {
  const decay = (t) => exp((-2 * PI * PI * t) / reynolds);
  const velocity = (x, y, _z, t) => [
    -decay(t) * cos(PI * x) * sin(PI * y),
    decay(t) * sin(PI * x) * cos(PI * y),
  ];
  const pressure = (x, y, _z, t) => (-(decay(t) ** 2) * (cos(2 * PI * x) + cos(2 * PI * y))) / 4;
  const errors = [];
  for (const cells of [16, 32, 64]) {
    const line = axis({ cells, from: -1, to: 1 });
    const boundary = { x: inflow(velocity), y: inflow(velocity) };
    const problem = { domain: grid(line, line), viscosity: 1 / reynolds, initial: velocity, boundary };
    const flow = navierStokes(problem, multigridCorrection());
    await flow.run({ until: 0.1, dt: 1e-3 });
    errors.push(rmsErrors(flow, { velocity, pressure }));
  }
  return [0, 1].flatMap((k) =>
    Object.entries({ velocity: 3.5, pressure: 3 }).map(([field, least]) => {
      const [coarse, fine] = [errors[k][field], errors[k + 1][field]];
      const name = `Taylor vortex, Re = ${reynolds}: order of the ${field} from ${16 << k} to ${32 << k} cells, to an rms error of ${fine.toExponential(1)}`;
      return atLeast(name, `${PAPER}: order 4`, least, Math.log2(coarse / fine));
    }),
  );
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

function scaling() {
  const multigrid = workGrowth(multigridCorrection());
  return [
    within(
      'growth of the pressure work in a step, from 64² to 128²',
      `${PAPER}, Table 1: seconds per solve`,
      4.2,
      multigrid,
      1.2,
    ),
    atLeast(
      'the same with GMRES, against multigrid',
      `${PAPER}, Table 1`,
      multigrid,
      workGrowth(staggeredCorrection({ correction: 'narrow' })),
    ),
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
  return centerlineChecks(
    `cavity, Re = 1000, 64², t = 35, ${solves} solves (the paper: 121705)`,
    flow,
    GHIA[1000],
    0.03,
  );
}

export const studies: Study[] = [
  { run: () => taylorVortex(100) },
  { run: scaling },
  ...[10, 1000].map((reynolds) => ({ long: true, run: () => taylorVortex(reynolds) })),
  { long: true, run: drivenCavity },
];
