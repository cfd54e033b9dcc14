import {
  axis,
  bandedPoisson,
  cotangentMapping,
  derivative,
  diagonalizationPoisson,
  grid,
  poisson,
  sample,
  stretchedSpectralPoisson,
  tanhMapping,
  threeModeMapping,
  transformPoisson,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { flat, lastOrder, maxDifference, maxNorm, randomArray, thrown } from '../support/numbers.js';
import { AXES } from './axes.js';
import { manufactured, ROBIN, solverError } from './manufactured.js';

const [D, N] = ['dirichlet', 'neumann'];
const gridOf = (names, cells) => grid(...names.map((name) => AXES[name](cells)));
const SOLVERS = [
  [transformPoisson, ['uniform', 'uniform']],
  [stretchedSpectralPoisson, ['periodic', 'three-mode']],
  [bandedPoisson, ['cosine', 'uniform']],
  [diagonalizationPoisson, ['tanh', 'uniform']],
].map(([factory, names]) => ({ name: factory.name, factory, names }));

describe.each(SOLVERS)('$name', ({ factory, names }) => {
  test.each([
    [
      2,
      'centers',
      [
        [D, N],
        [D, D],
      ],
      0,
    ],
    [
      4,
      ['nodes', 'centers'],
      [
        [N, D],
        [D, N],
      ],
      3,
    ],
    [
      6,
      'nodes',
      [
        [N, N],
        [N, N],
      ],
      0,
    ],
  ])('has order %i up to the sides', (accuracy, at, kinds, shift) => {
    const errors = [24, 48].map((cells) =>
      solverError(factory, gridOf(names, cells), kinds, { at, accuracy, shift }),
    );
    expect(lastOrder(errors)).toBeGreaterThan(accuracy - 0.5);
  });

  const domain = gridOf(names, 14);
  const rhs = randomArray(domain.shape());

  test('takes boundary values and the shift per solve, for that solve only', () => {
    const value = (x, y) => Math.sin(3 * x) + y;
    const x = domain.axes[0].periodic ? undefined : N;
    const solver = factory(domain, { boundary: { x, y: [D, N] } });
    const plain = flat(solver.solve(rhs));
    const expected = factory(domain, {
      shift: 7,
      boundary: {
        x,
        y: [
          { kind: D, value },
          { kind: N, value: 2 },
        ],
      },
    }).solve(rhs);
    const face = domain.axes[0].nodes.map((position) => value(position, 0));
    expect(maxDifference(solver.solve(rhs, { shift: 7, boundaryValues: { y: [face, 2] } }), expected)).toBe(
      0,
    );
    expect(maxDifference(expected.pick(null, 0), face)).toBe(0);
    expect(flat(solver.solve(rhs))).toEqual(plain);
  });

  test('refuses incompatible data, or subtracts and reports the defect', () => {
    const balanced = sample(domain, (_, y) => Math.cos(Math.PI * y));
    const offset = sample(domain, (_, y) => Math.cos(Math.PI * y) + 0.25);
    const solver = factory(domain, { boundary: N });
    const expected = solver.solve(balanced);
    const error = thrown(() => solver.solve(offset, { out: offset }));
    expect(error.code).toBe('INCOMPATIBLE_DATA');
    expect(error.details.defect).toBeCloseTo(0.25, 4);
    const lenient = factory(domain, { boundary: N, incompatible: 'project' });
    expect(maxDifference(lenient.solve(offset), expected)).toBeLessThan(1e-13);
    expect(lenient.report).toEqual({ defect: error.details.defect, iterations: 0 });
  });

  test('stays bounded for rough data and any shift', () => {
    const solver = factory(domain, { boundary: D });
    for (const shift of [1e2, 3e3, 4e3, 1e5, 1e12])
      expect(shift * maxNorm(solver.solve(rhs, { shift }))).toBeLessThan(8);
  });
});

test('in three dimensions the back ends agree and the order holds', () => {
  const kinds = [
    [D, N],
    [ROBIN, D],
    [N, D],
  ];
  for (const names of [
    ['uniform', 'tanh', 'uniform'],
    ['geometric', 'uniform', 'periodic rough'],
  ]) {
    const error = (cells, backend) =>
      solverError(poisson, gridOf(names, cells), kinds, { accuracy: 4, backend });
    expect(error(10, 'typescript')).toBeCloseTo(error(10, 'simd'), 11);
    expect(lastOrder([error(10), error(20)])).toBeGreaterThan(3.1);
  }
});

test.each([2, 4, 6])('accuracy %i is exact for polynomials of lower degree, on few cells too', (accuracy) => {
  const exact = (x) => (x + 0.3) ** (accuracy - 1);
  const source = (x) => (accuracy - 1) * (accuracy - 2) * (x + 0.3) ** (accuracy - 3);
  const x = [
    { kind: D, value: exact },
    { kind: N, value: (accuracy - 1) * 1.3 ** (accuracy - 2) },
  ];
  for (const name of ['uniform', 'rough']) {
    for (const at of ['nodes', 'centers']) {
      for (const cells of [accuracy, 23, 24, 300]) {
        const domain = grid(AXES[name](cells));
        const solution = poisson(domain, { at, accuracy, boundary: { x } }).solve(
          sample(domain, source, { at }),
        );
        expect(maxDifference(solution, sample(domain, exact, { at }))).toBeLessThan(1e-9);
      }
    }
  }
});

test.each(['nodes', 'centers'])('an unbounded axis keeps the order at the %s', (at) => {
  const exact = (x, y) => Math.tanh(y) * Math.exp(x);
  const source = (x, y) => -2 * exact(x, y) * Math.cosh(y) ** -2;
  const errors = [40, 80].map((cells) => {
    const domain = grid(AXES.uniform(16), axis({ cells, mapping: cotangentMapping(2) }));
    const solver = poisson(domain, { at, shift: 1, boundary: { kind: D, value: exact } });
    return maxDifference(solver.solve(sample(domain, source, { at })), sample(domain, exact, { at }));
  });
  expect(lastOrder(errors)).toBeGreaterThan(5);
  expect(errors[1]).toBeLessThan(1e-6);
});

test('a periodic solve inverts the compact second derivatives', () => {
  const domain = grid(AXES.periodic(14), AXES.periodic(9));
  const rhs = randomArray(domain.shape());
  const solution = poisson(domain, { shift: 2 }).solve(rhs);
  const [xx, yy] = domain.axes.map((line, dim) =>
    flat(derivative(line, { degree: 2 }).apply(solution, { dim })),
  );
  expect(
    maxDifference(
      flat(solution).map((value, i) => xx[i] + yy[i] - 2 * value),
      rhs,
    ),
  ).toBeLessThan(1e-13);
});

test('poisson() says which solver it chose', () => {
  const choice = (names, boundary = D) => poisson(gridOf(names, 8), { boundary }).name;
  expect(choice(['uniform', 'periodic'])).toBe('transformPoisson');
  expect(choice(['uniform', 'periodic'], ROBIN)).toBe('bandedPoisson');
  expect(choice(['three-mode', 'uniform'])).toBe('stretchedSpectralPoisson');
  expect(choice(['rough', 'uniform'])).toBe('bandedPoisson');
  expect(choice(['periodic rough', 'uniform'])).toBe('diagonalizationPoisson');
  expect(choice(['three-mode', 'three-mode'])).toBe('diagonalizationPoisson');
});

test('results do not depend on the units of length or of the source', () => {
  for (const mapping of [undefined, threeModeMapping(0.3), tanhMapping(2)]) {
    const solve = (length, strength) => {
      const line = axis({ cells: 18, to: length, mapping });
      const rhs = randomArray([19, 19]);
      rhs.data.set(rhs.data.map((value) => value * strength));
      const solution = poisson(grid(line, line), { boundary: N, incompatible: 'project' }).solve(rhs);
      return solution.data.map((value) => value / strength / length ** 2);
    };
    for (const scaled of [solve(1e-9, 1e20), solve(1e9, 1e-30)])
      expect(maxDifference(scaled, solve(1, 1))).toBeLessThan(1e-12);
  }
});

test('very fine cells along a side do not amplify round-off', () => {
  const domain = grid(AXES.uniform(24), axis({ cells: 400, mapping: tanhMapping(6) }));
  expect(
    solverError(
      poisson,
      domain,
      [
        [D, N],
        [D, N],
      ],
      {},
    ),
  ).toBeLessThan(1e-7);
});

test('solves in place, and from and into any view', () => {
  const domain = grid(AXES.uniform(8), AXES.uniform(8));
  const { source, boundary } = manufactured(domain, [
    [D, N],
    [N, D],
  ]);
  const solver = poisson(domain, { boundary });
  const rhs = sample(domain, source);
  const expected = solver.solve(rhs);
  const turned = rhs.transpose(1, 0).step(-1, 1);
  expect(solver.solve(rhs, { out: turned })).toBe(turned);
  expect(maxDifference(turned, expected)).toBe(0);
});

test('bad arguments are named', () => {
  const domain = grid(AXES.periodic(8), AXES.tanh(8));
  const solver = poisson(domain, { boundary: D, at: 'centers' });
  const rhs = sample(domain, () => 1, { at: 'centers' });
  expect(() => poisson(domain)).toThrow(/boundary.y must be/);
  expect(() => poisson(domain, { boundary: { x: D, y: D } })).toThrow(/boundary.x must be left out/);
  expect(() => poisson(domain, { boundary: { ...ROBIN, alpha: -1 } })).toThrow(/of one sign/);
  expect(() => poisson(domain, { boundary: D, accuracy: 8 })).toThrow(/accuracy must be one of 2, 4, 6/);
  expect(() => poisson(domain, { boundary: D, shift: -1 })).toThrow(/shift must be/);
  expect(() => poisson(grid(AXES.uniform(5)), { boundary: D })).toThrow(/at least 6/);
  expect(() => transformPoisson(domain, { boundary: D })).toThrow(/axis y does not fit/);
  expect(() => bandedPoisson(domain, { boundary: D, bandedAxis: 'x' })).toThrow(
    /bandedAxis must be one of 'y'/,
  );
  expect(thrown(() => diagonalizationPoisson(grid(AXES.tanh(5000)), { boundary: D })).code).toBe(
    'LIMIT_EXCEEDED',
  );
  expect(() => solver.solve(sample(domain, () => 1))).toThrow(/rhs must be at the centers/);
  expect(() => solver.solve(rhs, { boundaryValues: { y: [[1, 2], 0] } })).toThrow(
    /boundaryValues.y\[0\] must have shape \[8\]/,
  );
  rhs.set(1, 2, Infinity);
  expect(() => solver.solve(rhs)).toThrow(/rhs\[1, 2\] must be a finite number/);
});
