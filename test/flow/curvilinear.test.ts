import {
  annulusGrid,
  axis,
  collocatedSmac,
  convectiveOutflow,
  curvilinearGrid,
  fixedGradient,
  fixedPressure,
  fixedValue,
  forceOn,
  freeSlip,
  grid,
  inflow,
  maxDivergence,
  movingWall,
  navierStokes,
  noSlip,
  nusseltNumber,
  overlappingVolumes,
  probe,
  streamFunction,
  velocityProbe,
  wallShear,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { diamonds } from '../../src/flow/methods/verma-1999/diamonds.js';
import { sparseProduct } from '../../src/linalg/sparse-matrix.js';
import { countArrays } from '../support/allocation.js';
import { maxDifference, maxNorm, thrown } from '../support/numbers.js';
import { warpedGrid } from '../support/warped.js';

const corrected = () => overlappingVolumes({ skew: 'correct' });
const sheared = (c) => curvilinearGrid({ cells: [8, 8], position: (s, t) => [s + c * t, t] });
const parabola = (_x, y) => [4 * y * (1 - y), 0];
const channel = (options = {}) =>
  curvilinearGrid({
    cells: [12, 12],
    position: (s, t) => [2 * s + 0.1 * Math.sin(Math.PI * s) * t, t],
    ...options,
  });

describe.each([collocatedSmac, corrected].map((method) => [method().name, method]))('%s', (_name, method) => {
  test('keeps a uniform flow uniform on a warped grid', () => {
    const stream = inflow([1, 0.5]);
    const flow = navierStokes(
      { domain: warpedGrid(8), viscosity: 0.1, initial: [1, 0.5], boundary: { i: stream, j: stream } },
      method(),
    );
    for (let step = 0; step < 5; step++) flow.step(0.005);
    expect(maxNorm(flow.velocity[1].data.map((v) => v - 0.5))).toBeLessThan(1e-12);
  });

  test.each([
    ['a convective outflow', [inflow(parabola), convectiveOutflow()]],
    ['a pressure drop', [fixedPressure(8), fixedPressure(0)]],
  ])('finds Poiseuille flow from rest, with %s', async (_kind, i) => {
    const flow = navierStokes({ domain: channel(), viscosity: 0.5, boundary: { i, j: noSlip() } }, method());
    await flow.run({ until: 2, maxDt: 0.02 });
    expect(velocityProbe(flow)(1, 0.5)[0]).toBeCloseTo(1, 1.5);
    expect(wallShear(flow, 'j.start').mean[0] / 2).toBeCloseTo(1, 1.3);
    expect(probe(flow, flow.pressure)(1, 0.5) / 4).toBeCloseTo(1, 1.3);
    expect(maxDivergence(flow)).toBeLessThan(1e-11);
  });

  test('balances a force by the pressure on a block', async () => {
    const line = axis({ cells: 12, to: 3 });
    const domain = curvilinearGrid({
      grid: grid(line, line),
      blocked: { box: (x, y) => Math.abs(x - 1.5) < 0.5 && Math.abs(y - 1.5) < 0.5 },
    });
    const boundary = { x: noSlip(), y: freeSlip(), box: noSlip() };
    const flow = navierStokes({ domain, viscosity: 0.1, force: [0, -2], boundary }, method());
    await flow.run({ until: 2, dt: 0.05 });
    expect(maxNorm(flow.velocity[1])).toBeLessThan(1e-4);
    expect(forceOn(flow, 'box')[1]).toBeCloseTo(2, 3);
    expect(maxNorm(streamFunction(flow))).toBeLessThan(1e-4);
  });

  test('depends neither on units nor on handedness, and allocates no array in a step', () => {
    const run = (length, speed, flip) => {
      const position = (s, t) => [length * ((flip ? 1 - s : s) + 0.2 * t), length * t];
      const domain = curvilinearGrid({ cells: [8, 8], position });
      const boundary = { i: noSlip(), j: [noSlip(), movingWall([speed, 0])] };
      const flow = navierStokes({ domain, viscosity: 0.02 * length * speed, boundary }, method());
      for (let step = 0; step < 10; step++) flow.step((0.02 * length) / speed);
      const u = probe(flow, flow.velocity[0])(0.5 * length, 0.8 * length) / speed;
      expect(countArrays(() => flow.step((0.02 * length) / speed))).toBe(0);
      return u;
    };
    expect(run(1e-5, 1e3, false)).toBeCloseTo(run(1, 1, false), 10);
    expect(run(1, 1, true)).toBeCloseTo(run(1, 1, false), 5);
  });

  test.each([
    ['an inflow', inflow([1, 0])],
    ['a given pressure', fixedPressure()],
    ['a convective outflow', convectiveOutflow()],
  ])('keeps its pressure through very short steps, with %s downstream', async (_kind, exit) => {
    const domain = channel({ blocked: { body: (x, y) => Math.abs(x - 1.2) < 0.3 && y > 0.25 && y < 0.6 } });
    const boundary = { i: [inflow([1, 0]), exit], j: freeSlip(), body: noSlip() };
    const flow = navierStokes({ domain, viscosity: 0.05, boundary }, method());
    await flow.run({ until: 1, dt: 0.01 });
    const [drag] = forceOn(flow, 'body');
    for (const dt of [1e-3, 1e-7, 1e-7, 1e-5, 0.01]) {
      flow.step(dt);
      expect(Math.abs(forceOn(flow, 'body')[0] / drag - 1)).toBeLessThan(0.01);
    }
  });

  test('refuses boundary data that cannot be met', () => {
    const start = (boundary, domain = channel()) =>
      thrown(() => navierStokes({ domain, viscosity: 1, boundary }, method()));
    expect(start({ i: [inflow([1, 0]), noSlip()], j: noSlip() }).message).toMatch(/net inflow is 1\./);
    expect(
      start({ i: [movingWall([1, 0]), noSlip()] }, annulusGrid({ cells: [4, 16], radii: [1, 2] })).message,
    ).toMatch(/must slide/);
    expect(start({ i: noSlip() }).message).toMatch(/lacks j.start, j.end/);
  });
});

describe('collocatedSmac', () => {
  test('keeps a uniform flow uniform in three dimensions, and projects any other', () => {
    const stream = inflow([1, 2, 3]);
    const problem = {
      domain: warpedGrid(7, 3),
      viscosity: 0.1,
      boundary: { i: stream, j: stream, k: stream },
    };
    const [uniform, other] = [[1, 2, 3], (x, y) => [x, y * y, 0]].map((initial) =>
      navierStokes({ ...problem, initial }, collocatedSmac()),
    );
    for (const flow of [uniform, other]) flow.step(0.01);
    expect(maxNorm(uniform.velocity[2].data.map((w) => w - 3))).toBeLessThan(1e-11);
    expect(maxDivergence(other)).toBeLessThan(1e-7);
  });

  test('conducts heat across an annulus', async () => {
    const domain = annulusGrid({ cells: [16, 64], radii: [1, 2] });
    const heat = { diffusivity: 1, boundary: { i: [fixedGradient(1), fixedValue(0)] } };
    const flow = navierStokes(
      { domain, viscosity: 1, boundary: { i: noSlip() }, scalars: { heat } },
      collocatedSmac(),
    );
    await flow.run({ until: 20, dt: 2 });
    expect(probe(flow, flow.scalars.heat)(1, 0)).toBeCloseTo(Math.LN2, 1.8);
    expect(nusseltNumber(flow, { side: 'i.end' })).toBeCloseTo(-0.5, 2);
  });

  test('accelerates by the buoyancy of a scalar with a source', () => {
    const line = axis({ cells: 4, periodic: true });
    const heat = { diffusivity: 1, initial: 1, source: 2, buoyancy: [0, 3] };
    const flow = navierStokes(
      { domain: grid(line, line), viscosity: 1, scalars: { heat } },
      collocatedSmac({ tolerance: 1e-12 }),
    );
    flow.step(0.5);
    expect(flow.velocity[1].get(1, 1)).toBeCloseTo(0.5 * 3 * (1 + 0.5 * 2), 10);
  });
});

describe('overlappingVolumes', () => {
  test('has 2c for the Laplacian of xy on a grid of skew c, and 0 when corrected', () => {
    const domain = sheared(0.5);
    const xy = domain.nodes[0].data.map((x, n) => x * domain.nodes[1].data[n]);
    for (const mixed of [false, true]) {
      const { flux, areas } = diamonds(domain, mixed);
      const fluxes = new Float64Array(flux.rowCount);
      sparseProduct(flux, xy, fluxes);
      const laplacian = areas.map(
        (area, m) => fluxes.subarray(4 * m, 4 * m + 4).reduce((a, b) => a + b) / area,
      );
      expect(
        maxDifference(
          laplacian,
          areas.map(() => (mixed ? 0 : 1)),
        ),
      ).toBeLessThan(1e-12);
    }
  });

  test('says when a grid is skewed, or too narrow', () => {
    const problem = { domain: sheared(0.5), viscosity: 1, boundary: { i: noSlip(), j: noSlip() } };
    const error = thrown(() => navierStokes(problem, overlappingVolumes()));
    expect([error.code, error.message]).toEqual([
      'UNSUPPORTED',
      expect.stringMatching(/26.6 degrees.*skew: 'correct'/),
    ]);
    expect(navierStokes(problem, overlappingVolumes({ skew: 'ignore' })).report.skewAngle).toBeCloseTo(
      26.565,
      3,
    );
    const domain = channel({ blocked: { lid: (_x, y) => y > 1 / 12 } });
    const narrow = { domain, viscosity: 1, boundary: { i: noSlip(), j: noSlip(), lid: noSlip() } };
    expect(thrown(() => navierStokes(narrow, corrected())).code).toBe('TOO_FEW_CELLS');
  });
});
