// Vedy, Viazzo and Schiestel (2003), section 3.1: the Poisson problem that tests the diagonalization.
import {
  axis,
  bandedPoisson,
  diagonalizationPoisson,
  grid,
  sample,
  stretchedSpectralPoisson,
  tanhMapping,
  transformPoisson,
} from 'padeflow';
import { AXES } from '../../../elliptic/axes.js';
import { ROBIN, solverError } from '../../../elliptic/manufactured.js';
import { flat, lastOrder } from '../../../support/numbers.js';
import { atLeast, within, withinRelative } from '../../check.js';

const { cos, PI } = Math;
const exact = (x, z) => (-cos(PI * x) * (cos(2 * PI * z) / 2 + 2 * cos(PI * z))) / (2 * PI ** 3);
const source = (x, z) => (cos(PI * x) * (2.5 * cos(2 * PI * z) + 4 * cos(PI * z))) / (2 * PI);
const BOUNDARIES = {
  Neumann: 'neumann',
  mixed: { x: [{ kind: 'dirichlet', value: exact }, 'neumann'], y: 'neumann' },
};
const PROTOTYPE = { Neumann: [2.76e-4, 6.824e-5, 1.701e-5], mixed: [2.846e-4, 7.044e-5, 1.757e-5] };
const CELLS = [16, 32, 64];

function rmsError(cells, boundary, mapping) {
  const line = axis({ cells, from: -1, to: 1, mapping });
  const domain = grid(line, line);
  const at = 'centers';
  const solution = flat(
    diagonalizationPoisson(domain, { at, accuracy: 2, boundary }).solve(sample(domain, source, { at })),
  );
  return Math.hypot(...sample(domain, exact, { at }).data.map((value, i) => value - solution[i])) / cells;
}

function paperCase() {
  return Object.entries(BOUNDARIES).flatMap(([name, boundary]) => {
    const [uniform, stretched] = [undefined, tanhMapping(Math.atanh(0.9))].map((mapping) =>
      CELLS.map((cells) => rmsError(cells, boundary, mapping)),
    );
    return [
      ...CELLS.map((cells, k) =>
        withinRelative(
          `Poisson, ${name}, ${cells}², rms error`,
          'an independent prototype',
          PROTOTYPE[name][k],
          uniform[k],
          0.01,
        ),
      ),
      within(`Poisson, ${name}, uniform, order`, 'section 3.1', 2, lastOrder(uniform), 0.1),
      within(`Poisson, ${name}, stretched, order`, 'section 3.1', 2, lastOrder(stretched), 0.1),
    ];
  });
}

/**
 * The same question of every direct solver: the lowest order over both locations and all pairs of sides. Finer grids
 * would reach round-off at accuracy 6.
 */
function allSolvers() {
  const mirrors = ['dirichlet', 'neumann'];
  return [
    [transformPoisson, 'uniform', 'uniform', mirrors],
    [stretchedSpectralPoisson, 'uniform', 'three-mode', mirrors],
    [bandedPoisson, 'periodic', 'cosine', [...mirrors, ROBIN]],
    [diagonalizationPoisson, 'uniform', 'tanh', [...mirrors, ROBIN]],
  ].flatMap(([factory, x, y, kinds]) =>
    [2, 4, 6].map((accuracy) => {
      const orders = ['nodes', 'centers'].flatMap((at) =>
        kinds.flatMap((start) =>
          kinds.map((end) => {
            const sides = [
              [end, start],
              [start, end],
            ];
            return lastOrder(
              [32, 64].map((cells) =>
                solverError(factory, grid(AXES[x](cells), AXES[y](cells)), sides, { at, accuracy }),
              ),
            );
          }),
        ),
      );
      return atLeast(
        `${factory.name}, accuracy ${accuracy}, lowest order`,
        'a manufactured solution',
        accuracy - 0.5,
        Math.min(...orders),
      );
    }),
  );
}

export const studies = [{ run: paperCase }, { run: allSolvers }];
