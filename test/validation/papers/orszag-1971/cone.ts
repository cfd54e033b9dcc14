// Section 2: a cone of scalar in uniform rotation, under Arakawa's Jacobians and the Fourier-Galerkin one.
import ndarray from 'ndarray';
import { arakawaJacobian, axis, fourierJacobian, grid, integrate, leapfrog, sample } from 'padeflow';
import { atLeast, atMost, type Study, within } from '../../check.js';

const { PI, cos, hypot } = Math;
const TABLE = 'Orszag (1971), Table 1';

/** The exact series of -x² / 2 on the grid's harmonics, with the last amplitude halved. */
function parabolaSeries(x, cutoff) {
  let sum = 0;
  for (let k = 1; k <= cutoff; k++)
    sum -= ((k < cutoff ? 2 : 1) * (-1) ** k * cos(PI * k * x)) / (PI * k) ** 2;
  return sum;
}

const SCHEMES = {
  'Arakawa 2': (g) => arakawaJacobian(g, { accuracy: 2 }),
  'Arakawa 4': (g) => arakawaJacobian(g, { accuracy: 4 }),
  Fourier: (g) => fourierJacobian(g),
  aliased: (g) => fourierJacobian(g, { dealiasing: 'none' }),
};

/** Returns a function that advances the cone to a number of quarter turns. */
function rotatingCone(scheme, cells, { radius = 1 / 4, center = -1 / 2, stream = undefined } = {}) {
  const line = axis({ cells, from: -1, to: 1, periodic: true });
  const g = grid(line, line);
  const parabola = scheme.startsWith('Arakawa') ? (x) => (-x * x) / 2 : (x) => parabolaSeries(x, cells / 2);
  const psi = sample(g, stream ?? ((x, y) => parabola(x) + parabola(y)));
  const jacobian = SCHEMES[scheme](g);
  const view = (data) => ndarray(data, g.shape());
  const equation = { size: cells ** 2, rhs: (_, a, out) => jacobian.apply(psi, view(a), { out: view(out) }) };
  let values = sample(g, (x, y) => Math.max(0, 1 - hypot(x - center, y) / radius)).data;
  let time = 0;
  return (quarters) => {
    const until = (quarters * PI) / 2;
    values = integrate(equation, {
      stepper: leapfrog(),
      initial: values,
      startTime: time,
      until,
      dt: PI / 800,
    });
    time = until;
    const [max, min] = [Math.max(...values), Math.min(...values)];
    const peak = values.indexOf(max);
    const angle = Math.atan2(line.nodes[peak % cells], line.nodes[Math.floor(peak / cells)]);
    const behind = PI + until - angle;
    return { values, max, min, lag: Math.atan2(Math.sin(behind), cos(behind)) };
  };
}

/** Scheme, cells, and rows of quarter turns, maximum, minimum and lag in radians. */
const WIDE = [
  ['Arakawa 2', 96, [1, 0.85, -0.04, 0.08]],
  ['Arakawa 2', 32, [1, 0.79, -0.13, 0.19], [4, 0.51, -0.23, 0.44]],
  ['Arakawa 4', 64, [1, 0.92, -0.03, 0.03], [4, 0.84, -0.04, 0]],
  ['Arakawa 4', 32, [1, 0.89, -0.05, 0], [4, 0.83, -0.1, 0.08], [8, 0.74, -0.15, 0.08]],
  ['Fourier', 32, [1, 0.98, -0.02, 0], [4, 0.98, -0.02, 0]],
  ['Fourier', 16, [1, 0.97, -0.03, 0]],
];

/** Scheme, cells, and the maxima after a quarter turn and a whole one. */
const NARROW = [
  ['Arakawa 2', 64, 0.27, 0.12],
  ['Arakawa 4', 32, 0.21, 0.16],
  ['Fourier', 16, 0.73, 0.67],
];

export const studies: Study[] = [
  {
    run: () =>
      WIDE.flatMap(([scheme, cells, ...rows]) => {
        const after = rotatingCone(scheme, cells);
        return rows.flatMap(([quarters, max, min, lag]) => {
          const [name, cone] = [`cone, ${scheme}, ${cells}², ${quarters}/4 turn`, after(quarters)];
          return [
            within(`${name}: maximum`, TABLE, max, cone.max, 0.015),
            within(`${name}: minimum`, TABLE, min, cone.min, 0.035),
            within(`${name}: lag, to one cell`, TABLE, lag, cone.lag, 4 / cells),
          ];
        });
      }),
  },
  {
    run: () =>
      NARROW.flatMap(([scheme, cells, ...maxima]) => {
        const after = rotatingCone(scheme, cells, { radius: 1 / 16 });
        return [1, 4].map((quarters, k) =>
          within(
            `narrow cone, ${scheme}, ${cells}², ${quarters}/4 turn: maximum`,
            TABLE,
            maxima[k],
            after(quarters).max,
            0.015,
          ),
        );
      }),
  },
  {
    // Table 1 has maxima of 0.96, 0.89 and 0.79 for these runs, which no stream function that was tried gives.
    run() {
      const after = rotatingCone('Fourier', 16);
      return [
        [4, 0.933],
        [8, 0.812],
        [12, 0.768],
      ].map(([quarters, max]) =>
        within(
          `cone, Fourier, 16², ${quarters}/4 turn: maximum (differs from Table 1)`,
          'an independent prototype',
          max,
          after(quarters).max,
          0.005,
        ),
      );
    },
  },
  {
    // The paper's aliased cone blows up. That cannot happen with ψ = f(x) + g(y): each velocity component is then
    // constant along its own axis, so even the aliased operator is skew. The rotating core has no such symmetry.
    run() {
      const core = { center: -5 / 8, stream: (x, y) => -Math.min(x * x + y * y, (3 / 8) ** 2) / 2 };
      const variance = ({ values }) => values.reduce((sum, value) => sum + value * value, 0);
      const drift = (after) => Math.abs(variance(after(0)) / variance(after(2)) - 1);
      const inCore = { ...core, center: -1 / 4 };
      return [
        atMost(
          'aliased cone, 1/2 turn: drift of the variance',
          'exact',
          1e-4,
          drift(rotatingCone('aliased', 32)),
        ),
        atLeast(
          'aliased cone on the edge of a rotating core: drift of the variance',
          'Orszag (1971), section 4',
          0.01,
          drift(rotatingCone('aliased', 32, inCore)),
        ),
        within(
          'cone beside a rotating core: angle behind the core, to one cell',
          'exact',
          PI,
          Math.abs(rotatingCone('Fourier', 32, core)(2).lag),
          0.1,
        ),
      ];
    },
  },
];
