import {
  annulusGrid,
  curvilinearGrid,
  curvilinearMetrics,
  curvilinearOperators,
  field,
  sample,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { curvilinearCalculus } from '../../src/flow/parts/curvilinear/calculus.js';
import { lastOrder, maxDifference, maxNorm, thrown } from '../support/numbers.js';
import { warpedGrid, wavyPeriodicGrid } from '../support/warped.js';

const { PI, sin, cos } = Math;
const mirrored = (domain) => curvilinearGrid({ nodes: domain.corners.map((array) => array.step(-1)) });
const holed = (cells) => {
  const [x, y] = warpedGrid(cells).centers;
  const inside = new Set();
  for (let i = cells / 4; i < cells / 2; i++)
    for (let j = cells / 4; j < cells / 2; j++) inside.add(`${x.get(i, j)} ${y.get(i, j)}`);
  return warpedGrid(cells, 2, { blocked: { hole: (a, b) => inside.has(`${a} ${b}`) } });
};

/** The largest errors of the gradient, divergence and Laplacian of a plane wave. */
function errors(domain, options, k = [2, 1, domain.dimensions - 2]) {
  const wave = (fn, factor) =>
    sample(domain, (x, y, z) => factor * fn(k[0] * x + k[1] * y + k[2] * z), { at: options.at });
  const { gradient, divergence, laplacian } = curvilinearOperators(domain, options);
  const square = k[0] ** 2 + k[1] ** 2 + k[2] ** 2;
  const exact = domain.cells.map((_, c) => wave(cos, k[c]));
  return [
    Math.max(...gradient(wave(sin, 1)).map((component, c) => maxDifference(component, exact[c]))),
    maxDifference(divergence(exact), wave(sin, -square)),
    maxDifference(laplacian(wave(sin, 1)), wave(sin, -square)),
  ];
}

function expectOrder(build, sizes, options, order, k?) {
  const [coarse, fine] = sizes.map((cells) => errors(build(cells), options, k));
  for (const n of [0, 1, 2]) expect(lastOrder([coarse[n], fine[n]])).toBeGreaterThan(order - 0.3);
}

describe('curvilinear operators', () => {
  test.each([2, 4, 6])(
    'a uniform flow stays uniform, and a linear function is exact, at accuracy %i',
    (accuracy) => {
      for (const domain of [
        warpedGrid(9, 3),
        mirrored(warpedGrid(9, 3)),
        wavyPeriodicGrid(8, 3),
        mirrored(warpedGrid(9)),
      ]) {
        const { divergence, gradient, laplacian } = curvilinearOperators(domain, { accuracy });
        const uniform = domain.cells.map((_, c) => sample(domain, () => c + 1));
        expect(maxNorm(divergence(uniform))).toBeLessThan(2e-11);
        if (domain.periodic[0]) continue;
        const linear = sample(domain, (x, y, z) => x + 2 * y + 3 * z);
        for (const [c, slope] of gradient(linear).entries())
          expect(maxDifference(slope, uniform[c])).toBeLessThan(1e-12);
        expect(maxNorm(laplacian(linear))).toBeLessThan(1e-10);
      }
    },
  );

  test.each([2, 4, 6])('order %i across seams', (accuracy) => {
    expectOrder(wavyPeriodicGrid, [24, 48], { accuracy }, accuracy, [2 * PI, 2 * PI, 0]);
  });

  test('order in three dimensions', () => {
    expectOrder((cells) => wavyPeriodicGrid(cells, 3), [12, 24], { accuracy: 4 }, 4, [2 * PI, 0, 2 * PI]);
  });

  test.each([
    [2, 2, 'nodes'],
    [2, 2, 'centers'],
    [4, 3, 'nodes'],
  ])('accuracy %i has order %i up to sides and blocks, at the %s', (accuracy, order, at) => {
    expectOrder((cells) => mirrored(warpedGrid(cells)), [32, 64], { accuracy, at }, order);
    expectOrder(holed, [32, 64], { accuracy, at }, order);
  });

  test('metrics are computed once, out may be the input, and a wrong location is refused', () => {
    const domain = wavyPeriodicGrid(8);
    const { metrics, laplacian } = curvilinearOperators(domain);
    expect(curvilinearMetrics(domain)).toBe(metrics);
    const f = sample(domain, (x) => sin(2 * PI * x));
    expect(maxDifference(laplacian(f), laplacian(f, { out: f }))).toBe(0);
    expect(thrown(() => laplacian(field(domain, { at: 'centers' }))).code).toBe('SHAPE_MISMATCH');
  });
});

describe('the calculus of a flow on a curvilinear grid', () => {
  test('a field at the centers keeps its slope on a curved wall with thin cells', () => {
    const ring = annulusGrid({ cells: [16, 24], radii: [1, 2], mapping: (s) => 0.1 * s + 0.9 * s * s });
    const height = sample(ring, (x, y) => Math.hypot(x, y) / cos(PI / 24) - 1, { at: 'centers' });
    const calculus = curvilinearCalculus(ring);
    expect(calculus.collocate(height).get(0, 0)).toBeCloseTo(0, 12);
    expect(calculus.gradient(height)[0].get(0, 0)).toBeCloseTo(1, 10);
  });

  test('probes of a linear field at the nodes are exact', () => {
    for (const domain of [warpedGrid(6, 3), mirrored(warpedGrid(6))]) {
      const at3 = curvilinearCalculus(domain).interpolant(sample(domain, (x, y, z) => x - 2 * y + z));
      const z = 0.4 * (domain.dimensions - 2);
      expect(at3(0.7, 0.3, z)).toBeCloseTo(0.1 + z, 12);
      expect(thrown(() => at3(-0.2, 0.5, z)).message).toMatch(/must lie in the fluid/);
    }
  });

  test('probes reach a curved wall and across a period, but not into a block', () => {
    const ring = annulusGrid({ cells: [16, 48], radii: [1, 2] });
    const at = curvilinearCalculus(ring, { accuracy: 4 }).interpolant(sample(ring, (x, y) => x * y));
    expect(at(2 * cos(-0.06), 2 * sin(-0.06), 0)).toBeCloseTo(2 * sin(-0.12), 4);
    const [wavy, solid] = [wavyPeriodicGrid(8), holed(8)];
    const wave = curvilinearCalculus(wavy).interpolant(sample(wavy, (x) => sin(2 * PI * x)));
    expect(wave(3.3, -1.6, 0)).toBeCloseTo(wave(0.3, 0.4, 0), 12);
    const inside = solid.nodes.map((array) => array.get(3, 3));
    expect(() => curvilinearCalculus(solid).interpolant(field(solid))(...inside, 0)).toThrow(/in the fluid/);
  });

  test('sides obey the divergence theorem, and means are of order 4', () => {
    const domain = holed(8);
    const calculus = curvilinearCalculus(domain);
    const flux = (field) =>
      domain.boundaryNames.reduce((sum, name) => {
        const { normals, weights, trace } = calculus.side(name);
        return trace(field).reduce((part, value, n) => part + value * normals[0][n] * weights[n], sum);
      }, 0);
    expect(flux(sample(domain, () => 1))).toBeCloseTo(0, 14);
    expect(flux(domain.nodes[1])).toBeCloseTo(0, 14);
    const ring = annulusGrid({ cells: [16, 48], radii: [1, 2] });
    const fine = curvilinearCalculus(ring, { accuracy: 4 });
    expect(fine.mean(sample(ring, (x) => x * x))).toBeCloseTo(1.25, 10);
    expect(fine.side('i.end').weights.reduce((a, b) => a + b)).toBeCloseTo(4 * PI, 4);
  });
});
