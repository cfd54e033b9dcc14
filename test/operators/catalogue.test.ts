// Expected values are exact derivatives of polynomials.
import { axis, closures, denseMatrix, derivative, schemes, upwindScheme } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { exactBelow } from '../../src/operators/check-scheme.js';
import { givenAt } from '../../src/operators/ends.js';
import { isStaggered } from '../../src/operators/schemes.js';
import { maxDifference, maxNorm, randomLine } from '../support/numbers.js';
import { firstInexact, roughAxis } from './exactness.js';
import { denseProduct } from './products.js';

function placements(scheme) {
  const pairs = isStaggered(scheme)
    ? [
        { from: 'centers', to: 'nodes' },
        { from: 'nodes', to: 'centers' },
      ]
    : [
        { from: 'centers', to: 'centers' },
        { from: 'nodes', to: 'nodes' },
      ];
  return scheme.input === 'averages' ? pairs.slice(0, 1) : pairs;
}

const suits = (closure, scheme, { from, to }) =>
  closure.degree === scheme.degree &&
  closure.input === scheme.input &&
  ((closure.from === from && closure.to === to) ||
    (from === to && closure.from === closure.to && givenAt(closure) === undefined));

/** The operator on the fewest cells that it takes, which its error names. */
function smallest(options, cells = 1) {
  try {
    return derivative(axis({ cells, from: -1 }), options);
  } catch (error) {
    expect([error.code, cells]).toEqual(['TOO_FEW_CELLS', 1]);
    return smallest(options, Number(/at least (\d+)/.exec(error.message)[1]));
  }
}

const UPWIND = [1, 3, 5, 7]
  .flatMap((accuracy) => [true, false].map((compact) => upwindScheme({ accuracy, compact })))
  .map((scheme) => [scheme.name, scheme]);

describe.each([...Object.entries(schemes), ...UPWIND.slice(1)])('%s', (_, scheme) => {
  test('has its order and no more', () => {
    expect(exactBelow(scheme, scheme, 0, 20)).toBe(scheme.order + scheme.degree);
  });

  test('with every closure and location equals its matrix, and is exact up to its boundary order only', () => {
    for (const place of placements(scheme)) {
      const named = [
        'oneSided',
        'fullOrder',
        'givenSlope',
        ...(place.from === 'centers' ? ['givenValue'] : []),
      ];
      for (const ends of [
        ...named,
        ...Object.values(closures).filter((each) => suits(each, scheme, place)),
      ]) {
        const options = { scheme, ...place, ends };
        const label = `${place.from} to ${place.to}, ${ends.name ?? ends}`;
        const kind = { input: scheme.input, given: givenAt(ends) };
        if (ends === closures.first3 && scheme.name === 'compact upwind first derivative, order 3') {
          // The closure and the row after it are the same equation.
          expect(() => derivative(axis({ cells: 12 }), options)).toThrow('singular');
          continue;
        }
        const least = smallest(options);
        const operator = derivative(axis({ cells: Math.max(least.axis.cells, 12), from: -1 }), options);
        const f = randomLine(least.axis[place.from].length);
        const result = least.apply(f);
        expect(maxDifference(result, denseProduct(denseMatrix(least), f))).toBeLessThan(
          1e-10 * (1 + maxNorm(result)),
        );
        const expected = operator.boundaryOrder + scheme.degree;
        expect.soft(firstInexact(operator, kind), label).toBe(expected);
        expect.soft(firstInexact(least, kind), label).toBeGreaterThanOrEqual(expected);
        // Rows are fitted one by one, so the schemes of one order serve for the named closures.
        if (typeof ends === 'object' && scheme.order !== 4) continue;
        expect
          .soft(firstInexact(derivative(roughAxis(14), options), kind), `${label}, rough`)
          .toBeGreaterThanOrEqual(expected);
      }
    }
  });
});

test.each(Object.entries(closures))('each row of %s has its order and no more', (_, closure) => {
  for (const [i, row] of closure.rows.entries()) {
    // A row that only copies its datum is exact for everything.
    const copies = row.right.weights.every((weight) => weight === 0);
    const wall = closure.to === 'nodes' ? -i : -i - 0.5;
    expect(exactBelow(closure, row, wall, 12)).toBe(copies ? 12 : row.order + closure.degree);
  }
});
