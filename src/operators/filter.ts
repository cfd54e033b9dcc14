import { checkChoice, checkFinite, checkOptions, invalid } from '../core/checks.js';
import { type Axis, checkLocation, type Location } from '../grid/axis.js';
import { LELE } from './citations.js';
import { END_KEYS, type EndOptions, schemeOperator } from './derivative.js';
import type { LineOperator } from './line-operator.js';
import type { Scheme } from './scheme.js';
import { mirroredStencil } from './stencils.js';

export interface FilterOptions<At extends Location = Location> extends EndOptions {
  /** 2, 4, 6, 8 or 10. Default 6. */
  readonly accuracy?: number;
  /** The off-diagonal weight, between -0.5 and 0.5. Nearer 0.5 the filter is sharper; at 0 it is explicit. Default 0.4. */
  readonly alpha?: number;
  /** Default `'nodes'`. */
  readonly at?: At;
}

/** The right side is the left one less (1 - 2α) (-δ²/4)^(order/2). */
function filterScheme(order: number, alpha: number): Scheme {
  const reach = order / 2;
  const weights = new Array<number>(reach + 1);
  for (let k = reach, term = -(1 - 2 * alpha) * (-1 / 4) ** reach; k >= 0; k--) {
    weights[k] = term + ([1, alpha][k] ?? 0);
    term *= -(reach + k) / (reach - k + 1);
  }
  return {
    name: `compact filter, order ${order}`,
    citation: LELE,
    degree: 0,
    order,
    left: mirroredStencil(alpha === 0 ? [] : [alpha], 1, 1),
    right: mirroredStencil(weights.slice(1), 1, weights[0]),
  };
}

/**
 * A tridiagonal low-pass filter that removes the two-cell wave and amplifies none. Its transfer function is
 * 1 - (1 - 2α) sinᵖ(kh/2) / (1 + 2α cos kh), for order p. It leaves the p/2 points at a one-sided end as they are.
 *
 * @example
 * compactFilter(x, { accuracy: 8, alpha: 0.45 }).apply(u, { dim: 0, out: u });
 */
export function compactFilter<At extends Location = 'nodes'>(
  line: Axis,
  options: FilterOptions<At> = {},
): LineOperator<NoInfer<At>, NoInfer<At>> {
  checkOptions('filter options', options, ['accuracy', 'alpha', 'at', ...END_KEYS]);
  const order = checkChoice('accuracy', options.accuracy ?? 6, [2, 4, 6, 8, 10], 'UNSUPPORTED');
  const alpha = checkFinite('alpha', options.alpha ?? 0.4);
  if (Math.abs(alpha) >= 0.5) throw invalid('alpha', 'above -0.5 and below 0.5', alpha);
  const at = checkLocation('at', options.at ?? 'nodes') as At;
  return schemeOperator(line, filterScheme(order, alpha), at, at, options);
}
