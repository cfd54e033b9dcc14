// The steady case of Schäfer and Turek (1996): a cylinder of diameter 0.1 in a channel, at Re = 20.
import { readFileSync } from 'node:fs';
import {
  type FlowProblem,
  type FlowState,
  fixedPressure,
  forceOn,
  inflow,
  type Mesh,
  noSlip,
  type RefineMeshOptions,
  refineMesh,
} from 'padeflow';
import { readGmsh } from 'padeflow/io';

const [CENTER, RADIUS, HEIGHT, MEAN_SPEED] = [0.2, 0.05, 0.41, 0.2];

export const cylinderMesh = (): Mesh =>
  readGmsh(readFileSync(new URL('../meshes/cylinder.msh', import.meta.url)));

function ontoCylinder(x: number, y: number): number[] {
  const factor = RADIUS / Math.hypot(x - CENTER, y - CENTER);
  return [CENTER + factor * (x - CENTER), CENTER + factor * (y - CENTER)];
}

export const refined = (mesh: Mesh, triangles?: RefineMeshOptions['triangles']): Mesh =>
  refineMesh(mesh, { triangles, snap: { cylinder: ontoCylinder } });

/** The keys of `boundary` are the physical names in cylinder.geo. */
export const cylinderProblem = (domain: Mesh): FlowProblem<Mesh> => ({
  domain,
  viscosity: 1e-3,
  boundary: {
    inlet: inflow((_x, y) => [(6 * MEAN_SPEED * y * (HEIGHT - y)) / HEIGHT ** 2, 0]),
    outlet: fixedPressure(),
    walls: noSlip(),
    cylinder: noSlip(),
  },
});

/** Of drag and lift. */
export const coefficients = (flow: FlowState): number[] =>
  forceOn(flow, 'cylinder').map((force) => force / (MEAN_SPEED ** 2 * RADIUS));
