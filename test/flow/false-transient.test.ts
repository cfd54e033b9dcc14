import {
  annulusGrid,
  approximateFactorization,
  axis,
  baldwinLomax,
  blendedPressure,
  curvilinearGrid,
  fixedPressure,
  freeSlip,
  grid,
  hermitianCompressibility,
  inflow,
  maxDivergence,
  movingWall,
  noSlip,
  polarGrid,
  smagorinsky,
  steadyFlow,
  wallShear,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { wedgeSeries } from '../../src/flow/methods/aubert-1983/wedge-series.js';
import { warpedGrid, wavyPeriodicGrid } from '../support/warped.js';
import { cavity } from '../validation/cavity.js';
import { couette, nodalErrors, onEverySide, solverOf, warpedErrors } from '../validation/false-transient.js';
import { amplification, compatibilityDefect } from '../validation/papers/mansour-1990/properties.js';
import { roughness } from '../validation/papers/sotiropoulos-1992/cavity.js';
import { sectorErrors } from '../validation/papers/sotiropoulos-1992/exact-flows.js';
import { blendDefect, nearWallDefect } from '../validation/papers/sotiropoulos-1992/identities.js';

const failure = (code, text) => ({ code, message: expect.stringContaining(text) });
const parabola = (_x, y) => [1.5 * (1 - y * y), 0];
const halfChannel = (along) => ({
  domain: grid(axis({ cells: 6, ...along }), axis({ cells: 6 })),
  viscosity: 0.1,
});
const y = [freeSlip(), noSlip()];

function afterSteps(problem, method, count) {
  const solver = solverOf(problem, method);
  for (let k = 0; k < count; k++) solver.iterate();
  return solver;
}

describe.each(
  [
    [hermitianCompressibility, { dt: 50, compressibility: 50 }],
    [approximateFactorization, { dt: 1e3, dissipation: 0 }],
    [blendedPressure, { cfl: 50 }],
  ].map(([method, reckless]) => [method.name, method, reckless]),
)('%s', (_name, method, reckless) => {
  test.each([
    [
      'an inflow',
      { ...halfChannel({ to: 2 }), boundary: { x: [inflow(parabola), fixedPressure()], y } },
      0.3,
    ],
    [
      'a pressure drop',
      { ...halfChannel({ to: 2 }), boundary: { x: [fixedPressure(0.6), fixedPressure()], y } },
      0.3,
    ],
    ['a force', { ...halfChannel({ periodic: true }), force: [0.3, 0], boundary: { y } }, 0],
  ])('Poiseuille flow from %s is exact', async (_, problem, drop) => {
    const flow = await steadyFlow(problem, method(), { tolerance: 1e-7 });
    const errors = nodalErrors(flow, parabola, (x) => -drop * x);
    expect(errors.velocity.largest + errors.pressure.largest).toBeLessThan(1e-5);
    expect(maxDivergence(flow)).toBeLessThan(1e-5);
    expect(Math.abs(wallShear(flow, 'y.end').mean[0])).toBeCloseTo(0.3, 4);
  });

  test('a uniform flow stays uniform on a wavy grid', () => {
    const position = (s, t) => [s + 0.05 * Math.sin(5 * s * t), t + 0.05 * Math.cos(4 * s * t + s)];
    for (const domain of [curvilinearGrid({ cells: [8, 7], position }), wavyPeriodicGrid(8)]) {
      const problem = {
        domain,
        viscosity: 0.1,
        initial: [1, 0.5],
        boundary: onEverySide(domain, inflow([1, 0.5])),
      };
      const { velocity } = afterSteps(problem, method(), 3);
      expect(Math.max(...velocity[0].data.map((u) => Math.abs(u - 1)))).toBeLessThan(1e-12);
    }
  });

  test('a left-handed grid gives the same flow', async () => {
    const nodes = warpedGrid(7).corners.map((coordinate) => coordinate.step(-1, 1));
    const [right, left] = [
      await warpedErrors(method(), 7),
      await warpedErrors(method(), 7, curvilinearGrid({ nodes })),
    ];
    expect(left.velocity.rms / right.velocity.rms).toBeCloseTo(1, 2);
  });

  test('Couette flow closes across a seam', async () => {
    const { velocity } = couette(4 / 3, -1 / 3);
    const domain = annulusGrid({ cells: [6, 20], radii: [0.5, 1] });
    const flow = await steadyFlow(
      { domain, viscosity: 0.1, boundary: { i: movingWall(velocity) } },
      method(),
      { tolerance: 1e-5 },
    );
    expect(nodalErrors(flow, velocity).velocity.largest).toBeLessThan(0.3 ** (method().order + 2));
  });

  test('free-slip sides meet at corners', async () => {
    const { sin, cos, PI } = Math;
    const velocity = (a, b) => [sin(PI * a) * cos(PI * b), -cos(PI * a) * sin(PI * b)];
    const force = (a, b) => velocity(a, b).map((u) => 2 * PI * PI * u);
    const problem = { ...cavity(1, 10), force, boundary: { x: freeSlip(), y: freeSlip() } };
    const flow = await steadyFlow(problem, method(), { tolerance: 1e-5 });
    expect(nodalErrors(flow, velocity).velocity.largest).toBeLessThan(0.3 ** (method().order + 1));
  });

  test('the iterates do not depend on units', () => {
    const [small, large] = [
      [1, 1],
      [1e-4, 1e5],
    ].map(([length, speed]) => {
      const domain = grid(axis({ cells: 6, to: length }), axis({ cells: 7, to: length }));
      const boundary = { x: noSlip(), y: [noSlip(), movingWall([speed, 0])] };
      const solver = afterSteps({ domain, viscosity: 0.05 * length * speed, boundary }, method(), 10);
      return [solver.velocity[0].get(3, 4) / speed, solver.residual() / solver.scale()];
    });
    for (const k of [0, 1]) expect(large[k] / small[k]).toBeCloseTo(1, 8);
  });

  test('divergence is reported', async () => {
    await expect(steadyFlow(cavity(1e4, 8), method(reckless), { maxIterations: 300 })).rejects.toMatchObject(
      failure('NOT_CONVERGED', 'Try a'),
    );
  });

  test('what it cannot do is refused', async () => {
    const domain = warpedGrid(8, 2, { blocked: { step: (a, b) => a < 0.4 && b < 0.4 } });
    const blocked = { domain, viscosity: 1, boundary: onEverySide(domain, noSlip()) };
    await expect(steadyFlow(blocked, method())).rejects.toMatchObject(
      failure('UNSUPPORTED', 'collocatedSmac'),
    );
    await expect(steadyFlow(cavity(1, 3), method())).rejects.toMatchObject(failure('TOO_FEW_CELLS', '3 × 3'));
    expect(() => method({ step: 1 })).toThrow('step');
    for (const key of Object.keys(reckless)) expect(() => method({ [key]: -1 })).toThrow(key);
  });
});

describe('hermitianCompressibility', () => {
  test("the smooth cavity on 10² cells has the center velocity of Aubert and Deville's Table VII", async () => {
    const boundary = { x: noSlip(), y: [noSlip(), movingWall((x) => [16 * (x * (1 - x)) ** 2, 0])] };
    const flow = await steadyFlow({ ...cavity(1e-6, 10), boundary }, hermitianCompressibility());
    expect(flow.velocity[0].get(5, 5)).toBeCloseTo(-0.165681, 4);
  });

  test('the singular lid on 10² cells has the center velocity of a fit by rational Goursat functions', async () => {
    const flow = await steadyFlow(cavity(1e-6, 10), hermitianCompressibility(), { tolerance: 1e-5 });
    expect(flow.velocity[0].get(5, 5)).toBeCloseTo(-0.205192, 4);
  });

  test.each([1, -2])(
    "Taylor's scraping flow in a corner of %d radians converges at full order",
    async (opening) => {
      const { sin, cos, atan2, PI } = Math;
      const [viscosity, scale] = [1e6, opening ** 2 - sin(opening) ** 2];
      // The stream function is r (a sin θ + b θ sin θ + c θ cos θ).
      const [a, b, c] = [opening ** 2, sin(2 * opening) / 2 - opening, -(sin(opening) ** 2)].map(
        (k) => k / scale,
      );
      const velocity = (x, z) => {
        const t = atan2(z, x);
        const f = (a + b * t) * sin(t) + c * t * cos(t);
        const slope = (a + b * t + c) * cos(t) + (b - c * t) * sin(t);
        return [slope * cos(t) + f * sin(t), slope * sin(t) - f * cos(t)];
      };
      const position = (s, t) => {
        const [along, across] = [s + 0.04 * sin(PI * s) * (1 + t), t - 0.04 * sin(PI * t) * s];
        return [along + across * cos(opening), across * sin(opening)];
      };
      const boundary = { i: [noSlip(), inflow(velocity)], j: [movingWall([1, 0]), inflow(velocity)] };
      const errorsOn = async (cells) => {
        const domain = curvilinearGrid({ cells: [cells, cells], position });
        const flow = await steadyFlow({ domain, viscosity, boundary }, hermitianCompressibility(), {
          tolerance: 1e-6,
        });
        const pressure = (x, z) => (2 * viscosity * (b * z + c * x)) / (x * x + z * z || 1);
        const errors = nodalErrors(flow, velocity, pressure);
        // The corner itself has no exact value.
        const levels = errors.pressure.values.slice(1);
        return [
          Math.max(...errors.velocity.values.slice(2).map(Math.abs)),
          Math.max(...levels) - Math.min(...levels),
        ];
      };
      const [coarse, fine] = [await errorsOn(6), await errorsOn(12)];
      expect(Math.log2(coarse[0] / fine[0])).toBeGreaterThan(3.5);
      expect(Math.log2(coarse[1] / fine[1])).toBeGreaterThan(2.5);
    },
  );

  test('the corner series satisfies the momentum equation but for terms of order 1', () => {
    const viscosity = 0.3;
    const series = wedgeSeries({
      opening: 1.2,
      sides: [
        [1, 0.4],
        [-0.3, 0.7],
      ],
      viscosity,
      reach: 1e-9,
    });
    const at = (a, b) => {
      const [r, angle] = [Math.hypot(a, b), Math.atan2(b, a)];
      const [[first], [second]] = series.velocity(angle);
      const [out, around] = first.map((value, k) => (value + r * second[k]) / r);
      return [out * a - around * b, out * b + around * a, series.pressure(r, angle)[0]];
    };
    const imbalance = (r) => {
      const [a, b, h] = [0.8 * r, 0.6 * r, 1e-4 * r];
      const [o, e, w, n, s] = [at(a, b), at(a + h, b), at(a - h, b), at(a, b + h), at(a, b - h)];
      const [dx, dy] = [
        [e, w],
        [n, s],
      ].map(([to, from]) => to.map((value, k) => (value - from[k]) / (2 * h)));
      const drag = o.map((value, k) => (viscosity * (e[k] + w[k] + n[k] + s[k] - 4 * value)) / (h * h));
      return Math.hypot(...[dx, dy].map((slope, c) => o[0] * dx[c] + o[1] * dy[c] + slope[2] - drag[c]));
    };
    expect(imbalance(0.003) / imbalance(0.03)).toBeCloseTo(1, 0);
  });

  test('a uniform inflow loses no flux where it meets a wall', async () => {
    const problem = {
      ...halfChannel({ cells: 8, to: 2 }),
      viscosity: 10,
      boundary: { x: [inflow([1, 0]), fixedPressure()], y },
    };
    const flow = await steadyFlow(problem, hermitianCompressibility(), { tolerance: 1e-4 });
    expect(flow.velocity[0].get(8, 0)).toBeCloseTo(1.5, 2);
  });

  test('data between the nodes sharpen the corner pressures, and rough or missing ones are passed over', () => {
    const { velocity } = couette(4 / 3, -1 / 3);
    const domain = polarGrid({ cells: [6, 6], radii: [0.5, 1], angles: [0, Math.PI / 2] });
    const pressureError = (data, count) => {
      const problem = {
        domain,
        viscosity: 1e8,
        initial: velocity,
        boundary: onEverySide(domain, inflow(data)),
      };
      const { data: p } = afterSteps(problem, hermitianCompressibility(), count).pressure();
      return Math.max(...p.map(Math.abs)) / 1e8;
    };
    // Table III has 3.5e-4.
    expect(pressureError(velocity, 100)).toBeLessThan(3 * 3.5e-4);
    const [x, z] = domain.nodes.map(({ data }) => data);
    const besideNodes = (other) => (a, b) => {
      const gap = Math.min(...x.map((_, n) => Math.hypot(x[n] - a, z[n] - b)));
      return gap > 1e-12 && gap < 0.005 ? other : velocity(a, b);
    };
    expect(pressureError(besideNodes([NaN, 0]), 3)).toBe(pressureError(besideNodes([7, 0]), 3));
  });

  test('sides with long, skewed cells are stable', () => {
    const domain = curvilinearGrid({ cells: [6, 6], position: (s, t) => [0.2 * s + 0.7 * t, t] });
    const problem = {
      domain,
      viscosity: 1,
      boundary: onEverySide(
        domain,
        inflow((a, b) => [b * b, a]),
      ),
    };
    const [early, late] = [5, 100].map((count) =>
      afterSteps(problem, hermitianCompressibility(), count).residual(),
    );
    expect(late).toBeLessThan(early);
  });

  test('an inflow is stable at a high cell Reynolds number', async () => {
    const problem = {
      ...halfChannel({ to: 12 }),
      initial: parabola,
      boundary: { x: [inflow(parabola), fixedPressure()], y },
    };
    const solver = afterSteps(problem, hermitianCompressibility(), 100);
    expect(solver.velocity[0].get(1, 0)).toBeCloseTo(1.5, 0);
  });

  test('a side in two parts is refused', async () => {
    const domain = warpedGrid(8, 2, { patches: { slot: { side: 'j.start', where: (x) => x < 0.5 } } });
    const problem = { domain, viscosity: 1, boundary: onEverySide(domain, noSlip()) };
    await expect(steadyFlow(problem, hermitianCompressibility())).rejects.toMatchObject(
      failure('UNSUPPORTED', 'part of one'),
    );
  });
});

describe('approximateFactorization', () => {
  test('the pressure equation is compatible', () => expect(compatibilityDefect()).toBeLessThan(1e-12));

  test('the shortest wave is amplified as eq. 24 says', () => {
    const { actual, shortest } = amplification(0.8);
    expect(actual).toBeCloseTo(shortest, 12);
  });

  test('more sweeps and over-relaxation take fewer steps', async () => {
    const steps = async (options) =>
      (await steadyFlow(cavity(10, 12), approximateFactorization(options), { tolerance: 1e-4 })).residuals
        .length;
    const plain = await steps({ pressureSweeps: 2 });
    expect(await steps({ pressureSweeps: 10 })).toBeLessThan(plain);
    expect(await steps({ pressureSweeps: 2, pressureRelaxation: 1.5 })).toBeLessThan(plain);
  });
});

describe('blendedPressure', () => {
  test('eqs. 15 and 18.2 hold', () => expect(blendDefect() + nearWallDefect()).toBeLessThan(1e-12));

  test('the blend removes the checkerboard', async () => {
    const rough = async (blend) =>
      roughness(await steadyFlow(cavity(100, 16), blendedPressure({ blend }), { tolerance: 1e-4 }));
    expect(await rough(0)).toBeGreaterThan(10 * (await rough(0.05)));
  });

  test('a varying viscosity converges in three dimensions', async () => {
    expect((await sectorErrors(4)).velocity.rms).toBeGreaterThan(2.5 * (await sectorErrors(8)).velocity.rms);
  });

  const sheared = {
    ...halfChannel({ periodic: true }),
    boundary: { y: [noSlip(), movingWall([2, 0])] },
    initial: (_x, b) => [2 * b, 0],
  };

  test('a local model sees the strain rate and the width', () => {
    const solver = solverOf({ ...sheared, eddyViscosity: smagorinsky({ constant: 0.3 }) }, blendedPressure());
    expect(solver.report().largestEddyViscosity).toBeCloseTo(2 * (0.3 / 6) ** 2, 12);
  });

  test('a wall-layer model sees each wall as far as the middle', () => {
    const seen = [];
    const eddyViscosity = ({ distance, speed, vorticity }) =>
      seen.push([distance.at(-1), speed.at(-1), vorticity[0]]);
    solverOf(sheared, blendedPressure({ wallLayerModel: { name: 'spy', eddyViscosity } }));
    expect(seen).toEqual(new Array(12).fill([0.5, 1, 2].map((value) => expect.closeTo(value, 12))));
  });

  test('Baldwin-Lomax has a damped mixing length inside and an intermittent constant outside', () => {
    const distance = Float64Array.from({ length: 401 }, (_, i) => i / 100);
    const [speed, vorticity] = [distance.map((d) => 1 - Math.exp(-d)), distance.map((d) => Math.exp(-d))];
    const out = new Float64Array(401);
    baldwinLomax({ karman: 0.41, dampingLength: 25 }).eddyViscosity(
      { distance, speed, vorticity, viscosity: 1e-6 },
      out,
    );
    expect(out[2]).toBeCloseTo((0.41 * 0.02 * (1 - Math.exp(-0.8))) ** 2 * vorticity[2], 14);
    // The moment y · exp(-y) peaks at y = 1.
    expect(out[300] / ((0.0168 * 1.6) / Math.E / (1 + 5.5 * 0.9 ** 6))).toBeCloseTo(1, 3);
  });

  test('bad models and smoothing are refused', async () => {
    const wallLayerModel = baldwinLomax();
    const refused = (problem, options, text) =>
      expect(steadyFlow(problem, blendedPressure(options))).rejects.toMatchObject(
        failure('INVALID_ARGUMENT', text),
      );
    await refused({ ...sheared, eddyViscosity: smagorinsky() }, { wallLayerModel }, 'one turbulence model');
    await refused({ ...sheared, boundary: { y: freeSlip() } }, { wallLayerModel }, 'needs a wall');
    await refused(
      sheared,
      { wallLayerModel: { name: 'odd', eddyViscosity: (_, out) => out.fill(-1) } },
      'eddy viscosity of odd',
    );
    await refused(sheared, { smoothing: [1, 1, 1] }, 'smoothing');
    expect(() => blendedPressure({ blend: 2 })).toThrow('blend');
    expect(() => baldwinLomax({ karman: 0 })).toThrow('karman');
  });
});
