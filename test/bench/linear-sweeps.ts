import { nsPerNode, race, report, timed, usedBytes } from './measure.js';

/** Reports how a sweep grows from 64² to 256² cells. `build(n)` sets one up and returns it. */
export async function reportLinearSweeps(name, build) {
  // The first case takes the costs that all sizes share.
  const [, ...cases] = [32, 64, 128, 256].map((n) => {
    const before = usedBytes();
    const sweep = build(n);
    for (let k = 0; k < (256 / n) ** 2; k++) sweep();
    return { n, sweep, bytes: (usedBytes() - before) / n ** 2 };
  });
  const times = await race(
    cases.map(({ n, sweep }) => timed(sweep, 2 * (256 / n) ** 2)),
    { rounds: 5, warmUps: 1 },
  );
  for (const [k, { n, bytes }] of cases.entries()) {
    if (k === 0) continue;
    report(`${name}: time per cell at ${n}², over that at 64²`, times[k] / times[0] / (n / 64) ** 2, {
      atMost: 1.5,
      detail: nsPerNode(times[k], n * n),
    });
    report(`${name}: memory per cell at ${n}², over that at 64²`, bytes / cases[0].bytes, {
      atMost: 1.5,
      detail: `${Math.round(bytes)} bytes`,
    });
  }
}
