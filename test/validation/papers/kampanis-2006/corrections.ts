// Kampanis and Ekaterinaris (2006), section 5: how fast the corrections remove a divergence.
import { axis, forwardEuler, navierStokes, staggeredCorrection } from 'padeflow';
import { narrowLaplacian, wideLaplacian } from '../../../../src/flow/methods/kampanis-2006/corrections.js';
import { rowsMap } from '../../../../src/kernels/line-map.js';
import { responseOf } from '../../../../src/operators/map-algebra.js';
import { randomLine } from '../../../support/numbers.js';
import { cavity } from '../../cavity.js';
import { exact, type Study, within, withinRelative } from '../../check.js';

/**
 * In the end the longest wave is left. Its eigenvalue is π², and the diagonal entry of eq. 31 is
 * 2 · 365/144 / h², so a sweep of Gauss and Seidel removes the part (π h)² · 144/365 of it. The rows beside the
 * walls change that by a part of order h, which two grids remove.
 */
function localSweeps() {
  const [coarse, fine] = [16, 32].map((cells) => sweepsPerFall(cells) / cells ** 2);
  const name = 'random velocity: local sweeps for a fall by e, times h², extrapolated from 16² and 32² cells';
  return withinRelative(
    name,
    exact('the decay of the longest wave'),
    365 / 144 / Math.PI ** 2,
    2 * fine - coarse,
    0.02,
  );
}

function sweepsPerFall(cells) {
  const [loose, tight] = [1e-6, 1e-11].map((tolerance) => {
    const method = staggeredCorrection({ correction: 'local', stepper: forwardEuler(), tolerance });
    const flow = navierStokes(cavity(100, cells), method);
    for (const [c, { data }] of flow.velocity.entries()) data.set(randomLine(data.length, c + 1));
    flow.step(1e-6);
    return flow.report.corrections;
  });
  return (tight - loose) / Math.log(1e5);
}

/** The wide operator is div grad, so a narrow solve leaves 1 - wide / narrow of a wave. */
function narrowRemainder() {
  const line = axis({ cells: 32, periodic: true });
  const parts = Array.from({ length: 16 }, (_, k) => {
    const wave = line.centers.map((_, i) => Math.cos((Math.PI * (k + 1) * i) / 16));
    const [wide, narrow] = [wideLaplacian, narrowLaplacian].map(
      (laplacian) => responseOf(rowsMap(laplacian({ line, kinds: undefined, radial: false })), wave)[0],
    );
    return Math.abs(1 - wide / narrow);
  });
  const name = 'periodic waves: largest part of the divergence that a narrow solve leaves';
  return within(name, exact('the symbols of eqs 35 and 5'), 1 / 48, Math.max(...parts), 1e-12);
}

export const studies: Study[] = [{ run: () => [localSweeps(), narrowRemainder()] }];
