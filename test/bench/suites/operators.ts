// Line operators on a 128³ field and on one short line, on one thread.
import { axis, derivative, tanhMapping } from 'padeflow';
import { maxDifference, randomArray, randomLine } from '../../support/numbers.js';
import { nsPerNode, race, report, scipyPeer, timed } from '../measure.js';

const N = 128;
const ring = axis({ cells: N, periodic: true });
const wall = axis({ cells: N - 1 });
const stretched = axis({ cells: N - 1, mapping: tanhMapping(2) });

/** Each with the most that it may cost, against the periodic operator of its degree and order 6. */
const VARIANTS = [
  ['bounded', wall, {}, 1.3],
  ['stretched', stretched, {}, 1.3],
  ['stretched second derivative', stretched, { degree: 2 }, 1.3],
  ['pentadiagonal, periodic', ring, { accuracy: 10 }, 2],
  ['pentadiagonal, bounded', wall, { accuracy: 10 }, 2],
];

/** Array buffers are freed a moment after a collection. */
async function externalBytes() {
  globalThis.gc?.();
  await new Promise((resolve) => setTimeout(resolve, 100));
  globalThis.gc?.();
  return process.memoryUsage().external;
}

async function fields() {
  const before = await externalBytes();
  const [f, out] = [randomArray([N, N, N]), randomArray([N, N, N], 2)];
  const peer = scipyPeer('operators');
  for (const dim of [0, 1, 2]) {
    const contestant = (line, options) => {
      const operator = derivative(line, options);
      return timed(() => operator.apply(f, { dim, out }));
    };
    const [scipy, first, second, ...times] = await race([
      peer.task('derivative', N, dim),
      contestant(ring, {}),
      contestant(ring, { degree: 2 }),
      ...VARIANTS.map(([, line, options]) => contestant(line, options)),
    ]);
    const detail = (seconds) => nsPerNode(seconds, N ** 3);
    report(`sixth-order derivative, dim ${dim}: speed against SciPy`, scipy / times[0], {
      atLeast: 3,
      detail: detail(times[0]),
    });
    for (const [k, [name, , { degree }, atMost]] of VARIANTS.entries()) {
      report(`  ${name}: cost against periodic`, times[k] / (degree === 2 ? second : first), {
        atMost,
        detail: detail(times[k]),
      });
    }
  }
  const scratch = (await externalBytes()) - before - f.data.byteLength - out.data.byteLength;
  report('scratch memory', scratch / 2 ** 20, { unit: 'MiB', detail: 'one field is 16 MiB' });
  peer.close();
}

/** The same derivative as a user would write it: a stencil and a factorized Thomas solve. */
function handWritten(n) {
  const h = 1 / (n - 1);
  const alpha = new Float64Array(n).map((_, i) => [2, 1 / 4][Math.min(i, n - 1 - i)] ?? 1 / 3);
  const [lower, inverse] = [new Float64Array(n), new Float64Array(n).fill(1)];
  for (let i = 1; i < n; i++) {
    lower[i] = alpha[i] * inverse[i - 1];
    inverse[i] = 1 / (1 - lower[i] * alpha[i - 1]);
  }
  const [a, b] = [7 / (9 * h), 1 / (36 * h)];
  return (f, out) => {
    out[0] = (-2.5 * f[0] + 2 * f[1] + 0.5 * f[2]) / h;
    out[1] = (0.75 * (f[2] - f[0])) / h;
    for (let i = 2; i < n - 2; i++) out[i] = a * (f[i + 1] - f[i - 1]) + b * (f[i + 2] - f[i - 2]);
    out[n - 2] = (0.75 * (f[n - 1] - f[n - 3])) / h;
    out[n - 1] = (2.5 * f[n - 1] - 2 * f[n - 2] - 0.5 * f[n - 3]) / h;
    for (let i = 1; i < n; i++) out[i] -= lower[i] * out[i - 1];
    out[n - 1] *= inverse[n - 1];
    for (let i = n - 2; i >= 0; i--) out[i] = (out[i] - alpha[i] * out[i + 1]) * inverse[i];
    return out;
  };
}

async function oneLine() {
  const [f, out] = [randomLine(64), new Float64Array(64)];
  const [operator, loop] = [derivative(axis({ cells: 63 })), handWritten(64)];
  if (!(maxDifference(operator.apply(f), loop(f, out)) < 1e-11))
    throw new Error('the two derivatives differ');
  const [ours, plain] = await race([
    timed(() => operator.apply(f, { out }), 50_000),
    timed(() => loop(f, out), 50_000),
  ]);
  report('one 64-point line with out: cost against a plain loop', ours / plain, {
    atMost: 1.5,
    detail: nsPerNode(ours, 64),
  });
}

await fields();
await oneLine();
