import { expect, test } from 'vitest';
import { MomentumOperator } from '../../../../src/flow/methods/churbanov-1995/momentum.js';
import { AdjointPair } from '../../../../src/flow/methods/churbanov-1995/pair.js';
import { dot } from '../../../../src/linalg/vector.js';
import { randomArray } from '../../../support/numbers.js';
import { interiorVelocity, lattice } from './support.js';

test('convection is skew-symmetric for any velocity: eq. 18', () => {
  const convection = new MomentumOperator(
    lattice,
    new AdjointPair(lattice, [true, true], {}).interior,
    0,
    {},
  );
  convection.freeze([randomArray(lattice.shape, 4), randomArray(lattice.shape, 5)]);
  const [{ data }, out] = [interiorVelocity(6)[0], new Float64Array(lattice.size)];
  convection.subtract(data, out);
  expect(dot(out, out)).toBeGreaterThan(1);
  expect(Math.abs(dot(out, data))).toBeLessThan(1e-12);
});
