// The problems that every method is run on. Both are exact solutions of the Navier-Stokes equations.
import { axis, freeSlip, grid, inflow, navierStokes } from 'padeflow';
import { sideNames } from '../../src/flow/problem/domain.js';
import { statePartsOf } from '../../src/flow/run/state.js';
import { runSteady } from '../../src/flow/run/steady-loop.js';
import { maxDifference } from '../support/numbers.js';

const { PI, sin, cos, exp } = Math;

/** Each methods/<author-year>/studies.ts exports `studies`, a list of these. */
export interface OrderStudy {
  method: () => object;
  /**
   * - 'periodic': a Taylor-Green vortex drifting through the periodic unit square.
   * - 'channel': the same, between free-slip sides at y = 0 and 1.
   * - 'bounded': the same, with its unsteady velocity prescribed on every side.
   * - 'steady': Kovasznay's flow with its velocity on every side. A time-stepping method marches for `until`.
   */
  problem: 'periodic' | 'channel' | 'bounded' | 'steady';
  /** Another domain than the uniform unit square, from a number of cells per side. */
  domain?: (cells: number) => object;
  /** The rms velocity error must fall at `order` or faster, less 0.3, over these two sizes. */
  space: { cells: [number, number]; order: number; steps?: (cells: number) => number };
  /** So must the change of the velocity when `steps` is doubled, and doubled again. */
  time?: { cells: number; steps: number; order: number };
  /** Default 0.1. */
  until?: number;
}

function driftingVortex(across) {
  const [viscosity, k, along] = [0.02, 2 * PI, 0.7];
  const velocity = (x, y, _z, t) => {
    const [a, b, decay] = [k * (x - along * t), k * (y - across * t), exp(-2 * k * k * viscosity * t)];
    return [along + decay * sin(a) * cos(b), across - decay * cos(a) * sin(b)];
  };
  return { viscosity, velocity };
}

function kovasznay() {
  const reynolds = 20;
  const rate = reynolds / 2 - Math.hypot(reynolds / 2, 2 * PI);
  const velocity = (x, y) => [
    1 - exp(rate * x) * cos(2 * PI * y),
    (rate / (2 * PI)) * exp(rate * x) * sin(2 * PI * y),
  ];
  return { viscosity: 1 / reynolds, velocity };
}

export async function solve(study: OrderStudy, cells, steps) {
  const { problem: kind, until = 0.1 } = study;
  const { viscosity, velocity } =
    kind === 'steady' ? kovasznay() : driftingVortex(kind === 'channel' ? 0 : 0.4);
  const square = () =>
    grid(
      axis({ cells, periodic: kind === 'periodic' || kind === 'channel' }),
      axis({ cells, periodic: kind === 'periodic' }),
    );
  const domain = study.domain?.(cells) ?? square();
  const boundary = Object.fromEntries(
    sideNames(domain).map((side) => [side, kind === 'channel' ? freeSlip() : inflow(velocity)]),
  );
  const method = study.method();
  if (method.timeOrder === undefined)
    return { flow: await runSteady({ domain, viscosity, boundary }, method, {}), velocity };
  const flow = navierStokes({ domain, viscosity, boundary, initial: velocity }, method);
  await flow.run({ until, dt: until / steps });
  return { flow, velocity };
}

export function rmsError({ flow, velocity }) {
  const { calculus } = statePartsOf(flow).fields;
  const [x, y] = calculus.points().map(({ data }) => data);
  const squares = flow.velocity.map((component, c) =>
    calculus
      .collocate(component)
      .data.reduce((sum, value, n) => sum + (value - velocity(x[n], y[n], 0, flow.time)[c]) ** 2, 0),
  );
  return Math.sqrt((squares[0] + squares[1]) / x.length);
}

export const change = (a, b) =>
  Math.max(...a.flow.velocity.map((component, c) => maxDifference(component, b.flow.velocity[c])));
