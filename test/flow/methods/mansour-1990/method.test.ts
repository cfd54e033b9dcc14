import { approximateFactorization, steadyFlow } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { cavity } from '../../../validation/cavity.js';
import { amplification, compatibilityDefect } from '../../../validation/papers/mansour-1990/properties.js';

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
