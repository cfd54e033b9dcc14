// Expected values are products of dense matrices, formed here, and exact derivatives.
import {
  axis,
  banded,
  bandedPair,
  closures,
  composeOperators,
  cotangentMapping,
  denseMatrix,
  derivative,
  identityOperator,
  interpolation,
  scaleOperator,
  schemes,
  sumOperators,
  tanhMapping,
  transposeOperator,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { lastOrder, maxDifference, maxNorm, randomArray, randomLine, thrown } from '../support/numbers.js';
import { BACKENDS, mapLines } from '../support/views.js';
import { bandProduct, denseProduct } from './products.js';

const close = (actual, expected) =>
  expect(maxDifference(actual, expected)).toBeLessThan(1e-11 * (1 + maxNorm(expected)));

const AXES = {
  periodic: axis({ cells: 12, periodic: true }),
  bounded: axis({ cells: 12 }),
  stretched: axis({ cells: 12, mapping: tanhMapping(1) }),
};

describe.each(Object.entries(AXES))('on a %s axis', (_, line) => {
  const [first, second] = [derivative(line), derivative(line, { degree: 2 })];
  const [there, back] = [derivative(line, { to: 'centers' }), interpolation(line, { to: 'nodes' })];
  const explicit = derivative(line, { compact: false, accuracy: 4 });
  const f = randomLine(line.nodes.length);

  test('sum, scaling and composition do what their parts do', () => {
    const [slope, curvature] = [first.apply(f), second.apply(f)];
    close(
      sumOperators(first, scaleOperator(second, -2), identityOperator(line)).apply(f),
      f.map((value, i) => slope[i] - 2 * curvature[i] + value),
    );
    close(
      sumOperators(explicit, explicit).apply(f),
      explicit.apply(f).map((value) => 2 * value),
    );
    for (const factor of [
      (x) => x,
      (x) => 2 - x,
      (x) => Math.cos(Math.PI * x),
      (x) => x - 0.3,
      (x) => 1e-20 ** x,
    ]) {
      close(
        scaleOperator(first, factor).apply(f),
        slope.map((value, i) => factor(line.nodes[i]) * value),
      );
    }
    close(composeOperators(back, there).apply(f), back.apply(there.apply(f)));
  });

  test.each(BACKENDS)('on %s, operators and their transposes equal their matrices', (backend) => {
    const penta = derivative(line, { accuracy: 10, backend });
    const mixed = sumOperators(
      scaleOperator(penta, f),
      scaleOperator(composeOperators(back, there), 3),
      second,
    );
    for (const operator of [penta, mixed, there, back, explicit, second, transposeOperator(mixed)]) {
      const matrix = denseMatrix(operator);
      const [rows, columns] = matrix.shape;
      const [x, y] = [randomArray([columns, 9]), randomArray([9, rows])];
      close(
        operator.apply(x, { dim: 0 }),
        mapLines(x, 0, (values) => denseProduct(matrix, values)),
      );
      close(
        transposeOperator(operator).apply(y, { dim: 1 }),
        mapLines(y, 1, (values) => denseProduct(matrix.transpose(1, 0), values)),
      );
    }
  });

  test('the banded pair gives the operator', () => {
    const helmholtz = sumOperators(
      identityOperator(line),
      scaleOperator(derivative(line, { degree: 2, stretching: 'nodes' }), -0.1),
    );
    for (const operator of [
      first,
      there,
      explicit,
      helmholtz,
      scaleOperator(first, (x) => 1 + x),
      composeOperators(first, explicit),
    ]) {
      const { left, right } = bandedPair(operator);
      close(banded(left).solve(bandProduct(right, f)), operator.apply(f));
    }
    expect(bandedPair(first).left.offsets).toEqual([-1, 0, 1]);
    expect(bandedPair(there).right.columns).toBe(line.periodic ? undefined : 13);
    expect(thrown(() => bandedPair(sumOperators(first, second))).code).toBe('UNSUPPORTED');
  });
});

test('the transpose exists at any length, and on an infinite axis', () => {
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const operator = derivative(axis({ cells: 5000, mapping: cotangentMapping(1000) }), {
    degree: 2,
    ends: 'even',
  });
  const [f, g] = [randomLine(5001, 1), randomLine(5001, 2)];
  expect(dot(g, operator.apply(f)) / dot(f, transposeOperator(operator).apply(g))).toBeCloseTo(1, 10);
  expect(thrown(() => denseMatrix(operator)).code).toBe('LIMIT_EXCEEDED');
});

test('a composition states the order that it has', () => {
  const twice = (cells, ends) => {
    const line = axis({ cells });
    return composeOperators(derivative(line, { ends: ends && 'odd' }), derivative(line, { ends }));
  };
  const errors = [40, 80].map((cells) => {
    const operator = twice(cells);
    const f = operator.axis.nodes.map(Math.exp);
    return maxDifference(operator.apply(f), f);
  });
  expect(lastOrder(errors)).toBeCloseTo(2, 1);
  expect(twice(20)).toMatchObject({ degree: 2, order: 6, boundaryOrder: 2 });
  expect(twice(20, 'even').boundaryOrder).toBe(6);
});

test('boundary data pass through sums, factors and products', () => {
  const line = AXES.stretched;
  const given = derivative(line, { degree: 2, ends: closures.secondGivenSlope3 });
  const [f, options] = [randomLine(13), { boundaryValues: [2, -3] }];
  const result = given.apply(f, options);
  close(
    sumOperators(scaleOperator(given, 2), given).apply(f, options),
    result.map((value) => 3 * value),
  );
  close(
    scaleOperator(given, f).apply(f, options),
    result.map((value, i) => f[i] * value),
  );
  close(composeOperators(interpolation(line), given).apply(f, options), interpolation(line).apply(result));
  expect(() => composeOperators(given, given)).toThrow('both operators take boundary data');
});

test('operators that do not go together are refused', () => {
  const first = derivative(AXES.bounded, { scheme: schemes.compactFirst4 });
  expect(() => sumOperators(first, derivative(AXES.stretched))).toThrow('term 1 must act on the same axis');
  expect(() => sumOperators(first, interpolation(AXES.bounded))).toThrow(
    'term 1 must be from nodes to nodes',
  );
  expect(() => composeOperators(first, interpolation(AXES.bounded))).toThrow("inner.to must be 'nodes'");
  expect(() => scaleOperator(first, [1, 2])).toThrow('factor must have shape [13]');
  expect(() => scaleOperator(first, (x) => 1 / x)).toThrow('factor[0] must be a finite number');
  expect(() => denseMatrix({})).toThrow('operator must be a line operator');
});
