import * as pf from 'padeflow';

/** Butcher's six-stage method of order 5. */
export const FIFTH_ORDER = {
  a: [
    [],
    [1 / 4],
    [1 / 8, 1 / 8],
    [0, -1 / 2, 1],
    [3 / 16, 0, 0, 9 / 16],
    [-3 / 7, 2 / 7, 12 / 7, -12 / 7, 8 / 7],
  ],
  b: [7 / 90, 0, 32 / 90, 12 / 90, 32 / 90, 7 / 90],
};

export const STEPPERS = [
  pf.forwardEuler(),
  pf.rk3(),
  pf.rk4(),
  pf.lowStorageRk4(),
  pf.explicitRungeKutta(FIFTH_ORDER),
  pf.ab2(),
  pf.ab3(),
  pf.leapfrog(),
  pf.leapfrog({ averageEvery: 8 }),
  pf.crankNicolsonAb2(),
  pf.imexRk3(),
  pf.lowStorageImexRk3(),
  pf.bdf2(),
  pf.bdf3(),
  pf.bdf4(),
  pf.douglasSplitting(),
  pf.douglasSplitting({ theta: 1 }),
  pf.peacemanRachfordSplitting(),
  pf.lieSplitting(),
  pf.strangSplitting(),
];

export const named = (name) => STEPPERS.find((stepper) => stepper.name === name);

/** The term A(t) y + s(t) on the first two unknowns, with A row by row. */
export function linearPart(matrix, source = (_t) => [0, 0]) {
  return {
    rhs(t, y, out) {
      const [[a, b, c, d], s] = [matrix(t), source(t)];
      out.fill(0).set([a * y[0] + b * y[1] + s[0], c * y[0] + d * y[1] + s[1]]);
    },
    solve(t, y, gamma) {
      const [a, b, c, d] = matrix(t).map((entry, k) => (k % 3 === 0 ? 1 : 0) - gamma * entry);
      const [u, v] = source(t).map((s, k) => y[k] + gamma * s);
      y.set([(d * u - b * v) / (a * d - b * c), (a * v - c * u) / (a * d - b * c)]);
    },
  };
}

/** y' = (re + i im) y, as two real unknowns. */
export const eigenvalue = (re, im) => linearPart(() => [re, -im, im, re]);

export const sumOf =
  (...terms) =>
  (t, y, out) => {
    const rate = new Float64Array(y.length);
    out.fill(0);
    for (const term of terms) {
      term(t, y, rate);
      for (let i = 0; i < y.length; i++) out[i] += rate[i];
    }
  };

export const exact = (t) => Float64Array.of(Math.cos(2 * t), Math.exp(t / 2), Math.sin(t + 1));
const exactRate = (t) => [-2 * Math.sin(2 * t), Math.exp(t / 2) / 2, Math.cos(t + 1)];

// Time-dependent, and no two of them commute.
const MATRICES = [
  (t) => [-1 - t, 0.5, 0, -0.3],
  (t) => [-0.2, 0, Math.cos(t), -1],
  (t) => [0, 0.4, -t, -0.5],
];

/** The source that makes `exact` solve y' = terms + source. */
const sourceFor = (terms) => (t) => {
  const rate = new Float64Array(3);
  sumOf(...terms)(t, exact(t), rate);
  return exactRate(t).map((value, i) => value - rate[i]);
};

/**
 * A nonlinear system with the manufactured solution `exact`, in the form that the stepper takes. When it is
 * `constrained`, the rate of the last unknown is wrong and only the projection gives its value.
 */
export function manufactured(stepper, { constrained = false, stiffOnly = false, ...rest } = {}) {
  const count = stepper.name === 'peacemanRachfordSplitting' ? 2 : 3;
  const matrices =
    stepper.form === 'stiff'
      ? [(t) => MATRICES[0](t).map((entry, k) => entry + MATRICES[1](t)[k])]
      : MATRICES.slice(0, count);
  const parts = matrices.map((matrix) => linearPart(matrix));
  const rates = parts.map((part) => part.rhs);
  const nonlinear = (_t, y, out) => out.set([y[1] * y[2], -y[0] * y[2], 0.5 * y[0] * y[0]]);
  const source = sourceFor(stiffOnly ? rates : [nonlinear, ...rates]);
  if (stiffOnly) parts[0] = linearPart(matrices[0], (t) => source(t).slice(0, 2));
  const forcing = (t, _y, out) => out.set(source(t).map((s, i) => (i === 2 && constrained ? s + 5 : s)));
  const explicit = stiffOnly ? undefined : sumOf(nonlinear, forcing);
  const project = constrained ? (t, y) => y.set([exact(t)[2]], 2) : undefined;
  const base = { size: 3, project, ...rest };
  if (stepper.form === 'rhs') return { ...base, rhs: sumOf(explicit, ...rates) };
  if (stepper.form === 'stiff') return { ...base, explicit, stiff: parts[0] };
  if (stepper.form === 'parts') return { ...base, explicit, parts };
  const subflows = [
    pf.ab3().start({ size: 3, rhs: explicit, project }),
    ...parts.map((stiff) => pf.bdf2().start({ size: 3, stiff })),
  ];
  return { ...base, subflows };
}

/** Takes the given steps, and returns the time reached. */
export function march(integrator, t, y, steps) {
  let time = t;
  for (const dt of steps) {
    integrator.step(time, y, dt);
    time += dt;
  }
  return time;
}
