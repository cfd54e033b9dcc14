// The orders of both integrators on exact flows. The paper measures none.
import {
  axis,
  fixedPressure,
  grid,
  gridMesh,
  navierStokes,
  noSlip,
  refineMesh,
  stabilizedElements,
} from 'padeflow';
import { ethierSteinmanFlow, taylorGreenFlow } from 'padeflow/verify';
import { cubeMesh, jittered, squareMesh } from '../../../support/meshes.js';
import { lastOrder, maxDifference } from '../../../support/numbers.js';
import { exact, pinned, type Study, within, withinRelative } from '../../check.js';

const SCHEMES = ['projection2', 'explicit'] as const;

async function solved({ problem }, timeScheme, until, steps) {
  const flow = navierStokes(problem, stabilizedElements({ timeScheme, tolerance: 1e-8 }));
  await flow.run({ until, dt: until / steps });
  return flow;
}

function rmsError({ domain: { coordinates, nodeCount }, velocity, time }, solution) {
  let sum = 0;
  for (let node = 0; node < nodeCount; node++) {
    const [x, y, z = 0] = coordinates.map((line) => line[node]);
    for (const [c, value] of solution.velocity(x, y, z, time).entries())
      sum += (velocity[c].data[node] - value) ** 2;
  }
  return Math.sqrt(sum / nodeCount);
}

/** The step falls as h², so that the error in time does too. */
async function spaceOrders(name, solutions, until, steps, pins = {}) {
  const checks = [];
  for (const scheme of SCHEMES) {
    const errors = [];
    for (const [level, solution] of solutions.entries())
      errors.push(rmsError(await solved(solution, scheme, until, steps * 4 ** level), solution));
    const sizes = solutions.map(({ problem }) => problem.domain.cellCount).join(' to ');
    const [label, order] = [`${name}, ${scheme}, ${sizes} cells: order`, lastOrder(errors)];
    checks.push(
      scheme in pins
        ? within(`${label}, short of the formal 2`, pinned('our output'), pins[scheme], order, 0.01)
        : within(label, exact('order 2'), 2, order, 0.3),
    );
  }
  return checks;
}

const vortex = (domain) => taylorGreenFlow({ domain, viscosity: 0.1 });

function plane() {
  const coarse = refineMesh(refineMesh(jittered(squareMesh(4), 0.04)));
  return spaceOrders('distorted square, Taylor-Green', [coarse, refineMesh(coarse)].map(vortex), 0.25, 50);
}

/** Projection-2 is far from its order on meshes this coarse. The pin keeps that in sight. */
function space() {
  const solutions = [6, 12].map((cells) => ethierSteinmanFlow({ domain: cubeMesh(cells), viscosity: 0.5 }));
  return spaceOrders('cube, Ethier-Steinman', solutions, 0.05, 8, { projection2: 1.04 });
}

async function timeOrders() {
  const checks = [];
  for (const scheme of SCHEMES) {
    const fields = [];
    for (const steps of [40, 80, 160])
      fields.push((await solved(vortex(squareMesh(8)), scheme, 0.25, steps)).velocity[0].data);
    const changes = [0, 1].map((k) => maxDifference(fields[k], fields[k + 1]));
    checks.push(
      within(`Taylor-Green, ${scheme}: order in time`, exact('order 1'), 1, lastOrder(changes), 0.15),
    );
  }
  return checks;
}

/** M M_L⁻¹ C P gives the first node off a wall 5/6 of the pressure gradient G, which costs G h² / 6ν everywhere. */
async function poiseuille() {
  const cells = 8;
  const domain = gridMesh(grid(axis({ cells: 4 }), axis({ cells })));
  const boundary = { x: [fixedPressure(8), fixedPressure(0)], y: noSlip() };
  const flow = await solved({ problem: { domain, viscosity: 1, boundary } }, 'projection2', 2, 200);
  const deficit = 1 - Math.max(...flow.velocity[0].data);
  const name = 'Poiseuille flow, projection2: shortfall on the axis';
  return [withinRelative(name, exact('G h² / 6ν'), 8 / (6 * cells ** 2), deficit, 1e-5)];
}

export const studies: Study[] = [plane, space, timeOrders, poiseuille].map((run) => ({ run }));
