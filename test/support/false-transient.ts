import { axis, freeSlip, grid, noSlip } from 'padeflow';
import { expect } from 'vitest';
import { solverOf } from '../validation/false-transient.js';

export const failure = (code, text) => ({ code, message: expect.stringContaining(text) });
export const parabola = (_x, y) => [1.5 * (1 - y * y), 0];
export const halfChannel = (along) => ({
  domain: grid(axis({ cells: 6, ...along }), axis({ cells: 6 })),
  viscosity: 0.1,
});
export const y = [freeSlip(), noSlip()];

export function afterSteps(problem, method, count) {
  const solver = solverOf(problem, method);
  for (let k = 0; k < count; k++) solver.iterate();
  return solver;
}
