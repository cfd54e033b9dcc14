// Section 4 (i): phase errors and stability limits of centered advection with leapfrog steps.
import { axis, derivative, fft, modifiedWavenumber, schemes } from 'padeflow';
import { type Study, within } from '../../check.js';

const ALPHA = 0.1;
const DEGREES = [15, 30, 45, 60, 90, 120, 150, 180];
const line = axis({ cells: 24, to: 24, periodic: true });
const centered = (accuracy) => (f) => derivative(line, { accuracy, compact: false }).apply(f)[0];

/** The slope at x = 0 of the Fourier series, whose cut-off mode is a cosine. */
function fourier(f) {
  const { imaginary: im } = fft(24).forward({ real: f, imaginary: new Float64Array(24) });
  return (
    im.reduce((sum, value, m) => sum - (m === 12 ? 0 : ((m < 12 ? m : m - 24) * Math.PI * value) / 12), 0) /
    24
  );
}

const TABLE = [
  ['order 2', centered(2), [0.989, 0.955, 0.901, 0.828, 0.637, 0.414, 0.191, 0]],
  ['order 4', centered(4), [1.0, 0.998, 0.989, 0.966, 0.851, 0.622, 0.31, 0]],
  // The last entry is that of the table's footnote.
  ['Fourier', fourier, [1.0, 1.0, 1.001, 1.002, 1.004, 1.007, 1.012, 0]],
];
const LIMITS = { 2: 1, 4: 0.73, 6: 0.63 };

/** Leapfrog is stable while α k'Δx ≤ 1 for every wave. */
function leapfrogLimit(order) {
  const waves = Array.from({ length: 1000 }, (_, k) => (Math.PI * k) / 1000);
  return 1 / Math.max(...waves.map((kh) => modifiedWavenumber(schemes[`explicitFirst${order}`], kh).real));
}

export const studies: Study[] = [
  {
    run: () =>
      TABLE.flatMap(([name, slopeAtOrigin, column]) =>
        DEGREES.map((degrees, k) => {
          const kh = (degrees * Math.PI) / 180;
          const delta =
            Math.asin(ALPHA * slopeAtOrigin(line.nodes.map((x) => Math.sin(kh * x)))) / (ALPHA * kh);
          return within(
            `phase error, ${name}, kΔx = ${degrees}°`,
            'Orszag (1971), Table 2',
            column[k],
            delta,
            0.001,
          );
        }),
      ),
  },
  {
    run: () => [
      ...Object.entries(LIMITS).map(([order, limit]) =>
        within(
          `leapfrog limit, order ${order}`,
          'Orszag (1971), section 4 (i)',
          limit,
          leapfrogLimit(order),
          0.005,
        ),
      ),
      // At kΔx = 2.03, (8/5) sin w - (2/5) sin 2w + (8/105) sin 3w - (1/140) sin 4w is 1.7306, so 0.59 cannot hold.
      within(
        'leapfrog limit, order 8 (the paper prints 0.59)',
        'maximum of the exact symbol',
        1 / 1.7306,
        leapfrogLimit(8),
        0.0005,
      ),
    ],
  },
];
