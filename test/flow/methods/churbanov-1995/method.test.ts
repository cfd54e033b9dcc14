import { adjointSplitting } from 'padeflow';
import { expect, test } from 'vitest';

test('unknown differences are refused', () => {
  expect(() => adjointSplitting({ gradient: { x: 'central' } })).toThrow(/gradient.x must be/);
});
