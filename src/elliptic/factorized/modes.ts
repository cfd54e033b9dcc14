// Fourier transforms along the periodic axes around the factorized solve: Mellado and Ansorge (2012), eq. 32.
import { type DoubleArray, forEachIndex, sizeOf, withEntry, wrap } from '../../core/arrays.js';
import { PadeflowError } from '../../core/errors.js';
import { AXIS_NAMES, type Grid } from '../../grid/grid.js';
import { programOf } from '../../kernels/builder.js';
import type { Execution } from '../../kernels/execution.js';
import type { Sweep } from '../../kernels/sweep.js';
import { checkStorage, type WorkspacePlan } from '../../kernels/workspace.js';
import type { MatrixPair } from '../../operators/assemble.js';
import { schemeSymbol } from '../../operators/symbol.js';
import { modeCount, packedDftMaps } from '../../transforms/fourier-maps.js';
import { type Storage, storageFor } from '../storage.js';
import type { EndWeights } from './line-programs.js';
import { lineSolve } from './line-solve.js';
import { boundedPair, centeredScheme, type FactorizedScheme } from './schemes.js';

/** A field and the sweeps that solve in place in it. Its planes on the two walls take the boundary values. */
export interface FactorizedModes {
  readonly pair: MatrixPair;
  readonly storage: Storage;
  readonly work: DoubleArray;
  readonly forward: readonly Sweep[];
  readonly lines: readonly Sweep[];
  readonly inverse: readonly Sweep[];
  /** Where the lines of wavenumber 0 start in `work` after `forward`: the mean, and then the shortest waves. */
  readonly nullLines: readonly number[];
  /** Makes `lines` solve with this shift. Free if it is the one before. */
  useShift(shift: number): void;
}

/** The one bounded axis of a grid that the method covers. */
export function wallDimension(name: string, { axes }: Grid): number {
  const bounded = [...axes.keys()].filter((dim) => !axes[dim].periodic);
  if (bounded.length !== 1) {
    const message = `${name} needs exactly one bounded axis; got ${bounded.length}. poisson() covers every tensor grid`;
    throw new PadeflowError('UNSUPPORTED', message);
  }
  const stretched = axes.findIndex(({ periodic, uniform }) => periodic && !uniform);
  if (stretched >= 0)
    throw new PadeflowError(
      'UNSUPPORTED',
      `${name} needs uniform periodic axes; axis ${AXIS_NAMES[stretched]} is stretched`,
    );
  return bounded[0];
}

/** Makes the storage for a plan. A flow passes its own, which adds room for its fields. */
export type StorageMaker = (plan: WorkspacePlan, execution: Execution) => Storage;

export function factorizedModes(
  domain: Grid,
  dim: number,
  scheme: FactorizedScheme,
  ends: readonly [EndWeights, EndWeights],
  execution: Execution,
  makeStorage: StorageMaker = storageFor,
): FactorizedModes {
  const { axes } = domain;
  const shape = domain.shape();
  checkStorage([sizeOf(shape)]);
  const pair = boundedPair(axes[dim], scheme);
  const solve = lineSolve({ pair, ends, length: axes[dim].to - axes[dim].from }, shape, dim);
  const centered = centeredScheme(scheme);
  const periodic = [...axes.keys()]
    .filter((d) => d !== dim)
    .map((d) => {
      const { cells, spacing } = axes[d];
      const { forward, inverse } = packedDftMaps(cells);
      const wavenumbers = Array.from(
        { length: modeCount(cells) },
        (_, mode) => schemeSymbol(centered, mode, cells)[1] / spacing,
      );
      return { dim: d, forward: programOf(forward), inverse: programOf(inverse), wavenumbers };
    });
  const programs = [solve.program, ...periodic.flatMap(({ forward, inverse }) => [forward, inverse])];
  const storage = makeStorage({ arrays: [sizeOf(shape), ...solve.arrays], programs }, execution);
  const work = wrap(storage.allocate(sizeOf(shape)), shape);
  const { sweeps, tabulate } = solve.prepare((length) => storage.allocate(length), work);

  const nullLines: number[] = [];
  forEachIndex(withEntry(shape, dim, 1), (index) => {
    if (periodic.every((each) => each.wavenumbers[Math.ceil(index[each.dim] / 2)] === 0))
      nullLines.push(work.index(...index));
  });
  let current = NaN;
  return {
    pair,
    storage,
    work,
    forward: periodic.map((each) => ({ program: each.forward, dim: each.dim, fields: [work, work] })),
    lines: sweeps,
    inverse: periodic
      .map((each) => ({ program: each.inverse, dim: each.dim, fields: [work, work] }))
      .reverse(),
    nullLines,
    useShift(shift) {
      if (shift === current) return;
      current = NaN;
      tabulate(
        (modes) => Math.hypot(Math.sqrt(shift), ...periodic.map((each) => each.wavenumbers[modes[each.dim]])),
        execution.backend === 'simd',
      );
      current = shift;
    },
  };
}
