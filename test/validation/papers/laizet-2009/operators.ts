import { axis, derivative } from 'padeflow';
import { maxNorm } from '../../../support/numbers.js';
import { withinRelative } from '../../check.js';

const SOURCE = 'an independent prototype, for section 4.4 of the paper';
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

export const studies = [
  {
    run: () =>
      [
        [32, 6.296e-6, 3.096e-5, 1.38e-10],
        [64, 1.539e-6, 8.334e-6, 1.96e-12],
        [128, 3.797e-7, 2.157e-6],
      ].flatMap(([n, largest, twoPoint, center]) => [
        withinRelative(
          `mirror-ghost derivative, ${n} nodes: largest error`,
          SOURCE,
          largest,
          maxNorm(errors(n, 6)),
          0.01,
        ),
        withinRelative(
          `two-point derivative, ${n} nodes: largest error`,
          SOURCE,
          twoPoint,
          maxNorm(errors(n, 2)),
          0.01,
        ),
        ...(center
          ? [
              withinRelative(
                `mirror-ghost derivative, ${n} nodes: error at the center`,
                SOURCE,
                center,
                errors(n, 6)[n / 2 - 1],
                0.01,
              ),
            ]
          : []),
      ]),
  },
];
