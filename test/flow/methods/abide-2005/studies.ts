import { axis, blockDomain, blockProjection } from 'padeflow';

const space = { cells: [12, 24], order: 4, steps: (cells) => cells ** 2 / 6 };
const time = { cells: 16, steps: 8, order: 2 };

function quarters(cells) {
  const halves = [0, 0.5].map((from) => axis({ cells: cells / 2, from, to: from + 0.5 }));
  return blockDomain({ x: halves, y: halves });
}

export const studies = [
  { method: blockProjection, problem: 'bounded', space, time },
  { method: blockProjection, problem: 'bounded', space, time, domain: quarters },
];
