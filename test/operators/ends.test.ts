// Expected values are exact derivatives.
import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import {
  axis,
  closures,
  denseMatrix,
  derivative,
  geometricMapping,
  schemes,
  tanhMapping,
  upwindScheme,
} from 'padeflow';
import { expect, test } from 'vitest';
import { flat, lastOrder, maxDifference, randomArray, randomLine, thrown } from '../support/numbers.js';
import { arrangement, BACKENDS, mapLines, oddView } from '../support/views.js';

test.each(BACKENDS)('on %s, face data and a coefficient field act line by line', (backend) => {
  const line = axis({ cells: 9, to: 9 });
  const operator = derivative(line, {
    degree: 2,
    from: 'centers',
    to: 'centers',
    ends: ['givenValue', 'givenSlope'],
    backend,
  });
  fc.assert(
    fc.property(arrangement, ({ dim, seed, shapeFor }) => {
      const shape = shapeFor(9);
      const [input, coefficient, out] = [0, 1, 2].map((k) => oddView(shape, seed + k));
      const face = shape.length === 1 ? 0.3 : oddView(shape.toSpliced(dim, 1), seed + 3);
      const data = [...(shape.length === 1 ? [face] : flat(face))];
      const lines = mapLines(input, dim, (values) =>
        operator.apply(values, { boundaryValues: [data.shift(), -2] }),
      );
      const factors = flat(coefficient);
      operator.apply(input, { dim, out, boundaryValues: [face, -2], coefficient });
      expect(
        maxDifference(
          out,
          flat(lines).map((value, i) => value * factors[i]),
        ),
      ).toBeLessThan(1e-12);
    }),
    { numRuns: 15 },
  );
});

test('bad boundary data are refused before out changes', () => {
  const operator = derivative(axis({ cells: 9 }), { ends: ['givenSlope', 'even'] });
  const [f, out] = [randomArray([10, 3]), randomArray([10, 3], 2)];
  const attempt = (options) => () => operator.apply(f, { dim: 0, out, ...options });
  expect(attempt({ boundaryValues: [1, 1] })).toThrow(
    'boundaryValues[1] must be undefined, since that end takes no data',
  );
  expect(attempt({ boundaryValues: [[1, 2], undefined] })).toThrow('boundaryValues[0] must have shape [3]');
  expect(attempt({ boundaryValues: [NaN, undefined] })).toThrow('boundaryValues[0] must be a finite number');
  expect(attempt({ boundaryValues: 1 })).toThrow('boundaryValues must be a pair');
  expect(attempt({ coefficient: [1, 2] })).toThrow('coefficient must have shape [10, 3]');
  expect(attempt({ boundry: [1, 1] })).toThrow('boundaryValues, coefficient');
  expect(out.data).toEqual(randomLine(30, 2));
});

const growth = (degree) => (x) => 2 ** degree * Math.exp(2 * x);
const wave = (phase) => (degree) => (x) => Math.PI ** degree * Math.cos(Math.PI * (x + phase + degree / 2));

test.each([
  ['a given slope', { degree: 2, ends: closures.secondGivenSlope3 }, growth, 3, 1],
  [
    'a given value',
    { degree: 2, from: 'centers', to: 'centers', accuracy: 4, ends: 'givenValue' },
    growth,
    4,
    0,
  ],
  ['a closure of order 4', { ends: closures.first4 }, growth, 4],
  ['one-sided explicit rows', { degree: 2, compact: false }, growth, 4],
  ['a forced chain rule at even ends', { ends: 'even', stretching: 'chainRule' }, wave(0), 2],
  ['a forced chain rule at odd ends', { degree: 2, ends: 'odd', stretching: 'chainRule' }, wave(0.5), 0],
])('with %s, boundaryOrder is the order seen on a stretched axis', (_, options, f, order, given) => {
  const errors = [64, 128].map((cells) => {
    const operator = derivative(axis({ cells, mapping: geometricMapping(3) }), options);
    const { axis: line, from, to, degree } = operator;
    const boundary = given === undefined ? undefined : [0, 1].map(f(given));
    expect(operator.boundaryOrder).toBe(order);
    return maxDifference(
      operator.apply(line[from].map(f(0)), { boundaryValues: boundary }),
      line[to].map(f(degree)),
    );
  });
  expect(Math.abs(lastOrder(errors) - order)).toBeLessThan(0.3);
});

test('weights from uniform nodes are those of the scheme', () => {
  const line = axis({ cells: 16, to: 16, periodic: true });
  const f = randomLine(16);
  for (const scheme of [
    schemes.overDissipativeSecond,
    schemes.spectralLikeFirst,
    schemes.compactSecond6,
    upwindScheme(),
  ]) {
    expect(
      maxDifference(
        derivative(line, { scheme, stretching: 'nodes' }).apply(f),
        derivative(line, { scheme }).apply(f),
      ),
    ).toBeLessThan(1e-10);
  }
});

const FIRST = [
  ...Object.entries(schemes)
    .filter(([name]) => name.includes('First'))
    .map(([, scheme]) => scheme),
  ...[3, 5, 7].flatMap((accuracy) => [true, false].map((compact) => upwindScheme({ accuracy, compact }))),
];

test.each(FIRST)('with one-sided ends, every mode of advection decays under $name', (scheme) => {
  for (const cells of [24, 25]) {
    // The inflow value is held, so its row and column go.
    const matrix = denseMatrix(derivative(axis({ cells }), { scheme })).lo(1, 1);
    const { realEigenvalues } = new EigenvalueDecomposition(Matrix.from1DArray(cells, cells, flat(matrix)));
    expect(Math.min(...realEigenvalues)).toBeGreaterThan(0);
  }
});

test("a user's scheme of degree 3 works, on stretched axes too", () => {
  const scheme = {
    name: 'third derivative',
    citation: '',
    degree: 3,
    order: 2,
    left: { offsets: [0], weights: [1] },
    right: { offsets: [-2, -1, 1, 2], weights: [-0.5, 1, -1, 0.5] },
  };
  for (const mapping of [undefined, tanhMapping(1)]) {
    const line = axis({ cells: 10, mapping });
    const result = derivative(line, { scheme }).apply(line.nodes.map((x) => x ** 4));
    expect(
      maxDifference(
        result,
        line.nodes.map((x) => 24 * x),
      ),
    ).toBeLessThan(1e-8);
  }
});

test('bad schemes and closures get an error that names the cause', () => {
  const line = axis({ cells: 12 });
  const pade = schemes.compactFirst4;
  const build = (changes, options) => () => derivative(line, { scheme: { ...pade, ...changes }, ...options });
  expect(build({ order: 6 })).toThrow('scheme claims order 6, but its weights are not exact for x^5');
  expect(build({ right: { offsets: [-1, 1], weights: [1] } })).toThrow(
    'scheme.right must be offsets and weights',
  );
  expect(build({ right: { offsets: [1, 1], weights: [1, 1] } })).toThrow('distinct integers');
  expect(
    build({
      order: 1,
      left: { offsets: [0, 1], weights: [1, -1] },
      right: { offsets: [0, 1, 2], weights: [-1, 2, -1] },
    }),
  ).toThrow('singular');
  expect(build({}, { accuracy: 4 })).toThrow('accuracy must be left out');
  expect(build({}, { degree: 2 })).toThrow('scheme.degree must be 2');
  expect(build({}, { to: 'centers' })).toThrow('to must be equal to from');
  expect(build({}, { ends: closures.second3 })).toThrow('ends[0] must be a closure of degree 1');
  expect(build({}, { ends: { ...closures.first3, rows: [pade] } })).toThrow('reads a point beyond the end');
  expect(build({}, { ends: 'givenValue' })).toThrow('holds it already');
  expect(() => derivative(line, { scheme: 'pade' })).toThrow('such as one of `schemes`');
  // The left side vanishes for the two-cell wave.
  const box = {
    ...pade,
    order: 2,
    left: { offsets: [-1, 0, 1], weights: [0.5, 1, 0.5] },
    right: { offsets: [-1, 1], weights: [-1, 1] },
  };
  for (const cells of [12, 64])
    expect(thrown(() => derivative(axis({ cells, periodic: true }), { scheme: box })).code).toBe('SINGULAR');
});
