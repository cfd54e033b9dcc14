// What every method does on the sides. Expected values are worked out from the definitions.
import fc from 'fast-check';
import { axis, convectiveOutflow, fixedPressure, freeSlip, grid, inflow, movingWall, noSlip } from 'padeflow';
import { expect, test } from 'vitest';
import { byRisingRank, TANGENTIAL_ONLY, WHOLE_NODE } from '../../../src/flow/parts/corners.js';
import { rateOfChange } from '../../../src/flow/parts/data-rate.js';
import { exitSpeed, upwindShare } from '../../../src/flow/parts/exits.js';
import {
  balancePoints,
  balancingSides,
  evenly,
  inProportion,
  listedPoints,
  outwardFlux,
  removeNetFlux,
} from '../../../src/flow/parts/flux-balance.js';
import { tensorSides } from '../../../src/flow/parts/tensor/sides.js';
import { checkProblem } from '../../../src/flow/problem/check-problem.js';
import { randomLine } from '../../support/numbers.js';

const line = axis({ cells: 4 });
const sidesOf = (x, y, z) =>
  tensorSides(checkProblem({ domain: grid(line, line, line), viscosity: 1, boundary: { x, y, z } }));
const names = (sides) => sides.map(({ name }) => name).join(' ');

test('balancing leaves no net flux, and changes only the free points of the takers', () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(evenly, inProportion), (seed, share) => {
      const values = randomLine(8, seed);
      const before = values.slice();
      const areas = randomLine(3, seed + 1).map((value) => 2 + value);
      const wall = { sign: 1, indices: Int32Array.of(6, 0, 3), areas };
      const exit = { sign: -1, indices: Int32Array.of(1, 7, 4), areas, held: Uint8Array.of(0, 1, 0) };
      removeNetFlux([wall, exit], [exit], () => values, share);
      expect(outwardFlux(wall, values) + outwardFlux(exit, values)).toBeCloseTo(0, 13);
      expect([...values.keys()].filter((n) => values[n] !== before[n])).toEqual([1, 4]);
    }),
  );
});

test.each([
  [evenly, [-1, 0, 5], [-2, -1, 4]],
  [inProportion, [-1, 0, 3], [-1.5, 0, 1.5]],
  [inProportion, [0, 0, 0], [0, 0, 0]],
])('the defect is shared by %o', (share, given, expected) => {
  const values = Float64Array.from(given);
  balancePoints(listedPoints(Float64Array.of(1, 2, 1)), values, share);
  expect([...values]).toEqual(expected);
});

test('exits take a defect before inlets do, and a fixed pressure leaves none', () => {
  const inlet = inflow([1, 0, 0]);
  expect(names(balancingSides(sidesOf(inlet, noSlip(), noSlip())))).toBe('x.start x.end');
  expect(names(balancingSides(sidesOf([inlet, convectiveOutflow()], noSlip(), noSlip())))).toBe('x.end');
  expect(balancingSides(sidesOf([inlet, convectiveOutflow()], fixedPressure(), noSlip()))).toEqual([]);
});

test('walls prevail at corners', () => {
  const sides = sidesOf(
    [noSlip(), movingWall([0, 1, 0])],
    [inflow([0, 1, 0]), freeSlip()],
    [convectiveOutflow(), fixedPressure()],
  );
  expect(names(byRisingRank(sides, WHOLE_NODE))).toBe('z.start z.end y.end y.start x.end x.start');
  expect(names(byRisingRank(sides, TANGENTIAL_ONLY))).toBe('y.end z.end z.start y.start x.start x.end');
});

test('an exit carries the flow at its own speed, or at the mean one, and never inward', () => {
  expect(exitSpeed(convectiveOutflow({ speed: 2 }), -1)).toBe(2);
  expect([3, -1].map((mean) => exitSpeed(convectiveOutflow(), mean))).toEqual([3, 0]);
  // Backward Euler for du/dt = c (inside - u) / depth, from u = 0 with 1 inside.
  const u = upwindShare(3, 0.5, 0.2);
  expect(u / 0.5).toBeCloseTo((3 * (1 - u)) / 0.2, 13);
});

test('the rate of boundary data is exact up to degree 2, and asks for no earlier time', () => {
  const sample = (t, out) => {
    expect(t).toBeGreaterThanOrEqual(2);
    out.set([0.1, t * t, t ** 3]);
  };
  expect([...rateOfChange(sample, 2, 0.5, 3)]).toEqual([0, 4, 12 - 2 * 0.5 ** 2]);
});
