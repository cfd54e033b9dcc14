// The short cuts of the kernels, against sums written out here.
import fc from 'fast-check';
import ndarray from 'ndarray';
import { expect, test } from 'vitest';
import { forEachIndex, sizeOf, withEntry } from '../../src/core/arrays.js';
import { Opcode } from '../../src/kernels/assembly/layout.js';
import { addingProgram, programOf } from '../../src/kernels/builder.js';
import { rowsMap, scaleMap } from '../../src/kernels/line-map.js';
import { forEachEntry, sparseRows } from '../../src/kernels/sparse-rows.js';
import { Workspace } from '../../src/kernels/workspace.js';
import { packedDftMaps } from '../../src/transforms/fourier-maps.js';
import { maxDifference, random, randomLine } from '../support/numbers.js';

const workspace = new Workspace({ arrays: [2 ** 22] }, { backend: 'simd', pool: undefined });

/** Random values in the workspace, with `margin` unused ones after each line of the last dim. */
function resident(shape, seed, margin = 0) {
  const padded = withEntry(shape, shape.length - 1, shape.at(-1) + margin);
  const data = workspace.allocate(sizeOf(padded));
  data.set(randomLine(data.length, seed));
  return ndarray(data, padded).hi(...shape);
}

/** Sweeps a matrix along `dim`, and returns the largest error in the whole of the target's storage. */
function sweepError(matrix, dim, source, target, accumulate) {
  const expected = ndarray(target.data.slice(), target.shape, target.stride, target.offset);
  forEachIndex(target.shape, (index) => {
    let sum = accumulate ? target.get(...index) : 0;
    forEachEntry(matrix, index[dim], (column, weight) => {
      sum += weight * source.get(...withEntry(index, dim, column));
    });
    expected.set(...index, sum);
  });
  const program = (accumulate ? addingProgram : programOf)(rowsMap(matrix));
  workspace.run([{ program, dim, fields: [source, target] }]);
  return maxDifference(target.data, expected.data);
}

test('a stencil gives its matrix product on any shape, in place or not, and writes nothing else', () => {
  const choices = fc.record({
    sizes: fc.array(fc.integer({ min: 1, max: 19 }), { minLength: 2, maxLength: 3 }),
    along: fc.nat(2),
    rows: fc.integer({ min: 14, max: 27 }),
    width: fc.integer({ min: 2, max: 7 }),
    margin: fc.nat(1),
    sign: fc.constantFrom(1, -1),
    periodic: fc.boolean(),
    accumulate: fc.boolean(),
    inPlace: fc.boolean(),
  });
  fc.assert(
    fc.property(choices, ({ sizes, along, rows, width, margin, sign, periodic, accumulate, inPlace }) => {
      const dim = along % sizes.length;
      const half = randomLine(width, width);
      const matrix = sparseRows(rows, rows, (row, add) => {
        for (let k = 0; k < width; k++) {
          const column = row + k - (width >> 1);
          const inside = periodic ? (column + rows) % rows : Math.min(Math.max(column, 0), rows - 1);
          add(inside, half[k] + sign * half[width - 1 - k]);
        }
      });
      const shape = withEntry(sizes, dim, rows);
      const source = resident(shape, 1);
      const target = inPlace ? source : resident(shape, 2, margin);
      expect(sweepError(matrix, dim, source, target, accumulate)).toBeLessThan(1e-14);
    }),
    { numRuns: 200 },
  );
});

test.each([12, 16, 30, 64])('the butterflies around a real FFT of %s points equal their matrices', (n) => {
  const { forward, inverse } = packedDftMaps(n);
  for (const map of [forward.parts.at(-1), scaleMap(inverse.parts[0], -3)]) {
    expect(programOf(map).steps.map(({ opcode }) => opcode)).toContain(Opcode.Mirror);
    const weights = map.matrix.weights.slice();
    weights[map.matrix.starts[4] + 3] *= 1.01;
    for (const matrix of [map.matrix, { ...map.matrix, weights }])
      expect(sweepError(matrix, 0, resident([n, 11], 1), resident([n, 11], 2), false)).toBeLessThan(1e-14);
  }
});

test('a peak is the largest weighted sum, and NaN wherever a value is not finite', () => {
  const sizes = fc.tuple(
    fc.integer({ min: 1, max: 40 }),
    fc.integer({ min: 1, max: 30 }),
    fc.integer({ min: 2, max: 21 }),
  );
  fc.assert(
    fc.property(sizes, fc.nat(), fc.constantFrom(NaN, -Infinity), (shape, place, bad) => {
      const fields = [1, 2, 3].map((seed) => resident(shape, seed));
      const weights = workspace.allocate(shape[0] + shape[1] + shape[2]);
      const next = random(4);
      weights.set(weights.map(() => 2 + next()));
      const starts = [0, shape[0], shape[0] + shape[1]];
      let largest = 0;
      forEachIndex(shape, (index) => {
        const terms = fields.map((field, d) => Math.abs(field.get(...index)) * weights[starts[d] + index[d]]);
        largest = Math.max(largest, terms[0] + terms[1] + terms[2]);
      });
      const arrays = fields.map(({ data }) => data);
      expect(workspace.peak(arrays, weights, shape)).toBe(largest);
      arrays[place % 3][place % sizeOf(shape)] = bad;
      expect(workspace.peak(arrays, weights, shape)).toBeNaN();
    }),
  );
});
