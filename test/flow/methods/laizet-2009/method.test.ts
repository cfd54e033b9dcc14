import fc from 'fast-check';
import {
  ab3,
  axis,
  bdf2,
  collocatedSpectral,
  derivative,
  enstrophy,
  freeSlip,
  grid,
  halfStaggered,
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
import { countArrays } from '../../../support/allocation.js';
import { maxDifference, maxNorm, randomArray } from '../../../support/numbers.js';
import { taylorGreenVortex } from '../../../support/taylor-green.js';
import { ring, vortices } from '../../../support/vortices.js';

const { PI, sin, cos, exp } = Math;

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

describe('bad input', () => {
  test('a method checks its options', async () => {
    expect(() => halfStaggered({ accuracy: 5 })).toThrow('accuracy must be one of 4, 6');
    expect(() => halfStaggered({ stepper: bdf2() })).toThrow('an explicit stepper');
    expect(() => navierStokes(vortices(), halfStaggered)).toThrow('method must be');
    await expect(
      navierStokes(vortices(), halfStaggered({ stepper: leapfrog() })).run({ until: 1 }),
    ).rejects.toThrow('dt must be given');
  });
});

test('a sliver of a step does not disturb the walls', () => {
  const line = axis({ cells: 16 });
  const lid = movingWall((x, _y, _z, t) => [(1 + t) * sin(PI * x) ** 2, 0]);
  const [plain, interrupted] = [[], [1e-12]].map((sliver) => {
    const flow = navierStokes({
      domain: grid(line, line),
      viscosity: 0.02,
      boundary: { x: noSlip(), y: [noSlip(), lid] },
    });
    for (const dt of [...new Array(20).fill(0.01), ...sliver, 0.01, 0.01]) flow.step(dt);
    return flow.velocity[0];
  });
  expect(maxDifference(plain, interrupted)).toBeLessThan(1e-4);
});

test('a stepper with no stable step for diffusion still starts between walls', () => {
  const problem = {
    domain: grid(ring(8), axis({ cells: 8 })),
    viscosity: 1e-4,
    initial: (_, y) => [y * (1 - y), 0],
    boundary: { y: noSlip() },
  };
  const flow = navierStokes(problem, halfStaggered({ stepper: leapfrog() }));
  flow.step(0.01);
  expect(flow.velocity[0].get(0, 4)).toBeCloseTo(0.25 - 2e-6, 9);
  expect(maxNorm(flow.pressure)).toBeLessThan(1e-10);
});
