// Expected values are exact derivatives of the Taylor-Green vortex, and discrete identities.
import { axis, field, grid, sample, tanhMapping, vectorCalculus } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { flat, lastOrder, maxDifference, maxNorm, randomArray } from '../support/numbers.js';
import { oddView } from '../support/views.js';

const { PI, sin, cos } = Math;
const FORMS = ['advective', 'divergence', 'skewSymmetric', 'rotational'];

const velocity = [(x, y, z) => sin(x) * cos(y) * cos(z), (x, y, z) => -cos(x) * sin(y) * cos(z), () => 0];
const pressure = (x, y, z) => cos(x) * cos(y) * cos(z);
const gradient = [
  (x, y, z) => -sin(x) * cos(y) * cos(z),
  (x, y, z) => -cos(x) * sin(y) * cos(z),
  (x, y, z) => -cos(x) * cos(y) * sin(z),
];
const vorticity = [
  (x, y, z) => -cos(x) * sin(y) * sin(z),
  (x, y, z) => -sin(x) * cos(y) * sin(z),
  (x, y, z) => 2 * sin(x) * sin(y) * cos(z),
];
const convection = [
  (x, _, z) => sin(x) * cos(x) * cos(z) ** 2,
  (_, y, z) => sin(y) * cos(y) * cos(z) ** 2,
  () => 0,
];

/** The largest error of each operation. */
function errorsOf(g, options) {
  const calculus = vectorCalculus(g, options);
  const { scalar, vector, curl } = calculus.at;
  const count = g.axes.length;
  const on = (places, functions) => places.map((at, c) => sample(g, functions[c], { at }));
  const error = (actual, expected) => Math.max(...actual.map((each, c) => maxDifference(each, expected[c])));
  const laplacianOf = (f) => (x, y, z) => -count * f(x, y, z);
  const [u, [p]] = [on(vector, velocity), on([scalar], [pressure])];
  const laplacian = on([scalar], [laplacianOf(pressure)]);
  return [
    error(calculus.gradient(p), on(vector, gradient)),
    error([calculus.divergence(on(vector, gradient))], laplacian),
    error(calculus.curl(u), on(curl, count === 2 ? vorticity.slice(2) : vorticity)),
    error([calculus.laplacian(p)], laplacian),
    error(calculus.vectorLaplacian(u), on(vector, velocity.map(laplacianOf))),
    ...FORMS.map((form) => error(calculus.convection(u, { form }), on(vector, convection))),
  ];
}

function expectOrder(gridOf, sizes, options, least) {
  const [coarse, fine] = sizes.map((cells) => errorsOf(gridOf(cells), options));
  for (const [k, error] of fine.entries())
    expect.soft(lastOrder([coarse[k], error]), `operation ${k}`).toBeGreaterThan(least);
}

const dot = (a, b) =>
  a.reduce((total, each, c) => {
    const other = flat(b[c]);
    return total + flat(each).reduce((sum, value, i) => sum + value * other[i], 0);
  }, 0);

describe.each(['collocated', 'halfStaggered', 'mac'])('%s', (layout) => {
  test('reaches order 6 in 3D, with periodic ends and planes of symmetry', () => {
    const box = (cells) =>
      grid(
        axis({ cells, to: PI }),
        axis({ cells: 2 * cells, to: 2 * PI, periodic: true }),
        axis({ cells, to: PI }),
      );
    expectOrder(box, [6, 12], { layout, ends: 'symmetry' }, 5.7);
  });

  test('keeps the order of its closures on a stretched grid', () => {
    const box = (cells) =>
      grid(axis({ cells, from: 0.3, to: 1.4, mapping: tanhMapping(0.7) }), axis({ cells, to: 1.1 }));
    expectOrder(box, [24, 48], { layout, ends: { y: ['symmetry', 'oneSided'] } }, 2.6);
  });

  const ring = grid(...[6, 5, 8].map((cells) => axis({ cells, to: 3, periodic: true })));
  const calculus = vectorCalculus(ring, { layout });
  const u = [1, 2, 3].map((seed) => randomArray([6, 5, 8], seed));
  const p = randomArray([6, 5, 8], 4);

  test('has the discrete identities of a periodic grid', () => {
    expect(dot(calculus.gradient(p), u) + dot([p], [calculus.divergence(u)])).toBeCloseTo(0, 11);
    for (const component of calculus.curl(calculus.gradient(p)))
      expect(maxNorm(component)).toBeLessThan(1e-12);
    expect(dot(u, calculus.convection(u))).toBeCloseTo(0, 11);
    expect(Math.abs(dot(u, calculus.convection(u, { form: 'advective' })))).toBeGreaterThan(0.1);
    for (const component of calculus.convection(u, { form: 'divergence' })) {
      expect(component.data.reduce((sum, value) => sum + value)).toBeCloseTo(0, 11);
    }
  });

  test('writes into any view, alike on both back ends', () => {
    const plain = vectorCalculus(ring, { layout, backend: 'typescript' });
    for (const form of FORMS) {
      const out = [1, 2, 3].map((seed) => oddView([6, 5, 8], seed));
      expect(calculus.convection(u, { form, out })).toBe(out);
      for (const [c, expected] of plain.convection(u, { form }).entries())
        expect(maxDifference(out[c], expected)).toBeLessThan(1e-12);
    }
  });

  test('the rotational form conserves the energy of a solenoidal field', () => {
    // Each component is constant along its own axis.
    const shear = calculus.at.vector.map((at, c) =>
      sample(ring, (...x) => sin(7 * x[(c + 1) % 3] ** 2 + 5 * x[(c + 2) % 3] + c), { at }),
    );
    expect(maxNorm(calculus.divergence(shear))).toBeLessThan(1e-13);
    expect(dot(shear, calculus.convection(shear, { form: 'rotational' }))).toBeCloseTo(0, 11);
  });
});

test('works in 1D, and refuses bad input before out changes', () => {
  const g = grid(axis({ cells: 8 }));
  const calculus = vectorCalculus(g, { layout: 'mac' });
  const u = sample(g, (x) => x);
  const out = field(g);
  expect(maxDifference(calculus.convection([u], { form: 'rotational' })[0], u)).toBeLessThan(1e-12);
  expect(() => calculus.gradient(u, { out: [out] })).toThrow('input must be at the centers');
  expect(() => calculus.convection([u, u], { out: [out] })).toThrow('input must be a list of 1 arrays');
  expect(() => calculus.convection([u], { out: [u] })).toThrow('out must share no memory');
  expect(() => calculus.convection([u], { form: 'upwind', out: [out] })).toThrow('form must be one of');
  expect(() => calculus.curl([u])).toThrow('2 or 3 for a curl');
  expect(() => vectorCalculus(g, { ends: { y: 'symmetry' } })).toThrow("ends has no key 'y'");
  expect(maxNorm(out)).toBe(0);
});
