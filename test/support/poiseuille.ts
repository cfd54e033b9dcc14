import { axis, fixedPressure, grid, noSlip, sample } from 'padeflow';
import { maxDifference } from './numbers.js';

export const tight = { tolerance: 1e-11 };
export const parabola = (_x, y) => [4 * y * (1 - y), 0];

/** The largest error of u, v and, if it is given, p. */
export function errorOf(flow, exact) {
  const fields = exact(0, 0).length > 2 ? [...flow.velocity, flow.pressure] : flow.velocity;
  return Math.max(
    ...fields.map((values, k) =>
      maxDifference(
        values,
        sample(flow.domain, (x, y) => exact(x, y)[k]),
      ),
    ),
  );
}

export const channel = (start, y = axis({ cells: 7 })) => ({
  domain: grid(axis({ cells: 10, to: 2 }), y),
  viscosity: 0.25,
  boundary: { x: [start, fixedPressure(3)] as const, y: noSlip() },
});
export const poiseuille = (x, y) => [...parabola(x, y), 3 + 2 * (2 - x)];
