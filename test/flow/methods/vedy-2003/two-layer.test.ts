import {
  axis,
  grid,
  hermitianFourier,
  movingWall,
  navierStokes,
  noSlip,
  sample,
  smagorinsky,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { checkTwoLayer, twoLayerViscosity } from '../../../../src/flow/methods/vedy-2003/two-layer.js';
import { checkProblem } from '../../../../src/flow/problem/check-problem.js';
import { span, velocityError } from './support.js';

const { PI, sin, exp } = Math;

describe('large eddies', () => {
  const couette = {
    domain: grid(span(8), span(64), axis({ cells: 40, to: 2 })),
    viscosity: 1e-5,
    initial: (_x, _y, z) => [3 * z, 0, 0],
    boundary: { z: [noSlip(), movingWall([6, 0, 0])] },
  };

  test('the two layers follow eqs 39 and 40 in a uniform shear', () => {
    const problem = { ...couette, viscosity: 1e-4 };
    const { data } = sample(problem.domain, () => 9, { at: 'centers' });
    twoLayerViscosity(checkProblem(problem), checkTwoLayer({}))(data);
    const layers = [...problem.domain.axes[2].centers].map((z) => {
      const distance = Math.min(z, 2 - z);
      const cap = distance < 0.1 ? 0.41 * distance : 0.1;
      const length = Math.cbrt(Math.min(PI / 2, cap) * Math.min(PI / 16, cap) * Math.min(0.05, cap));
      return [(0.04 / (27 * 0.41)) * (length ** 4 / 1e-4) * 9, (0.2 * length) ** 2 * 3];
    });
    expect(layers.filter(([inner, outer]) => inner < outer)).toHaveLength(2);
    for (const [k, pair] of layers.entries()) expect(data[k] / Math.min(...pair)).toBeCloseTo(1, 12);
  });

  test('the outer layer goes on where the strain is weak', () => {
    const { data } = sample(couette.domain, (_x, _y, z) => (Math.abs(z - 1) < 0.5 ? 1e-8 : 9), {
      at: 'centers',
    });
    twoLayerViscosity(checkProblem(couette), checkTwoLayer({}))(data);
    expect(data[20] / (0.04 * 0.0005 ** (2 / 3) * 1e-4)).toBeCloseTo(1, 10);
  });

  test('both models measure the strain of a flow', () => {
    const problem = { ...couette, domain: grid(span(4), span(4), axis({ cells: 20, to: 2 })) };
    const local = navierStokes(
      { ...problem, eddyViscosity: smagorinsky({ constant: 0.1 }) },
      hermitianFourier(),
    );
    expect(local.report.eddyViscosity).toBeCloseTo(0.01 * ((PI * PI) / 40) ** (2 / 3) * 3, 12);
    expect(navierStokes(problem, hermitianFourier({ twoLayerModel: {} })).report.eddyViscosity).toBeCloseTo(
      0.02 ** 2 * 3,
      12,
    );
  });

  test('the filter slows a wave by its Gaussian', async () => {
    const problem = { domain: grid(span(8), span(4)), viscosity: 1e-12, initial: (x) => [1, sin(2 * x)] };
    const flow = navierStokes(problem, hermitianFourier({ twoLayerModel: { constant: 1e-6 } }));
    await flow.run({ until: 0.2, dt: 0.005 });
    expect(velocityError(flow, (x) => [1, sin(2 * (x - 0.2 * exp(-(PI ** 2) / 24)))])).toBeLessThan(1e-4);
  });
});
