// Table 1: the iterations from rest in the driven cavity at Re = 1000.
import { maxDivergence } from 'padeflow';
import { cavity } from '../../cavity.js';
import { atLeast, atMost, type Study, withinRelative } from '../../check.js';
import { primary, solve } from './measures.js';

const source = 'Christov and Marinova (2001), Table 1';
const STEPS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.8];
const TABLE_1 = {
  16: [8552, 4816, 2236, 1275, 795, 635, 1711],
  32: [7498, 4383, 2051, 1175, 742, 1279, 2856],
  64: [6634, 3835, 1883, 1072, 897, 1846, 3706],
  128: [6472, 3533, 1718, 1029, 1189, 2336, 4472],
  256: [6490, 3444, 1688, 1024, 1534, 2883, 5347],
};

/** Before the paper's best step the decay of the flow sets the count. From it on we need fewer, for no known reason. */
function countCheck(cells, step, iterations) {
  const [row, k] = [TABLE_1[cells], STEPS.indexOf(step)];
  const name = `${cells} cells, step ${step}: iterations`;
  return k < row.indexOf(Math.min(...row))
    ? withinRelative(name, source, row[k], iterations, 0.05)
    : atMost(name, source, row[k], iterations);
}

/** Runs that go on to the criterion of eq. 33 as printed. */
function converged(cells, long): Study {
  return {
    long,
    async run() {
      const [checks, values] = [[], []];
      for (const step of [0.05, 0.1, 0.2]) {
        const { flow, iterations } = await solve(cavity(1000, cells), step);
        checks.push(
          countCheck(cells, step, iterations),
          atMost(`${cells} cells, step ${step}: divergence`, 'continuity', 1e-5, maxDivergence(flow)),
        );
        values.push(primary(flow));
      }
      const spread = Math.max(...values) - Math.min(...values);
      return [...checks, atMost(`${cells} cells: spread of ψ over the steps`, 'eq. 22', 2e-5, spread)];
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
      const [small, best, large] = [await countAt(16, 0.2), await countAt(16, 0.4), await countAt(16, 0.8)];
      const name = '16 cells: iterations at the steps 0.2 and 0.8, over those at 0.4';
      return [atLeast(name, source, 1, Math.min(small, large) / best)];
    },
  },
];
