import { checkChoice, checkInteger, checkOptions } from '../../core/checks.js';
import type { Axis } from '../../grid/axis.js';
import { EXECUTION_KEYS, type ExecutionOptions, resolveExecution } from '../../kernels/execution.js';
import { chainMaps, denseMap, type LineMap, rowsMap, sumMaps } from '../../kernels/line-map.js';
import { sparseRows } from '../../kernels/sparse-rows.js';
import type { Family } from '../../transforms/trigonometric-maps.js';
import { type LineOperator, lineOperator } from '../line-operator.js';
import {
  type CotangentSeries,
  cotangentAnalysis,
  cotangentSeries,
  cotangentSynthesis,
  slopeMatrix,
  smoothStep,
  smoothStepSlope,
} from './cotangent-series.js';

export interface CotangentDerivativeOptions extends ExecutionOptions {
  /** From 1 to 4. Default 1. */
  readonly degree?: number;
  /**
   * `'even'`, the default, expands in cosines and suits tails in even powers of 1 / y. `'odd'` expands in sines
   * and suits odd powers. Either converges fast on exponential tails, and the limits at infinity may be any.
   */
  readonly ends?: 'even' | 'odd';
}

/** Nodal values to the cosine coefficients of their slope, through a sine series and a step between the limits. */
function slopeOfOdd(series: CotangentSeries): LineMap {
  const { modes } = series;
  const withoutLimits = sparseRows(modes + 1, modes + 1, (j, add) => {
    add(j, 1);
    add(0, smoothStep(j / modes) - 1);
    add(modes, -smoothStep(j / modes));
  });
  const jump = sparseRows(1, modes + 1, (_, add) => {
    add(0, -1);
    add(modes, 1);
  });
  return sumMaps(
    chainMaps(
      rowsMap(withoutLimits),
      cotangentAnalysis(series, 'sine', 'nodes'),
      rowsMap(slopeMatrix(series, 'sine')),
    ),
    chainMaps(rowsMap(jump), denseMap(smoothStepSlope(series), modes + 1)),
  );
}

/**
 * A spectral derivative on the whole real line (Buell 1991, section 3.2), from nodes to nodes. The axis needs a
 * `cotangentMapping` and an even number of cells, 8 or more. The first and last input are the limits at infinity,
 * where the result is 0. A line costs O(n log n).
 *
 * @example
 * const y = axis({ cells: 64, mapping: cotangentMapping(3) });
 * cotangentDerivative(y).apply(y.nodes.map(Math.tanh));
 */
export function cotangentDerivative(
  line: Axis,
  options: CotangentDerivativeOptions = {},
): LineOperator<'nodes', 'nodes'> {
  const series = cotangentSeries('axis', line);
  checkOptions('cotangentDerivative options', options, ['degree', 'ends', ...EXECUTION_KEYS]);
  const degree = checkInteger('degree', options.degree ?? 1, 1, 4);
  const odd = checkChoice('ends', options.ends ?? 'even', ['even', 'odd']) === 'odd';
  const execution = resolveExecution(options);
  const familyAfter = (slopes: number): Family => ((slopes % 2 === 1) === odd ? 'cosine' : 'sine');
  const parts = [odd ? slopeOfOdd(series) : cotangentAnalysis(series, 'cosine', 'nodes')];
  for (let done = odd ? 1 : 0; done < degree; done++)
    parts.push(rowsMap(slopeMatrix(series, familyAfter(done))));
  return lineOperator(
    { axis: line, from: 'nodes', to: 'nodes', degree, order: Infinity, boundaryOrder: Infinity },
    { map: chainMaps(...parts, cotangentSynthesis(series, familyAfter(degree), 'nodes')) },
    execution,
  );
}
