import { blendedPressure, steadyFlow } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { cavity } from '../../../validation/cavity.js';
import { roughness } from '../../../validation/papers/sotiropoulos-1992/cavity.js';
import { sectorErrors } from '../../../validation/papers/sotiropoulos-1992/exact-flows.js';
import { blendDefect, nearWallDefect } from '../../../validation/papers/sotiropoulos-1992/identities.js';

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
});
