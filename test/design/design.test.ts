import fc from 'fast-check';
import { designClosure, designScheme } from 'padeflow/design';
import { describe, expect, test } from 'vitest';
import { schemeSymbol } from '../../src/operators/symbol.js';
import { thrown } from '../support/numbers.js';

const span = (from, to) => Array.from({ length: to - from + 1 }, (_, k) => from + k);
const symbol = (scheme, w) => schemeSymbol(scheme, Math.round(w * 1e6), Math.round(2e6 * Math.PI));

describe('designScheme', () => {
  test('gives α = 1/3, a = 14/9 and b = 1/9 (Laizet and Lamballais 2009, eq. 13)', () => {
    const scheme = designScheme({ left: span(-1, 1), right: span(-2, 2) });
    // The paper's a and b multiply differences over 2h and 4h.
    expect(scheme.fractions).toEqual({
      left: ['1/3', '1', '1/3'],
      right: ['-1/36', '-7/9', '0', '7/9', '1/36'],
    });
    expect([2 * scheme.right.weights[3], 4 * scheme.right.weights[4]]).toEqual([14 / 9, 1 / 9]);
    // For x⁷/7!: 2 (7/9 + 128/36) / 7! - 2 (1/3) / 6!.
    expect(scheme.leadingError).toEqual({ fraction: '1/1260', value: 1 / 1260, derivative: 7 });
    expect(scheme.order).toBe(6);
  });

  test.each([
    ['forward difference', { right: [1, 0] }, ['1'], ['-1', '1'], 1, '1/2'],
    ['second difference', { degree: 2, right: span(-1, 1) }, ['1'], ['1', '-2', '1'], 2, '1/12'],
    ['fourth difference', { degree: 4, right: span(-2, 2) }, ['1'], ['1', '-4', '6', '-4', '1'], 2, '1/6'],
    ['midpoint mean', { degree: 0, right: [-0.5, 0.5] }, ['1'], ['1/2', '1/2'], 2, '1/8'],
    [
      'cell means',
      { degree: 0, output: 'averages', right: span(-1, 1) },
      ['1'],
      ['1/24', '11/12', '1/24'],
      4,
      '17/5760',
    ],
    [
      'face values',
      { degree: 0, input: 'averages', left: span(-1, 1), right: [-0.5, 0.5] },
      ['1/4', '1', '1/4'],
      ['3/4', '3/4'],
      4,
      '-1/120',
    ],
    [
      'binomial filter',
      { degree: 0, filter: true, right: span(-2, 2) },
      ['1'],
      ['-1/16', '1/4', '5/8', '1/4', '-1/16'],
      4,
      '-1/16',
    ],
    [
      'fixed α',
      { left: span(-1, 1), right: span(-2, 2), fixed: { left: { '-1': 0.25, 1: '1/4' } } },
      ['1/4', '1', '1/4'],
      ['0', '-3/4', '0', '3/4', '0'],
      4,
      '-1/120',
    ],
  ])('%s', (_, design, left, right, order, error) => {
    expect(designScheme(design)).toMatchObject({
      fractions: { left, right },
      order,
      leadingError: { fraction: error },
    });
  });

  test('any stencil is exact below its order, and then misses by its leading error', () => {
    const offsets = (minLength) =>
      fc.uniqueArray(fc.integer({ min: -3, max: 3 }), { minLength, maxLength: 4 });
    fc.assert(
      fc.property(
        offsets(0),
        offsets(3),
        fc.integer({ min: 1, max: 2 }),
        fc.boolean(),
        (others, right, degree, staggered) => {
          let scheme = null;
          try {
            scheme = designScheme({
              degree,
              left: [...new Set([0, ...others])],
              right: right.map((s) => s + (staggered ? 0.5 : 0)),
            });
          } catch (error) {
            expect(error.code).toBe('SINGULAR');
          }
          fc.pre(scheme !== null);
          const factorial = (m) => (m < 2 ? 1 : m * factorial(m - 1));
          const sum = ({ offsets, weights }, m) =>
            m < 0 ? 0 : offsets.reduce((total, s, k) => total + weights[k] * s ** m, 0) / factorial(m);
          for (const m of span(0, scheme.order + degree)) {
            const expected = m === scheme.order + degree ? scheme.leadingError.value : 0;
            expect(sum(scheme.right, m) - sum(scheme.left, m - degree)).toBeCloseTo(expected, 9);
          }
          expect(scheme.leadingError.value).not.toBe(0);
        },
      ),
    );
  });

  test('the widest stencil stays exact', () => {
    expect(designScheme({ right: span(0, 30) }).fractions.right.at(-1)).toBe('-1/30');
  });

  test('reproduces the phase errors of Orszag (1971), Table 2', () => {
    const degrees = [15, 30, 45, 60, 90, 120, 150, 180];
    const published = [
      [0.989, 0.955, 0.901, 0.828, 0.637, 0.414, 0.191, 0],
      [1.0, 0.998, 0.989, 0.966, 0.851, 0.622, 0.31, 0],
    ];
    for (const [k, row] of published.entries()) {
      const scheme = designScheme({ right: span(-k - 1, k + 1) });
      for (const [j, angle] of degrees.entries()) {
        const leapfrog =
          Math.asin(0.1 * schemeSymbol(scheme, angle, 360)[1]) / ((0.1 * angle * Math.PI) / 180);
        expect(Math.abs(leapfrog - row[j])).toBeLessThan(1e-3);
      }
    }
  });
});

describe('resolution', () => {
  test('exactAt keeps the order and the symmetry, and has no error at its wavenumbers', () => {
    const exactAt = [2.2, 2.3, 2.4];
    const scheme = designScheme({ left: span(-2, 2), right: span(-3, 3), order: 4, resolution: { exactAt } });
    expect(scheme.order).toBe(4);
    expect(scheme.fractions.left).toEqual(scheme.fractions.left.toReversed());
    for (const w of exactAt) expect(symbol(scheme, w)[1]).toBeCloseTo(w, 5);
  });

  test.each([
    ['explicit', [0], span(-3, 3), 1, 3],
    ['compact', span(-1, 1), span(-2, 2), 1, 2],
    ['second derivative', span(-1, 1), span(-2, 2), 2, 2],
    ['biased', [-1, 0], span(-2, 2), 1, 2],
  ])('a band gives the least mean square error: %s', (_, left, right, degree, offset) => {
    const shape = { left, right, degree, order: 4 };
    const best = designScheme({ ...shape, resolution: { band: [0, 2] } });
    const cost = (scheme) =>
      Math.hypot(
        ...span(0, 199).flatMap((k) => {
          const w = (k + 0.5) / 100;
          const [re, im] = symbol(scheme, w);
          return degree === 1 ? [re, im - w] : [re + w * w, im];
        }),
      );
    expect(cost(best)).toBeLessThan(cost(designScheme({ left, right, degree })));
    for (const change of [0.998, 1.002]) {
      const weight = best.right.weights.at(-1) * change;
      const mirrored = left.length === 2 ? {} : { [-offset]: (-1) ** degree * weight };
      const neighbor = designScheme({ ...shape, fixed: { right: { [offset]: weight, ...mirrored } } });
      expect(cost(neighbor)).toBeGreaterThan(cost(best));
    }
  });
});

describe('designClosure', () => {
  test('gives the rows of Laizet and Lamballais (2009), eqs 18 and 19', () => {
    const closure = designClosure({
      degree: 2,
      rows: [
        { left: [0, 1], right: span(0, 3) },
        { left: span(-1, 1), right: span(-1, 1) },
      ],
    });
    expect(closure.rows.map((row) => row.fractions)).toEqual([
      { left: ['1', '11'], right: ['13', '-27', '15', '-1'] },
      { left: ['1/10', '1', '1/10'], right: ['6/5', '-12/5', '6/5'] },
    ]);
    expect(closure.order).toBe(3);
  });

  test('uses a prescribed slope or value', () => {
    // The cubic through f0, f1, f2 and the slope; the parabola with the wall value and two cell means.
    const slope = designClosure({ degree: 2, rows: [{ right: span(0, 2), boundary: 'slope' }] }).rows[0];
    expect(slope.fractions).toEqual({ left: ['1'], right: ['-7/2', '4', '-1/2'], boundary: '-3' });
    expect(slope.boundary).toEqual({ degree: 1, weight: -3 });
    const value = designClosure({
      from: 'centers',
      input: 'averages',
      rows: [{ right: [0.5, 1.5], boundary: 'value' }],
    });
    expect(value.rows[0].fractions).toEqual({ left: ['1'], right: ['7/2', '-1/2'], boundary: '-3' });
  });
});

test.each([
  [{ degree: 2, right: [0, 1] }, 'SINGULAR', /no weights are exact for polynomials of degree 2/],
  [{ degree: 0, right: span(-1, 1) }, 'SINGULAR', /only copy the input/],
  [{ left: [0, 1], right: [-0.5, 0.5, 1.5] }, 'SINGULAR', /sum to 0/],
  [{ right: [0, 1, 1] }, 'INVALID_ARGUMENT', /repeats offset 1/],
  [{ right: [0, 0.5] }, 'INVALID_ARGUMENT', /all integers or all half-integers/],
  [{ left: [1], right: [0, 1] }, 'INVALID_ARGUMENT', /holds offset 0/],
  [{ right: span(-1, 1), order: 4 }, 'INVALID_ARGUMENT', /order must be at most 2/],
  [{ right: span(-2, 2), order: 2 }, 'INVALID_ARGUMENT', /leaves 1 spare/],
  [{ right: span(-2, 2), order: 4, resolution: { band: [0, 1] } }, 'INVALID_ARGUMENT', /leaves 0 spare/],
  [{ right: span(-2, 2), order: 2, resolution: { band: [0, 4] } }, 'INVALID_ARGUMENT', /from 0 to π/],
  [{ right: span(-2, 2), order: 2, resolution: { exactAt: [1, 2] } }, 'INVALID_ARGUMENT', /the 1 spare/],
  [{ right: span(-2, 2), order: 2, resolution: { exactAt: [Math.PI] } }, 'SINGULAR', /cannot be met/],
  [{ right: [0, 1], fixed: { right: { 2: 1 } } }, 'INVALID_ARGUMENT', /has no key '2'/],
  [{ right: [0, 1], fixed: { right: { 1: '1/0' } } }, 'INVALID_ARGUMENT', /a fraction such as/],
  [{ right: span(-20, 20) }, 'LIMIT_EXCEEDED', /at most 32/],
  [{ right: [0, 1], accuracy: 2 }, 'INVALID_ARGUMENT', /no key 'accuracy'/],
  [
    { rows: [{ right: span(-1, 1) }] },
    'INVALID_ARGUMENT',
    /rows\[0\].right must be offsets of the nodes: 0, 1/,
  ],
  [{ rows: [{ left: [-1, 0], right: [0, 1, 2] }] }, 'INVALID_ARGUMENT', /rows\[0\].left/],
])('refuses %j', (design, code, message) => {
  const error = thrown(() => ('rows' in design ? designClosure(design) : designScheme(design)));
  expect(error.message).toMatch(message);
  expect(error.code).toBe(code);
});
