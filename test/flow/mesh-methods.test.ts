// What the two methods on meshes share. Expected values are exact solutions.
import {
  fixedGradient,
  fixedPressure,
  fixedValue,
  forceOn,
  freeSlip,
  inflow,
  kineticEnergy,
  leastSquaresVolumes,
  maxDivergence,
  movingWall,
  navierStokes,
  noSlip,
  nusseltNumber,
  PadeflowError,
  probe,
  refineMesh,
  stabilizedElements,
  steadyFlow,
  streamFunction,
  transformMesh,
  unstructuredMesh,
  velocityProbe,
  volumeMean,
  vorticity,
  wallShear,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { macroElements } from '../../src/flow/methods/christon-2002/pressure-operator.js';
import { cubeMesh, jittered, squareMesh } from '../support/meshes.js';
import { maxDifference, maxNorm } from '../support/numbers.js';

async function marched(problem, options = {}, until = 2, steps = 50) {
  const flow = navierStokes(problem, stabilizedElements(options));
  await flow.run({ until, dt: until / steps });
  return flow;
}
const steady = (problem, options = {}) => steadyFlow(problem, leastSquaresVolumes(options), {});
const lid = { x: noSlip(), y: [noSlip(), movingWall([1, 0])] };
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

describe('leastSquaresVolumes', () => {
  test('reaches one state by any path, with no divergence', async () => {
    const problem = { domain: jittered(squareMesh(6, 'mixed'), 0.03), viscosity: 0.02, boundary: lid };
    const [fast, plain] = [
      await steady(problem),
      await steady(problem, { acceleration: 0, cfl: 2, pressureRelaxation: 0.8 }),
    ];
    expect(maxDifference(fast.velocity[0], plain.velocity[0])).toBeLessThan(1e-6);
    expect(fast.residuals.length).toBeLessThan(plain.residuals.length / 2);
    expect(maxDivergence(fast)).toBeLessThan(1e-11);
  });

  test('is not upset by a mesh on which a checkerboard is almost free', async () => {
    const solve = (reach) =>
      steady({ domain: jittered(squareMesh(7), reach), viscosity: 0.1, boundary: lid });
    expect(maxDifference((await solve(0)).velocity[0], (await solve(1e-6)).velocity[0])).toBeLessThan(0.03);
  });

  test('turns a fluid as a solid inside a curved wall', async () => {
    const square = unstructuredMesh({
      coordinates: [
        [1, 0, -1, 0, 0],
        [0, 1, 0, -1, 0],
      ],
      cells: [0, 1, 2, 3].map((k) => [k, (k + 1) % 4, 4]),
    });
    const snap = { unnamed: (x, y) => [x / Math.hypot(x, y), y / Math.hypot(x, y)] };
    const domain = [1, 2, 3].reduce((mesh) => refineMesh(mesh, { snap }), square);
    const flow = await steady({
      domain,
      viscosity: 0.1,
      boundary: { unnamed: movingWall((x, y) => [-y, x]) },
    });
    expect(velocityProbe(flow)(0.5, 0)[1]).toBeCloseTo(0.5, 2);
    const pressure = probe(flow, flow.pressure);
    expect(pressure(0.8, 0) - pressure(0, 0)).toBeCloseTo(0.32, 1);
  });

  test.each([{ cfl: 0 }, { pressureRelaxation: 2 }, { convection: 'central' }, { steps: 1 }])(
    'refuses %j',
    (options) => {
      expect(() => leastSquaresVolumes(options)).toThrow(PadeflowError);
    },
  );
});

describe('stabilizedElements', () => {
  const channel = {
    domain: jittered(squareMesh(6), 0.03),
    viscosity: 0.05,
    boundary: { x: [inflow([1, 0]), fixedPressure()], y: noSlip() },
  };

  test.each(['ssor', 'jacobi', 'saddlePoint', 'direct'])(
    '%s projects exactly, as the default solver does',
    async (pressureSolver) => {
      const exact = { stabilization: 'none', tolerance: 1e-11 };
      const [flow, other] = [
        await marched(channel, { ...exact, pressureSolver }, 0.2, 4),
        await marched(channel, exact, 0.2, 4),
      ];
      expect(maxDivergence(flow)).toBeLessThan(1e-9);
      expect(maxDifference(flow.pressure, other.pressure)).toBeLessThan(1e-6);
    },
  );

  test.each(['projection2', 'explicit'])(
    '%s follows an accelerating stream in three dimensions',
    async (timeScheme) => {
      const boundary = {
        x: [inflow((_x, _y, _z, t) => [1 + 2 * t, 0, 0]), fixedPressure(5)],
        y: freeSlip(),
        z: freeSlip(),
      };
      const source = {
        diffusivity: 0.01,
        source: 3,
        boundary: { x: fixedGradient(0), y: fixedGradient(0), z: fixedGradient(0) },
      };
      const problem = {
        domain: cubeMesh(4),
        viscosity: 0.01,
        boundary,
        initial: [1, 0, 0],
        scalars: { age: source },
      };
      const flow = await marched(problem, { timeScheme, stabilization: 'local' }, 0.5, 25);
      expect(maxNorm(flow.velocity[0].data.map((u) => u - 2))).toBeLessThan(0.02);
      expect(probe(flow, flow.pressure)(0.5, 0.5, 0.3)).toBeCloseTo(5 + 2 * 0.5, 1);
      expect(volumeMean(flow, flow.scalars.age)).toBeCloseTo(1.5, 6);
    },
  );

  test('keeps a linear flow on distorted hexahedra', async () => {
    const velocity = (_x, y, z) => [y + 2 * z, 0, 0];
    const boundary = { x: inflow(velocity), y: inflow(velocity), z: inflow(velocity) };
    const flow = await marched(
      { domain: jittered(cubeMesh(3), 0.05), viscosity: 0.1, boundary, initial: velocity },
      {},
      0.1,
      3,
    );
    expect(maxDifference(velocityProbe(flow)(0.4, 0.5, 0.6), [1.7, 0, 0])).toBeLessThan(1e-9);
    expect(probe(flow, vorticity(flow)[1])(0.1, 0.9, 0)).toBeCloseTo(2, 8);
  });

  test('falls short of Poiseuille flow by G h² / 6ν, from the term M M_L⁻¹ C P beside the wall', async () => {
    const boundary = { x: [fixedPressure(1), fixedPressure(0)], y: noSlip() };
    const flow = await marched({ domain: squareMesh(8), viscosity: 0.5, boundary }, {}, 4, 100);
    expect(velocityProbe(flow)(0.5, 0.5)[0]).toBeCloseTo(0.25 - 1 / (64 * 6 * 0.5), 6);
  });

  test('takes the parents of a refined mesh, and blocks of a grid, as macro-elements', () => {
    for (const [mesh, size] of [
      [refineMesh(squareMesh(3)), 4],
      [refineMesh(cubeMesh(2)), 8],
    ])
      expect([...macroElements(mesh)]).toEqual(
        [...mesh.cellVolumes.keys()].map((cell) => cell - (cell % size)),
      );
    expect([...macroElements(squareMesh(4))]).toEqual([0, 0, 2, 2, 0, 0, 2, 2, 8, 8, 10, 10, 8, 8, 10, 10]);
    expect(Math.min(...macroElements(squareMesh(5)))).toBe(0);
  });

  test('shows no growing checkerboard in a cavity of squares', async () => {
    const flow = await marched({ domain: squareMesh(8), viscosity: 0.1, boundary: lid }, {}, 6, 60);
    const before = flow.pressure.data.slice();
    await flow.run({ until: 12, dt: 0.1 });
    expect(maxDifference(flow.pressure, before)).toBeLessThan(1e-3);
  });

  test('chooses stable steps for the explicit integrator, and reports a blow-up', async () => {
    const flow = navierStokes(channel, stabilizedElements({ timeScheme: 'explicit' }));
    await flow.run({ until: 2 });
    expect(maxNorm(flow.velocity[0])).toBeLessThan(1.5);
    await expect(flow.run({ until: 1000, dt: 1 })).rejects.toMatchObject({ code: 'BLOW_UP' });
  });

  test('names the way out for triangles and for checkerboards', () => {
    const problem = { domain: squareMesh(4, 'mixed'), viscosity: 1, boundary: lid };
    expect(() => navierStokes(problem, stabilizedElements())).toThrow(/refineMesh/);
    expect(() =>
      navierStokes({ ...problem, domain: squareMesh(4) }, stabilizedElements({ jumpFloor: 0 })),
    ).toThrow(/checkerboard/);
  });

  test.each([
    { pressureSolver: 'saddlePoint', stabilization: 'local' },
    { pressureSolver: 'direct', reuse: 5 },
    { timeScheme: 'explicit', pressureUpdate: 1 },
    { tolerance: 1 },
  ])('refuses %j', (options) => {
    expect(() => stabilizedElements(options)).toThrow(PadeflowError);
  });
});
