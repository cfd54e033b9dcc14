import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  conjugateGradient,
  eisenstatPreconditioner,
  sparseLU,
  sparseMatrix,
  ssorPreconditioner,
} from 'padeflow';
import { gridMatrix, saddleMatrix } from '../../linalg/matrices.js';
import { race, report, scipyPeer, timed } from '../measure.js';

const peer = scipyPeer('sparse');
const folder = mkdtempSync(join(tmpdir(), 'padeflow-'));

function share(name, matrix) {
  const path = join(folder, name);
  for (const part of ['starts', 'columns', 'weights']) writeFileSync(`${path}.${part}`, matrix[part]);
  return path;
}

async function compare(name, action, task, target, rounds = 7) {
  const [ours, theirs] = await race([timed(action), task], { rounds, warmUps: 1 });
  report(name, theirs / ours, { atLeast: target, detail: `${(1000 * ours).toPrecision(3)} ms` });
}

const laplacian = gridMatrix(256);
const size = laplacian.rowCount;
const shuffle = sparseMatrix({ shape: [size, size], row: (i, add) => add((i & ~63) | ((i * 37) & 63), 1) });
const rhs = new Float64Array(size).map((_, i) => Math.sin(i * i));
const out = new Float64Array(size);

try {
  const matrices = { stencil: laplacian, shuffled: shuffle.times(laplacian).times(shuffle.transpose()) };
  for (const [name, matrix] of Object.entries(matrices)) {
    const path = share(name, matrix);
    const products = () => {
      for (let k = 0; k < 50; k++) matrix.apply(rhs, { out });
    };
    await compare(
      `50 products, ${name} five-point 256², speed over SciPy`,
      products,
      peer.task('product', path, 50),
      1,
    );
    const solver = conjugateGradient(matrix, { tolerance: 1e-6 });
    await compare(
      `CG to 1e-6, ${name}, speed over SciPy`,
      () => solver.solve(rhs, { out }),
      peer.task('conjugate_gradient', path, 1e-6),
      1,
      3,
    );
  }

  const solvers = [ssorPreconditioner, eisenstatPreconditioner].map((make) =>
    conjugateGradient(laplacian, { preconditioner: make(laplacian), tolerance: 1e-6 }),
  );
  const [plain, split] = await race(
    solvers.map((solver) => timed(() => solver.solve(rhs, { out }))),
    { rounds: 3, warmUps: 1 },
  );
  report("CG in Eisenstat's form, speed over plain SSOR", plain / split);

  // One pressure is pinned, since a full row for its mean would slow splu down many times.
  const saddle = saddleMatrix(100, { bordered: false }).plus(
    sparseMatrix({ shape: [30000, 30000], rows: [2], columns: [2], values: [1] }),
  );
  await compare(
    'LU of a saddle point, 30,000 unknowns, speed over splu',
    () => sparseLU(saddle),
    peer.task('factorize', share('saddle', saddle)),
    undefined,
    1,
  );
} finally {
  peer.close();
  rmSync(folder, { recursive: true });
}
