// What the studies of the false-transient methods share.
import { curvilinearGrid, inflow, steadyFlow, streamFunction } from 'padeflow';
import { sideNames } from '../../src/flow/problem/domain.js';
import { prepareProblem } from '../../src/flow/run/prepare.js';
import { warpedGrid } from '../support/warped.js';
import { atLeast, type Check, exact } from './check.js';

const { sin, cos, sqrt, abs, max, log2 } = Math;

export const solverOf = (problem, method) => method.create(prepareProblem(problem, method, true), {});

export const leastStreamFunction = (flow) => streamFunction(flow).data.reduce((a, b) => Math.min(a, b));

export const onEverySide = (domain, condition) =>
  Object.fromEntries(sideNames(domain).map((side) => [side, condition]));

/** Errors at the nodes, rms and largest. That of the pressure is less its mean. */
export function nodalErrors(flow, velocity, pressure = (_x, _y, _z) => 0) {
  const { nodes } = flow.domain.kind === 'tensor' ? curvilinearGrid({ grid: flow.domain }) : flow.domain;
  const points = Array.from(nodes[0].data, (_, n) => [0, 1, 2].map((c) => nodes[c]?.data[n] ?? 0));
  const p = flow.pressure.data;
  const speeds = points.flatMap((point, n) =>
    velocity(...point).map((value, c) => flow.velocity[c].data[n] - value),
  );
  const levels = points.map((point, n) => p[n] - pressure(...point));
  const mean = levels.reduce((sum, value) => sum + value) / levels.length;
  const norms = (errors) => ({
    values: errors,
    rms: sqrt(errors.reduce((sum, value) => sum + value * value, 0) / points.length),
    largest: errors.reduce((most, value) => max(most, abs(value)), 0),
  });
  return { velocity: norms(speeds), pressure: norms(levels.map((value) => value - mean)) };
}

/** Circular Couette flow about (center, center), with angular velocity a + b / r². */
export function couette(a: number, b: number, center = 0) {
  const square = (x, y) => (x - center) ** 2 + (y - center) ** 2;
  return {
    velocity: (x, y) => [center - y, x - center].map((arm) => arm * (a + b / square(x, y))),
    pressure: (x, y) => (a * a * square(x, y) - (b * b) / square(x, y)) / 2 + a * b * Math.log(square(x, y)),
  };
}

const VISCOSITY = 0.1;

/** A vortex array with a pressure of its own, and the force that holds them. */
const PLANE = {
  velocity: (x, y) => [sin(2 * x + 0.3) * cos(2 * y), -cos(2 * x + 0.3) * sin(2 * y)],
  pressure: (x, y) => cos(2 * x - y) + x * y,
  force(x, y) {
    const [u, v] = PLANE.velocity(x, y);
    const wave = sin(2 * x - y);
    return [sin(4 * x + 0.6) - 2 * wave + y + 8 * VISCOSITY * u, sin(4 * y) + wave + x + 8 * VISCOSITY * v];
  },
};

/** On a grid with no orthogonal lines. */
export async function warpedErrors(method, cells: number, domain = warpedGrid(cells)) {
  const boundary = onEverySide(domain, inflow(PLANE.velocity));
  const flow = await steadyFlow({ domain, viscosity: VISCOSITY, force: PLANE.force, boundary }, method, {
    tolerance: 1e-7,
  });
  return nodalErrors(flow, PLANE.velocity, PLANE.pressure);
}

/** The orders of the rms errors from a grid to one twice as fine. */
export function orderChecks(
  name: string,
  coarse,
  fine,
  least: { velocity: number; pressure: number },
): Check[] {
  return Object.entries(least).map(([field, order]) =>
    atLeast(
      `${name}: order of the ${field}`,
      exact('formal order, against an exact solution'),
      order,
      log2(coarse[field].rms / fine[field].rms),
    ),
  );
}
