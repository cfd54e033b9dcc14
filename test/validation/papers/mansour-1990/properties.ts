import { approximateFactorization, axis, grid, noSlip } from 'padeflow';
import { warpedGrid } from '../../../support/warped.js';
import { atMost, exact, within } from '../../check.js';
import { orderChecks, solverOf, warpedErrors } from '../../false-transient.js';

export function compatibilityDefect() {
  const initial = (x, y) => [Math.sin(40 * x * y) + 0.3, Math.cos(31 * x - 17 * y * y)];
  const problem = {
    domain: warpedGrid(12),
    viscosity: 0.05,
    initial,
    boundary: { i: noSlip(), j: noSlip() },
  };
  return Math.abs(solverOf(problem, approximateFactorization()).report().compatibilityDefect);
}

const [dx, dy, dt, viscosity] = [1 / 8, 1 / 4, 0.3, 0.02];

/** What one step multiplies a small wave by. `waves` are in eighths of a turn per cell. */
export function amplification(dissipation, waves = [4, 4]) {
  const size = 1e-20;
  const domain = grid(axis({ cells: 8, periodic: true }), axis({ cells: 8, to: 2, periodic: true }));
  const initial = (x, y) => [size * Math.cos((Math.PI / 4) * ((waves[0] * x) / dx + (waves[1] * y) / dy)), 0];
  const solver = solverOf({ domain, viscosity, initial }, approximateFactorization({ dt, dissipation }));
  solver.iterate();
  const [a, b] = [16 * ((viscosity * dt) / (dx * dy)) ** 2, viscosity * dt * (dx ** -2 + dy ** -2)];
  return { actual: solver.velocity[0].data[0] / size, shortest: (1 - 2 * dissipation + a) / (1 + 4 * b + a) };
}

/** R / L of eqs. 22 and 23, in a fluid at rest. */
function predicted(dissipation, waves) {
  const [p, q] = waves.map((wave) => 1 - Math.cos((Math.PI / 4) * wave));
  const [a, b] = [(2 * viscosity * dt * p) / dx ** 2, (2 * viscosity * dt * q) / dy ** 2];
  return (1 + a * b - (dissipation / 4) * (p * p + q * q)) / ((1 + a) * (1 + b));
}

async function run() {
  const [coarse, fine] = [
    await warpedErrors(approximateFactorization(), 20),
    await warpedErrors(approximateFactorization(), 40),
  ];
  const waves = Array.from({ length: 24 }, (_, k) => [(k + 1) % 5, Math.floor((k + 1) / 5)]);
  return [
    atMost('skewed grid, rough velocity: sum of the sources', exact('eq. 4'), 1e-12, compatibilityDefect()),
    ...[0, 0.5, 1].flatMap((omega) => {
      const { actual, shortest } = amplification(omega);
      const errors = waves.map((wave) =>
        Math.abs(amplification(omega, wave).actual - predicted(omega, wave)),
      );
      return [
        within(`ω = ${omega}: amplification of the shortest wave`, exact('eq. 24'), shortest, actual, 1e-12),
        atMost(
          `ω = ${omega}: error in the amplification of 24 waves`,
          exact('eqs. 21 to 23'),
          1e-12,
          Math.max(...errors),
        ),
      ];
    }),
    ...orderChecks('warped grid, 20² to 40²', coarse, fine, { velocity: 1.8, pressure: 1.5 }),
  ];
}

export const studies = [{ run }];
