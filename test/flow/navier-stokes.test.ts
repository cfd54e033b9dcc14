import fc from 'fast-check';
import {
  ab3,
  axis,
  bdf2,
  collocatedSpectral,
  derivative,
  enstrophy,
  fixedPressure,
  freeSlip,
  grid,
  halfStaggered,
  inflow,
  kineticEnergy,
  leapfrog,
  maxDivergence,
  movingWall,
  navierStokes,
  noSlip,
  projection,
  rk4,
  sample,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { countArrays } from '../support/allocation.js';
import { flat, maxDifference, maxNorm, randomArray, thrown } from '../support/numbers.js';
import { taylorGreenVortex } from '../support/taylor-green.js';

const { PI, sin, cos, exp } = Math;
const ring = (cells) => axis({ cells, to: 2 * PI, periodic: true });
const vortices = (cells = 16, viscosity = 0.1) => ({
  domain: grid(ring(cells), ring(cells)),
  viscosity,
  initial: (x, y) => [sin(x) * cos(y), -cos(x) * sin(y)],
});

/** Any mix of periodic and free-slip axes, with a random velocity. */
const randomProblem = fc
  .record({
    axes: fc.array(fc.record({ cells: fc.integer({ min: 4, max: 13 }), periodic: fc.boolean() }), {
      minLength: 2,
      maxLength: 3,
    }),
    seed: fc.nat(),
  })
  .map(({ axes, seed }) => {
    const domain = grid(...axes.map((options, d) => axis({ ...options, to: d + 1 })));
    const boundary = Object.fromEntries(
      axes.flatMap(({ periodic }, d) => (periodic ? [] : [['xyz'[d], freeSlip()]])),
    );
    return {
      domain,
      viscosity: 0.01,
      boundary,
      initial: axes.map((_, c) => randomArray(domain.shape(), seed + c)),
    };
  });

/** A stepper that only evaluates the right-hand side, into `rates`. */
const spy = (rates) => ({
  ...rk4(),
  start: (equation) => ({ step: (t, y) => equation.rhs(t, y, rates), reset() {} }),
});

test('the fused right-hand side equals the same terms from public operators', () => {
  fc.assert(
    fc.property(randomProblem, (problem) => {
      const { axes } = problem.domain;
      const size = problem.initial[0].size;
      const expected = new Float64Array(axes.length * size);
      const stepper = {
        ...rk4(),
        start(equation) {
          const resident = equation.vectors.allocate();
          return {
            step(t, y) {
              equation.rhs(t, y, resident);
              fused.set(resident);
            },
          };
        },
      };
      const [fused, streamed] = [expected.slice(), expected.slice()];
      const flow = navierStokes(problem, halfStaggered({ stepper }));
      flow.step(1);
      navierStokes(problem, halfStaggered({ stepper: spy(streamed) })).step(1);
      flow.velocity.forEach((q, i) => {
        axes.forEach((line, dim) => {
          const along = (degree, odd, values) =>
            derivative(line, { degree, ends: line.periodic ? undefined : odd ? 'odd' : 'even' }).apply(
              values,
              { dim },
            ).data;
          const u = flow.velocity[dim].data;
          const product = randomArray(q.shape);
          product.data.set(q.data.map((value, n) => value * u[n]));
          const [slope, flux, curvature] = [
            along(1, i === dim, q),
            along(1, i !== dim, product),
            along(2, i === dim, q),
          ];
          for (let n = 0; n < size; n++)
            expected[i * size + n] += 0.01 * curvature[n] - (u[n] * slope[n] + flux[n]) / 2;
        });
      });
      expect(maxDifference(fused, expected)).toBeLessThan(1e-13 * maxNorm(expected));
      expect(maxDifference(streamed, expected)).toBeLessThan(1e-13 * maxNorm(expected));
    }),
    { numRuns: 12 },
  );
});

test('both back ends agree, project the initial field, and keep the divergence at round-off', () => {
  fc.assert(
    fc.property(randomProblem, fc.constantFrom(halfStaggered, collocatedSpectral), (problem, method) => {
      const flows = ['simd', 'typescript'].map((backend) => navierStokes(problem, method(), { backend }));
      for (const flow of flows) {
        expect(maxDivergence(flow)).toBeLessThan(1e-12);
        flow.step(0.01);
        expect(maxDivergence(flow)).toBeLessThan(1e-12);
      }
      for (const c of [0, 1])
        expect(maxDifference(flows[0].velocity[c], flows[1].velocity[c])).toBeLessThan(1e-13);
      expect(maxDifference(flows[0].pressure, flows[1].pressure)).toBeLessThan(1e-10);
    }),
    { numRuns: 12 },
  );
});

test('without viscosity, energy is conserved up to the error of the stepper', () => {
  fc.assert(
    fc.property(randomProblem, (problem) => {
      const flow = navierStokes({ ...problem, viscosity: 0 }, halfStaggered({ stepper: rk4() }));
      const energy = kineticEnergy(flow);
      flow.step(1e-3);
      expect(kineticEnergy(flow) / energy).toBeCloseTo(1, 11);
    }),
    { numRuns: 12 },
  );
});

test('an initial field is projected as projection() does it', () => {
  const { domain } = vortices(12);
  const initial = [randomArray([12, 12], 1), randomArray([12, 12], 2)];
  expect(
    maxDifference(
      navierStokes({ domain, viscosity: 1, initial }).velocity[0],
      projection(domain).apply(initial)[0],
    ),
  ).toBeLessThan(1e-14);
});

test('pressure, energy and enstrophy follow the exact vortices', async () => {
  const problem = vortices(32);
  const flow = navierStokes(problem);
  for (const until of [0, 0.5]) {
    await flow.run({ until });
    const decay = exp(-0.4 * until);
    const pressure = sample(problem.domain, (x, y) => (decay * (cos(2 * x) + cos(2 * y))) / 4, {
      at: 'centers',
    });
    expect(maxDifference(flow.pressure, pressure)).toBeLessThan(1e-6);
    expect(kineticEnergy(flow)).toBeCloseTo(decay / 4, 7);
    expect(enstrophy(flow)).toBeCloseTo(decay / 2, 6);
  }
});

test('the free-slip box repeats the periodic cube', () => {
  const [box, cube] = [
    navierStokes(taylorGreenVortex(8, 100, false)),
    navierStokes(taylorGreenVortex(16, 100)),
  ];
  for (const flow of [box, cube]) for (let k = 0; k < 5; k++) flow.step(0.1);
  expect(maxDifference(box.velocity[2], cube.velocity[2].hi(9, 9, 9))).toBeLessThan(1e-14);
  expect(enstrophy(box)).toBeCloseTo(enstrophy(cube), 13);
});

test('a step allocates no arrays', () => {
  const channel = {
    domain: grid(ring(8), axis({ cells: 8 }), ring(8)),
    viscosity: 0.01,
    boundary: { y: noSlip() },
    flowRate: { axis: 'x', meanVelocity: 1 },
  };
  for (const flow of [
    navierStokes(taylorGreenVortex(8, 100)),
    navierStokes(channel, halfStaggered({ stepper: ab3() })),
  ]) {
    for (let k = 0; k < 6; k++) flow.step(0.01);
    expect(countArrays(() => flow.step(0.01))).toBe(0);
  }
});

describe('run', () => {
  test('ends exactly at until, with no sliver of a step', async () => {
    const flow = navierStokes(vortices());
    const steps = [];
    const onProgress = ({ dt }) => steps.push(dt);
    await flow.run({ until: 0.3, dt: 0.1, onProgress });
    expect([flow.time, steps]).toEqual([0.3, [0.1, 0.1, 0.1]]);
    await flow.run({ until: 0.55, dt: 0.1, onProgress });
    expect([flow.time, flow.steps]).toEqual([0.55, 6]);
    expect(steps[5]).toBeCloseTo(0.05, 14);
  });

  test('holds the CFL number, and the diffusion limit where that is lower', async () => {
    const numbers = [];
    await navierStokes(vortices(16, 1e-3)).run({
      until: 3,
      cfl: 0.4,
      onProgress: ({ cfl }) => numbers.push(cfl),
    });
    expect(numbers[1]).toBeCloseTo(0.4, 12);
    expect(Math.max(...numbers)).toBeLessThan(0.4 + 1e-9);
    const viscous = navierStokes({
      ...vortices(16, 5),
      initial: [randomArray([16, 16]), randomArray([16, 16], 2)],
    });
    const energy = kineticEnergy(viscous);
    await viscous.run({ until: 0.5, cfl: 0.5 });
    expect(kineticEnergy(viscous)).toBeLessThan(0.1 * energy);
  });

  test('resolves a start from rest', async () => {
    const flow = navierStokes({
      domain: vortices().domain,
      viscosity: 0,
      force: (_x, _y, _z, t) => [sin(t), 0],
    });
    await flow.run({ until: 3 });
    expect(flow.velocity[0].get(0, 0)).toBeCloseTo(1 - cos(3), 2);
  });

  test('lets a timer abort it, and can go on afterwards', async () => {
    const flow = navierStokes(vortices());
    const running = flow.run({ until: 1e9, dt: 1e-3, signal: AbortSignal.timeout(20) });
    expect(() => flow.step(0.1)).toThrow('a run is under way');
    await expect(running).rejects.toMatchObject({ code: 'ABORTED' });
    const until = flow.time + 0.1;
    await flow.run({ until });
    expect(flow.time).toBe(until);
  });

  test('stops a blow-up, with the time and the CFL number', async () => {
    const flow = navierStokes(taylorGreenVortex(8, 1600));
    const error = await flow.run({ until: 1000, dt: 5 }).catch((caught) => caught);
    expect(error).toMatchObject({ code: 'BLOW_UP', details: { time: flow.time } });
    expect(error.message).toMatch(/t = \d.*CFL number \d/);
    expect(thrown(() => flow.step(0.01))).toBe(error);
  });
});

describe('bad input', () => {
  const square = { domain: grid(axis({ cells: 8 }), axis({ cells: 8 })), viscosity: 1 };

  test.each([
    [{ ...vortices(), viscosity: NaN }, 'viscosity must be a finite number'],
    [{ ...vortices(), initial: (x) => [1 / x, 0] }, 'initial at (0, 0, 0)'],
    [{ ...vortices(), initial: () => [0, 0, 0] }, 'a list of 2 finite numbers'],
    [
      { ...vortices(), initial: [randomArray([3, 3]), randomArray([3, 3])] },
      'initial[0] must have shape [16, 16]',
    ],
    [{ ...vortices(), reynolds: 5 }, "has no key 'reynolds'"],
    [{ ...vortices(), boundary: { x: noSlip() } }, 'axis x is periodic'],
    [{ ...square, domain: grid(ring(8)) }, '2 or 3'],
    [{ ...square, boundary: { x: noSlip(), 'y.start': noSlip() } }, 'it lacks y.end'],
    [{ ...square, boundary: { x: noSlip(), y: noSlip } }, "boundary 'y.start' must be noSlip()"],
    [
      { ...square, boundary: { x: [inflow([2, 0]), noSlip()], y: noSlip() } },
      'x.start must sum to 0; at t = 0 the net inflow is 2.',
    ],
    [
      { ...square, boundary: { x: [inflow([1, 0]), inflow([1.001, 0])], y: freeSlip() } },
      'the net outflow is 0.001',
    ],
    [
      { ...square, boundary: { x: noSlip(), y: [noSlip(), movingWall([0, 1])] } },
      "wall 'y.end' must slide in its own plane",
    ],
    [
      { ...square, boundary: { x: fixedPressure(), y: noSlip() } },
      'halfStaggered cannot handle fixed-pressure sides',
    ],
    [
      { ...square, boundary: { x: noSlip(), y: noSlip() }, flowRate: { axis: 'x', meanVelocity: 1 } },
      'a periodic axis',
    ],
  ])('problem %#', (problem, message) => {
    expect(() => navierStokes(problem)).toThrow(message);
  });

  test('a grid past the memory limit is refused before allocation', () => {
    expect(thrown(() => navierStokes(taylorGreenVortex(400, 100))).code).toBe('LIMIT_EXCEEDED');
  });

  test('a method checks its options', async () => {
    expect(() => halfStaggered({ accuracy: 5 })).toThrow('accuracy must be one of 4, 6');
    expect(() => halfStaggered({ stepper: bdf2() })).toThrow('an explicit stepper');
    expect(() => navierStokes(vortices(), halfStaggered)).toThrow('method must be');
    await expect(
      navierStokes(vortices(), halfStaggered({ stepper: leapfrog() })).run({ until: 1 }),
    ).rejects.toThrow('dt must be given');
  });

  test('a bad step, or data that lose their balance, change nothing', async () => {
    const flow = navierStokes({
      ...square,
      viscosity: 0.01,
      boundary: { x: [inflow((_x, _y, _z, t) => [t > 0.5 ? 2 : 1, 0]), inflow([1, 0])], y: freeSlip() },
    });
    const before = flat(flow.velocity[0]);
    for (const dt of [0, -1, NaN, Infinity, '1']) expect(() => flow.step(dt)).toThrow('dt must be');
    expect(thrown(() => flow.step(1)).code).toBe('INCOMPATIBLE_DATA');
    await expect(flow.run({ until: -1 })).rejects.toThrow('until must be');
    await expect(flow.run({ until: 1, dt: 0.1, cfl: 1 })).rejects.toThrow('cfl must be left out');
    expect([flow.time, flow.velocity[0].data]).toEqual([0, before]);
  });
});
