// The Stokes model of section 3: one Fourier mode in a slab, by eqs. 16 and 17 in blocks of six, with w = ikv.
import { blockTridiagonal } from 'padeflow';
import { atLeast, within, withinRelative } from '../../check.js';

const { sinh, cosh, tanh, abs } = Math;
const NU = 0.01;
const [U, W, P, DP, UU, WW] = [0, 1, 2, 3, 4, 5];

/** Eq. 8, written about the middle of the slab, and its pressure. */
function exact(k, x) {
  const [s, half] = [k * (x - 0.5), k / 2];
  const b = (2 * sinh(half)) / (sinh(k) + k);
  const a = -(1 + b * half * sinh(half)) / cosh(half);
  return { u: (1 + a * cosh(s) + b * s * sinh(s)) / (k * k * NU), p: (2 * b * sinh(s)) / k };
}

/** x and its first two derivatives, at s from 0 to 1. */
const uniform = (s) => [s, 1, 0];
function clustered(s) {
  const [t, scale] = [tanh(3 * s - 1.5), 0.5 / tanh(1.5)];
  return [0.5 + scale * t, 3 * scale * (1 - t * t), -18 * scale * t * (1 - t * t)];
}

/** The unknown derivatives are along x, and the relations hold along s, by eq. A9. */
function solve(k, cells, order = 4, map = uniform) {
  const blocks = [0, 1, 2].map(() => new Float64Array(36 * (cells + 1)));
  const rhs = new Float64Array(6 * (cells + 1));
  const [h, a, c] = [1 / cells, order === 4 ? 1 / 6 : 0, order === 4 ? 1 / 12 : 0];
  // Continuity gives u' = -w and w' = -u'', and the pressure is harmonic.
  const slopes = { [U]: [W, -1], [W]: [UU, -1], [P]: [DP, 1] };
  const bends = { [U]: [UU, 1], [W]: [WW, 1], [P]: [P, k * k] };
  for (let i = 0; i <= cells; i++) {
    const add = (row, at, unknown, weight) => {
      blocks[at + 1][36 * i + 6 * row + unknown] += weight;
    };
    const first = (row, at, f, weight) =>
      add(row, at, slopes[f][0], weight * slopes[f][1] * map((i + at) * h)[1]);
    const second = (row, at, f, weight) => {
      const [, slope, bend] = map((i + at) * h);
      add(row, at, bends[f][0], weight * bends[f][1] * slope * slope);
      add(row, at, slopes[f][0], weight * slopes[f][1] * bend);
    };
    for (const [unknown, weight] of [
      [DP, 1],
      [U, NU * k * k],
      [UU, -NU],
    ])
      add(0, 0, unknown, weight);
    for (const [unknown, weight] of [
      [P, -k * k],
      [W, NU * k * k],
      [WW, -NU],
    ])
      add(1, 0, unknown, weight);
    rhs[6 * i] = 1;
    const inward = i === 0 ? 1 : i === cells ? -1 : 0;
    for (const [j, f] of [U, P].entries()) {
      for (const at of inward ? [0, inward] : [-1, 0, 1]) {
        const sign = at === 0 ? 1 : -1;
        add(2 + j, at, f, inward ? sign : -at / (2 * h));
        first(2 + j, at, f, inward ? (inward * h) / 2 : at ? a : 1 - 2 * a);
        if (inward) second(2 + j, at, f, (sign * h * h) / 12);
      }
    }
    for (const [j, f] of [U, W].entries()) {
      if (inward) add(4 + j, 0, f, 1);
      for (const at of inward ? [] : [-1, 0, 1]) {
        second(4 + j, at, f, at ? c : 1 - 2 * c);
        add(4 + j, at, f, (at ? -1 : 2) / (h * h));
      }
    }
  }
  const [lower, diagonal, upper] = blocks;
  const solution = blockTridiagonal({ blockSize: 6, lower, diagonal, upper }).solve(rhs);
  const values = solution.data ?? solution;
  return (field, s) =>
    abs(values[6 * Math.round(s * cells) + (field === 'u' ? U : P)] / exact(k, map(s)[0])[field] - 1);
}

const POINTS = [
  ['u', 0.1],
  ['u', 0.5],
  ['p', 0],
  ['p', 0.4],
] as const;
const TABLE_I = {
  10: [1.8e-3, 4.2e-4, 5.4e-4, 3.87e-4],
  20: [1.7e-4, 3.3e-5, 4.2e-5, 2.66e-5],
  30: [3.2e-5, 6.4e-6, 9.0e-6, 5.45e-6],
  40: [1.05e-5, 2.1e-6, 2.95e-6, 1.76e-6],
};

function run() {
  const table = Object.entries(TABLE_I).flatMap(([cells, row]) => {
    const error = solve(4, Number(cells));
    return POINTS.map(([field, x], j) =>
      withinRelative(
        `slab, ${cells} cells: error of ${field}(${x})`,
        'Table I',
        row[j],
        error(field, x),
        cells === '10' && j < 2 ? 0.25 : 0.05,
      ),
    );
  });
  const [coarse, fine] = [20, 40].map((cells) => solve(4, cells, 2)('u', 0.5));
  const [even, graded] = [uniform, clustered].map((map) => {
    const error = solve(25, 20, 4, map);
    return Math.max(...Array.from({ length: 19 }, (_, i) => error('u', (i + 1) / 20)));
  });
  return [
    ...table,
    within('slab, central differences: order of u(0.5)', 'Table I', 2, Math.log2(coarse / fine), 0.2),
    atLeast('slab, k = 25: gain from a tanh grid', 'Figure 3 has 43 on its own grid', 10, even / graded),
  ];
}

export const studies = [{ run }];
