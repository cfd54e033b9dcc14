import {
  axis,
  blockDomain,
  cosineMapping,
  field,
  influenceMatrixPoisson,
  influenceMatrixProjection,
  sample,
  tanhMapping,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { blockPoisson } from '../../src/elliptic/blocks/poisson.js';
import { alongLines } from '../../src/kernels/along.js';
import { flat, lastOrder, maxDifference, maxNorm, randomArray, thrown } from '../support/numbers.js';

const LAYOUTS = [
  ['centers', 'centers'],
  ['nodes', 'centers'],
  ['centers', 'nodes'],
] as const;
const chain = (count, cells, mapping?, unit = 1) =>
  Array.from({ length: count }, (_, k) => axis({ cells, from: k * unit, to: (k + 1) * unit, mapping }));
const ring = (cells, mapping?, unit = 1) =>
  blockDomain({
    x: chain(3, cells, mapping, unit),
    y: chain(3, cells + 1, mapping, unit),
    holes: { core: [[1, 1]] },
  });
const difference = (a, b) => Math.max(...a.map((each, k) => maxDifference(each, b[k])));

// Its Laplacian is -3 times itself.
const exact = (x, y) => Math.exp(x - 3) * Math.sin(2 * y + 1);
const dy = (x, y) => 2 * Math.exp(x - 3) * Math.cos(2 * y + 1);
const neumann = (slope) => [-1, 1].map((sign) => ({ kind: 'neumann', value: (x, y) => sign * slope(x, y) }));

describe.each(LAYOUTS)('at %s, %s', (...at) => {
  test.each([
    ['uniform', undefined, 0],
    ['tanh', tanhMapping(0.8), 50],
  ])('order 4 around a hole with all kinds of boundary: %s', (_, mapping, shift) => {
    const dirichlet = { kind: 'dirichlet', value: exact };
    const robin = { kind: 'robin', alpha: 2, beta: 3, value: (x, y) => 5 * exact(x, y) };
    const errors = [12, 24].map((cells) => {
      const domain = ring(cells, mapping);
      const solver = influenceMatrixPoisson(domain, {
        at,
        shift,
        boundary: { x: [dirichlet, robin], y: neumann(dy), core: dirichlet },
      });
      const p = solver.solve(sample(domain, (x, y) => -(3 + shift) * exact(x, y), { at }));
      expect(solver.report.jump).toBeLessThan(1e-11);
      return difference(p, sample(domain, exact, { at }));
    });
    expect(lastOrder(errors)).toBeGreaterThan(3.6);
  });

  test.each([1, 2])('order 4 and zero mean with only Neumann sides, %i blocks each way', (count) => {
    const mean =
      ((Math.exp(count - 3) - Math.exp(-3)) * (Math.cos(1) - Math.cos(2 * count + 1))) / 2 / count ** 2;
    const errors = [16, 32].map((cells) => {
      const domain = blockDomain({ x: chain(count, cells), y: chain(count, cells, tanhMapping(0.5)) });
      const solver = influenceMatrixPoisson(domain, { at, boundary: { x: neumann(exact), y: neumann(dy) } });
      const p = solver.solve(sample(domain, (x, y) => -3 * exact(x, y), { at }));
      return difference(
        p,
        sample(domain, (x, y) => exact(x, y) - mean, { at }),
      );
    });
    expect(lastOrder(errors)).toBeGreaterThan(3.6);
  });

  test('a cubic is exact, in its ghosts and corners too, with values and shift given per solve', () => {
    const cubic = (x, y) => x ** 3 - x * y * y + y;
    const domain = ring(6);
    for (const backend of ['simd', 'typescript'] as const) {
      const { solver, system } = blockPoisson(domain, { at, boundary: 'dirichlet', backend });
      for (const shift of [2, 0]) {
        const out = sample(domain, (x, y) => 4 * x - shift * cubic(x, y), { at });
        const left = domain.y.flatMap((line) => [...line[at[1]]].map((y) => cubic(0, y)));
        solver.solve(out, { out, shift, boundaryValues: { x: [left, cubic], y: cubic, core: cubic } });
        expect(difference(out, sample(domain, cubic, { at }))).toBeLessThan(1e-11);
      }
      const [x, y] = [6, 7].map((cells, dim) => (at[dim] === 'centers' ? -0.5 / cells : 0));
      expect(system.blocks[0].padded.get(0, 0)).toBeCloseTo(cubic(x, y), 10);
    }
  });
});

test('a mapping without derivatives gives the solution of one with them', () => {
  const mapping = tanhMapping(1);
  const [given, differenced] = [mapping, mapping.position].map((each) => {
    const domain = ring(16, each);
    const solver = influenceMatrixPoisson(domain, { at: LAYOUTS[1], boundary: 'dirichlet' });
    return solver.solve(sample(domain, exact, { at: LAYOUTS[1] }));
  });
  expect(difference(given, differenced)).toBeLessThan(1e-8);
});

test('complex eigenvalues along both axes leave no residual', () => {
  const at = LAYOUTS[1];
  const domain = blockDomain({ x: chain(1, 16, tanhMapping(2)), y: chain(1, 8, tanhMapping(2)) });
  const { solver, system } = blockPoisson(domain, {
    at,
    shift: 3,
    boundary: { x: 'dirichlet', y: 'neumann' },
  });
  const [block] = system.blocks;
  expect(block.bases.map(({ pairs }) => pairs.length > 0)).toEqual([true, true]);
  const rhs = randomArray([17, 8]);
  solver.solve([rhs]);
  const [xx, yy] = system.operators[0].map((operators, dim) =>
    alongLines(operators.second(at[dim]), { backend: 'typescript', pool: undefined })(block.padded, { dim }),
  );
  const inner = (view, i, j) => flat(view.lo(i, j).hi(15, 8));
  const [a, b, p] = [inner(xx, 0, 1), inner(yy, 1, 0), inner(block.padded, 1, 1)];
  expect(
    maxDifference(
      a.map((value, k) => value + b[k] - 3 * p[k]),
      inner(rhs, 1, 0),
    ),
  ).toBeLessThan(1e-10);
});

test('incompatible data raise an error with the defect, or are projected, in any unit of length', () => {
  const solutions = [1, 2 ** -30, 2 ** 30].map((unit) => {
    const domain = ring(8, undefined, unit);
    const rhs = sample(domain, (x) => x / unit, { at: 'centers' });
    const out = field(domain, { at: 'centers' });
    const error = thrown(() => influenceMatrixPoisson(domain, { boundary: 'neumann' }).solve(rhs, { out }));
    expect([error.code, maxNorm(out[0])]).toEqual(['INCOMPATIBLE_DATA', 0]);
    expect(error.details.defect).toBeCloseTo(1.5, 11);
    const solver = influenceMatrixPoisson(domain, { boundary: 'neumann', incompatible: 'project' });
    return solver.solve(rhs).map((p) => flat(p).map((value) => value / unit ** 2));
  });
  expect(
    Math.max(difference(solutions[0], solutions[1]), difference(solutions[0], solutions[2])),
  ).toBeLessThan(1e-12);
});

test('projection leaves no divergence, keeps the normal velocity and is idempotent', () => {
  const domain = ring(9, tanhMapping(1));
  const projection = influenceMatrixProjection(domain);
  const { apply, divergence, potential } = projection;
  // No flow through the core or the outer walls, and rough elsewhere.
  const rough = (along, across) =>
    Math.sin(Math.PI * along) * Math.cos(50 * along * across) + (across < 1 && along > 0 && along < 3);
  const velocity = [
    sample(domain, rough, { at: LAYOUTS[1] }),
    sample(domain, (x, y) => rough(y, x), { at: LAYOUTS[2] }),
  ];
  apply(velocity, { out: velocity });
  expect(projection.report.jump).toBeLessThan(1e-12);
  expect(Math.max(...divergence(velocity).map(maxNorm))).toBeLessThan(1e-10);
  const [u] = velocity;
  expect(maxDifference(u[0].pick(9, null), u[3].pick(0, null))).toBeLessThan(1e-12);
  expect(maxNorm(u[1].pick(9, null))).toBeLessThan(1e-12);
  expect(difference(apply(velocity).flat(), velocity.flat())).toBeLessThan(1e-12);
  expect(maxNorm(potential(velocity)[2])).toBeLessThan(1e-12);
  u[0].set(0, 3, 1);
  expect(thrown(() => apply(velocity)).code).toBe('INCOMPATIBLE_DATA');
});

test('bad input is refused', () => {
  const domain = ring(5);
  const boundary = 'dirichlet';
  const solver = influenceMatrixPoisson(domain, { boundary });
  const rhs = field(domain, { at: 'centers' });
  const along = (line) => () =>
    influenceMatrixPoisson(blockDomain({ x: [line], y: chain(1, 5) }), { boundary, at: LAYOUTS[1] });
  const cases = [
    [/boundary.core/, () => influenceMatrixPoisson(domain, { boundary: { x: boundary, y: boundary } })],
    [/no key 'prism'/, () => influenceMatrixPoisson(domain, { boundary: { prism: boundary } })],
    [/at must be/, () => influenceMatrixPoisson(domain, { boundary, at: 'nodes' })],
    [/accuracy/, () => influenceMatrixPoisson(domain, { boundary, accuracy: 6 })],
    [/points on the interfaces/, () => influenceMatrixPoisson(ring(600), { boundary })],
    [/at least 5/, along(axis({ cells: 4 }))],
    [/list of nodes/, along(axis({ nodes: [0, 1, 2, 3, 4, 6] }))],
    [/slope above 0/, along(axis({ cells: 8, mapping: cosineMapping() }))],
    [/stretch that axis less/, along(axis({ cells: 5, mapping: tanhMapping(5) }))],
    [/one per block/, () => solver.solve(rhs.slice(1))],
    [/at the centers/, () => solver.solve(field(domain))],
    [/boundaryValues.core/, () => solver.solve(rhs, { boundaryValues: { core: [1, 2] } })],
  ] as const;
  for (const [message, action] of cases) expect(thrown(action).message).toMatch(message);
});
