import { axis, grid, inflow, movingWall, noSlip } from 'padeflow';
import { splitVector, vectorLength } from '../../../../../src/flow/parts/tensor/fields.js';
import { macLocations } from '../../../../../src/flow/parts/tensor/staggered/layout.js';
import { checkProblem } from '../../../../../src/flow/problem/check-problem.js';

const domain = grid(axis({ cells: 4, to: 2 }), axis({ cells: 2 }));
const locations = macLocations(domain);
export const faces = () => splitVector(new Float64Array(vectorLength(domain, locations)), domain, locations);
const parabola = inflow((_x, y, _z, t) => [6 * t * y * (1 - y), 0]);
export const problemWith = (exit, force = undefined) =>
  checkProblem({
    domain,
    viscosity: 1,
    force,
    boundary: { x: [parabola, exit], y: [noSlip(), movingWall((x, y, _z, t) => [x + y + t, 0])] },
  });
