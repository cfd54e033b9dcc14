// Expected values are exact integrals and polynomials, unless a source is named.
import {
  axis,
  closures,
  cosineMapping,
  cotangentMapping,
  derivative,
  grid,
  integrateField,
  pointInterpolation,
  quadratureWeights,
  sample,
  tanhMapping,
  telescopingWeights,
  threeModeMapping,
} from 'padeflow';
import { expect, test } from 'vitest';
import { lastOrder, maxDifference, random, randomLine, thrown } from '../support/numbers.js';
import { roughAxis } from './exactness.js';

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

test('the staggered derivative of order 4 has the published weights', () => {
  // Abide and Viazzo (2005), eq. 29; Vedy, Viazzo and Schiestel (2003), eq. B2.
  const weights = telescopingWeights(derivative(axis({ cells: 8, to: 8 }), { accuracy: 4, to: 'centers' }));
  expect(maxDifference(weights, [13 / 12, 7 / 8, 25 / 24, 1, 1, 25 / 24, 7 / 8, 13 / 12])).toBeLessThan(
    1e-13,
  );
});

test("the Padé derivative has Gregory's weights", () => {
  const weights = telescopingWeights(derivative(axis({ cells: 32, to: 32 }), { accuracy: 4 }));
  expect(maxDifference(weights.subarray(0, 6), [3 / 8, 7 / 6, 23 / 24, 1, 1, 1])).toBeLessThan(1e-9);
});

test.each([
  ['bounded', axis({ cells: 32 })],
  ['odd', axis({ cells: 33, from: -2 })],
  ['long', axis({ cells: 400 })],
  ['stretched', axis({ cells: 32, mapping: tanhMapping(2) })],
  ['Chebyshev', axis({ cells: 32, mapping: cosineMapping() })],
  ['rough', roughAxis(20)],
  ['periodic', axis({ cells: 32, periodic: true })],
  ['stretched periodic', axis({ cells: 32, periodic: true, mapping: threeModeMapping(1) })],
  ['listed periodic', axis({ nodes: roughAxis(21).nodes, periodic: true })],
])('weights telescope the derivative on a %s axis', (_, line) => {
  const f = randomLine(line.nodes.length);
  const kinds = [
    {},
    { to: 'centers' },
    { accuracy: 2 },
    { accuracy: 4 },
    { accuracy: 10 },
    { compact: false, to: 'centers' },
  ];
  for (const options of [
    ...kinds,
    ...(line.periodic ? [] : [{ ends: closures.first3Then5 }, { ends: 'odd', to: 'centers' }]),
  ]) {
    const operator = derivative(line, options);
    const weights = telescopingWeights(operator);
    // The sum is exact only where the derivative of x is: the chain rule leaves a truncation error.
    const tolerance = line.mapping?.name === 'tanh' ? 2 : 10;
    expect
      .soft(dot(weights, operator.apply(f)), JSON.stringify(options))
      .toBeCloseTo(line.periodic ? 0 : f.at(-1) - f[0], 11);
    expect
      .soft(weights.reduce((sum, weight) => sum + weight) / (line.to - line.from))
      .toBeCloseTo(1, tolerance);
  }
});

test('a derivative that nothing telescopes is refused', () => {
  const line = axis({ cells: 9 });
  // It is blind to the two-cell wave, whose end values differ.
  expect(thrown(() => telescopingWeights(derivative(line, { ends: 'even' }))).code).toBe('INCOMPATIBLE_DATA');
  const rough = axis({ nodes: roughAxis(20).nodes, periodic: true });
  expect(thrown(() => telescopingWeights(derivative(rough, { accuracy: 2 }))).code).toBe('INCOMPATIBLE_DATA');
  expect(() => telescopingWeights(derivative(line, { degree: 2 }))).toThrow('operator.degree must be 1');
  expect(() => telescopingWeights(derivative(line, { from: 'centers' }))).toThrow(
    "operator.from must be 'nodes'",
  );
});

test.each([1, 2, 3, 4, 6, 10])(
  'quadrature of order %i is exact for polynomials on rough nodes',
  (accuracy) => {
    const line = roughAxis(14);
    for (const at of ['nodes', 'centers']) {
      const weights = quadratureWeights(line, { at, accuracy });
      for (let p = 1; p <= accuracy; p++) {
        expect(
          dot(
            weights,
            line[at].map((x) => p * x ** (p - 1)),
          ),
        ).toBeCloseTo(line.to ** p - line.from ** p, 11);
      }
    }
  },
);

test('fields are integrated where they sit, on periodic, stretched and infinite axes', () => {
  const g = grid(
    axis({ cells: 8, to: Math.PI, periodic: true }),
    axis({ cells: 12, mapping: tanhMapping(1) }),
    axis({ cells: 64, mapping: cotangentMapping(3) }),
  );
  const f = (x, y, z) => Math.sin(x) ** 2 * y ** 5 * Math.exp(-z * z);
  for (const at of ['nodes', ['centers', 'nodes', 'centers']]) {
    expect(integrateField(g, sample(g, f, { at }))).toBeCloseTo(Math.PI ** 1.5 / 12, 10);
  }
  expect(() => integrateField(g, sample(g, f), { at: 'centers' })).toThrow('values must be at the centers');
  expect(() => quadratureWeights(axis({ cells: 3 }))).toThrow('cells must be at least 5');
});

test.each([1, 2, 3])('interpolation to points is exact for polynomials in %iD', (dimensions) => {
  const g = grid(
    ...[roughAxis(7), axis({ cells: 6, from: -1, mapping: tanhMapping(1) }), roughAxis(8)].slice(
      0,
      dimensions,
    ),
  );
  const next = random(3);
  const points = [
    ...Array.from({ length: 20 }, () => g.axes.map(() => 0.9 * next())),
    g.axes.map(({ to }) => to),
  ];
  const f = (x, y = 0, z = 0) => (x + 0.5) ** 4 * (1 + y ** 4) * (2 - z ** 3);
  for (const at of ['nodes', 'centers']) {
    const error = (accuracy) =>
      maxDifference(
        pointInterpolation(g, points, { at, accuracy }).apply(sample(g, f, { at })),
        points.map((point) => f(...point)),
      );
    expect(error(5)).toBeLessThan(1e-11);
    expect(error(4)).toBeGreaterThan(1e-4);
  }
});

test('points wrap around a periodic axis, and must lie on any other', () => {
  const points = randomLine(200).map((x) => 20 * x);
  const errors = [16, 32].map((cells) => {
    const g = grid(axis({ cells, from: 1, to: 1 + 2 * Math.PI, periodic: true }));
    const out = new Float64Array(200);
    pointInterpolation(g, points).apply(sample(g, Math.sin), { out });
    return maxDifference(out, points.map(Math.sin));
  });
  expect(lastOrder(errors)).toBeCloseTo(6, 1);
  const g = grid(axis({ cells: 8 }));
  expect(() => pointInterpolation(g, [0.5, 1.5])).toThrow('points[1][0] must be from 0 to 1; got 1.5');
  expect(() => pointInterpolation(g, [[0.5, 0.5]])).toThrow('points[0] must have shape [1]');
});
