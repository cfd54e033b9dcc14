// Section 2: a cone of scalar in uniform rotation, under Arakawa's Jacobians and the Fourier-Galerkin one.

import ndarray from 'ndarray';
import { arakawaJacobian, axis, fourierJacobian, grid, integrate, leapfrog, sample } from 'padeflow';
import {
  atLeast,
  atMost,
  exact,
  knownDifference,
  metOrKnown,
  published,
  type Study,
  within,
} from '../../check.js';

const { PI, cos, hypot } = Math;
const TABLE = published('Orszag (1971), Table 1');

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
    // The paper interpolates the place of the maximum. We take the vertex of a parabola along each axis.
    const [x, y] = [cells, 1].map((stride) => {
      const [before, after] = [values[peak - stride], values[peak + stride]];
      const shift = (after - before) / (2 * (2 * max - before - after));
      return line.nodes[Math.floor(peak / stride) % cells] + shift * line.spacing;
    });
    const behind = PI + until - Math.atan2(y, x);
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
  ['Fourier', 16, [1, 0.97, -0.03, 0], [4, 0.96, -0.04, 0], [8, 0.89, -0.07, 0], [12, 0.79, -0.11, 0]],
];

/** Scheme, cells, and the maxima after a quarter turn and a whole one. */
const NARROW = [
  ['Arakawa 2', 64, 0.27, 0.12],
  ['Arakawa 4', 32, 0.21, 0.16],
  ['Fourier', 16, 0.73, 0.67],
];

/** Our values where we miss the paper's. */
const MISSES = {
  'Arakawa 2, 96², 1/4 turn': { minimum: -0.05616 },
  'Arakawa 2, 32², 1/4 turn': { minimum: -0.154, lag: 0.2046 },
  'Arakawa 2, 32², 4/4 turn': { lag: 0.4789 },
  'Arakawa 4, 64², 1/4 turn': { lag: 0.04131 },
  'Arakawa 4, 64², 4/4 turn': { maximum: 0.8489, lag: -0.01812 },
  'Arakawa 4, 32², 1/4 turn': { lag: 0.02106 },
  'Arakawa 4, 32², 4/4 turn': { lag: 0.0974 },
  'Arakawa 4, 32², 8/4 turn': { lag: 0.1269 },
  'Fourier, 32², 1/4 turn': { minimum: -0.01393 },
  'Fourier, 32², 4/4 turn': { minimum: -0.05281, lag: 0.02171 },
  'Fourier, 16², 1/4 turn': { lag: 0.02095 },
  'Fourier, 16², 4/4 turn': { maximum: 0.9338, minimum: -0.09864, lag: 0.0646 },
  'Fourier, 16², 8/4 turn': { maximum: 0.8112, minimum: -0.1601, lag: 0.1592 },
  'Fourier, 16², 12/4 turn': { maximum: 0.7688, minimum: -0.2058, lag: 0.2535 },
  'narrow, Arakawa 2, 64², 1/4 turn': { maximum: 0.2637 },
  'narrow, Fourier, 16², 1/4 turn': { maximum: 0.7355 },
};

/** The paper prints two decimals. The lag gets more, since the paper does not say how it interpolates. */
const TOLERANCES = { maximum: 0.005, minimum: 0.005, lag: 0.01 };

function compare(name, column, source, printed, actual) {
  const check = within(`cone, ${name}: ${column}`, source, printed, actual, TOLERANCES[column]);
  const ours = MISSES[name]?.[column];
  return metOrKnown(check, ours);
}

function wideCones() {
  return WIDE.flatMap(([scheme, cells, ...rows]) => {
    const after = rotatingCone(scheme, cells);
    return rows.flatMap(([quarters, ...printed]) => {
      const [name, { max, min, lag }] = [`${scheme}, ${cells}², ${quarters}/4 turn`, after(quarters)];
      return Object.keys(TOLERANCES).map((column, k) =>
        compare(name, column, TABLE, printed[k], [max, min, lag][k]),
      );
    });
  });
}

function narrowCones() {
  const source = published('Orszag (1971), section 2 (iv)');
  return NARROW.flatMap(([scheme, cells, ...maxima]) => {
    const after = rotatingCone(scheme, cells, { radius: 1 / 16 });
    return [1, 4].map((quarters, k) =>
      compare(
        `narrow, ${scheme}, ${cells}², ${quarters}/4 turn`,
        'maximum',
        source,
        maxima[k],
        after(quarters).max,
      ),
    );
  });
}

/** With ψ = f(x) + g(y) each velocity component is constant along its own axis, so even our aliased operator is skew. */
function aliasedCone() {
  const variance = ({ values }) => values.reduce((sum, value) => sum + value * value, 0);
  const after = rotatingCone('aliased', 32);
  const start = variance(after(0));
  const growth = variance(after(2)) / start;
  const name = 'aliased cone, 1/2 turn';
  return [
    atMost(`${name}: drift of the variance`, exact('a skew operator'), 1e-4, Math.abs(growth - 1)),
    // Any blow-up would at least double the variance.
    knownDifference(
      atLeast(
        `${name}: growth of the variance`,
        published('Orszag (1971), section 4: it blows up'),
        2,
        growth,
      ),
      { ours: 1, reason: 'unexplained' },
    ),
  ];
}

function rotatingCore() {
  const core = { center: -5 / 8, stream: (x, y) => -Math.min(x * x + y * y, (3 / 8) ** 2) / 2 };
  return [
    within(
      'cone beside a rotating core, 1/2 turn: angle behind the core, to one cell',
      exact('the cone stays where it is'),
      PI,
      Math.abs(rotatingCone('Fourier', 32, core)(2).lag),
      0.1,
    ),
  ];
}

export const studies: Study[] = [wideCones, narrowCones, aliasedCone, rotatingCore].map((run) => ({ run }));
