import { expect, test } from 'vitest';
import { FalseTransient } from '../../../../src/flow/methods/christov-2001/equations.js';
import { ShiftedLayout } from '../../../../src/flow/methods/christov-2001/layout.js';
import { dot } from '../../../../src/linalg/vector.js';
import { random } from '../../../support/numbers.js';
import { box } from './support.js';

test('convection does no work: eq. 30', () => {
  const layout = new ShiftedLayout(box(1));
  const equations = new FalseTransient(layout, 0);
  const next = random(1);
  for (const c of [0, 1])
    layout.forEach(layout.faces[c], (n) => {
      equations.unknowns[c][n] = next();
    });
  expect(equations.evaluate()).toBeGreaterThan(1);
  for (const c of [0, 1])
    expect(Math.abs(dot(equations.unknowns[c], equations.rates[c]))).toBeLessThan(1e-12);
});
