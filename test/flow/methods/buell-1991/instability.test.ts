import { spatialInstability } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { mixingProfile } from '../../../support/free-shear.js';
import { thrown } from '../../../support/numbers.js';

const { cosh } = Math;

describe('spatialInstability', () => {
  const layer = { profile: mixingProfile, from: -8, to: 8 };

  test('gives a solenoidal wave with the eigenvalue of Buell (1991), section 4.3', () => {
    const wave = spatialInstability({
      ...layer,
      angularFrequency: 0.58,
      spanwiseWavenumber: (2 * Math.PI) / 14.403494,
    });
    expect(wave.growthRate).toBeCloseTo(0.23351, 5);
    expect((2 * Math.PI) / wave.wavenumber).toBeCloseTo(8.31586, 5);
    for (const y of [-9, -0.4, 0.001, 2]) {
      const slope = (c) =>
        [-1, 1].reduce(
          (sum, sign) =>
            sum + sign * wave.velocity(...[1, y, 2].map((s, d) => s + (d === c ? sign * 1e-4 : 0)), 3)[c],
          0,
        ) / 2e-4;
      expect(slope(0) + slope(1) + slope(2)).toBeCloseTo(0, 5);
    }
  });

  test('finds the sinuous wave of a wake, which nears the neutral k = 2 at the speed of the inflection point', () => {
    const wake = { profile: (y) => 1 - 0.6 / cosh(y) ** 2, from: -10, to: 10 };
    const [strong, weak] = [0.6, 1.14].map((angularFrequency) =>
      spatialInstability({ ...wake, angularFrequency }),
    );
    expect(strong.growthRate).toBeGreaterThan(weak.growthRate);
    expect(1.14 / weak.wavenumber).toBeCloseTo(0.6, 1);
    expect(strong.velocity(0, 1, 0, 0)[1]).toBeCloseTo(strong.velocity(0, -1, 0, 0)[1], 8);
  });

  test('says so when nothing grows', () => {
    expect(thrown(() => spatialInstability({ ...layer, angularFrequency: 1.7 })).code).toBe('NOT_CONVERGED');
    expect(thrown(() => spatialInstability({ ...layer, angularFrequency: 0 })).message).toMatch(
      /angularFrequency/,
    );
  });
});
