import { checkInteger, checkOptions, invalid } from '../../core/checks.js';
import { type Axis, checkLocation, type Location } from '../../grid/axis.js';
import { EXECUTION_KEYS, type ExecutionOptions, resolveExecution } from '../../kernels/execution.js';
import { chainMaps, type LineMap, scaleMap } from '../../kernels/line-map.js';
import type { Opposite } from '../derivative.js';
import { type LineOperator, lineOperator } from '../line-operator.js';
import {
  analysisMap,
  checkFourierAxis,
  fourierSeries,
  synthesisMap,
  twoThirdsCutoff,
} from './fourier-series.js';

export interface FourierOperatorOptions<From extends Location = Location, To extends Location = Location>
  extends ExecutionOptions {
  /** Where the input sits. */
  readonly from?: From;
  /** Where the result sits. */
  readonly to?: To;
}

export interface FourierDerivativeOptions<From extends Location = Location, To extends Location = Location>
  extends FourierOperatorOptions<From, To> {
  /** From 1 to 16. Default 1. */
  readonly degree?: number;
}

export interface FourierTruncationOptions<At extends Location = Location> extends ExecutionOptions {
  /** The highest harmonic to keep. Default: the last below cells / 3, which is the 2/3 rule. */
  readonly cutoff?: number;
  /** Default `'nodes'`. */
  readonly at?: At;
}

const MAX_DEGREE = 16;

function fourierOperator<From extends Location, To extends Location>(
  line: Axis,
  shape: { from: From; to: To; degree: number; cutoff?: number },
  options: ExecutionOptions,
): LineOperator<From, To> {
  const { from, to, degree, cutoff } = shape;
  const halfCells = checkLocation('from', from) === checkLocation('to', to) ? 0 : from === 'nodes' ? 1 : -1;
  const execution = resolveExecution(options);
  const series = fourierSeries(line, cutoff);
  const shifted = (by: number): LineMap =>
    chainMaps(analysisMap(series, line.cells), synthesisMap(series, line.cells, degree, by));
  return lineOperator(
    { axis: line, from, to, degree, order: Infinity, boundaryOrder: Infinity },
    { map: shifted(halfCells), transposed: () => scaleMap(shifted(-halfCells), (-1) ** degree) },
    execution,
  );
}

/**
 * The derivative of the trigonometric interpolant on a uniform periodic axis. It is exact for every harmonic below
 * cells / 2. That harmonic itself counts as a cosine through the input. A line costs O(n log n), for any n.
 *
 * @example
 * fourierDerivative(x).apply(f, { dim: 0 });
 * fourierDerivative(x, { degree: 3, to: 'centers' });
 */
export function fourierDerivative<From extends Location = 'nodes', To extends Location = 'nodes'>(
  line: Axis,
  options: FourierDerivativeOptions<From, To> = {},
): LineOperator<NoInfer<From>, NoInfer<To>> {
  checkFourierAxis('axis', line);
  checkOptions('fourierDerivative options', options, ['degree', 'from', 'to', ...EXECUTION_KEYS]);
  const { from = 'nodes' as From, to = 'nodes' as To, degree = 1 } = options;
  return fourierOperator(line, { from, to, degree: checkInteger('degree', degree, 1, MAX_DEGREE) }, options);
}

/**
 * Trigonometric interpolation between nodes and centers, by default from the nodes. One of `from` and `to` implies
 * the other. The harmonic cells / 2 is lost.
 *
 * @example
 * fourierInterpolation(x, { to: 'nodes' }).apply(p, { dim: 0 });
 */
export function fourierInterpolation<To extends Location = 'centers', From extends Location = Opposite<To>>(
  line: Axis,
  options: FourierOperatorOptions<From, To> = {},
): LineOperator<NoInfer<From>, Opposite<NoInfer<From>>> {
  checkFourierAxis('axis', line);
  checkOptions('fourierInterpolation options', options, ['from', 'to', ...EXECUTION_KEYS]);
  const from = options.from ?? (options.to === 'nodes' ? 'centers' : 'nodes');
  const to = options.to ?? (from === 'nodes' ? 'centers' : 'nodes');
  if (from === to) throw invalid('to', `other than from ('${from}')`, to);
  return fourierOperator(line, { from, to, degree: 0 }, options) as LineOperator<From, Opposite<From>>;
}

/**
 * A sharp low-pass filter. By default it is the 2/3 rule: the product of two truncated lines, truncated again, has
 * no aliases.
 *
 * @example
 * fourierTruncation(x).apply(u, { dim: 0, out: u });
 */
export function fourierTruncation<At extends Location = 'nodes'>(
  line: Axis,
  options: FourierTruncationOptions<At> = {},
): LineOperator<NoInfer<At>, NoInfer<At>> {
  checkFourierAxis('axis', line);
  checkOptions('fourierTruncation options', options, ['cutoff', 'at', ...EXECUTION_KEYS]);
  const at = checkLocation('at', options.at ?? 'nodes') as At;
  const cutoff = checkInteger('cutoff', options.cutoff ?? twoThirdsCutoff(line), 0, line.cells >> 1);
  return fourierOperator(line, { from: at, to: at, degree: 0, cutoff }, options);
}
