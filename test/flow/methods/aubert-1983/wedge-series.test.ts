import { describe, expect, test } from 'vitest';
import { wedgeSeries } from '../../../../src/flow/methods/aubert-1983/wedge-series.js';

describe('hermitianCompressibility', () => {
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
});
