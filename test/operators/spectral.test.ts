import {
  arakawaJacobian,
  axis,
  cotangentDerivative,
  cotangentMapping,
  dealiasedProduct,
  field,
  fourierDerivative,
  fourierInterpolation,
  fourierJacobian,
  fourierTruncation,
  grid,
  operatorCompactSolver,
  sample,
  tanhMapping,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { partsOf } from '../../src/operators/line-operator.js';
import { responseOf, transposeOf } from '../../src/operators/map-algebra.js';
import {
  flat,
  lastOrder,
  maxDifference,
  maxNorm,
  randomArray,
  randomLine,
  thrown,
} from '../support/numbers.js';

const { PI, sin, cos, exp, tanh, cosh } = Math;
const circle = (cells) => axis({ cells, to: 2 * PI, periodic: true });
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

describe('Fourier operators', () => {
  test.each([1, 2, 7, 12, 14, 15])('are exact for every harmonic below half of %i cells', (cells) => {
    const x = axis({ cells, from: 1, to: 4, periodic: true });
    for (let k = 0; 2 * k < cells; k++) {
      const wave = (2 * PI * k) / 3;
      const exact = (at, degree) =>
        x[at].map((s) => wave ** degree * sin(wave * s + 0.3 + (degree * PI) / 2));
      for (const [from, to] of [
        ['nodes', 'nodes'],
        ['nodes', 'centers'],
        ['centers', 'nodes'],
      ]) {
        for (const degree of from === to ? [1, 2, 3] : [0, 1, 2]) {
          const operator = degree
            ? fourierDerivative(x, { degree, from, to })
            : fourierInterpolation(x, { from });
          expect(maxDifference(operator.apply(exact(from, 0)), exact(to, degree))).toBeLessThan(
            1e-13 * (1 + cells) ** degree,
          );
        }
      }
    }
  });

  test('treat the last harmonic as a cosine, and know their transposes', () => {
    const x = circle(8);
    const last = x.nodes.map((s) => cos(4 * s));
    expect(maxNorm(fourierDerivative(x).apply(last))).toBeLessThan(1e-14);
    expect(
      maxDifference(
        fourierDerivative(x, { degree: 2 }).apply(last),
        last.map((v) => -16 * v),
      ),
    ).toBeLessThan(1e-13);
    const [a, b] = [randomLine(8, 1), randomLine(8, 2)];
    for (const operator of [
      fourierDerivative(x, { to: 'centers' }),
      fourierInterpolation(x),
      fourierTruncation(x),
    ])
      expect(dot(operator.apply(a), b)).toBeCloseTo(
        dot(a, responseOf(transposeOf(partsOf(operator)), b)),
        13,
      );
  });

  test('apply along any dimension of a field, on either back end', () => {
    const g = grid(axis({ cells: 9 }), circle(10));
    const exact = sample(g, (x, y) => 3 * x * cos(3 * y), { at: ['nodes', 'centers'] });
    for (const backend of ['simd', 'typescript']) {
      const slope = fourierDerivative(g.axes[1], { to: 'centers', backend }).apply(
        sample(g, (x, y) => x * sin(3 * y)),
        { dim: 1 },
      );
      expect(slope.at).toEqual(['nodes', 'centers']);
      expect(maxDifference(slope, exact)).toBeLessThan(1e-13);
    }
  });

  test('truncate by the 2/3 rule', () => {
    const x = circle(12);
    const kept = fourierTruncation(x).apply(x.nodes.map((s) => sin(3 * s) + cos(4 * s)));
    expect(
      maxDifference(
        kept,
        x.nodes.map((s) => sin(3 * s)),
      ),
    ).toBeLessThan(1e-14);
  });

  test('refuse bad input', () => {
    for (const make of [fourierDerivative, fourierInterpolation, fourierTruncation]) {
      expect(thrown(() => make(axis({ cells: 8 }))).message).toMatch(/periodic and uniform.*not periodic/);
      expect(thrown(() => make(axis({ cells: 8, periodic: true, mapping: tanhMapping(1) }))).code).toBe(
        'UNSUPPORTED',
      );
      expect(thrown(() => make(circle(8), { accuracy: 4 })).code).toBe('INVALID_ARGUMENT');
    }
    expect(thrown(() => fourierTruncation(circle(8), { cutoff: 5 })).message).toMatch(/cutoff/);
    expect(thrown(() => fourierDerivative(circle(8), { degree: 0 })).message).toMatch(/degree/);
  });
});

/** The Galerkin sum over all pairs of wave vectors, by plain DFT sums. The last cosine is half of +K and half of -K. */
function convolution(shape, a, b, interaction, cutoffOf = (n) => n >> 1) {
  const product = (ranges) =>
    ranges.reduce((all, range) => all.flatMap((head) => range.map((k) => [...head, k])), [[]]);
  const points = product(shape.map((n) => Array.from({ length: n }, (_, j) => (2 * PI * j) / n)));
  const waves = product(
    shape.map((n) => Array.from({ length: 2 * cutoffOf(n) + 1 }, (_, j) => j - cutoffOf(n))),
  );
  const spectrum = (values) =>
    waves.map((k) => {
      const weight = k.reduce(
        (w, each, d) => w / (2 * Math.abs(each) === shape[d] ? 2 : 1),
        1 / points.length,
      );
      return [cos, (angle) => -sin(angle)].map(
        (part) =>
          weight *
          dot(
            points.map((x) => part(dot(k, x))),
            values,
          ),
      );
    });
  const [left, right] = [spectrum(flat(a)), spectrum(flat(b))];
  const sum = new Float64Array(points.length);
  for (const [i, p] of waves.entries()) {
    for (const [j, q] of waves.entries()) {
      const k = p.map((each, d) => each + q[d]);
      if (k.some((each, d) => Math.abs(each) > cutoffOf(shape[d]))) continue;
      const [re, im] = [
        left[i][0] * right[j][0] - left[i][1] * right[j][1],
        left[i][0] * right[j][1] + left[i][1] * right[j][0],
      ];
      for (const [n, x] of points.entries())
        sum[n] += interaction(p, q) * (re * cos(dot(k, x)) - im * sin(dot(k, x)));
    }
  }
  return sum;
}

describe('products', () => {
  test.each([[[8]], [[7]], [[6, 5]], [[4, 3, 4]]])(
    'without aliases equal the convolution sum on %j',
    (shape) => {
      const g = grid(...shape.map(circle));
      const [a, b] = [randomArray(shape, 1), randomArray(shape, 2)];
      expect(
        maxDifference(
          dealiasedProduct(g).apply(a, b),
          convolution(shape, a, b, () => 1),
        ),
      ).toBeLessThan(1e-13);
      const truncated = convolution(
        shape,
        a,
        b,
        () => 1,
        (n) => Math.ceil(n / 3) - 1,
      );
      expect(maxDifference(dealiasedProduct(g, { dealiasing: '2/3' }).apply(a, b), truncated)).toBeLessThan(
        1e-13,
      );
      const pointwise = a.data.map((value, n) => value * b.data[n]);
      expect(
        maxDifference(dealiasedProduct(g, { dealiasing: 'none' }).apply(a, b, { out: a }), pointwise),
      ).toBeLessThan(1e-13);
    },
  );

  test('the Fourier Jacobian equals the sum of Orszag (1971), eq. 2.21', () => {
    const [a, b] = [randomArray([6, 4], 1), randomArray([6, 4], 2)];
    const direct = convolution([6, 4], a, b, (p, q) => q[0] * p[1] - q[1] * p[0]);
    expect(maxDifference(fourierJacobian(grid(circle(6), circle(4))).apply(a, b), direct)).toBeLessThan(
      1e-13,
    );
  });

  test.each([2, 4])("Arakawa's Jacobian has order %i, and conserves", (accuracy) => {
    const errors = [16, 32].map((n) => {
      const g = grid(circle(n), circle(1.5 * n));
      const result = arakawaJacobian(g, { accuracy }).apply(
        sample(g, (x, y) => sin(x + y)),
        sample(g, (x, y) => cos(x) * sin(y)),
      );
      return maxDifference(
        result,
        sample(g, (x, y) => cos(x + y) * cos(x - y)),
      );
    });
    expect(lastOrder(errors)).toBeCloseTo(accuracy, 0);
    const [a, b] = [randomArray([5, 7], 1), randomArray([7, 5], 2).transpose(1, 0)];
    const { data } = arakawaJacobian(grid(circle(5), circle(7)), { accuracy }).apply(a, b);
    for (const weights of [data.map(() => 1), a.data, flat(b)]) expect(dot(data, weights)).toBeCloseTo(0, 13);
  });

  test('refuse bad input', () => {
    const g = grid(circle(4), circle(4));
    for (const make of [arakawaJacobian, fourierJacobian, dealiasedProduct]) {
      expect(thrown(() => make(grid(circle(4), axis({ cells: 4 })))).message).toMatch(
        /axis y is not periodic/,
      );
      expect(thrown(() => make(g).apply(field(g), field(g, { at: 'centers' }))).code).toBe('SHAPE_MISMATCH');
      expect(thrown(() => make(g).apply(field(g), [1, 2])).code).toBe('SHAPE_MISMATCH');
    }
    expect(thrown(() => fourierJacobian(grid(circle(4)))).message).toMatch(/2 for a Jacobian/);
  });
});

describe('cotangentDerivative', () => {
  const line = (cells) => axis({ cells, mapping: cotangentMapping(3) });

  test.each(['even', 'odd'])('converges faster than any power with %s ends', (ends) => {
    const errors = [16, 32, 64].map((cells) => {
      const y = line(cells);
      const f = y.nodes.map((s) => 2 + tanh(s - 1));
      return Math.max(
        maxDifference(
          cotangentDerivative(y, { ends }).apply(f),
          y.nodes.map((s) => cosh(s - 1) ** -2),
        ),
        maxDifference(
          cotangentDerivative(y, { ends, degree: 2 }).apply(f),
          y.nodes.map((s) => -2 * tanh(s - 1) * cosh(s - 1) ** -2),
        ),
      );
    });
    expect(errors[1] / errors[2]).toBeGreaterThan(errors[0] / errors[1]);
    expect(errors[2]).toBeLessThan(1e-5);
  });

  test('is exact on algebraic tails of its parity, and 0 at infinity for any input', () => {
    const y = line(12);
    const root = y.nodes.map((s) => 1 / Math.hypot(3, s));
    const slope = (power) =>
      y.nodes.map((s, j) => (Number.isFinite(s) ? -power * s * root[j] ** (power + 2) : 0));
    expect(maxDifference(cotangentDerivative(y).apply(root.map((r) => r * r)), slope(2))).toBeLessThan(1e-15);
    expect(maxDifference(cotangentDerivative(y, { ends: 'odd' }).apply(root), slope(1))).toBeLessThan(1e-15);
    const rough = cotangentDerivative(y, { degree: 2 }).apply(randomLine(13));
    expect(Math.abs(rough[0]) + Math.abs(rough[12])).toBeLessThan(1e-13);
  });

  test('refuses other axes', () => {
    expect(thrown(() => cotangentDerivative(axis({ cells: 8 }))).message).toMatch(/cotangentMapping/);
    expect(thrown(() => cotangentDerivative(line(9))).message).toMatch(/even/);
    expect(thrown(() => cotangentDerivative(line(6))).code).toBe('TOO_FEW_CELLS');
  });
});

describe('operatorCompactSolver', () => {
  const exact = (z, degree) => 3 ** degree * sin(3 * z + (degree * PI) / 2) + exp(z);
  const all = [(z) => -2 - z, (z) => 3 * cos(2 * z), (z) => z * z - 4, (z) => 1 + 2 * sin(z)];

  test.each([2, 4])('has order 4 on an equation of order %i with variable coefficients', (order) => {
    const coefficients = all.slice(0, order);
    const errors = [24, 48].map((cells) => {
      const z = axis({ cells, from: 0.5, to: 2 });
      const rhs = z.nodes.map((s) =>
        coefficients.reduce((sum, c, k) => sum + c(s) * exact(s, k), exact(s, order)),
      );
      const ends = (degree) => [exact(0.5, degree), exact(2, degree)];
      const u = operatorCompactSolver(z, { coefficients }).solve(rhs, {
        boundaryValues: ends(0),
        ...(order === 4 && { boundarySlopes: ends(1) }),
      });
      return maxDifference(
        u,
        z.nodes.map((s) => exact(s, 0)),
      );
    });
    expect(lastOrder(errors)).toBeGreaterThan(3.8);
    expect(errors[1]).toBeLessThan(1e-6);
  });

  test('solves every line of a field in place', () => {
    const g = grid(axis({ cells: 8 }), axis({ cells: 10 }));
    const u = sample(g, (_, y) => 2 * y);
    operatorCompactSolver(g.axes[0], { coefficients: [0, 0] }).solve(u, {
      dim: 0,
      out: u,
      boundaryValues: [1, 3],
    });
    expect(
      maxDifference(
        u,
        sample(g, (x, y) => y * x * (x - 1) + 1 + 2 * x),
      ),
    ).toBeLessThan(1e-13);
  });

  test('refuses bad input', () => {
    const z = axis({ cells: 2 });
    expect(thrown(() => operatorCompactSolver(z, { coefficients: [9.6, 0] })).code).toBe('SINGULAR');
    expect(thrown(() => operatorCompactSolver(z, { coefficients: [1] })).message).toMatch(/2 or 4/);
    expect(thrown(() => operatorCompactSolver(z, { coefficients: all })).code).toBe('TOO_FEW_CELLS');
    expect(thrown(() => operatorCompactSolver(circle(8), { coefficients: all })).code).toBe('UNSUPPORTED');
    expect(
      thrown(() =>
        operatorCompactSolver(z, { coefficients: [0, 0] }).solve([0, 0, 0], { boundarySlopes: [0, 0] }),
      ).message,
    ).toMatch(/boundarySlopes/);
  });
});
