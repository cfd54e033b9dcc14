import { convectiveOutflow, inflow } from 'padeflow';
import { expect, test } from 'vitest';
import { outwardFlux } from '../../../../../src/flow/parts/flux-balance.js';
import { MacSides } from '../../../../../src/flow/parts/tensor/staggered/sides.js';
import { faces, problemWith } from './support.js';

test('tangential data are sampled on the side, above the faces of their component', () => {
  const sides = new MacSides(problemWith(convectiveOutflow()));
  sides.sample(1);
  sides.sample(2);
  expect([...sides.at(1, 1).velocity[0]]).toEqual([3, 3.5, 4, 4.5, 5]);
});

test.each([convectiveOutflow(), inflow([1, 0])])(
  'the flux is balanced with an exit of kind $kind',
  (exit) => {
    const sides = new MacSides(problemWith(exit));
    const velocity = faces();
    sides.impose(1, velocity);
    expect(outwardFlux(sides.at(0, 0), velocity[0].data)).toBe(-1.125);
    sides.balance(velocity);
    expect(outwardFlux(sides.at(0, 1), velocity[0].data)).toBeGreaterThan(1);
    expect(
      sides.sides.reduce((sum, side) => sum + outwardFlux(side, velocity[side.dim].data), 0),
    ).toBeCloseTo(0, 14);
  },
);
