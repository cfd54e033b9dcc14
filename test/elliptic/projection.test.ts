import { axis, cotangentMapping, grid, projection, sample } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { flat, lastOrder, maxDifference, maxNorm, randomArray, thrown } from '../support/numbers.js';
import { AXES } from './axes.js';

const LAYOUTS = ['collocated', 'halfStaggered', 'mac'];
const randomVelocity = ({ domain, at: { vector } }) =>
  vector.map((at, c) => randomArray(domain.shape(at), c + 1));
const sampled = ({ domain, at: { vector } }, parts) =>
  vector.map((at, c) => sample(domain, parts[c], { at }));
const distance = (a, b) => Math.max(...a.map((component, c) => maxDifference(component, b[c])));

function expectExact(domain, options) {
  const project = projection(domain, { incompatible: 'project', ...options });
  const velocity = randomVelocity(project);
  const once = project.apply(velocity);
  expect(maxNorm(project.divergence(once))).toBeLessThan(1e-11 * maxNorm(project.divergence(velocity)));
  expect(distance(project.apply(once), once)).toBeLessThan(1e-11);
  return once;
}

describe.each(LAYOUTS)('%s projection', (layout) => {
  test.each(Object.keys(AXES))('is exact and idempotent with a %s axis', (name) => {
    expectExact(grid(AXES[name](12), AXES.periodic(6)), { layout });
    expectExact(grid(AXES.uniform(7), AXES[name](17)), { layout, accuracy: 4 });
    expectExact(grid(AXES[name](10), AXES[name](18)), { layout, accuracy: 2 });
    expectExact(grid(AXES[name](8), AXES[name](10)), { layout });
  });

  test('is exact in three dimensions, and the back ends agree', () => {
    const domain = grid(AXES['three-mode'](20), AXES.tanh(24), AXES.periodic(20));
    const [simd, plain] = ['simd', 'typescript'].map((backend) => expectExact(domain, { layout, backend }));
    expect(distance(simd, plain)).toBeLessThan(1e-11);
  });

  const { sin, cos, PI } = Math;
  const solenoidal = [(x, y) => sin(PI * x) * cos(PI * y), (x, y) => -cos(PI * x) * sin(PI * y)];
  const gradient = [(x, y) => 2 * sin(2 * PI * x) * cos(PI * y), (x, y) => cos(2 * PI * x) * sin(PI * y)];
  test.each([
    ['uniform', 'uniform', 5.8],
    ['three-mode', 'three-mode to the start', 5.5],
    ['tanh', 'geometric', 1.8],
  ])('recovers the solenoidal part on %s by %s axes', (first, second, order) => {
    const errors = [24, 48].map((cells) => {
      const project = projection(grid(AXES[first](cells), AXES[second](cells)), { layout });
      const mixed = solenoidal.map((part, c) => (x, y) => part(x, y) + gradient[c](x, y));
      return distance(project.apply(sampled(project, mixed)), sampled(project, solenoidal));
    });
    expect(lastOrder(errors)).toBeGreaterThan(order);
  });

  test('keeps walls closed and removes a flux at truncation level', () => {
    const project = projection(grid(AXES.uniform(16), AXES.tanh(24)), { layout });
    const velocity = sampled(project, [(x, y) => (1 - x) * 6 * y * (1 - y) + x, () => 0]);
    const [u, v] = project.apply(velocity);
    expect(Math.abs(project.report.defect)).toBeGreaterThan(1e-9);
    expect(maxNorm(project.divergence([u, v]))).toBeLessThan(1e-11);
    expect(maxNorm(v.pick(null, 0))).toBeLessThan(1e-14);
    expect(maxDifference(u.pick(0, null), velocity[0].pick(0, null))).toBeLessThan(5e-3);
  });

  test('refuses a net flux, and leaves out untouched', () => {
    const project = projection(grid(AXES.uniform(16), AXES.periodic(16)), { layout });
    const velocity = sampled(project, [(x) => 3 * x, () => 1]);
    const before = velocity.map(flat);
    const error = thrown(() => project.apply(velocity, { out: velocity }));
    expect(error.code).toBe('INCOMPATIBLE_DATA');
    expect(error.details.defect).toBeCloseTo(3, 12);
    expect(velocity.map(flat)).toEqual(before);
  });
});

test('an unbounded axis projects exactly', () => {
  const domain = grid(AXES.periodic(8), axis({ cells: 24, mapping: cotangentMapping(1) }));
  for (const layout of ['halfStaggered', 'mac']) expectExact(domain, { layout });
  expect(thrown(() => projection(domain, { layout: 'collocated' })).code).toBe('UNSUPPORTED');
});

test('the potential of a gradient is its scalar', () => {
  const project = projection(grid(AXES.periodic(32)));
  const potential = project.potential(sampled(project, [(x) => 2 * Math.PI * Math.cos(2 * Math.PI * x)]));
  const exact = sample(project.domain, (x) => Math.sin(2 * Math.PI * x), { at: 'centers' });
  expect(maxDifference(potential, exact)).toBeLessThan(1e-7);
});

test('bad arguments are named', () => {
  const domain = grid(AXES.periodic(8), AXES.periodic(8));
  const project = projection(domain, { layout: 'mac' });
  const [u, v] = sampled(project, [() => 1, () => 2]);
  expect(() => projection(domain, { layout: 'staggered' })).toThrow(/layout must be one of/);
  expect(() => project.apply([u])).toThrow(/list of 2 components/);
  expect(() => project.apply([v, u])).toThrow(/velocity\[0\] must be at the nodes/);
  const plain = randomArray([8, 8]);
  expect(() => project.apply([u, v], { out: [plain, plain] })).toThrow(/separate array/);
  v.set(2, 3, NaN);
  expect(() => project.apply([u, v])).toThrow(/velocity\[1\]\[2, 3\] must be a finite number/);
});
