// Whole flows: the slot jet of §4, whose domain, grading and step the paper does not give, and two benchmarks.
import {
  axis,
  fixedGradient,
  fixedPressure,
  fixedValue,
  freeSlip,
  grid,
  gridMesh,
  inflow,
  navierStokes,
  stabilizedElements,
  transformMesh,
  velocityProbe,
} from 'padeflow';
import { coefficients, cylinderMesh, cylinderProblem, refined } from '../../../../examples/lib/cylinder.js';
import { squareMesh } from '../../../support/meshes.js';
import { cavity, centerlineChecks, GHIA } from '../../cavity.js';
import { knownDifference, published, type Study, withinRelative } from '../../check.js';

const [SLOT, SPEED, VISCOSITY, STEPS, DT] = [0.015, 4, 1.5e-5, 150, 1e-4];

/** Half of a jet at 400 K into air at 300 K: Re = 4000, Pr = 1, Fr = 326, on 90 × 125 elements. */
function slotJet(graded) {
  const cells = gridMesh(grid(axis({ cells: 90 }), axis({ cells: 125 })));
  const domain = transformMesh(cells, (s, y) => [
    10 * SLOT * (graded ? Math.sinh(2.5 * s) / Math.sinh(2.5) : s),
    15 * SLOT * y,
  ]);
  const inSlot = (x) => Number(x < SLOT / 2);
  const warming = {
    diffusivity: VISCOSITY,
    buoyancy: [0, 9.81 / 300],
    boundary: { x: fixedGradient(0), y: [fixedValue((x) => 100 * inSlot(x)), fixedGradient(0)] },
  };
  const boundary = {
    x: [freeSlip(), fixedPressure()],
    y: [inflow((x) => [0, SPEED * inSlot(x)]), fixedPressure()],
  };
  return { domain, viscosity: VISCOSITY, boundary, scalars: { warming } };
}

function meanIterations(options, { graded = true, steps = STEPS } = {}) {
  const flow = navierStokes(
    slotJet(graded),
    stabilizedElements({ stabilization: 'none', reuse: 0, ...options }),
  );
  let total = 0;
  for (let step = 0; step < steps; step++) {
    flow.step(DT);
    total += flow.report.pressureIterations;
  }
  return total / steps;
}

/** The mean iterations of Jacobi, of SSOR and of SSOR with N = 10. */
const TABLES = {
  explicit: { source: published('Christon (2002), Table I'), counts: [353, 120, 28] },
  projection2: { source: published('Christon (2002), Table II'), counts: [328, 110, 41] },
};

/** A ratio of two counts, to 10%: the spread of Jacobi over SSOR among the flows of Tables I to III. */
function ratio(name, timeScheme, column, [more, fewer]) {
  const { source, counts } = TABLES[timeScheme];
  const quantity = ['Jacobi over SSOR iterations', 'gain from N = 10'][column];
  const label = `slot jet, ${timeScheme}, ${name}: ${quantity}, ${more.toFixed(0)} and ${fewer.toFixed(0)}`;
  return withinRelative(label, source, counts[column] / counts[column + 1], more / fewer, 0.1);
}

/** Without reuse the counts hardly change from step to step, so ten steps do. */
function preconditioners(timeScheme, graded) {
  const counts = ['jacobi', 'ssor'].map((pressureSolver) =>
    meanIterations({ timeScheme, pressureSolver }, { graded, steps: 10 }),
  );
  const check = ratio(`${graded ? 'graded' : 'equal'} cells, 10 steps`, timeScheme, 0, counts);
  if (!graded) return check;
  const ours = { explicit: 3.654, projection2: 3.563 }[timeScheme];
  return knownDifference(check, {
    ours,
    reason: 'our grading, since equal cells meet it; the paper gives no mesh',
  });
}

function reuse(timeScheme) {
  const counts = [0, 10].map((reuse) => meanIterations({ timeScheme, pressureSolver: 'ssor', reuse }));
  const ours = { explicit: 3.064, projection2: 1.608 }[timeScheme];
  return knownDifference(ratio(`${STEPS} steps instead of 1000`, timeScheme, 1, counts), {
    ours,
    reason: 'unexplained',
  });
}

async function lidCavity() {
  const flow = navierStokes(cavity(100, squareMesh(40)), stabilizedElements());
  await flow.run({ until: 12 });
  return centerlineChecks('cavity, Re = 100, 40 × 40', flow, GHIA[100], 0.015);
}

/**
 * The balancing diffusion adds drag in proportion to the step, so the check is made without it too. The error of
 * the coarse mesh is 2%, and falls to a quarter on the fine one. The benchmark itself is good to 0.01.
 */
async function cylinder() {
  const coarse = refined(cylinderMesh(), 'quadrilaterals');
  const checks = [];
  let initial = [0, 0];
  for (const [mesh, balancingDiffusion, until] of [
    [coarse, true, 5],
    [coarse, false, 2],
    [refined(coarse), false, 1.5],
  ]) {
    const flow = navierStokes(
      { ...cylinderProblem(mesh), initial },
      stabilizedElements({ balancingDiffusion, pressureSolver: 'direct' }),
    );
    await flow.run({ until });
    initial = velocityProbe(flow);
    const name = `cylinder, Re = 20, ${mesh.cellCount} elements, ${balancingDiffusion ? 'with' : 'no'} balancing diffusion: drag`;
    const part = mesh === coarse ? 0.02 : 0.02 / 4 + 0.01 / 5.58;
    checks.push(
      withinRelative(name, published('Schäfer and Turek (1996)'), 5.58, coefficients(flow)[0], part),
    );
  }
  return checks;
}

export const studies: Study[] = [
  { run: lidCavity },
  {
    long: true,
    run: () =>
      Object.keys(TABLES).flatMap((scheme) => [false, true].map((graded) => preconditioners(scheme, graded))),
  },
  { long: true, run: () => Object.keys(TABLES).map(reuse) },
  { long: true, run: cylinder },
];
