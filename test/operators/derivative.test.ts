// Expected values are exact derivatives.
import fc from 'fast-check';
import ndarray from 'ndarray';
import {
  axis,
  cosineMapping,
  cotangentMapping,
  derivative,
  geometricMapping,
  grid,
  interpolation,
  sample,
  sinhMapping,
  tanhMapping,
  threeModeMapping,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { copyOf } from '../../src/core/arrays.js';
import {
  flat,
  lastOrder,
  maxDifference,
  maxNorm,
  random,
  randomArray,
  randomLine,
  thrown,
} from '../support/numbers.js';
import { arrangement, BACKENDS, mapLines, oddView } from '../support/views.js';

const { PI } = Math;
const KINDS = [
  [1, 'nodes', 'nodes'],
  [1, 'centers', 'centers'],
  [2, 'nodes', 'nodes'],
  [2, 'centers', 'centers'],
  [1, 'nodes', 'centers'],
  [1, 'centers', 'nodes'],
  [0, 'nodes', 'centers'],
  [0, 'centers', 'nodes'],
].flatMap(([degree, from, to]) => [4, 6].map((accuracy) => ({ degree, from, to, accuracy })));

const make = (line, { degree, ...options }) =>
  degree === 0 ? interpolation(line, options) : derivative(line, { degree, ...options });
/** Derivative `degree` of cos(k x + phase). */
const wave = (k, phase) => (degree) => (x) => k ** degree * Math.cos(k * x + phase + (degree * PI) / 2);
/** No derivative of it vanishes, so the leading error term shows at the ends. */
const growth = (degree) => (x) => 5 ** degree * Math.exp(5 * x);
const power = (p) => (degree) => (x) => (p < degree ? 0 : [1, p, p * (p - 1)][degree] * x ** (p - degree));

function errorOf(operator, f) {
  const { axis: line, from, to, degree } = operator;
  return maxDifference(operator.apply(line[from].map(f(0))), line[to].map(f(degree)));
}

function orderOf(options, lineOptions, f, sizes = [24, 48]) {
  return lastOrder(sizes.map((cells) => errorOf(make(axis({ cells, ...lineOptions }), options), f)));
}

/** At some size: on a stretched axis, coarse ones are not yet asymptotic and fine ones meet round-off. */
const reaches = (order, ...study) =>
  [24, 48, 96].some((cells) => orderOf(...study, [cells, 2 * cells]) > order);

describe.each(KINDS)('degree $degree, $from to $to, accuracy $accuracy', (kind) => {
  test('reaches its order with periodic and mirrored ends', () => {
    expect(orderOf(kind, { periodic: true }, wave(2 * PI, 1))).toBeCloseTo(kind.accuracy, 1);
    const mirrored = {
      'even even': wave(2 * PI, 0),
      'odd odd': wave(2 * PI, PI / 2),
      'even odd': wave(2.5 * PI, 0),
      'odd even': wave(2.5 * PI, PI / 2),
    };
    for (const [ends, f] of Object.entries(mirrored)) {
      expect(orderOf({ ...kind, ends: ends.split(' ') }, {}, f)).toBeCloseTo(kind.accuracy, 1);
    }
  });

  test.each(['oneSided', 'fullOrder'])(
    'with %s ends is exact up to its boundary order and not above',
    (ends) => {
      const operator = make(axis({ cells: 10, from: -1, to: 1 }), { ...kind, ends });
      expect(operator.boundaryOrder).toBe(ends === 'fullOrder' ? kind.accuracy : kind.degree === 0 ? 4 : 3);
      const first = operator.boundaryOrder + kind.degree;
      for (let p = 0; p < first; p++) expect(errorOf(operator, power(p))).toBeLessThan(2e-11);
      expect(errorOf(operator, power(first))).toBeGreaterThan(1e-6);
    },
  );

  test('says how many cells it needs, and builds with that many', () => {
    const error = thrown(() => make(axis({ cells: 1 }), kind));
    expect(error.code).toBe('TOO_FEW_CELLS');
    const cells = Number(/at least (\d+)/.exec(error.message)[1]);
    expect(errorOf(make(axis({ cells }), kind), power(2))).toBeLessThan(1e-11);
    expect(thrown(() => make(axis({ cells: cells - 1 }), kind)).code).toBe('TOO_FEW_CELLS');
  });

  test('keeps its order on stretched axes', () => {
    const mappings = [
      tanhMapping(1),
      sinhMapping(1.5),
      geometricMapping(3),
      threeModeMapping(1),
      cosineMapping(),
      (s) => s + 0.3 * s * (1 - s),
    ];
    for (const mapping of mappings) {
      expect(reaches(kind.accuracy - 0.6, { ...kind, ends: 'fullOrder' }, { mapping }, growth)).toBe(true);
      expect(reaches(kind.accuracy - 0.5, { ...kind, ends: 'even' }, { mapping }, wave(4 * PI, 0))).toBe(
        true,
      );
      expect(reaches(kind.accuracy - 0.5, kind, { mapping, periodic: true }, wave(4 * PI, 1))).toBe(true);
    }
  });

  test('stays exact on rough nodes', () => {
    const next = random(5);
    const line = axis({ nodes: Array.from({ length: 15 }, (_, i) => (i + 0.4 * next()) / 7 - 1) });
    const operator = make(line, { ...kind, ends: 'fullOrder' });
    for (let p = 0; p < kind.accuracy + kind.degree; p++)
      expect(errorOf(operator, power(p))).toBeLessThan(1e-9);
  });
});

test.each(BACKENDS)('on %s, any view gives what its lines give one by one', (backend) => {
  const ends = fc.constantFrom(undefined, 'oneSided', ['even', 'odd'], ['odd', 'oneSided']);
  fc.assert(
    fc.property(
      fc.constantFrom(...KINDS),
      ends,
      fc.integer({ min: 7, max: 50 }),
      arrangement,
      (kind, ends, cells, { dim, seed, shapeFor }) => {
        const line = axis({ cells, to: cells, periodic: ends === undefined });
        const operator = make(line, { ...kind, ends, backend });
        const input = oddView(shapeFor(line[kind.from].length), seed);
        const expected = mapLines(input, dim, (values) => operator.apply(values));
        const out = oddView(expected.shape, seed + 1);
        expect(operator.apply(input, { dim, out })).toBe(out);
        expect(maxDifference(out, expected)).toBeLessThan(1e-13 * (1 + maxNorm(expected)));
      },
    ),
    { numRuns: 120 },
  );
});

test('the periodic derivative is skew-symmetric, and the staggered pair adjoint', () => {
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 40 }), fc.nat(), (cells, seed) => {
      const line = axis({ cells, to: cells, periodic: true });
      const [f, g] = [randomLine(cells, seed), randomLine(cells, seed + 1)];
      expect(dot(g, derivative(line).apply(f)) + dot(f, derivative(line).apply(g))).toBeCloseTo(0, 12);
      const there = derivative(line, { to: 'centers' }).apply(f);
      expect(dot(g, there) + dot(f, derivative(line, { from: 'centers' }).apply(g))).toBeCloseTo(0, 12);
    }),
  );
});

test('an odd end mirrors about the end value', () => {
  const line = axis({ cells: 3 });
  expect(errorOf(derivative(line, { to: 'centers', ends: 'odd' }), power(1))).toBeLessThan(1e-14);
  expect(errorOf(interpolation(line, { ends: 'odd' }), power(1))).toBeLessThan(1e-14);
});

test('derivatives on an infinite axis converge, and vanish at infinity', () => {
  const f = (degree) => (x) => [1, -2 * x, 6 * x * x - 2][degree] / (1 + x * x) ** (degree + 1) || 0;
  for (const degree of [1, 2]) {
    expect(orderOf({ degree, ends: 'even' }, { mapping: cotangentMapping(2) }, f, [48, 96])).toBeGreaterThan(
      5.7,
    );
  }
});

describe('arrays', () => {
  const line = axis({ cells: 9 });
  const ddx = derivative(line);

  test('out may be the input, or another view of it', () => {
    const f = randomArray([10, 10]);
    const expected = ddx.apply(f, { dim: 0 });
    const [same, crossed] = [copyOf(f), copyOf(f)];
    expect(flat(ddx.apply(same, { dim: 0, out: same }))).toEqual(expected.data);
    expect(flat(ddx.apply(crossed, { dim: 0, out: crossed.transpose(1, 0) }))).toEqual(expected.data);
    const values = randomLine(10);
    const slopes = ddx.apply(values);
    expect(ddx.apply(values, { out: values })).toEqual(slopes);
  });

  test('other number types are converted', () => {
    const values = Array.from({ length: 10 }, (_, i) => i * i);
    const expected = ddx.apply(Float64Array.from(values));
    expect(ddx.apply(values)).toEqual(expected);
    expect(ddx.apply(Float32Array.from(values))).toEqual(expected);
    expect(ddx.apply(ndarray(Int16Array.from(values))).data).toEqual(expected);
  });

  test('a field keeps track of its location', () => {
    const ring = axis({ cells: 8, periodic: true });
    const toCenters = derivative(ring, { to: 'centers' });
    const moved = toCenters.apply(
      sample(grid(line, ring), (x, y) => x + y),
      { dim: 1 },
    );
    expect(moved.at).toEqual(['nodes', 'centers']);
    expect(() => toCenters.apply(moved, { dim: 1 })).toThrow('input must be at the nodes along dim 1');
  });

  test('bad input is refused before out changes', () => {
    const f = randomArray([10, 4]);
    const out = randomArray([10, 4], 2);
    const before = flat(out);
    expect(() => ddx.apply(f, { dim: 1, out })).toThrow(
      'input must have 10 points along dim 1; got shape [10, 4]',
    );
    expect(() => ddx.apply(f, { dim: 2, out })).toThrow('dim must be an integer from 0 to 1; got 2');
    expect(() => ddx.apply(f, { out })).toThrow('dim must be given');
    expect(() => ddx.apply(f, { dim: 0, out: out.hi(10, 3) })).toThrow('out must have shape [10, 4]');
    expect(() => ddx.apply(ndarray(new Float64Array(5), [10, 4]), { dim: 0, out })).toThrow('outside');
    expect(() => ddx.apply(new Float64Array(10), { out: new Float32Array(10) })).toThrow(
      'out must be a Float64Array',
    );
    expect(out.data).toEqual(before);
  });
});

test('bad options name the choices', () => {
  const line = axis({ cells: 9 });
  expect(thrown(() => derivative(line, { accuracy: 5 })).code).toBe('UNSUPPORTED');
  expect(() => derivative(line, { order: 4 })).toThrow("has no key 'order'");
  expect(() => derivative(line, { ends: 'mirror' })).toThrow("'even', 'odd'");
  expect(() => derivative(axis({ cells: 9, periodic: true }), { ends: 'even' })).toThrow('periodic');
  expect(() => interpolation(line, { from: 'nodes', to: 'nodes' })).toThrow('other than from');
});
