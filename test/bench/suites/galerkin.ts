// One RK3 step of the Fourier-Galerkin method at 64³, beside the same algorithm on scipy.fft.
import { fourierGalerkin, navierStokes, threadPool } from 'padeflow';
import { taylorGreenVortex } from '../../support/taylor-green.js';
import { nsPerNode, race, report, scipyPeer, timed } from '../measure.js';

const [N, REYNOLDS, DT] = [64, 400, 0.01];
const detail = (seconds) => nsPerNode(seconds, N ** 3);
const start = (options) => navierStokes(taylorGreenVortex(N, REYNOLDS), fourierGalerkin(), options);

globalThis.gc?.();
const before = process.memoryUsage().external;
const serial = start({});
serial.step(DT);
globalThis.gc?.();
report('memory', (process.memoryUsage().external - before) / N ** 3, { atMost: 400, unit: 'bytes per mode' });

const pool = await threadPool(2);
const threaded = start({ pool });
const peer = scipyPeer('galerkin');
const [scipy, one, two] = await race(
  [peer.task('step', N, 1 / REYNOLDS, DT), timed(() => serial.step(DT)), timed(() => threaded.step(DT))],
  { rounds: 5, warmUps: 1 },
);
report(`a ${N}³ step on one thread, against SciPy`, scipy / one, {
  atLeast: 1,
  detail: `${detail(one)}; SciPy ${detail(scipy)}`,
});
report('two threads against one', one / two, { detail: detail(two) });
peer.close();
await pool.close();
