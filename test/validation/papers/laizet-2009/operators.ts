import { axis, derivative } from 'padeflow';
import { lastOrder, maxNorm } from '../../../support/numbers.js';
import { exact, published, within, withinRelative } from '../../check.js';

const SOURCE = published('Laizet and Lamballais (2009), section 4.4');
const f = (x) =>
  x ** 7 / 7 -
  x ** 6 / 2 +
  (17 * x ** 5) / 25 -
  (9 * x ** 4) / 20 +
  (274 * x ** 3) / 1875 -
  (12 * x ** 2) / 625;
const slope = (x) => [0, 0.2, 0.4, 0.6, 0.8, 1].reduce((product, root) => product * (x - root), 1);

function errors(nodes, accuracy) {
  const line = axis({ cells: nodes - 1 });
  const result = derivative(line, { to: 'centers', ends: 'even', accuracy }).apply(line.nodes.map(f));
  return result.map((value, i) => Math.abs(value - slope(line.centers[i])));
}

/**
 * The leading error at the first center, over h² f‴(0). Mirroring gets the cubic term of f wrong, which leaves a residual
 * in the first row of eq. 20 only. The error then decays inward by the root of the left side.
 */
function mirrorError() {
  const [alpha, b] = [9 / 62, 17 / 62];
  const root = (Math.sqrt(1 - 4 * alpha * alpha) - 1) / (2 * alpha);
  return ((3 * alpha) / 2 - (2 * b) / 3) / (1 - alpha + alpha * root) / 6;
}

function mirrorGhosts() {
  const name = 'mirror-ghost derivative';
  const runs = [64, 128].map((nodes) => errors(nodes, 6));
  const orderOf = (pick) => (lastOrder(runs.map(pick)) * Math.LN2) / Math.log(127 / 63);
  const [compact, twoPoint] = [6, 2].map((accuracy) => maxNorm(errors(1024, accuracy)));
  return [
    within(`${name}: order of the largest error`, SOURCE, 2, orderOf(maxNorm), 0.05),
    within(
      `${name}: order at the center`,
      SOURCE,
      6,
      orderOf((run) => run[(run.length - 1) / 2]),
      0.05,
    ),
    withinRelative(
      `${name}, 1024 nodes: largest error of the two-point difference, over its own`,
      exact('the leading error terms'),
      1 / 24 / mirrorError(),
      twoPoint / compact,
      0.01,
    ),
  ];
}

export const studies = [{ run: mirrorGhosts }];
