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
import { atLeast, type Study, within, withinRelative } from '../../check.js';

const [SLOT, SPEED, VISCOSITY, STEPS] = [0.015, 4, 1.5e-5, 150];

/** The gain from reuse depends on the step: with 1e-4, Projection-2 gains a factor of only 1.6. */
const TIME_STEPS = { explicit: 1e-4, projection2: 2.5e-5 };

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

function meanIterations(graded, steps, timeScheme, pressureSolver, reuse = 0) {
  const flow = navierStokes(
    slotJet(graded),
    stabilizedElements({ timeScheme, stabilization: 'none', pressureSolver, reuse }),
  );
  let total = 0;
  for (let step = 0; step < steps; step++) {
    flow.step(TIME_STEPS[timeScheme]);
    total += flow.report.pressureIterations;
  }
  return total / steps;
}

/** Jacobi loses more than SSOR from grading, so the paper's ratio is checked on equal cells. */
function preconditioners(timeScheme, table) {
  const [jacobi, ssor] = ['jacobi', 'ssor'].map((solver) => meanIterations(false, 10, timeScheme, solver));
  const name = `slot jet, ${timeScheme}, equal cells, 10 steps: Jacobi over SSOR iterations, ${jacobi.toFixed(0)} and ${ssor.toFixed(0)}`;
  return [within(name, `Christon (2002), Table ${table}`, 2.95, jacobi / ssor, 0.65)];
}

function jet(timeScheme, table) {
  const [jacobi, ssor, reused] = [
    ['jacobi', 0],
    ['ssor', 0],
    ['ssor', 10],
  ].map((solver) => meanIterations(true, STEPS, timeScheme, ...solver));
  const name = `slot jet, ${timeScheme}, graded, ${STEPS} steps of ${TIME_STEPS[timeScheme]} s instead of 1000`;
  const source = `Christon (2002), Table ${table}`;
  return [
    atLeast(
      `${name}: Jacobi over SSOR iterations, ${jacobi.toFixed(0)} and ${ssor.toFixed(0)}`,
      source,
      2.3,
      jacobi / ssor,
    ),
    atLeast(`${name}: gain from N = 10, to ${reused.toFixed(0)} iterations`, source, 2, ssor / reused),
  ];
}

async function lidCavity() {
  const flow = navierStokes(cavity(100, squareMesh(40)), stabilizedElements());
  await flow.run({ until: 12 });
  return centerlineChecks('cavity, Re = 100, 40 × 40', flow, GHIA[100], 0.02);
}

/** The balancing diffusion adds drag in proportion to the step, so the check is made without it too. */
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
    checks.push(withinRelative(name, 'Schäfer and Turek (1996)', 5.58, coefficients(flow)[0], 0.02));
  }
  return checks;
}

export const studies: Study[] = [
  { run: lidCavity },
  { long: true, run: () => jet('explicit', 'I') },
  { long: true, run: () => jet('projection2', 'II') },
  { long: true, run: cylinder },
  { long: true, run: () => [...preconditioners('explicit', 'I'), ...preconditioners('projection2', 'II')] },
];
