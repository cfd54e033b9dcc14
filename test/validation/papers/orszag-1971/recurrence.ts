// Section 5: the velocity (1, 1 + f(x)), with f of zero mean, returns every scalar field after a time of 2π.
import ndarray from 'ndarray';
import {
  axis,
  dealiasedProduct,
  derivative,
  fourierDerivative,
  grid,
  integrate,
  interpolation,
  rk4,
  sample,
} from 'padeflow';
import { eigenDense } from '../../../../src/linalg/dense.js';
import { type Study, within } from '../../check.js';

const { PI, sin, cos, abs } = Math;
const SOURCE = 'Orszag (1971), section 5';
const CELLS = 32;
const CUTOFF = CELLS / 2;
const line = axis({ cells: CELLS, from: -PI, to: PI, periodic: true });
const g = grid(line, line);

/** The rate of change of a scalar in flux form: eq. 2.13 at order 2, its like at order 4, or Fourier-Galerkin. */
function advection(scheme, shear) {
  const speeds = [() => 1, (x) => 1 + shear(x)].map((speed) => ndarray(sample(g, speed).data, g.shape()));
  const explicit = { accuracy: scheme, compact: false };
  const slope =
    scheme === 'Fourier' ? fourierDerivative(line) : derivative(line, { ...explicit, from: 'centers' });
  const product = dealiasedProduct(g);
  const toFaces = scheme === 'Fourier' ? undefined : interpolation(line, explicit);
  return (values, out = new Float64Array(values.length)) => {
    const a = ndarray(values, g.shape());
    const [along, across] = speeds.map((speed, dim) => {
      const flux =
        toFaces?.apply(a, { dim, coefficient: speed }) ?? (dim === 0 ? a : product.apply(speed, a));
      return slope.apply(flux, { dim }).data;
    });
    for (let n = 0; n < out.length; n++) out[n] = -along[n] - across[n];
    return out;
  };
}

function cone(scheme, recurrences) {
  const rate = advection(scheme, sin);
  const initial = sample(g, (x, y) => Math.max(0, 1 - Math.hypot(x + PI / 2, y) / (PI / 4))).data;
  const equation = { size: initial.length, rhs: (_, a, out) => rate(a, out) };
  const values = integrate(equation, { stepper: rk4(), initial, until: 2 * PI * recurrences, dt: PI / 250 });
  const max = Math.max(...values);
  return { max, lag: -PI / 2 - line.nodes[Math.floor(values.indexOf(max) / CELLS)] };
}

/**
 * The largest r such that every mode with |n - p| + |p| <= r is faithful for one recurrence. With f = cos x, a shift
 * of the paper's sin x, the operator is a real symmetric matrix on the waves exp(i (kx + py)).
 */
function faithfulRadius(scheme) {
  const rate = advection(scheme, cos);
  const waves = Array.from({ length: CELLS - 1 }, (_, j) => j + 1 - CUTOFF);
  const size = waves.length;
  const mean = (a, b) => a.reduce((sum, value, n) => sum + value * b[n], 0) / a.length;
  let radius = CUTOFF - 1;
  for (let p = 1; p <= radius; p++) {
    const sines = waves.map((k) => sample(g, (x, y) => sin(k * x + p * y)).data);
    const images = waves.map((k) => rate(sample(g, (x, y) => cos(k * x + p * y)).data));
    const matrix = new Float64Array(size * size).map(
      (_, n) => 2 * mean(sines[Math.floor(n / size)], images[n % size]),
    );
    const { real, vectors } = eigenDense(matrix, size, true);
    for (const shift of waves) {
      // The exact mode, eq. 5.9, has the eigenvalue n = shift + p.
      const exact = waves.map((k) =>
        line.nodes.reduce((sum, x) => sum + cos((shift - k) * x - p * sin(x)), 0),
      );
      const faithful = real.some((value, j) => {
        const overlap =
          exact.reduce((sum, each, i) => sum + each * vectors[i * size + j], 0) / Math.hypot(...exact);
        return abs(overlap) > Math.SQRT1_2 && 2 * PI * abs(shift + p - value) < 1;
      });
      if (!faithful) radius = Math.min(radius, abs(shift) + p - 1);
    }
  }
  return radius;
}

export const studies: Study[] = [
  {
    run() {
      const staggered = cone(2, 1);
      return [
        within('recurrent flow, staggered, once: maximum', SOURCE, 0.44, staggered.max, 0.01),
        within('recurrent flow, staggered, once: lag in x', SOURCE, 0.6, staggered.lag, 0.1),
        within('recurrent flow, Fourier, once: maximum', SOURCE, 0.92, cone('Fourier', 1).max, 0.01),
        within('recurrent flow, Fourier, five times: maximum', SOURCE, 0.91, cone('Fourier', 5).max, 0.01),
      ];
    },
  },
  {
    // Modes lie on the integers, so the edge of the faithful ones is known to one mode.
    run: () =>
      [
        [2, 1 / 5],
        [4, 1 / 3],
        ['Fourier', 1],
      ].map(([scheme, fraction]) =>
        within(
          `faithful modes, scheme ${scheme}: edge at cutoff ${CUTOFF}`,
          `${SOURCE}, eqs 5.10-5.11`,
          fraction * CUTOFF,
          faithfulRadius(scheme) + 0.5,
          1,
        ),
      ),
  },
];
