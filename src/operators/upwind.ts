import { checkBoolean, checkChoice, checkOptions } from '../core/checks.js';
import { LAGRANGE } from './citations.js';
import { exactWeights } from './exact-weights.js';
import type { Scheme } from './scheme.js';
import { reflectStencil, stencilFrom } from './stencils.js';

export interface UpwindOptions {
  /** 1, 3, 5 or 7. Default 5. */
  readonly accuracy?: number;
  /** Default true. Order 1 is explicit either way. */
  readonly compact?: boolean;
  /** The sign of the velocity that carries the quantity. Default `'positive'`. */
  readonly wind?: 'positive' | 'negative';
}

/** The left sides, from offset -1 on, that gain the most orders from a right side with one more point upwind. */
const COMPACT_LEFT: Record<number, number[]> = { 3: [1 / 2, 1], 5: [1 / 2, 1, 1 / 6], 7: [1 / 2, 1, 1 / 4] };

/**
 * An upwind-biased first derivative. Its leading error damps short waves that move with the wind.
 *
 * @example
 * derivative(x, { scheme: upwindScheme({ accuracy: 5, wind: 'negative' }) });
 */
export function upwindScheme(options: UpwindOptions = {}): Scheme {
  checkOptions('upwind options', options, ['accuracy', 'compact', 'wind']);
  const order = checkChoice('accuracy', options.accuracy ?? 5, [1, 3, 5, 7], 'UNSUPPORTED');
  const compact = checkBoolean('compact', options.compact ?? true) && order > 1;
  const wind = checkChoice('wind', options.wind ?? 'positive', ['positive', 'negative']);
  const left = compact ? stencilFrom(-1, COMPACT_LEFT[order]) : stencilFrom(0, [1]);
  const count = order + 2 - left.offsets.length;
  const first = -Math.floor(count / 2);
  const right = stencilFrom(
    first,
    exactWeights({ degree: 1 }, left, first, count, (offset) => offset).weights,
  );
  return Object.freeze({
    name: `${compact ? 'compact' : 'explicit'} upwind first derivative, order ${order}`,
    citation: compact ? 'Taylor expansion' : LAGRANGE,
    degree: 1,
    order,
    left: wind === 'positive' ? left : reflectStencil(left, 1),
    right: wind === 'positive' ? right : reflectStencil(right, -1),
  });
}
