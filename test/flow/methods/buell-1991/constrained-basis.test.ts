import { expect, test } from 'vitest';
import { constrainedBasis, integralMap } from '../../../../src/flow/methods/buell-1991/constrained-basis.js';
import { chainMaps, rowsMap } from '../../../../src/kernels/line-map.js';
import { responseOf } from '../../../../src/operators/map-algebra.js';
import { slopeMatrix } from '../../../../src/operators/spectral/cotangent-series.js';
import { maxDifference, randomLine } from '../../../support/numbers.js';

test.each([8, 12, 16])('the constrained basis of %i modes has the identities of Buell (1991)', (modes) => {
  const series = { modes, scale: 3 };
  const { size, expand, project, curvature } = constrainedBasis(series);
  const [a, b] = ['cosine', 'sine'].map((family) => rowsMap(slopeMatrix(series, family)));
  const line = randomLine(size);
  const through = (...maps) => responseOf(chainMaps(...maps), line);
  expect(maxDifference(through(expand, a, b), through(rowsMap(curvature), expand))).toBeLessThan(1e-13);
  expect(maxDifference(through(expand, project), line)).toBeLessThan(1e-13);
  expect(maxDifference(through(expand, integralMap(series, 'sine'), b), through(expand))).toBeLessThan(1e-13);
});
