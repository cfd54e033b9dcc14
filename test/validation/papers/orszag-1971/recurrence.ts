// Section 5: the velocity (1, 1 + f(x)), with f of zero mean, returns every scalar field after a time of 2π.
import ndarray from 'ndarray';
import {
  axis,
  dealiasedProduct,
  derivative,
  fourierDerivative,
  fourierGalerkin,
  grid,
  integrate,
  interpolation,
  navierStokes,
  rk4,
  sample,
} from 'padeflow';
import { eigenDense } from '../../../../src/linalg/dense.js';
import { maxDifference } from '../../../support/numbers.js';
import { atMost, exact, published, type Study, within } from '../../check.js';

const { PI, sin, cos, abs } = Math;
const SOURCE = published('Orszag (1971), section 5');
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

const cone = (x, y) => Math.max(0, 1 - Math.hypot(x + PI / 2, y) / (PI / 4));

function staggeredCone() {
  const rate = advection(2, sin);
  const initial = sample(g, cone).data;
  const equation = { size: initial.length, rhs: (_, a, out) => rate(a, out) };
  const values = integrate(equation, { stepper: rk4(), initial, until: 2 * PI, dt: PI / 250 });
  const max = Math.max(...values);
  const lag = -PI / 2 - line.nodes[Math.floor(values.indexOf(max) / CELLS)];
  return [
    within('recurrent flow, staggered, once: maximum', SOURCE, 0.44, max, 0.005),
    within('recurrent flow, staggered, once: lag in x', SOURCE, 0.6, lag, 0.05),
  ];
}

/** The force keeps the velocity (1, 1 + sin x) steady. */
function recurrentFlow(cells, initial) {
  const side = axis({ cells, from: -PI, to: PI, periodic: true });
  const problem = {
    domain: grid(side, side),
    viscosity: 0,
    initial: (x) => [1, 1 + sin(x)],
    force: (x) => [0, cos(x)],
    scalars: { dye: { diffusivity: 0, initial } },
  };
  return navierStokes(problem, fourierGalerkin({ stepper: rk4() }));
}

async function galerkinCone() {
  const flow = recurrentFlow(CELLS, cone);
  const checks = [];
  for (const [times, printed] of [
    [1, 0.92],
    [5, 0.91],
  ]) {
    await flow.run({ until: 2 * PI * times, dt: PI / 250 });
    const max = Math.max(...flow.scalars.dye.data);
    checks.push(
      within(`recurrent flow, fourierGalerkin, t = ${2 * times}π: maximum`, SOURCE, printed, max, 0.005),
    );
  }
  return checks;
}

/** Halfway, sin y has become sin(y - π + 2 cos x), whose harmonic k along x has the amplitude J_k(2) < 1 / k!. */
async function smoothScalar() {
  const checks = [];
  for (const cells of [8, 16, 24]) {
    const flow = recurrentFlow(cells, (_x, y) => sin(y));
    await flow.run({ until: PI, dt: PI / 500 });
    const halfway = sample(flow.domain, (x, y) => sin(y - PI + 2 * cos(x))).data;
    const factorial = Array.from({ length: cells / 2 }, (_, k) => k + 1).reduce((a, b) => a * b);
    checks.push(
      atMost(
        `recurrent flow, fourierGalerkin, ${cells}²: error of a smooth scalar`,
        exact('twice the first pair of harmonics that is cut off'),
        4 / factorial,
        maxDifference(flow.scalars.dye.data, halfway),
      ),
    );
  }
  return checks;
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
      const mode = waves.map((k) =>
        line.nodes.reduce((sum, x) => sum + cos((shift - k) * x - p * sin(x)), 0),
      );
      const faithful = real.some((value, j) => {
        const overlap =
          mode.reduce((sum, each, i) => sum + each * vectors[i * size + j], 0) / Math.hypot(...mode);
        return abs(overlap) > Math.SQRT1_2 && 2 * PI * abs(shift + p - value) < 1;
      });
      if (!faithful) radius = Math.min(radius, abs(shift) + p - 1);
    }
  }
  return radius;
}

export const studies: Study[] = [
  { run: staggeredCone },
  { run: galerkinCone },
  { run: smoothScalar },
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
          published('Orszag (1971), eqs 5.10 and 5.11'),
          fraction * CUTOFF,
          faithfulRadius(scheme) + 0.5,
          1,
        ),
      ),
  },
];
