import { checkChoice, checkOptions, invalid } from '../core/checks.js';
import type { Axis, Location } from '../grid/axis.js';
import { onAverages } from './average-schemes.js';
import { type AccuracyOptions, END_KEYS, type EndOptions, pickScheme, schemeOperator } from './derivative.js';
import { exactWeights } from './exact-weights.js';
import type { LineOperator } from './line-operator.js';
import type { Scheme } from './scheme.js';
import { isCompact } from './schemes.js';
import { mirroredStencil } from './stencils.js';

export interface CellAveragingOptions extends AccuracyOptions, EndOptions {}

export interface ReconstructionOptions<To extends Location = Location> extends AccuracyOptions, EndOptions {
  /** The centers of the cells (the default), or the nodes, which are their faces. */
  readonly to?: To;
  /** 0 for values (the default), or 1 for the derivative at the nodes. */
  readonly degree?: number;
}

/**
 * Point values, or derivatives at the faces, from cell averages. With `accuracy: 4` and `to: 'nodes'` these are
 * the face value and face derivative of Pereira, Kobayashi and Pereira (2001), eqs 2.11 and 2.23.
 *
 * @example
 * reconstruction(x, { to: 'nodes', accuracy: 4 }).apply(averages, { dim: 0 });
 */
export function reconstruction<To extends Location = 'centers'>(
  line: Axis,
  options: ReconstructionOptions<To> = {},
): LineOperator<'centers', NoInfer<To>> {
  checkOptions('reconstruction options', options, ['to', 'degree', 'accuracy', 'compact', ...END_KEYS]);
  const degree = checkChoice('degree', options.degree ?? 0, [0, 1], 'UNSUPPORTED');
  const to = options.to ?? ('centers' as To);
  if (degree === 1 && to !== 'nodes') throw invalid('to', "'nodes' for a derivative", to, 'UNSUPPORTED');
  const scheme = onAverages('reconstruction', pickScheme(degree + 1, to === 'centers', options));
  return schemeOperator(line, scheme, 'centers', to, options);
}

/** A compact reconstruction read backward, or the explicit row of the same width. */
function averagingScheme(options: AccuracyOptions): Scheme {
  const inverse = onAverages('cell averaging', pickScheme(1, true, options));
  const swapped: Scheme = {
    ...inverse,
    input: 'values',
    output: 'averages',
    left: inverse.right,
    right: inverse.left,
  };
  if (isCompact(inverse)) return swapped;
  const reach = inverse.order / 2 - 1;
  const { weights } = exactWeights(swapped, inverse.left, -reach, 2 * reach + 1, (offset) => offset);
  return {
    ...swapped,
    left: inverse.left,
    right: mirroredStencil(weights.slice(reach + 1), 1, weights[reach]),
  };
}

/**
 * Cell averages from the values at the centers. On a uniform periodic axis, the compact forms invert
 * `reconstruction` exactly.
 *
 * @example
 * cellAveraging(x).apply(x.centers.map(Math.sin));
 */
export function cellAveraging(
  line: Axis,
  options: CellAveragingOptions = {},
): LineOperator<'centers', 'centers'> {
  checkOptions('cell averaging options', options, ['accuracy', 'compact', ...END_KEYS]);
  return schemeOperator(line, averagingScheme(options), 'centers', 'centers', options);
}
