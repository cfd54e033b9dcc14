import { baldwinLomax } from 'padeflow';
import { describe, expect, test } from 'vitest';

describe('blendedPressure', () => {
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
});
