import { axis, blockDomain, blockParts, blockProjection, navierStokes, sample } from 'padeflow';
import { maxDifference } from './numbers.js';

export const chain = (count, cells, scale = 1) =>
  Array.from({ length: count }, (_, k) => axis({ cells, from: k * scale, to: (k + 1) * scale }));
export const ring = (cells) =>
  blockDomain({ x: chain(3, cells), y: chain(3, cells), holes: { prism: [[1, 1]] } });
export const everywhere = (domain, condition) =>
  Object.fromEntries(domain.boundaryNames.map((name) => [name, condition]));
export const flowOn = (domain, problem, options = {}) =>
  navierStokes({ domain, viscosity: 0.05, ...problem }, blockProjection(), options);
export const errorOf = (flow, values, exact) =>
  Math.max(
    ...sample(flow.domain, exact, { at: values.at }).map((part, k) =>
      maxDifference(part, blockParts(flow.domain, values)[k]),
    ),
  );
