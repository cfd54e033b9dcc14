import { describe, expect, test } from 'vitest';
import { diamonds } from '../../../../src/flow/methods/verma-1999/diamonds.js';
import { sparseProduct } from '../../../../src/linalg/sparse-matrix.js';
import { sheared } from '../../../support/curvilinear.js';
import { maxDifference } from '../../../support/numbers.js';

describe('overlappingVolumes', () => {
  test('has 2c for the Laplacian of xy on a grid of skew c, and 0 when corrected', () => {
    const domain = sheared(0.5);
    const xy = domain.nodes[0].data.map((x, n) => x * domain.nodes[1].data[n]);
    for (const mixed of [false, true]) {
      const { flux, areas } = diamonds(domain, mixed);
      const fluxes = new Float64Array(flux.rowCount);
      sparseProduct(flux, xy, fluxes);
      const laplacian = areas.map(
        (area, m) => fluxes.subarray(4 * m, 4 * m + 4).reduce((a, b) => a + b) / area,
      );
      expect(
        maxDifference(
          laplacian,
          areas.map(() => (mixed ? 0 : 1)),
        ),
      ).toBeLessThan(1e-12);
    }
  });
});
