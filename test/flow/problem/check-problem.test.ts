import { fixedPressure, freeSlip, grid, inflow, movingWall, navierStokes, noSlip } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { randomArray } from '../../support/numbers.js';
import { ring, square, vortices } from '../../support/vortices.js';

describe('bad input', () => {
  test.each([
    [{ ...vortices(), viscosity: NaN }, 'viscosity must be a finite number'],
    [{ ...vortices(), initial: (x) => [1 / x, 0] }, 'initial at (0, 0, 0)'],
    [{ ...vortices(), initial: () => [0, 0, 0] }, 'a list of 2 finite numbers'],
    [
      { ...vortices(), initial: [randomArray([3, 3]), randomArray([3, 3])] },
      'initial[0] must have shape [16, 16]',
    ],
    [{ ...vortices(), reynolds: 5 }, "has no key 'reynolds'"],
    [{ ...vortices(), boundary: { x: noSlip() } }, 'axis x is periodic'],
    [{ ...square, domain: grid(ring(8)) }, '2 or 3'],
    [{ ...square, boundary: { x: noSlip(), 'y.start': noSlip() } }, 'it lacks y.end'],
    [{ ...square, boundary: { x: noSlip(), y: noSlip } }, "boundary 'y.start' must be noSlip()"],
    [
      { ...square, boundary: { x: [inflow([2, 0]), noSlip()], y: noSlip() } },
      'x.start must sum to 0; at t = 0 the net inflow is 2.',
    ],
    [
      { ...square, boundary: { x: [inflow([1, 0]), inflow([1.001, 0])], y: freeSlip() } },
      'the net outflow is 0.001',
    ],
    [
      { ...square, boundary: { x: noSlip(), y: [noSlip(), movingWall([0, 1])] } },
      "wall 'y.end' must slide in its own plane",
    ],
    [
      { ...square, boundary: { x: fixedPressure(), y: noSlip() } },
      'halfStaggered cannot handle fixed-pressure sides',
    ],
    [
      { ...square, boundary: { x: noSlip(), y: noSlip() }, flowRate: { axis: 'x', meanVelocity: 1 } },
      'a periodic axis',
    ],
  ])('problem %#', (problem, message) => {
    expect(() => navierStokes(problem)).toThrow(message);
  });
});
