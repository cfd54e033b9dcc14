import { axis, closures, derivative, schemes } from 'padeflow';
import { designClosure, designScheme } from 'padeflow/design';
import { assertOrder, assertPolynomialExactness, errorNorms } from 'padeflow/verify';
import { expect, test } from 'vitest';
import { standardSchemes } from '../../src/operators/schemes.js';
import { maxDifference, maxNorm, thrown } from '../support/numbers.js';

const nonzero = ({ offsets, weights }) =>
  offsets
    .map((offset, k) => [offset, weights[k]])
    .filter(([, weight]) => weight !== 0)
    .sort(([a], [b]) => a - b);

/**
 * Derives a row from its offsets and its order. Where those leave a family, the outer weights pick the member, left
 * ones first, and the designer must supply the rest.
 */
function expectDerivation(row, derive) {
  const [left, right] = [nonzero(row.left), row.right.offsets];
  const unit = left.find(([offset]) => offset === 0)[1];
  const reaches = (stencil) => [...new Set(stencil.offsets.map(Math.abs))].sort((a, b) => b - a);
  const choices = ['left', 'right'].flatMap((side) =>
    reaches(row[side]).map((reach) => [
      side,
      nonzero(row[side]).filter(
        ([offset]) => Math.abs(offset) === reach && (side === 'right' || offset !== 0),
      ),
    ]),
  );
  const design = {
    left: left.map(([offset]) => offset),
    right,
    order: row.order,
    fixed: { left: {}, right: {} },
  };
  let derived = null;
  while (!derived) {
    try {
      derived = derive(design);
    } catch (error) {
      if (!/spare weights/.test(error.message)) throw error;
      const [side, entries] = choices.shift();
      for (const [offset, weight] of entries) design.fixed[side][offset] = weight / unit;
    }
  }
  expect(derived.order).toBe(row.order);
  const listed = ({ left, right, boundary }) => [
    ...nonzero(left).map(([, weight]) => weight),
    ...right.offsets.toSorted((a, b) => a - b).map((offset) => right.weights[right.offsets.indexOf(offset)]),
    boundary?.weight ?? 0,
  ];
  const expected = listed(derived);
  expect(
    maxDifference(
      listed(row).map((weight) => weight / unit),
      expected,
    ),
  ).toBeLessThan(4e-15 * maxNorm(expected));
}

const schemeDeriver =
  ({ degree, input, output }) =>
  (design) =>
    designScheme({ ...design, degree, input, output });

test.each([...new Set([...Object.values(schemes), ...standardSchemes()])])(
  '$name equals its derivation',
  (scheme) => {
    expectDerivation(scheme, schemeDeriver(scheme));
  },
);

test.each(Object.entries(closures))(
  'closure %s equals its derivation',
  (_, { rows, degree, from, to, input, output, order }) => {
    expect(order).toBe(Math.min(...rows.map((row) => row.order)));
    // Any valid row holds the places before the one under test.
    const filler = (i) => ({
      right: [0, 1, 2, 3, 4].map((k) => k - i + (from === to ? 0 : from === 'nodes' ? -0.5 : 0.5)),
    });
    for (const [index, row] of rows.entries()) {
      if (nonzero(row.right).length === 0) {
        // The row hands on the boundary datum, which is exact for every function.
        expect([index, nonzero(row.left), row.boundary]).toEqual([0, [[0, 1]], { degree, weight: 1 }]);
        continue;
      }
      const boundary = row.boundary && ['value', 'slope'][row.boundary.degree];
      const before = rows.slice(0, index).map((_, i) => filler(i));
      expectDerivation(
        row,
        (design) =>
          designClosure({ degree, from, to, input, output, rows: [...before, { ...design, boundary }] }).rows[
            index
          ],
      );
    }
  },
);

test('the comparison notices a weight that is wrong in its twelfth digit', () => {
  for (const scheme of [schemes.compactFirst10, schemes.spectralLikeSecond]) {
    const weights = scheme.right.weights.with(2, scheme.right.weights[2] + 1e-12);
    expect(
      thrown(() =>
        expectDerivation({ ...scheme, right: { ...scheme.right, weights } }, schemeDeriver(scheme)),
      ).message,
    ).toMatch(/less than/);
  }
});

// Its published weights are exact at these three, and miss by 3e-4 at 2.2.
test('exactness at k·h = 2, 2.3 and 2.4 gives the spectral-like scheme, to its seven published digits', () => {
  const { left, right } = schemes.spectralLikeFirst;
  const scheme = designScheme({
    left: left.offsets,
    right: right.offsets,
    order: 4,
    resolution: { exactAt: [2, 2.3, 2.4] },
  });
  expect(
    maxDifference([...scheme.left.weights, ...scheme.right.weights], [...left.weights, ...right.weights]),
  ).toBeLessThan(2e-7);
});

test('derivative takes designed schemes and closures', () => {
  const third = designScheme({ degree: 3, left: [-1, 0, 1], right: [-3, -2, -1, 0, 1, 2, 3] });
  const study = assertOrder(
    (cells) => {
      const x = axis({ cells, to: 2 * Math.PI, periodic: true });
      return errorNorms(derivative(x, { scheme: third }).apply(x.nodes.map(Math.cos)), x.nodes.map(Math.sin));
    },
    { sizes: [16, 32], order: 6 },
  );
  const { value } = third.leadingError;
  const predicted = (Math.abs(value) * (Math.PI / 16) ** 6) / third.left.weights.reduce((a, b) => a + b);
  expect(study.levels[1].error / predicted).toBeCloseTo(1, 1);

  const scheme = designScheme({ left: [-1, 0, 1], right: [-1, 0, 1] });
  const ends = designClosure({ rows: [{ left: [0, 1], right: [0, 1, 2, 3] }] });
  assertPolynomialExactness(derivative(axis({ cells: 10 }), { scheme, ends }), { upTo: 4, sharp: true });
});
