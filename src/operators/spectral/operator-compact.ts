import { type ArrayInput, type DoubleArray, type LineInput, toLine, toView } from '../../core/arrays.js';
import { checkAllFinite, checkFinite, checkOptions, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { type Axis, checkAxis } from '../../grid/axis.js';
import { checkLocated } from '../../grid/field.js';
import { type AlongOptions, LineRunner } from '../../kernels/along.js';
import { ProgramBuilder } from '../../kernels/builder.js';
import { EXECUTION_KEYS, type ExecutionOptions, resolveExecution } from '../../kernels/execution.js';
import { rowsMap } from '../../kernels/line-map.js';
import { identityRows, type SparseRows, sparseRows } from '../../kernels/sparse-rows.js';
import { streamSweep } from '../../kernels/stream.js';
import { solveMap } from '../../linalg/solve-map.js';
import { twoPointRows } from './two-point-rows.js';

/** A constant, a function of position, or the values at the nodes. */
export type OdeCoefficient = number | ((x: number) => number) | LineInput;

export interface OperatorCompactOptions extends ExecutionOptions {
  /** `[c0, c1]` for u'' + c1 u' + c0 u = r, or `[c0, c1, c2, c3]` for an equation of order 4. */
  readonly coefficients: readonly OdeCoefficient[];
}

export interface OperatorCompactSolveOptions<Out = Float64Array | DoubleArray> extends AlongOptions<Out> {
  /** u at the start and the end, the same for every line. Default 0. */
  readonly boundaryValues?: readonly [number, number];
  /** u' at the start and the end, for an equation of order 4. Default 0. */
  readonly boundarySlopes?: readonly [number, number];
}

/** A factorized two-point boundary value problem. The right side and the solution sit at the nodes, ends included. */
export interface OperatorCompactSolver {
  solve<Out extends Float64Array | DoubleArray>(
    rhs: ArrayInput,
    options: OperatorCompactSolveOptions<Out> & { readonly out: Out },
  ): Out;
  solve(rhs: LineInput, options?: OperatorCompactSolveOptions<undefined>): Float64Array;
  solve(rhs: ArrayInput, options?: OperatorCompactSolveOptions<undefined>): DoubleArray;
}

function atNodes(name: string, coefficient: OdeCoefficient, nodes: Float64Array): Float64Array {
  if (typeof coefficient === 'number') return nodes.map(() => checkFinite(name, coefficient));
  if (typeof coefficient === 'function')
    return nodes.map((x) => checkFinite(`${name} at ${x}`, coefficient(x)));
  const values = toLine(name, coefficient, nodes.length);
  checkAllFinite(name, values);
  return values;
}

function bandRows(band: Float64Array, reach: number): SparseRows {
  const n = band.length / (2 * reach + 1);
  return sparseRows(n, n, (i, add) => {
    for (let j = Math.max(0, i - reach); j <= Math.min(n - 1, i + reach); j++)
      add(j, band[2 * reach * i + reach + j]);
  });
}

function checkPair(name: string, pair: readonly number[] = [0, 0]): readonly number[] {
  if (pair?.length !== 2) throw invalid(name, 'two numbers, for the start and the end', pair);
  checkAllFinite(name, pair);
  return pair;
}

/**
 * Solves a linear ODE of order 2 or 4 with variable coefficients on a uniform axis, by operator compact implicit
 * (OCI) differences: order 4 from a tridiagonal or pentadiagonal matrix, with data at the nodes only (Buell 1988).
 * Set-up and each line cost O(n). A problem without a unique solution raises `SINGULAR`.
 *
 * @example
 * const solver = operatorCompactSolver(z, { coefficients: [-4, (z) => z] }); // u'' + z u' - 4 u = r
 * solver.solve(rhs, { boundaryValues: [0, 1] });
 */
export function operatorCompactSolver(line: Axis, options: OperatorCompactOptions): OperatorCompactSolver {
  const { cells, spacing, nodes, periodic, uniform } = checkAxis('axis', line);
  checkOptions('operatorCompactSolver options', options, ['coefficients', ...EXECUTION_KEYS]);
  if (periodic || !uniform) {
    throw new PadeflowError(
      'UNSUPPORTED',
      `axis must be bounded and uniform; got a ${periodic ? 'periodic' : 'stretched'} one`,
    );
  }
  const { coefficients } = options;
  const order = Array.isArray(coefficients) ? coefficients.length : 0;
  if (order !== 2 && order !== 4) throw invalid('coefficients', 'a list of 2 or 4', coefficients);
  if (cells < order) throw invalid('the cells of the axis', `${order} or more`, cells, 'TOO_FEW_CELLS');
  const execution = resolveExecution(options);
  const { reach, left, right, fill } = twoPointRows(order, 4, cells, spacing);
  fill(coefficients.map((each, k) => atNodes(`coefficients[${k}]`, each, nodes)));
  const matrix = bandRows(left, reach);
  const name = 'the boundary value problem';
  const runner = new LineRunner(solveMap(name, matrix, bandRows(right, 1)), execution, 'rhs');

  // The solution for the boundary data alone is the same on every line, so it is found once and added to each.
  const dataRows = sparseRows(cells + 1, 4, (i, add) => {
    if (i === 0 || i === cells) add(i === 0 ? 0 : 1, 1);
    if (order === 4 && i === 1) add(2, -spacing * left[5]);
    if (order === 4 && i === cells - 1) add(3, -spacing * left[5 * cells - 1]);
  });
  const lifter = new LineRunner(solveMap(name, matrix, dataRows), execution);
  const [data, lift] = [new Float64Array(4), new Float64Array(cells + 1)];
  const builder = new ProgramBuilder();
  const sum = builder.load(0, cells + 1);
  builder.accumulate(sum, rowsMap(identityRows(cells + 1)), builder.load(1, cells + 1));
  builder.store(0, sum);
  const program = builder.build();

  function solve(rhs: ArrayInput, given: OperatorCompactSolveOptions = {}): Float64Array | DoubleArray {
    checkOptions(
      'options',
      given,
      order === 2 ? ['dim', 'out', 'boundaryValues'] : ['dim', 'out', 'boundaryValues', 'boundarySlopes'],
    );
    const { boundaryValues: values, boundarySlopes: slopes, ...along } = given;
    const dim = along.dim ?? 0;
    data.set(checkPair('boundaryValues', values));
    data.set(checkPair('boundarySlopes', slopes), 2);
    checkLocated('rhs', rhs, dim, 'nodes');
    const result = runner.apply(rhs, along);
    const target = toView('out', result);
    if (!(values || slopes) || target.size === 0) return result;
    const { shape } = target;
    const spread = {
      data: lifter.applyToLine(data, lift),
      shape,
      stride: shape.map((_, d) => (d === dim ? 1 : 0)),
      offset: 0,
    };
    streamSweep({ program, dim, fields: [target, spread] }, execution.backend === 'simd');
    return result;
  }
  return Object.freeze({ solve }) as OperatorCompactSolver;
}
