import { axis, grid, tanhMapping } from 'padeflow';
import * as verify from 'padeflow/verify';
import { describe, expect, test } from 'vitest';
import { conditionsBySide } from '../../src/flow/problem/domain.js';
import { random, thrown } from '../support/numbers.js';

const { manufacturedFlow, manufacturedScalar } = verify;
const square = grid(axis({ cells: 8 }), axis({ cells: 8 }));
const turn = axis({ cells: 8, to: 2 * Math.PI, periodic: true });

/** A partial derivative by central differences of order 6, independent of the symbolic ones. */
const slope =
  (f, d) =>
  (...point) =>
    [45, -9, 1].reduce((sum, weight, k) => {
      const at = (sign) => f(...point.with(d, point[d] + sign * (k + 1) * 2e-3));
      return sum + (weight * (at(1) - at(-1))) / 0.12;
    }, 0);
const dataAt = (data, point) => (typeof data === 'function' ? data(...point) : data);

function pointsIn({ axes }, count) {
  const next = random(3);
  const place = ({ from, to }) => from + ((to - from) * (next() + 1)) / 2;
  return Array.from({ length: count }, () =>
    [0, 1, 2, 3].map((d) => (axes[d] ? place(axes[d]) : d === 3 ? next() + 1 : 0)),
  );
}

describe.each([
  ['taylorGreenFlow', {}, ''],
  ['taylorGreenFlow', { freeSlip: true, viscosity: 0.3 }, 'freeSlip freeSlip freeSlip freeSlip'],
  ['taylorGreenFlow', { domain: square }, 'sliding inflow sliding inflow'],
  ['kovasznayFlow', { cells: [6, 9] }, 'inflow inflow sliding sliding'],
  ['burggrafFlow', { viscosity: 0.03 }, 'wall wall wall sliding'],
  ['poiseuilleFlow', { mappings: { y: tanhMapping(2) } }, 'wall wall'],
  ['couetteFlow', {}, 'wall sliding'],
  ['stokesLayerFlow', { angularFrequency: 3 }, 'sliding sliding'],
  ['lambOseenFlow', { circulation: -2, coreRadius: 0.4 }, 'inflow inflow inflow inflow'],
  ['ethierSteinmanFlow', { viscosity: 0.2, a: 0.6 }, 'inflow inflow inflow inflow inflow inflow'],
  [
    'manufacturedFlow',
    {
      domain: grid(turn, axis({ cells: 8 })),
      viscosity: 0.2,
      velocity: ['sin(x) * sin(2*pi*y) * pi * exp(-t)', '-cos(x) * sin(pi*y)^2 * exp(-t)'],
      pressure: 'cos(x) * y^k',
      parameters: { k: 3 },
    },
    'wall wall',
  ],
  [
    'manufacturedFlow',
    {
      domain: grid(turn, turn, turn),
      viscosity: 0.05,
      velocity: ['sin(z + t) + cos(y)', 'exp(sin(x)) * cos(z)', 1],
    },
    '',
  ],
])('%s, case %#', (name, options, kinds) => {
  const { problem, velocity, pressure } = Reflect.get(verify, name)(options);
  const dims = [...problem.domain.axes.keys()];
  const u = dims.map(
    (d) =>
      (...point) =>
        velocity(...point)[d],
  );

  test('solves the Navier-Stokes equations', () => {
    for (const point of pointsIn(problem.domain, 25)) {
      const balances = dims.map((c) => [
        slope(u[c], 3)(...point),
        slope(pressure, c)(...point),
        -(dataAt(problem.force, point)?.[c] ?? 0),
        ...dims.map((d) => u[d](...point) * slope(u[c], d)(...point)),
        ...dims.map((d) => -problem.viscosity * slope(slope(u[c], d), d)(...point)),
      ]);
      for (const terms of [...balances, dims.map((d) => slope(u[d], d)(...point))]) {
        expect(Math.abs(terms.reduce((a, b) => a + b))).toBeLessThan(1e-9 * (1 + Math.hypot(...terms)));
      }
    }
  });

  test('meets its initial and boundary data', () => {
    const conditions = [...conditionsBySide('boundary', problem.domain, problem.boundary)];
    expect(
      conditions.map(([, side]) => (side.kind === 'wall' && side.velocity ? 'sliding' : side.kind)).join(' '),
    ).toBe(kinds);
    for (const inside of pointsIn(problem.domain, 4)) {
      expect(problem.initial(...inside.slice(0, dims.length))).toEqual(velocity(...inside.with(3, 0)));
      for (const [side, condition] of conditions) {
        const dim = 'xyz'.indexOf(side[0]);
        const point = inside.with(dim, problem.domain.axes[dim][side.endsWith('start') ? 'from' : 'to']);
        for (const c of dims) {
          const actual = condition.kind === 'freeSlip' && c !== dim ? slope(u[c], dim) : u[c];
          expect(actual(...point)).toBeCloseTo(dataAt(condition.velocity, point)?.[c] ?? 0, 11);
        }
      }
    }
  });
});

test('the scales of the flows are the stated ones', () => {
  expect(verify.burggrafFlow().velocity(0.5, 1)[0]).toBeCloseTo(1, 14);
  const { velocity, pressure } = verify.lambOseenFlow({ circulation: 2 * Math.PI, coreRadius: 1 });
  expect([pressure(0, 0), pressure(100, 0), velocity(100, 0)[1]]).toEqual(
    [-Math.LN2, -0.5e-4, 0.01].map((value) => expect.closeTo(value, 14)),
  );
  // Where the series hands over to the continued fraction.
  expect(pressure(1, 1 + 1e-15)).toBeCloseTo(pressure(1, 1), 14);
});

test.each([
  [() => verify.couetteFlow({ cells: [4, 4, 4] }), /one count or a list of 2/],
  [() => verify.couetteFlow({ domain: square, cells: 4 }), /left out when a domain/],
  [() => verify.couetteFlow({ mappings: { z: tanhMapping(1) } }), /no key 'z'/],
  [() => verify.ethierSteinmanFlow({ domain: square }), /dimensions of the domain/],
  [() => verify.kovasznayFlow({ viscosity: 0 }), /viscosity/],
  [() => verify.kovasznayFlow({ domain: grid(turn, turn) }), /velocity must have the period/],
  [
    () => manufacturedFlow({ domain: square, viscosity: 1, velocity: ['1e-20 * x', '-1.000001e-20 * y'] }),
    /must be solenoidal; its divergence is -1e-26/,
  ],
  [() => manufacturedFlow({ domain: square, viscosity: 1, velocity: ['t * x', 0] }), /must be solenoidal/],
  [
    () => manufacturedFlow({ domain: square, viscosity: 1, velocity: ['y', 'z'] }),
    /velocity\[1\] has the unknown symbol 'z'/,
  ],
  [() => manufacturedFlow({ domain: square, viscosity: 1, velocity: ['y'] }), /a list of 2 formulas/],
  [
    () => manufacturedFlow({ domain: square, viscosity: 1, velocity: ['sqrt(-1 - y)', 0] }),
    /finite in the domain/,
  ],
  [
    () => manufacturedFlow({ domain: grid(turn, turn), viscosity: 1, velocity: [1, 0], pressure: '-x' }),
    /pressure must have the period/,
  ],
])('bad flow %# is refused', (action, message) => expect(thrown(action).message).toMatch(message));

describe('manufacturedScalar', () => {
  const functions = 'sin cos tan sec asin acos atan sinh cosh tanh sech asinh atanh exp log sqrt'.split(' ');
  test.each([
    ...functions.map((name) => `${name}(x * y + 0.3)`),
    'acosh(2 + x * y)',
    'x^y',
    '2^(x*y)',
    'x^2.5 / (y - x^-1)',
    '-(x - y)^11 + +x^3 * y',
  ])('differentiates %s', (formula) => {
    const f = manufacturedScalar(formula);
    const point = [0.5, 0.4, 0, 0];
    expect(f.derivative('x')(...point)).toBeCloseTo(slope(f.value, 0)(...point), 9);
    expect(f.derivative('x', 'y')(...point)).toBeCloseTo(slope(slope(f.value, 0), 1)(...point), 7);
  });

  test('values do not depend on the calls before', () => {
    const { value } = manufacturedScalar('-x^2 + sin(x * t) / (2 + y) - e^z * t - 1/2/4 + 2 pi\n * y');
    const next = random(1);
    for (let k = 0; k < 200; k++) {
      const [x, y, z, t] = [0, 1, 2, 3].map(() => (next() < 0 ? 0 : 0.7));
      expect(value(x, y, z, t)).toBeCloseTo(
        -(x ** 2) + Math.sin(x * t) / (2 + y) - Math.exp(z) * t - 1 / 8 + 2 * Math.PI * y,
        13,
      );
    }
  });

  test('gives sources and boundary data', () => {
    const f = manufacturedScalar('x^2 * y + z^3 * t');
    const point = [2, 3, 1, 5];
    expect(f.poissonSource({ shift: 2 })(...point)).toBe(6 + 30 - 2 * 17);
    expect(f.transportSource({ diffusivity: 0.5, velocity: ['y', 2] })(...point)).toBe(1 + 36 + 8 - 18);
    expect([f.outwardDerivative('x.start')(...point), f.outwardDerivative('z.end')(...point)]).toEqual([
      -12, 15,
    ]);
  });

  test('derivatives of a long product do not explode', () => {
    const f = manufacturedScalar(Array.from({ length: 100 }, (_, k) => `exp(${k + 1}*x/5050)`).join('*'));
    expect(f.derivative('x', 'x', 'x', 'x')(1)).toBeCloseTo(Math.E, 11);
  });

  test.each([
    ['sin(q)', /unknown symbol 'q'; it may use x, y, z, t, pi, e/],
    ['constructor', /unknown symbol 'constructor'/],
    ['import(x)', /unknown function 'import'/],
    ['toString(x)', /unknown function 'toString'/],
    ['abs(x)', /unknown function 'abs'/],
    ['log(x, 2)', /number of arguments of log/],
    ...[
      'a = 1',
      'f(x) = x',
      'x.constructor',
      'x.y(1)',
      'x[1]',
      '"x"',
      'x; y',
      'x mod 2',
      'x > 0',
      'true',
    ].map((text) => [text, /arithmetic only/]),
    ['x +', /cannot be read/],
    ['x ** 2', /cannot be read/],
    [' ', /an expression/],
    ['x + log(0)', /finite/],
    ['x+'.repeat(5000), /length of formula must be at most 2000/],
    [`${'('.repeat(900)}x${')'.repeat(900)}`, /nesting of parentheses/],
    [`${'-'.repeat(1900)}x`, /depth of the operations/],
    [`${'x^'.repeat(900)}x`, /depth of the operations/],
  ])('refuses formula %#', (formula, message) => {
    const error = thrown(() => manufacturedScalar(formula));
    expect(error.message).toMatch(message);
    expect(error.name).toBe('PadeflowError');
  });

  test('refuses a parameter that hides a variable', () => {
    expect(thrown(() => manufacturedScalar('x', { parameters: { x: 1 } })).message).toMatch(
      /name of a parameter/,
    );
  });
});
