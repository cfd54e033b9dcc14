// What the two methods on meshes share. Expected values are exact solutions.

import {
  fixedGradient,
  fixedPressure,
  fixedValue,
  forceOn,
  freeSlip,
  inflow,
  kineticEnergy,
  maxDivergence,
  movingWall,
  noSlip,
  nusseltNumber,
  probe,
  refineMesh,
  streamFunction,
  transformMesh,
  unstructuredMesh,
  velocityProbe,
  volumeMean,
  vorticity,
  wallShear,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { lid, marched, steady } from '../../../support/mesh-flows.js';
import { jittered, squareMesh } from '../../../support/meshes.js';
import { maxDifference, maxNorm } from '../../../support/numbers.js';

const turned = (x, y) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y];

describe.each([
  ['leastSquaresVolumes', (problem) => steady(problem), jittered(squareMesh(6, 'mixed'), 0.03)],
  [
    'stabilizedElements',
    (problem, timeUnit = 1) => marched(problem, { tolerance: 1e-9, pressureUpdate: 1 }, 6 * timeUnit, 100),
    jittered(squareMesh(6), 0.03),
  ],
])('%s', (_name, solve, domain) => {
  // Finite volumes are not exact here, since the midpoint rule is not for the flux u².
  test('finds Couette flow on a distorted mesh, and the diagnostics measure it', async () => {
    const shear = inflow((_x, y) => [y, 0]);
    const heat = {
      diffusivity: 0.5,
      boundary: { x: fixedGradient(0), y: [fixedValue(300), fixedGradient(2)] },
      initial: 300,
    };
    const flow = await solve({
      domain,
      viscosity: 0.25,
      boundary: { x: [shear, shear], y: lid.y },
      scalars: { heat },
    });
    expect(velocityProbe(flow)(0.3, 0.7)[0]).toBeCloseTo(0.7, 4);
    expect(maxNorm(vorticity(flow)[0].data.map((value) => value + 1))).toBeLessThan(2e-3);
    expect(wallShear(flow, 'y.start').mean[0]).toBeCloseTo(0.25, 3);
    expect(forceOn(flow, 'y.end')[0]).toBeCloseTo(-0.25, 3);
    expect(probe(flow, streamFunction(flow))(1, 1)).toBeCloseTo(0.5, 3);
    expect(volumeMean(flow, flow.velocity[0])).toBeCloseTo(0.5, 2);
    expect(kineticEnergy(flow)).toBeCloseTo(1 / 6, 2);
    expect(nusseltNumber(flow, { side: 'y.start' })).toBeCloseTo(-2, 2);
    expect(probe(flow, flow.scalars.heat)(0.4, 0.5)).toBeCloseTo(301, 2);
    expect(maxDivergence(flow)).toBeLessThan(1e-5);
    expect(() => probe(flow, flow.pressure)(1.01, 0.5)).toThrow(/inside the mesh/);
  });

  test('drives half a slanted Poiseuille flow by pressure', async () => {
    const boundary = { x: [fixedPressure(1001), fixedPressure(1000)], y: [freeSlip(), noSlip()] };
    const flow = await solve({ domain: transformMesh(domain, turned), viscosity: 0.5, boundary });
    const [u, v] = velocityProbe(flow)(...turned(0.5, 0.5));
    expect(Math.hypot(u - 0.8 * 0.75, v - 0.6 * 0.75)).toBeLessThan(0.025);
    expect(probe(flow, flow.pressure)(...turned(0.25, 0.5))).toBeCloseTo(1000.75, 1);
  });

  test('balances a force and buoyancy by pressure', async () => {
    const salt = {
      diffusivity: 1,
      initial: 2,
      boundary: { x: fixedValue(2), y: fixedGradient(0) },
      buoyancy: [0, -1],
    };
    const flow = await solve({
      domain: squareMesh(6),
      viscosity: 0.1,
      boundary: { x: noSlip(), y: freeSlip() },
      force: [3, 0],
      scalars: { salt },
    });
    expect(maxNorm(flow.velocity[1])).toBeLessThan(1e-6);
    expect(probe(flow, flow.pressure)(0.7, 0.4)).toBeCloseTo(3 * 0.2 + 2 * 0.1, 5);
  });

  test('carries the heat of de Vahl Davis (1983) across a cavity at Ra = 1000', async () => {
    const [viscosity, diffusivity] = [Math.sqrt(0.71e-3), Math.sqrt(1e-3 / 0.71)];
    const boundary = { x: [fixedValue(0.5), fixedValue(-0.5)], y: fixedGradient(0) };
    const heat = { diffusivity, boundary, initial: (x) => 0.5 - x, buoyancy: [0, 1] };
    const flow = await solve(
      { domain: refineMesh(domain), viscosity, boundary: { x: noSlip(), y: noSlip() }, scalars: { heat } },
      2,
    );
    expect(Math.abs(nusseltNumber(flow, { side: 'x.start' }) - 1.118)).toBeLessThan(0.025);
  });

  test('does not depend on units', async () => {
    const [length, speed] = [2 ** -20, 2 ** 12];
    const small = transformMesh(domain, (x, y) => [length * x, length * y]);
    const boundary = { x: noSlip(), y: [noSlip(), movingWall([speed, 0])] };
    const scaled = await solve({ domain: small, viscosity: 0.05 * length * speed, boundary }, length / speed);
    const plain = await solve({ domain, viscosity: 0.05, boundary: lid });
    expect(
      maxDifference(
        scaled.velocity[0].data.map((u) => u / speed),
        plain.velocity[0],
      ),
    ).toBeLessThan(1e-7);
  });

  test('leaves a fluid at rest, and takes arrays as its start', async () => {
    const problem = { domain, viscosity: 1, boundary: { x: noSlip(), y: noSlip() } };
    const { velocity } = await solve(problem);
    expect(maxNorm((await solve({ ...problem, initial: velocity })).velocity[0])).toBe(0);
    await expect(
      solve({
        ...problem,
        initial: [
          [1, 2],
          [3, 4],
        ],
      }),
    ).rejects.toThrow(/initial\[0\] must have shape/);
  });

  const apart = unstructuredMesh({
    coordinates: [
      [0, 1, 1, 0, 1, 2, 2, 1],
      [0, 0, 1, 1, 0, 0, 1, 1],
    ],
    cells: [
      [0, 1, 2, 3],
      [4, 5, 6, 7],
    ],
  });
  test.each([
    [{ boundary: { x: noSlip() } }, /lacks y.start, y.end \(the sides are x.start, x.end, y.start, y.end\)/],
    [{ boundary: { ...lid, x: [inflow([1, 0]), noSlip()] } }, /net inflow is 1\b/],
    [{ boundary: { ...lid, x: movingWall([0.01, 1]) } }, /must slide in its own plane/],
    [{ domain: apart, boundary: { unnamed: noSlip() } }, /one piece/],
    [{ rotation: 1 }, /cannot handle rotation/],
  ])('refuses problem %#', async (change, message) => {
    await expect(solve({ domain, viscosity: 1, boundary: lid, ...change })).rejects.toThrow(message);
  });
});
