import { axis, convectiveOutflow, grid, inflow, movingWall, noSlip } from 'padeflow';
import { expect, test } from 'vitest';
import { outwardFlux } from '../../../src/flow/parts/flux-balance.js';
import { splitVector, vectorLength } from '../../../src/flow/parts/tensor/fields.js';
import { faceForce } from '../../../src/flow/parts/tensor/staggered/force.js';
import { macLocations } from '../../../src/flow/parts/tensor/staggered/layout.js';
import { MacSides } from '../../../src/flow/parts/tensor/staggered/sides.js';
import { checkProblem } from '../../../src/flow/problem/check-problem.js';

const domain = grid(axis({ cells: 4, to: 2 }), axis({ cells: 2 }));
const locations = macLocations(domain);
const faces = () => splitVector(new Float64Array(vectorLength(domain, locations)), domain, locations);
const parabola = inflow((_x, y, _z, t) => [6 * t * y * (1 - y), 0]);
const problemWith = (exit, force = undefined) =>
  checkProblem({
    domain,
    viscosity: 1,
    force,
    boundary: { x: [parabola, exit], y: [noSlip(), movingWall((x, y, _z, t) => [x + y + t, 0])] },
  });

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

test('each component of the force is sampled on its own faces', () => {
  const add = faceForce(problemWith(convectiveOutflow(), (x, y, _z, t) => [x * t, x + y]));
  const rates = faces();
  add(1, rates);
  add(2, rates, 0.5);
  expect([rates[0].get(1, 0), rates[1].get(1, 1)]).toEqual([1, 1.875]);
});
