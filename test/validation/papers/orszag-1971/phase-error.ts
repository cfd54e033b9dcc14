// Section 4 (i): phase errors and stability limits of centered advection with leapfrog steps.
import { axis, derivative, fourierDerivative, modifiedWavenumber, schemes } from 'padeflow';
import { exact, knownDifference, published, type Study, within } from '../../check.js';

const ALPHA = 0.1;
const DEGREES = [15, 30, 45, 60, 90, 120, 150, 180];
const line = axis({ cells: 24, to: 24, periodic: true });
const centered = (accuracy) => (f) => derivative(line, { accuracy, compact: false }).apply(f)[0];
const fourier = (f) => fourierDerivative(line).apply(f)[0];

const TABLE = [
  ['order 2', centered(2), [0.989, 0.955, 0.901, 0.828, 0.637, 0.414, 0.191, 0]],
  ['order 4', centered(4), [1.0, 0.998, 0.989, 0.966, 0.851, 0.622, 0.31, 0]],
  // The last entry is that of the table's footnote.
  ['Fourier', fourier, [1.0, 1.0, 1.001, 1.002, 1.004, 1.007, 1.012, 0]],
];
const LIMITS = { 2: 1, 4: 0.73, 6: 0.63, 8: 0.59 };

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
          // One unit of the last digit, since the table cuts 0.6377 to 0.637.
          return within(
            `phase error, ${name}, kΔx = ${degrees}°`,
            published('Orszag (1971), Table 2'),
            column[k],
            delta,
            0.001,
          );
        }),
      ),
  },
  {
    run() {
      const source = published('Orszag (1971), section 4 (i)');
      const printed = (order) =>
        within(`leapfrog limit, order ${order}`, source, LIMITS[order], leapfrogLimit(order), 0.005);
      const symbol = (w) =>
        [8 / 5, -2 / 5, 8 / 105, -1 / 140].reduce(
          (sum, weight, k) => sum + weight * Math.sin((k + 1) * w),
          0,
        );
      const peak = Math.max(...Array.from({ length: 3000 }, (_, k) => symbol(k / 1000)));
      return [
        ...[2, 4, 6].map(printed),
        knownDifference(printed(8), { ours: 0.5778, reason: 'the exact symbol gives 0.5778' }),
        within('leapfrog limit, order 8', exact('maximum of the symbol'), 1 / peak, leapfrogLimit(8), 1e-5),
      ];
    },
  },
];
