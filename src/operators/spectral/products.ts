// Galerkin products by transforms: evaluate on enough points, multiply, and project back.
import { copyInto, type DoubleArray, sizeOf, zeros } from '../../core/arrays.js';
import { checkChoice, checkOptions } from '../../core/checks.js';
import { checkLimit, MAX_FIELD_SIZE } from '../../core/limits.js';
import type { Grid } from '../../grid/grid.js';
import { ProgramBuilder, programOf } from '../../kernels/builder.js';
import {
  EXECUTION_KEYS,
  type ExecutionOptions,
  resolveExecution,
  runSweeps,
} from '../../kernels/execution.js';
import { chainMaps, type LineMap, scaleMap } from '../../kernels/line-map.js';
import type { Sweep } from '../../kernels/sweep.js';
import { type BilinearOperator, bilinearOperator, checkPeriodicGrid } from './bilinear.js';
import {
  analysisMap,
  type Dealiasing,
  dealiasedSeries,
  fourierSeries,
  synthesisMap,
} from './fourier-series.js';

export interface FourierProductOptions extends ExecutionOptions {
  /** Default `'3/2'`. With `'none'` the product is taken at the grid points, aliases and all. */
  readonly dealiasing?: Dealiasing | 'none';
}

/** sign · (a derivative of a) · (a derivative of b), each of the first degree along a dimension, or -1 for none. */
type Term = readonly [sign: number, alongA: number, alongB: number];

function galerkinForm(
  name: string,
  domain: Grid,
  terms: readonly Term[],
  options: FourierProductOptions,
): BilinearOperator {
  checkOptions(`${name} options`, options, ['dealiasing', ...EXECUTION_KEYS]);
  const rule = checkChoice('dealiasing', options.dealiasing ?? '3/2', ['3/2', '2/3', 'none']);
  const execution = resolveExecution(options);
  const cells = domain.shape();
  const last = cells.length - 1;
  const series = domain.axes.map((line) =>
    rule === 'none'
      ? { ...fourierSeries(line), points: line.cells }
      : dealiasedSeries(line, rule, line.cells >> 1),
  );
  /** The shape once the dimensions below `dim` are padded. */
  const shapeAt = (dim: number): number[] => cells.map((n, d) => (d < dim ? series[d].points : n));
  checkLimit('the number of values in a padded array', sizeOf(shapeAt(last)), MAX_FIELD_SIZE);
  const padding = (dim: number, along: number): LineMap =>
    chainMaps(
      analysisMap(series[dim], cells[dim]),
      synthesisMap(series[dim], series[dim].points, dim === along ? 1 : 0),
    );
  const projection = (dim: number): LineMap =>
    chainMaps(analysisMap(series[dim], series[dim].points), synthesisMap(series[dim], cells[dim]));

  // Factor 2t of term t comes from a, and 2t + 1 from b. The last axis is padded only inside the product's program.
  const alongs = terms.flatMap(([, alongA, alongB]) => [alongA, alongB]);
  const builder = new ProgramBuilder();
  const products = terms.map(([sign, alongA, alongB], t) =>
    builder.multiply(
      builder.apply(scaleMap(padding(last, alongA), sign), builder.load(2 * t, cells[last])),
      builder.apply(padding(last, alongB), builder.load(2 * t + 1, cells[last])),
    ),
  );
  const result = builder.apply(projection(last), products[0]);
  for (const product of products.slice(1)) builder.accumulate(result, projection(last), product);
  builder.store(alongs.length, result);
  const multiply = builder.build();
  const outer = cells.slice(0, last).map((_, dim) => ({
    pad: alongs.map((along) => programOf(padding(dim, along))),
    project: programOf(projection(dim)),
  }));
  // Stage d has the dimensions below d padded. Stage 0 takes copies, so that the result may replace an input.
  const stages = cells.map((_, dim) => alongs.map(() => zeros(shapeAt(dim))));
  const sweeps: Sweep[] = [
    ...outer.flatMap(({ pad }, dim) =>
      pad.map((program, k) => ({ program, dim, fields: [stages[dim][k], stages[dim + 1][k]] })),
    ),
    { program: multiply, dim: last, fields: [...stages[last], stages[last][0]] },
    ...outer
      .map(({ project }, dim) => ({ program: project, dim, fields: [stages[dim + 1][0], stages[dim][0]] }))
      .reverse(),
  ];
  return bilinearOperator(domain, (a: DoubleArray, b: DoubleArray, out: DoubleArray) => {
    for (let k = 0; k < alongs.length; k++) copyInto(stages[0][k], k % 2 === 0 ? a : b);
    runSweeps(sweeps, execution);
    copyInto(out, stages[0][0]);
  });
}

/**
 * The product of two periodic fields without aliases: the convolution of their Fourier coefficients, cut off to
 * those that the grid holds (Orszag 1971, eq. 4.15). It works in 1 to 3 dimensions, at a cost of O(n log n).
 *
 * @example
 * const uv = dealiasedProduct(g).apply(u, v);
 */
export function dealiasedProduct(domain: Grid, options: FourierProductOptions = {}): BilinearOperator {
  return galerkinForm('dealiasedProduct', checkPeriodicGrid(domain, false), [[1, -1, -1]], options);
}

/**
 * The Fourier-Galerkin Jacobian J(a, b) = a_x b_y - a_y b_x on a periodic plane (Orszag 1971, eq. 2.21). The
 * harmonic cells / 2 is kept as a cosine. The integrals of J, a J and b J are 0 unless `dealiasing` is `'none'`.
 *
 * @example
 * fourierJacobian(g).apply(psi, scalar, { out: rate }); // advection by u = ψ_y, v = -ψ_x
 */
export function fourierJacobian(domain: Grid, options: FourierProductOptions = {}): BilinearOperator {
  const terms: Term[] = [
    [1, 0, 1],
    [-1, 1, 0],
  ];
  return galerkinForm('fourierJacobian', checkPeriodicGrid(domain, true), terms, options);
}
