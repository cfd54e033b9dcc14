import {
  annulusGrid,
  axis,
  curvilinearGrid,
  curvilinearQuality,
  ellipticGrid,
  grid,
  oGrid,
  polarGrid,
  sample,
  transfiniteGrid,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { lastOrder, maxDifference, thrown } from '../support/numbers.js';
import { warpedGrid } from '../support/warped.js';

const { PI, sin, cos, hypot } = Math;
const square = (options = {}) => curvilinearGrid({ cells: [4, 4], position: (s, t) => [s, t], ...options });

describe('curvilinear grids', () => {
  test('node arrays in any layout give the same grid, and a transposed one is left-handed', () => {
    const domain = warpedGrid(5);
    const mirrored = curvilinearGrid({ nodes: domain.corners.map((array) => array.transpose(1, 0)) });
    expect([domain.orientation, mirrored.orientation]).toEqual([1, -1]);
    expect(curvilinearQuality(mirrored).volume).toBeCloseTo(curvilinearQuality(domain).volume, 13);
  });

  test('an annulus has a seam, and the area of its two polygons', () => {
    const domain = annulusGrid({ cells: [3, 12], radii: [1, 2] });
    expect([domain.shape(), domain.shape('centers'), domain.boundaryNames]).toEqual([
      [4, 12],
      [3, 12],
      ['i.start', 'i.end'],
    ]);
    expect(curvilinearQuality(domain).volume).toBeCloseTo(3 * 6 * sin(PI / 6), 12);
  });

  test('quality of a sheared box', () => {
    const quality = curvilinearQuality(
      curvilinearGrid({ cells: [2, 2, 2], position: (s, t, r) => [s + t, t, 3 * r] }),
    );
    expect(quality.skewAngle.value).toBeCloseTo(45, 10);
    expect(quality.aspectRatio.value).toBeCloseTo(3, 12);
    expect(quality.scaledJacobian.value).toBeCloseTo(Math.SQRT1_2, 12);
    expect(quality.volumeRatio.value).toBeCloseTo(1, 12);
    expect(quality.volume).toBeCloseTo(3, 12);
  });

  test('blocked regions and patches are boundaries, and a covered side is none', () => {
    const domain = curvilinearGrid({
      grid: grid(axis({ cells: 4 }), axis({ cells: 4 })),
      blocked: { floor: (_x, y) => y < 0.25 },
      patches: { slot: { side: 'y.end', where: (x) => x > 0.5 } },
    });
    expect(domain.boundaryNames).toEqual(['x.start', 'x.end', 'y.end', 'slot', 'floor']);
    expect(sample(domain, (_x, y) => 1 / y).get(0, 0)).toBe(0);
  });

  test('an O-grid has the wall spacing that was asked for', () => {
    const [x] = oGrid({ cells: [20, 16], body: 0.5, outer: 10, wallSpacing: 0.01 }).nodes;
    expect(x.get(1, 0)).toBeCloseTo(0.51, 10);
    expect(x.get(20, 0)).toBeCloseTo(10, 12);
  });

  test('transfinite interpolation reproduces a map whose every term is linear in one direction', () => {
    const position = (s, t, r) => [
      s + 0.1 * sin(3 * t) * r,
      t + 0.1 * s * sin(2 * r + t),
      r + 0.1 * t * s * s,
    ];
    const sides = {
      i: [0, 1].map((s) => (t, r) => position(s, t, r)),
      j: [0, 1].map((t) => (s, r) => position(s, t, r)),
      k: [0, 1].map((r) => (s, t) => position(s, t, r)),
    };
    const [built, exact] = [
      transfiniteGrid({ cells: [4, 5, 3], sides }),
      curvilinearGrid({ cells: [4, 5, 3], position }),
    ];
    for (const c of [0, 1, 2]) expect(maxDifference(built.nodes[c], exact.nodes[c])).toBeLessThan(1e-14);
  });

  test('elliptic generation tends to the harmonic map of an annulus, r = 3^s', () => {
    const errors = [8, 16].map((n) => {
      const [x, y] = ellipticGrid(annulusGrid({ cells: [n, 4 * n], radii: [1, 3] })).nodes;
      return Math.abs(hypot(x.get(n / 2, 3), y.get(n / 2, 3)) - Math.sqrt(3));
    });
    expect(lastOrder(errors)).toBeGreaterThan(1.9);
  });

  test('line control gives the growth ratio of its difference equation, and keepSpacing keeps it', () => {
    const channel = curvilinearGrid({ cells: [4, 10], position: (s, t) => [s, t], periodic: [true, false] });
    const drawn = ellipticGrid(channel, { attract: [{ direction: 'j', index: 0, amplitude: 0.2 }] });
    const y = drawn.nodes[1];
    expect((y.get(1, 2) - y.get(1, 1)) / y.get(1, 1)).toBeCloseTo(1.1 / 0.9, 6);
    expect(maxDifference(ellipticGrid(drawn, { keepSpacing: true }).nodes[1], y)).toBeLessThan(1e-8);
    expect(maxDifference(ellipticGrid(drawn).nodes[1], channel.nodes[1])).toBeLessThan(1e-8);
  });

  test('elliptic generation straightens the inside of a cube, and copes with a slender body', () => {
    const cube = (bend) =>
      curvilinearGrid({
        cells: [5, 5, 5],
        position: (s, t, r) => [s + bend * sin(PI * s) * sin(PI * t) * sin(PI * r), t, r],
      });
    expect(maxDifference(ellipticGrid(cube(0.2)).nodes[0], cube(0).nodes[0])).toBeLessThan(1e-8);
    const start = oGrid({
      cells: [12, 24],
      body: (s) => [cos(2 * PI * s), 0.15 * sin(2 * PI * s)],
      outer: 6,
    });
    expect(curvilinearQuality(ellipticGrid(start)).skewAngle.value).toBeLessThan(
      curvilinearQuality(start).skewAngle.value,
    );
  });

  test.each([
    [
      () => square({ position: (s, t) => [s === 0.5 && t === 0.5 ? 0.9 : s, t] }),
      /cell \[2, 1\] at \(0.725, 0.375\) is folded/,
    ],
    [() => square({ position: (s, t) => [s * cos(t), s * sin(t)] }), /cell \[0, 0\] at .* is degenerate/],
    [() => square({ position: (s) => [s, NaN] }), /position\(0, 0\) must be a list of 2 finite/],
    [
      () => square({ position: (s, t) => [s * (1 + t), t], periodic: [true, false] }),
      /periodic direction i must coincide/,
    ],
    [() => square({ blocked: { dam: (x) => x > 0.25 && x < 0.5 } }), /in one piece/],
    [() => square({ blocked: { speck: () => false } }), /'speck' must touch the fluid/],
    [() => square({ patches: { a: { side: 'k.end' } } }), /patches.a.side/],
    [() => square({ cells: [1e5, 1e5] }), /at most/],
    [() => polarGrid({ cells: [4, 4], radii: [0, 1], angles: [0, 1] }), /radii\[0\]/],
    [
      () => oGrid({ cells: [4, 8], body: (s) => [cos(6 * s), sin(6 * s)], outer: 3 }),
      /body must be a closed curve/,
    ],
    [() => ellipticGrid(warpedGrid(6), { maxIterations: 1 }), /ellipticGrid stopped/],
    [
      () =>
        transfiniteGrid({
          cells: [4, 4],
          sides: { i: [(t) => [0, t], (t) => [1, t]], j: [(s) => [s, 0], (s) => [s, 1 + 0.1 * s]] },
        }),
      /'i.end' and 'j.end' must meet at node \[4, 4\]; the first is at \(1, 1\) and the second at \(1, 1.1\)/,
    ],
  ])('refuses bad input %#', (build, message) => {
    expect(thrown(build).message).toMatch(message);
  });
});
