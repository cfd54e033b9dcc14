import { staggeredCompact } from 'padeflow';
import { expect, test } from 'vitest';
import { apart, box, stepped } from '../../../support/staggered-flows.js';
import { cavity } from '../../../validation/cavity.js';

test.each([cavity(100, 8), box])('pseudo-time and diagonalization solve the same equation', (problem) => {
  const [direct, marched] = ['direct', 'pseudoTime'].map((pressureSolver) =>
    stepped(problem, staggeredCompact({ pressureSolver }), 3, 0.005),
  );
  expect(apart(direct, marched)).toBeLessThan(1e-8);
  expect(marched.report.innerIterations).toBeGreaterThan(20);
});
