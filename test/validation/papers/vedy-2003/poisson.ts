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
import { atLeast, exact, published, within, withinRelative } from '../../check.js';

const { cos, sin, PI } = Math;
const PAPER = published('Vedy et al. (2003), section 3.1');
const potential = (x, z) => (-cos(PI * x) * (cos(2 * PI * z) / 2 + 2 * cos(PI * z))) / (2 * PI ** 3);
const source = (x, z) => (cos(PI * x) * (2.5 * cos(2 * PI * z) + 4 * cos(PI * z))) / (2 * PI);
const BOUNDARIES = {
  Neumann: 'neumann',
  mixed: { x: [{ kind: 'dirichlet', value: potential }, 'neumann'], y: 'neumann' },
};

function errors(cells, boundary, mapping = undefined) {
  const line = axis({ cells, from: -1, to: 1, mapping });
  const domain = grid(line, line);
  const at = 'centers';
  const solution = flat(
    diagonalizationPoisson(domain, { at, accuracy: 2, boundary }).solve(sample(domain, source, { at })),
  );
  const sizes = sample(domain, potential, { at }).data.map((value, i) => Math.abs(value - solution[i]));
  return { rms: Math.hypot(...sizes) / cells, largest: Math.max(...sizes) };
}

/** Between Neumann sides the two waves of the source are eigenvectors of the second difference, and each has an rms of 1/2. */
function errorOfWaves(cells) {
  const symbol = (k) => (cells * sin((k * PI) / cells)) ** 2;
  const error = (k, size) => (size / (2 * PI)) * (1 / (symbol(1) + symbol(k)) - 1 / ((1 + k * k) * PI * PI));
  return Math.hypot(error(2, 2.5), error(1, 4)) / 2;
}

function paperCase() {
  const orders = Object.entries(BOUNDARIES).flatMap(([name, boundary]) =>
    Object.entries({ uniform: undefined, stretched: tanhMapping(Math.atanh(0.9)) }).flatMap(
      ([kind, mapping]) => {
        const found = [32, 64].map((cells) => errors(cells, boundary, mapping));
        return ['rms', 'largest'].map((norm) =>
          within(
            `Poisson, ${name}, ${kind}, order of the ${norm} error`,
            PAPER,
            2,
            lastOrder(found.map((each) => each[norm])),
            0.1,
          ),
        );
      },
    ),
  );
  const waves = exact('the symbol of the second difference');
  return [
    ...orders,
    withinRelative(
      'Poisson, Neumann, 32², rms error',
      waves,
      errorOfWaves(32),
      errors(32, 'neumann').rms,
      1e-8,
    ),
  ];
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
        exact('a manufactured solution'),
        accuracy - 0.5,
        Math.min(...orders),
      );
    }),
  );
}

export const studies = [{ run: paperCase }, { long: true, run: allSolvers }];
