import { axis, reconstruction } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { faceRule } from '../../../../src/flow/methods/pereira-2001/face-rules.js';
import { responseOf } from '../../../../src/operators/map-algebra.js';
import { maxDifference } from '../../../support/numbers.js';

const { PI, sin, exp } = Math;

describe('compact volumes', () => {
  test('use the standard compact relations on a uniform axis', () => {
    const line = axis({ cells: 9, periodic: true });
    const averages = line.centers.map((x) => exp(sin(2 * PI * x)));
    for (const degree of [0, 1] as const) {
      const faces = responseOf(faceRule(line, degree, []).map, Float64Array.of(0, ...averages, 0));
      const expected = reconstruction(line, { to: 'nodes', accuracy: 4, degree }).apply(averages);
      expect(maxDifference(faces.subarray(0, 9), expected)).toBeLessThan(1e-12);
    }
  });
});
