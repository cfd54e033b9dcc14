// The projection of Mellado and Ansorge (2012), section 5, without checks.
import { copyInto, type Strided } from '../../core/arrays.js';
import type { Grid } from '../../grid/grid.js';
import { addingProgram, programOf } from '../../kernels/builder.js';
import type { Execution } from '../../kernels/execution.js';
import { scaleMap } from '../../kernels/line-map.js';
import { streamSweep } from '../../kernels/stream.js';
import { type LineOperator, partsOf } from '../../operators/line-operator.js';
import type { Storage } from '../storage.js';
import { fillView, planeOf } from './faces.js';
import { integratorMap } from './integrator.js';
import { factorizedModes, type StorageMaker, wallDimension } from './modes.js';
import { nullModes } from './null-modes.js';
import { type FactorizedScheme, schemeDerivative } from './schemes.js';

/** It is fastest on fields from `storage`. What it returns holds until its next call. */
export interface FactorizedProjector {
  readonly storage: Storage;
  readonly derivatives: readonly LineOperator<'nodes', 'nodes'>[];
  divergence(velocity: readonly Strided[]): Strided;
  /** In place. */
  project(velocity: readonly Strided[]): void;
  /** Projects in place, and gives the field whose gradient was subtracted. */
  potential(velocity: readonly Strided[]): Strided;
}

export function factorizedProjector(
  domain: Grid,
  scheme: FactorizedScheme,
  execution: Execution,
  makeStorage: StorageMaker,
): FactorizedProjector {
  const wall = wallDimension('factorizedProjection', domain);
  const derivatives = Object.freeze(domain.axes.map((line) => schemeDerivative(line, scheme, execution)));
  const maps = derivatives.map((operator) => partsOf(operator).map);
  const terms = maps.map((map, dim) => (dim === 0 ? programOf(map) : addingProgram(map)));
  const gradient = maps.map((map) => addingProgram(scaleMap(map, -1)));
  const slope = { value: 0, slope: 1 };
  const modes = factorizedModes(
    domain,
    wall,
    scheme,
    [slope, slope],
    execution,
    ({ arrays, programs = [] }) =>
      makeStorage({ arrays, programs: [...programs, ...terms, ...gradient] }, execution),
  );
  modes.useShift(0);
  const { storage, work } = modes;
  const solve = [...modes.forward, ...modes.lines, ...modes.inverse];
  const ends = [0, domain.axes[wall].cells];
  const { profiles, extract, restore } = nullModes(domain);
  const integrate = {
    program: programOf(integratorMap(modes.pair, 0, 0)),
    dim: wall,
    fields: [profiles, profiles],
  };

  function divergence(velocity: readonly Strided[]): Strided {
    storage.run(terms.map((program, dim) => ({ program, dim, fields: [velocity[dim], work] })));
    return work;
  }

  function project(velocity: readonly Strided[]): void {
    const normal = velocity[wall];
    // Eq. 33: the modes of wavenumber 0 have no normal velocity, and their potential is its integral.
    extract(normal);
    divergence(velocity);
    for (const index of ends) copyInto(planeOf(work, wall, index), planeOf(normal, wall, index));
    storage.run(solve);
    storage.run(gradient.map((program, dim) => ({ program, dim, fields: [work, velocity[dim]] })));
    for (const index of ends) fillView(planeOf(normal, wall, index));
  }

  function potential(velocity: readonly Strided[]): Strided {
    project(velocity);
    fillView(planeOf(profiles, wall, 0));
    streamSweep(integrate, false);
    restore(work);
    return work;
  }
  return { storage, derivatives, divergence, project, potential };
}
