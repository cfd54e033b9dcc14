import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxSearch } from '../../src/grid/box-search.js';
import { random } from '../support/numbers.js';

test('the search finds what a scan of all boxes finds, in the same order', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 300 }),
      fc.constantFrom(2, 3),
      fc.nat(),
      (count, dimensions, seed) => {
        const next = random(seed);
        const vector = (make) => Array.from({ length: dimensions }, make);
        const boxes = Array.from({ length: count }, (_, cell) =>
          cell % 5 === 4 ? undefined : vector(next).map((low) => [low, low + Math.abs(next())]),
        );
        const search = boxSearch(count, dimensions, (cell) => boxes[cell]);
        const corners = [0, 1].map((end) => boxes[0].map((range) => range[end]));
        for (const point of [...corners, vector(next), vector(next), vector(() => 5), vector(() => NaN)]) {
          const holds = (box) => box?.every(([low, high], d) => point[d] >= low && point[d] <= high);
          expect(search(point)).toEqual([...boxes.keys()].filter((cell) => holds(boxes[cell])));
        }
      },
    ),
  );
});
