// The Fourier-Galerkin equations as sweeps over real arrays of cosine and sine coefficients.
import { forEachIndex, reshaped, type Strided, sizeOf, withEntry, wrap } from '../../../core/arrays.js';
import { ProgramBuilder, programOf } from '../../../kernels/builder.js';
import type { Program } from '../../../kernels/program.js';
import type { Sweep } from '../../../kernels/sweep.js';
import {
  analysisMap,
  type ProductSeries,
  seriesDerivativeMap,
  squaredWavenumbers,
  synthesisMap,
} from '../../../operators/spectral/fourier-series.js';
import { sumProgram } from '../../parts/tensor/sum-program.js';

/** The sweeps of one solver. A list of fields holds the velocity components and then the scalars. */
export interface GalerkinSweeps {
  toModes(nodes: readonly Strided[], modes: readonly Strided[]): Sweep[];
  toNodes(modes: readonly Strided[], nodes: readonly Strided[]): Sweep[];
  /** Writes -div(u q) + κ ∇²q for each field q. */
  transport(modes: readonly Strided[], rates: readonly Strided[]): Sweep[];
  /** Removes the gradient part of the velocity, and leaves its potential in `potential`. */
  project(modes: readonly Strided[]): Sweep[];
  readonly potential: Strided;
}

export interface GalerkinPlan {
  readonly programs: readonly Program[];
  prepare(allocate: (length: number) => Float64Array): GalerkinSweeps;
}

/** The fluxes u_dim · q that differ. The momentum flux is symmetric. */
function fluxesOf(dimensions: number, fields: number): { q: number; dim: number }[] {
  return Array.from({ length: fields }, (_, q) =>
    Array.from({ length: Math.min(q + 1, dimensions) }, (_, dim) => ({ q, dim })),
  ).flat();
}

/** Padded along every axis but the last, which is padded only in cache. */
const workShape = (series: readonly ProductSeries[]): number[] =>
  series.map(({ size, points }, dim) => (dim < series.length - 1 ? points : size));

/** The lengths of the arrays that `prepare` allocates. */
export function galerkinArrays(series: readonly ProductSeries[], fields: number): number[] {
  const lines = sizeOf(series.slice(0, -1).map(({ size }) => size));
  return [...fluxesOf(series.length, fields).map(() => sizeOf(workShape(series))), lines, lines];
}

/** Along the last axis: evaluates the fields, multiplies, and replaces them by the coefficients of the fluxes. */
function fluxProgram(series: ProductSeries, dimensions: number, fields: number): Program {
  const builder = new ProgramBuilder();
  const [synthesis, analysis] = [synthesisMap(series, series.points), analysisMap(series, series.points)];
  const values = Array.from({ length: fields }, (_, q) =>
    builder.apply(synthesis, builder.load(q, series.size)),
  );
  fluxesOf(dimensions, fields).forEach(({ q, dim }, k) => {
    builder.store(k, builder.apply(analysis, builder.multiply(values[q], values[dim])));
  });
  return builder.build();
}

/** Along the last axis: completes the divergence in field 0, inverts the Laplacian and corrects component 1. */
function potentialProgram(series: ProductSeries): Program {
  const builder = new ProgramBuilder();
  const potential = builder.load(0, series.size);
  builder.accumulate(potential, seriesDerivativeMap(series, 1), builder.load(1, series.size));
  const b = squaredWavenumbers(series).map((square) => -square);
  builder.solvePencil(potential, { reach: 0, a: b.map(() => -1), b }, builder.load(2, 1), builder.load(3, 1));
  builder.store(0, potential);
  builder.addTo(1, builder.apply(seriesDerivativeMap(series, 1, -1), potential));
  return builder.build();
}

/** Transforms run in place and one axis at a time, so no line of padding is ever transformed. */
export function galerkinPlan(
  series: readonly ProductSeries[],
  cells: readonly number[],
  diffusivities: readonly number[],
): GalerkinPlan {
  const last = series.length - 1;
  const sizes = series.map(({ size }) => size);
  const points = series.map((each) => each.points);
  const fluxes = fluxesOf(series.length, diffusivities.length);
  const along = series.map((each, dim) => ({
    fromNodes: programOf(analysisMap(each, cells[dim])),
    toNodes: programOf(synthesisMap(each, cells[dim])),
    pad: programOf(synthesisMap(each, each.points)),
    unpad: programOf(analysisMap(each, each.points)),
    divergence: sumProgram([seriesDerivativeMap(each, 1)], dim > 0),
    correction: sumProgram([seriesDerivativeMap(each, 1, -1)], true),
    rates: diffusivities.map((diffusivity) =>
      sumProgram([seriesDerivativeMap(each, 1, -1), seriesDerivativeMap(each, 2, diffusivity)], dim > 0),
    ),
  }));
  const multiply = fluxProgram(series[last], series.length, diffusivities.length);
  const solve = potentialProgram(series[last]);
  const dims = series.map((_, dim) => dim);
  const outer = dims.slice(0, last);
  /** The part of an array that holds `lengths` values along the dimensions below `dim`, and coefficients after. */
  const stage = (array: Strided, dim: number, lengths: readonly number[]): Strided =>
    reshaped(
      array,
      sizes.map((size, d) => (d < dim ? lengths[d] : size)),
    );

  function prepare(allocate: (length: number) => Float64Array): GalerkinSweeps {
    const array = (shape: number[]): Strided & { data: Float64Array } => wrap(allocate(sizeOf(shape)), shape);
    const work = fluxes.map(() => array(workShape(series)));
    const [across, ones] = [0, 1].map(() => array(withEntry(sizes, last, 1)));
    const squares = series.map(squaredWavenumbers);
    forEachIndex(across.shape, (index, flat) => {
      across.data[flat] = outer.reduce((sum, dim) => sum + squares[dim][index[dim]], 0);
    });
    ones.data.fill(1);
    const padded = (k: number, dim: number): Strided => stage(work[k], dim, points);
    const flux = (q: number, dim: number): Strided =>
      padded(
        fluxes.findIndex((each) => each.q === Math.max(q, dim) && each.dim === Math.min(q, dim)),
        0,
      );
    const potential = wrap(work[0].data.subarray(0, sizeOf(sizes)), sizes);
    const sweep = (program: Program, dim: number, ...fields: Strided[]): Sweep => ({ program, dim, fields });
    return {
      potential,
      toModes: (nodes, modes) =>
        [...dims]
          .reverse()
          .flatMap((dim) =>
            nodes.map((field, q) =>
              sweep(
                along[dim].fromNodes,
                dim,
                dim === last ? field : stage(work[q], dim + 1, cells),
                dim === 0 ? modes[q] : stage(work[q], dim, cells),
              ),
            ),
          ),
      toNodes: (modes, nodes) =>
        dims.flatMap((dim) =>
          nodes.map((field, q) =>
            sweep(
              along[dim].toNodes,
              dim,
              dim === 0 ? modes[q] : stage(field, dim, cells),
              stage(field, dim + 1, cells),
            ),
          ),
        ),
      transport: (modes, rates) => [
        ...outer.flatMap((dim) =>
          modes.map((field, q) =>
            sweep(along[dim].pad, dim, dim === 0 ? field : padded(q, dim), padded(q, dim + 1)),
          ),
        ),
        sweep(multiply, last, ...work),
        ...[...outer]
          .reverse()
          .flatMap((dim) =>
            work.map((_, k) => sweep(along[dim].unpad, dim, padded(k, dim + 1), padded(k, dim))),
          ),
        ...dims.flatMap((dim) =>
          modes.map((field, q) => sweep(along[dim].rates[q], dim, flux(q, dim), field, rates[q])),
        ),
      ],
      project: (modes) => [
        ...outer.map((dim) => sweep(along[dim].divergence, dim, modes[dim], potential)),
        sweep(solve, last, potential, modes[last], across, ones),
        ...[...outer].reverse().map((dim) => sweep(along[dim].correction, dim, potential, modes[dim])),
      ],
    };
  }

  return { programs: [multiply, solve, ...along.flatMap((each) => Object.values(each).flat())], prepare };
}
