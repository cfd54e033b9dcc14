import { expect, test } from 'vitest';
import { observedOrder, secondsToReach } from '../../examples/lib/compare-runs.js';
import { STEADY_METHODS, TIME_STEPPING_METHODS } from '../../examples/lib/methods.js';
import { builtInMethods } from '../../src/flow/methods/alternatives.js';

const FOR_ONE_KIND_OF_FLOW = ['spatialFreeShear', 'poloidalToroidal'];

test('the comparison and the playground offer every general method', () => {
  const missing = builtInMethods()
    .filter(({ name }) => !FOR_ONE_KIND_OF_FLOW.includes(name))
    .filter(
      ({ name, steady }) => !(steady ? STEADY_METHODS : TIME_STEPPING_METHODS).some((m) => m.name === name),
    );
  expect(missing.map(({ name }) => name)).toEqual([]);
});

test('the figures of a table are exact for a power law', () => {
  const runs = [10, 20, 40].map((cells) => ({ cells, seconds: cells ** 3, error: cells ** -2 }));
  expect(observedOrder(runs)).toBeCloseTo(2, 12);
  expect(observedOrder(runs.slice(2))).toBeUndefined();
  expect(secondsToReach(runs, 30 ** -2)).toBeCloseTo(30 ** 3, 6);
  expect([secondsToReach(runs, 1), secondsToReach(runs, 1e-9)]).toEqual([1000, undefined]);
});
