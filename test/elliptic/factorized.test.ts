import {
  axis,
  cosineMapping,
  factorizedIntegrator,
  factorizedPoisson,
  factorizedProjection,
  field,
  grid,
  sample,
  tanhMapping,
  threadPool,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import {
  flat,
  lastOrder,
  maxDifference,
  maxNorm,
  randomArray,
  randomLine,
  thrown,
} from '../support/numbers.js';

const SCHEMES = ['35653', '343', '121'] as const;
const periodic = (cells) => axis({ cells, to: 2 * Math.PI, periodic: true });
const stretched = (cells, to = 1) => axis({ cells, to, mapping: tanhMapping(1.2, { toward: 'start' }) });
const add = (a, b, factor = 1) => {
  for (let i = 0; i < a.data.length; i++) a.data[i] += factor * b.data[i];
  return a;
};
const offWalls = (array, dim) =>
  array
    .lo(...array.shape.map((_, d) => +(d === dim)))
    .hi(...array.shape.map((n, d) => (d === dim ? n - 2 : n)));
const wall = (array, dim, end) =>
  array.pick(...array.shape.map((n, d) => (d === dim ? end * (n - 1) : null)));

describe.each(SCHEMES)('scheme %s', (scheme) => {
  const order = scheme === '121' ? 2 : 4;

  test('the integrator inverts δ ± λ from either end', () => {
    const line = stretched(20);
    const f = randomLine(21);
    for (const decay of [0, 3, 1e4]) {
      for (const [known, node, sign] of [
        ['start', 0, 1],
        ['end', 20, -1],
      ] as const) {
        const { solve, derivative } = factorizedIntegrator(line, { scheme, decay, known });
        const p = solve(f, { boundaryValues: 0.5 });
        const residual = derivative
          .apply(p)
          .map((slope, j) => (j === node ? p[j] - 0.5 : slope + sign * decay * p[j] - f[j]));
        expect(maxNorm(residual)).toBeLessThan(1e-11);
      }
    }
  });

  test.each([
    [0, [stretched(12)]],
    [1, [periodic(6), stretched(13)]],
    [0, [stretched(12), periodic(7), periodic(4)]],
    [1, [periodic(4), axis({ cells: 9 }), periodic(10)]],
  ])('recovers a random field from its δδ and Robin data, walls along dim %i', (dim, axes) => {
    const g = grid(...axes);
    const { derivatives } = factorizedProjection(g, { scheme });
    const p = randomArray(g.shape());
    const slope = derivatives[dim].apply(p, { dim });
    const values = [0, 1].map((end) => {
      const [value, along] = [p, slope].map((each) =>
        axes.length > 1 ? flat(wall(each, dim, end)) : [each.get(end * 12)],
      );
      return value.map((v, k) => (end ? 0.5 * v + 3 * along[k] : 2 * v - along[k]));
    });
    const boundary = {
      ['xyz'[dim]]: [
        { kind: 'robin', alpha: 2, beta: 1 },
        { kind: 'robin', alpha: 0.5, beta: 3 },
      ],
    };
    for (const backend of ['simd', 'typescript'] as const) {
      const solver = factorizedPoisson(g, { scheme, boundary, backend });
      for (const shift of [0, 7, 1e6, 0]) {
        const rhs = add(field(g), p, -shift);
        for (const [k, d] of derivatives.entries()) add(rhs, d.apply(d.apply(p, { dim: k }), { dim: k }));
        expect(
          maxDifference(solver.solve(rhs, { shift, boundaryValues: { ['xyz'[dim]]: values }, out: rhs }), p),
        ).toBeLessThan(1e-9);
      }
    }
  });

  test.each([0, 1])(
    'converges at its order with Dirichlet, Neumann and mixed walls, %i extra cell',
    (extra) => {
      // The mean is 0 and the flux is not.
      const exact = (x, y) => Math.cos(x) * Math.exp(y) + Math.exp(y) - Math.E + 1;
      const slope = (x, y) => (Math.cos(x) + 1) * Math.exp(y);
      const dirichlet = { kind: 'dirichlet', value: exact };
      const [low, high] = [-1, 1].map((sign) => ({ kind: 'neumann', value: (x, y) => sign * slope(x, y) }));
      for (const y of [dirichlet, [low, high], [dirichlet, high]]) {
        const errors = [64, 128].map((n) => {
          const g = grid(periodic(n), stretched(n + extra));
          const p = factorizedPoisson(g, { scheme, boundary: { y } }).solve(sample(g, (_, y) => Math.exp(y)));
          return maxDifference(p, sample(g, exact));
        });
        expect(lastOrder(errors)).toBeGreaterThan(order - 0.3);
      }
    },
  );

  test.each([16, 17])(
    'projection leaves no divergence, subtracts a gradient and is idempotent, %i cells',
    (cells) => {
      const g = grid(periodic(6), stretched(cells), periodic(cells - 12));
      const projection = factorizedProjection(g, { scheme });
      const { apply, derivatives } = projection;
      const [velocity, before] = [0, 1].map(() => [1, 2, 3].map((seed) => randomArray(g.shape(), seed)));
      const potential = projection.potential(velocity);
      apply(velocity, { out: velocity });
      const divergence = velocity.reduce(
        (sum, u, dim) => add(sum, derivatives[dim].apply(u, { dim })),
        field(g),
      );
      expect(maxDifference(projection.divergence(velocity), divergence)).toBeLessThan(1e-12);
      expect(maxNorm(offWalls(divergence, 1))).toBeLessThan(1e-10);
      expect([0, 1].map((end) => maxNorm(wall(velocity[1], 1, end)))).toEqual([0, 0]);
      velocity.forEach((u, dim) => {
        const rest = add(add(before[dim], u, -1), derivatives[dim].apply(potential, { dim }), -1);
        expect(maxNorm(dim === 1 ? rest.lo(0, 1, 0) : rest)).toBeLessThan(1e-10);
      });
      const twice = apply(velocity);
      expect(Math.max(...velocity.map((u, dim) => maxDifference(u, twice[dim])))).toBeLessThan(1e-11);
    },
  );
});

test('the integrator works along any dim, in place, with a value per line', () => {
  const g = grid(stretched(16), periodic(3));
  const f = sample(g, (_, y) => y);
  factorizedIntegrator(g.axes[0]).solve(f, { dim: 0, out: f, boundaryValues: [1, 2, 3] });
  expect(
    maxDifference(
      f,
      sample(g, (x, y) => x * y + 1 + (1.5 * y) / Math.PI),
    ),
  ).toBeLessThan(1e-12);
});

test('a singular problem reports its defects, and has zero mean under the quadrature', () => {
  const g = grid(periodic(8), stretched(32));
  const rhs = sample(g, (x, y) => Math.cos(Math.PI * y) + 2 + 3 * Math.cos(4 * x));
  const out = field(g);
  const error = thrown(() => factorizedPoisson(g, { boundary: 'neumann' }).solve(rhs, { out }));
  expect([error.code, maxNorm(out)]).toEqual(['INCOMPATIBLE_DATA', 0]);
  expect(error.details.defect).toBeCloseTo(2, 4);
  const solver = factorizedPoisson(g, { boundary: 'neumann', incompatible: 'project' });
  const p = solver.solve(rhs);
  expect(solver.report.defect).toBeCloseTo(2, 4);
  expect(solver.report.nyquistDefect).toBeCloseTo(3, 10);
  expect(
    maxDifference(
      p,
      sample(g, (_, y) => -Math.cos(Math.PI * y) / Math.PI ** 2),
    ),
  ).toBeLessThan(1e-4);
  expect(maxNorm(factorizedIntegrator(g.axes[1]).solve(p, { dim: 1 }).pick(null, 32))).toBeLessThan(1e-14);
});

test('results do not depend on the unit of length', () => {
  const rhs = randomArray([6, 13]);
  const [small, large] = [2 ** -40, 2 ** 40].map((to) => {
    const g = grid(axis({ cells: 6, to, periodic: true }), stretched(12, to));
    return flat(factorizedPoisson(g, { boundary: 'neumann', incompatible: 'project' }).solve(rhs)).map(
      (p) => p / to ** 2,
    );
  });
  expect(maxDifference(small, large)).toBeLessThan(1e-13);
});

test('threads change no bit, and periodic axes may have one or two cells', async () => {
  const pool = await threadPool(2);
  try {
    for (const axes of [
      [periodic(64), stretched(40), periodic(64)],
      [periodic(1), periodic(2), stretched(9)],
    ]) {
      const g = grid(...axes);
      const rhs = randomArray(g.shape());
      const [single, threaded, plain] = [{}, { pool }, { backend: 'typescript' }].map((execution) =>
        factorizedPoisson(g, { boundary: 'dirichlet', ...execution }).solve(rhs),
      );
      expect(maxDifference(single, threaded)).toBe(0);
      expect(maxDifference(single, plain)).toBeLessThan(1e-12);
    }
  } finally {
    await pool.close();
  }
});

test('bad input is refused', () => {
  const line = axis({ cells: 8 });
  const g = grid(periodic(4), line);
  const boundary = 'neumann';
  const u = field(g);
  const cases = [
    ['UNSUPPORTED', () => factorizedPoisson(grid(line, line), { boundary })],
    ['UNSUPPORTED', () => factorizedPoisson(grid(periodic(4)))],
    ['UNSUPPORTED', () => factorizedPoisson(g, { boundary, at: 'centers' })],
    ['UNSUPPORTED', () => factorizedPoisson(g, { boundary, accuracy: 6 })],
    ['UNSUPPORTED', () => factorizedIntegrator(axis({ cells: 8, mapping: cosineMapping() }))],
    ['UNSUPPORTED', () => factorizedIntegrator(periodic(8))],
    ['TOO_FEW_CELLS', () => factorizedIntegrator(axis({ cells: 2 }))],
    ['SINGULAR', () => factorizedPoisson(g, { boundary, shift: 1e-40 })],
    ['INVALID_ARGUMENT', () => factorizedPoisson(g, { boundary, scheme: '343', accuracy: 2 })],
    [
      'INVALID_ARGUMENT',
      () => factorizedPoisson(grid(line), { boundary }).solve(new Float64Array(9).fill(NaN)),
    ],
    ['INVALID_ARGUMENT', () => factorizedIntegrator(line, { decay: -1 })],
    ['INVALID_ARGUMENT', () => factorizedProjection(g).apply([u, u], { out: [u, u] })],
    ['SHAPE_MISMATCH', () => factorizedIntegrator(line).solve([1, 2])],
  ] as const;
  expect(cases.map(([, action]) => thrown(action).code)).toEqual(cases.map(([code]) => code));
});
