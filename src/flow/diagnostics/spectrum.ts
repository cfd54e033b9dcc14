import { type DoubleArray, forEachIndex } from '../../core/arrays.js';
import { checkChoice, checkOptions } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import type { Axis } from '../../grid/axis.js';
import { locationsIn } from '../../grid/field.js';
import { AXIS_NAMES, type AxisName, type Grid } from '../../grid/grid.js';
import { LineRunner } from '../../kernels/along.js';
import { resolveExecution } from '../../kernels/execution.js';
import { packedDftMaps } from '../../transforms/fourier-maps.js';
import { meanWeights } from '../parts/tensor/weights.js';
import type { CheckedProblem } from '../problem/check-problem.js';
import { isTensor } from '../problem/domain.js';
import { type FlowState, statePartsOf } from '../run/state.js';

export interface SpectrumOptions {
  /** The uniform periodic axes to transform along. Default: all of them. The energy is averaged over the others. */
  readonly axes?: readonly AxisName[];
}

export interface EnergySpectrum {
  /** Multiples of the largest fundamental wavenumber of the axes, from 0 on. */
  readonly wavenumbers: Float64Array;
  /** The energy of the modes whose |k| is nearest to each. The sum is the kinetic energy. */
  readonly energy: Float64Array;
}

/** Entry m of a packed transform, squared, times this is its part of the mean square. */
function parseval(m: number, { cells }: Axis): number {
  return (m === 0 || (cells % 2 === 0 && m === cells - 1) ? 1 : 2) / cells ** 2;
}

/**
 * The kinetic energy in shells of wavenumber, on a tensor grid.
 *
 * @example
 * const { wavenumbers, energy } = energySpectrum(channel, { axes: ['x'] });
 */
export function energySpectrum(flow: FlowState, options: SpectrumOptions = {}): EnergySpectrum {
  const { problem } = statePartsOf(flow);
  checkOptions('energySpectrum options', options, ['axes']);
  const axes = isTensor(problem.domain) ? problem.domain.axes : [];
  const able = AXIS_NAMES.filter((_, dim) => axes[dim]?.periodic && axes[dim].uniform);
  const dims = [...new Set(options.axes ?? able)].map((name) =>
    AXIS_NAMES.indexOf(checkChoice('axes', name, able)),
  );
  if (dims.length === 0)
    throw new PadeflowError('UNSUPPORTED', 'energySpectrum needs a uniform periodic axis of a tensor grid');

  const fundamental = axes.map(({ from, to }) => (2 * Math.PI) / (to - from));
  const unit = Math.max(...dims.map((dim) => fundamental[dim]));
  const shellOf = (index: readonly number[]): number =>
    Math.round(
      Math.sqrt(dims.reduce((sum, dim) => sum + (Math.ceil(index[dim] / 2) * fundamental[dim]) ** 2, 0)) /
        unit,
    );
  const energy = new Float64Array(shellOf(axes.map(({ cells }) => cells - 1)) + 1);
  const transforms = dims.map(
    (dim) => new LineRunner(packedDftMaps(axes[dim].cells).forward, resolveExecution({})),
  );

  for (const component of flow.velocity) {
    const modes = dims.reduce(
      (array, dim, k) => transforms[k].apply(array, { dim }) as DoubleArray,
      component,
    );
    const shares = axes.map((line, dim) =>
      dims.includes(dim)
        ? line.nodes.map((_, m) => parseval(m, line))
        : meanWeights(problem as CheckedProblem<Grid>, dim, locationsIn(component)?.[dim] ?? 'nodes'),
    );
    forEachIndex(modes.shape, (index, flat) => {
      energy[shellOf(index)] += shares.reduce(
        (part, share, dim) => part * share[index[dim]],
        modes.data[flat] ** 2 / 2,
      );
    });
  }
  return { wavenumbers: energy.map((_, shell) => shell * unit), energy };
}
