import { navierStokes, noSlip, overlappingVolumes } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { channel, corrected, sheared } from '../../../support/curvilinear.js';
import { thrown } from '../../../support/numbers.js';

describe('overlappingVolumes', () => {
  test('says when a grid is skewed, or too narrow', () => {
    const problem = { domain: sheared(0.5), viscosity: 1, boundary: { i: noSlip(), j: noSlip() } };
    const error = thrown(() => navierStokes(problem, overlappingVolumes()));
    expect([error.code, error.message]).toEqual([
      'UNSUPPORTED',
      expect.stringMatching(/26.6 degrees.*skew: 'correct'/),
    ]);
    expect(navierStokes(problem, overlappingVolumes({ skew: 'ignore' })).report.skewAngle).toBeCloseTo(
      26.565,
      3,
    );
    const domain = channel({ blocked: { lid: (_x, y) => y > 1 / 12 } });
    const narrow = { domain, viscosity: 1, boundary: { i: noSlip(), j: noSlip(), lid: noSlip() } };
    expect(thrown(() => navierStokes(narrow, corrected())).code).toBe('TOO_FEW_CELLS');
  });
});
