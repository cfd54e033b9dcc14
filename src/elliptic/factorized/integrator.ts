import {
  type ArrayInput,
  checkShape,
  copyInto,
  copyOf,
  type DoubleArray,
  isLine,
  type LineInput,
  overlap,
  sameLayout,
  sizeOf,
  toLine,
  toOutput,
  toView,
  withEntry,
  zeros,
} from '../../core/arrays.js';
import {
  checkAllFinite,
  checkChoice,
  checkFinite,
  checkNonNegative,
  checkOptions,
} from '../../core/checks.js';
import { type Axis, checkAxis } from '../../grid/axis.js';
import { checkLocated } from '../../grid/field.js';
import { type AlongOptions, checkDim, LineRunner } from '../../kernels/along.js';
import { EXECUTION_KEYS, type ExecutionOptions, resolveExecution } from '../../kernels/execution.js';
import { chainMaps, type LineMap, selectionMap } from '../../kernels/line-map.js';
import { forEachEntry, sparseRows } from '../../kernels/sparse-rows.js';
import { solveMap } from '../../linalg/solve-map.js';
import type { MatrixPair } from '../../operators/assemble.js';
import type { LineOperator } from '../../operators/line-operator.js';
import { fillView, planeOf } from './faces.js';
import { firstOrderSystem } from './first-order.js';
import { boundedPair, checkScheme, type FactorizedScheme, schemeDerivative } from './schemes.js';

export interface FactorizedIntegratorOptions extends ExecutionOptions {
  /** Default `'35653'`. */
  readonly scheme?: FactorizedScheme;
  /** The rate λ, 0 or more, at which p decays away from the known end. Default 0: plain integration. */
  readonly decay?: number;
  /** Where p is known: `'start'` (the default) solves δp + λp = f, and `'end'` solves δp - λp = f. */
  readonly known?: 'start' | 'end';
}

export interface FactorizedIntegrateOptions extends AlongOptions {
  /** p at the known end: one number, or an array shaped like f without `dim`. Default 0. */
  readonly boundaryValues?: number | ArrayInput;
}

export interface FactorizedIntegrator {
  readonly axis: Axis;
  /** The δ that it inverts. */
  readonly derivative: LineOperator<'nodes', 'nodes'>;
  /** The equation holds at every node but the known end, where f is not read. */
  solve(f: LineInput, options?: FactorizedIntegrateOptions & { readonly out?: Float64Array }): Float64Array;
  solve(
    f: Exclude<ArrayInput, LineInput>,
    options?: FactorizedIntegrateOptions & { readonly out?: DoubleArray },
  ): DoubleArray;
}

/** From f, with the known value of p in that end's place, to p. */
export function integratorMap(pair: MatrixPair, end: 0 | 1, decay: number): LineMap {
  const { fixed, decaying, right, node } = firstOrderSystem(pair, end);
  const n = fixed.rowCount;
  const system = sparseRows(n, n, (row, add) => {
    forEachEntry(fixed, row, add);
    forEachEntry(decaying, row, (column, weight) => add(column, decay * weight));
  });
  return chainMaps(solveMap('the first-order system', system, right), selectionMap(n, n, node));
}

function endValues(value: number | ArrayInput, shape: readonly number[]): Float64Array {
  if (typeof value === 'number') return Float64Array.of(checkFinite('boundaryValues', value));
  const values = isLine(value)
    ? toLine('boundaryValues', value, sizeOf(shape)).slice()
    : copyOf(toView('boundaryValues', value, shape)).data;
  checkAllFinite('boundaryValues', values);
  return values;
}

/**
 * Inverts a compact first derivative exactly: Mellado and Ansorge (2012), section 3. It integrates, or solves
 * a first-order equation with decay, by one pentadiagonal solve per line. The error is of order 4, or 2 for
 * scheme `'121'`.
 *
 * @example
 * const pressure = factorizedIntegrator(z).solve(buoyancy, { boundaryValues: 1 }); // hydrostatic to round-off
 */
export function factorizedIntegrator(
  line: Axis,
  options: FactorizedIntegratorOptions = {},
): FactorizedIntegrator {
  checkAxis('axis', line);
  checkOptions('factorizedIntegrator options', options, ['scheme', 'decay', 'known', ...EXECUTION_KEYS]);
  const scheme = checkScheme(options.scheme);
  const decay = checkNonNegative('decay', options.decay ?? 0);
  const end = checkChoice('known', options.known ?? 'start', ['start', 'end']) === 'start' ? 0 : 1;
  const execution = resolveExecution(options);
  const runner = new LineRunner(integratorMap(boundedPair(line, scheme), end, decay), execution);

  function solve(f: ArrayInput, solveOptions: FactorizedIntegrateOptions = {}): Float64Array | DoubleArray {
    checkOptions('solve options', solveOptions, ['dim', 'out', 'boundaryValues']);
    const { out, boundaryValues: value = 0 } = solveOptions;
    const source = toView('f', f);
    const { shape } = source;
    const dim = checkDim(solveOptions.dim, shape.length);
    checkShape('f', shape, withEntry(shape, dim, line.nodes.length));
    checkLocated('f', f, dim, 'nodes');
    checkLocated('out', out, dim, 'nodes');
    const target = out === undefined ? zeros(shape) : toOutput('out', out, shape);
    const values = endValues(
      value,
      shape.filter((_, d) => d !== dim),
    );
    execution.pool?.checkOpen();
    if (!sameLayout(source, target)) copyInto(target, overlap(source, target) ? copyOf(source) : source);
    fillView(planeOf(target, dim, end * line.cells), values);
    runner.apply(target, { dim, out: target });
    return out ?? (isLine(f) ? target.data : target);
  }
  return Object.freeze({
    axis: line,
    derivative: schemeDerivative(line, scheme, execution),
    solve,
  }) as FactorizedIntegrator;
}
