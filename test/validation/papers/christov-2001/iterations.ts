// Table 1: the iterations from rest in the driven cavity at Re = 1000.

import { maxDivergence } from 'padeflow';
import { cavity } from '../../cavity.js';
import {
  atMost,
  exact,
  knownDifference,
  metOrKnown,
  published,
  type Study,
  withinRelative,
} from '../../check.js';
import { primary, solve } from './measures.js';

const source = published('Christov and Marinova (2001), Table 1');
const STEPS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.8];
const TABLE_1 = {
  16: [8552, 4816, 2236, 1275, 795, 635, 1711],
  32: [7498, 4383, 2051, 1175, 742, 1279, 2856],
  64: [6634, 3835, 1883, 1072, 897, 1846, 3706],
  128: [6472, 3533, 1718, 1029, 1189, 2336, 4472],
  256: [6490, 3444, 1688, 1024, 1534, 2883, 5347],
};

/** By cells and step, our counts where they are not the paper's. */
const FEWER = {
  16: { 0.8: 889 },
  32: { 0.4: 552, 0.8: 888 },
  64: { 0.2: 716, 0.4: 591, 0.8: 869 },
  128: { 0.2: 717, 0.4: 646, 0.8: 1172 },
  256: { 0.2: 718, 0.4: 955, 0.8: 1733 },
};

/** The tolerance is for the rows at the walls, which the paper does not give. */
const compared = (name, cells, step, iterations) =>
  withinRelative(
    `${cells} cells, step ${step}: ${name}`,
    source,
    TABLE_1[cells][STEPS.indexOf(step)],
    iterations,
    0.05,
  );

function countCheck(cells, step, iterations) {
  const [check, ours] = [compared('iterations', cells, step, iterations), FEWER[cells][step]];
  return metOrKnown(check, ours);
}

/** Runs that go on to the criterion of eq. 33 as printed. Its 1e-6 sets the bounds on what should be 0. */
function converged(cells, long): Study {
  return {
    long,
    async run() {
      const [checks, values] = [[], []];
      for (const step of [0.05, 0.1, 0.2]) {
        const { flow, iterations } = await solve(cavity(1000, cells), step);
        checks.push(
          countCheck(cells, step, iterations),
          atMost(`${cells} cells, step ${step}: divergence`, exact('continuity'), 1e-6, maxDivergence(flow)),
        );
        values.push(primary(flow));
      }
      const spread = Math.max(...values) - Math.min(...values);
      return [
        ...checks,
        atMost(`${cells} cells: spread of ψ over the steps`, exact('eq. 22 has no step'), 2e-6, spread),
      ];
    },
  };
}

const countAt = async (cells, step) => (await solve(cavity(1000, cells), step, Infinity)).iterations;

function counted(cells, steps, long): Study {
  return {
    long,
    async run() {
      const checks = [];
      for (const step of steps) checks.push(countCheck(cells, step, await countAt(cells, step)));
      return checks;
    },
  };
}

const OTHER_STEPS = [0.01, 0.02, 0.4, 0.8];

export const studies: Study[] = [
  ...[16, 32, 64, 128].map((cells) => converged(cells, cells > 64)),
  ...[16, 32, 64, 128].map((cells) => counted(cells, OTHER_STEPS, cells > 32)),
  counted(256, STEPS.slice(2), true),
  counted(256, STEPS.slice(0, 2), true),
  {
    async run() {
      const { total } = await solve(cavity(1000, 32), 0.1);
      const reason = 'the table fits eq. 33 without the step in its denominator';
      return [
        knownDifference(compared('iterations by eq. 33 as printed', 32, 0.1, total), { ours: 1550, reason }),
      ];
    },
  },
];
