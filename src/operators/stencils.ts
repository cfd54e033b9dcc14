import type { Stencil } from './scheme.js';

/** Weights at consecutive offsets from `first` on. */
export function stencilFrom(first: number, weights: readonly number[]): Stencil {
  return Object.freeze({
    offsets: Object.freeze(weights.map((_, k) => first + k)),
    weights: Object.freeze([...weights]),
  });
}

/** The stencil with `outward[k]` at the k-th offset to the right and `sign` times that to the left. */
export function mirroredStencil(outward: readonly number[], sign: 1 | -1, center?: number): Stencil {
  const inward = outward.map((weight) => sign * weight).reverse();
  const weights = [...inward, ...(center === undefined ? [] : [center]), ...outward];
  return stencilFrom((1 - weights.length) / 2, weights);
}

/** The stencil seen from the other end of the axis. */
export function reflectStencil({ offsets, weights }: Stencil, sign: number): Stencil {
  return { offsets: offsets.map((offset) => -offset), weights: weights.map((weight) => sign * weight) };
}
