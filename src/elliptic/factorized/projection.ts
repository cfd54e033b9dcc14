import { copyInto, type DoubleArray, overlap, type Strided, toOutput } from '../../core/arrays.js';
import { checkOptions, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { checkLocated } from '../../grid/field.js';
import { checkGrid, type Grid } from '../../grid/grid.js';
import { ProgramBuilder, programOf } from '../../kernels/builder.js';
import {
  EXECUTION_KEYS,
  type Execution,
  type ExecutionOptions,
  resolveExecution,
} from '../../kernels/execution.js';
import { type LineMap, scaleMap } from '../../kernels/line-map.js';
import type { Program } from '../../kernels/program.js';
import { streamSweep } from '../../kernels/stream.js';
import type { Workspace, WorkspacePlan } from '../../kernels/workspace.js';
import { type LineOperator, partsOf } from '../../operators/line-operator.js';
import { checkFiniteField } from '../problem.js';
import { fillView, planeOf } from './faces.js';
import { integratorMap } from './integrator.js';
import { factorizedModes, wallDimension } from './modes.js';
import { nullModes } from './null-modes.js';
import { checkScheme, type FactorizedScheme, schemeDerivative } from './schemes.js';

export interface FactorizedProjectionOptions extends ExecutionOptions {
  /** Default `'35653'`. */
  readonly scheme?: FactorizedScheme;
}

export interface FactorizedProjection {
  readonly domain: Grid;
  /** δ along each axis. The divergence and the gradient are made of these. */
  readonly derivatives: readonly LineOperator<'nodes', 'nodes'>[];
  /** Subtracts a gradient from the components, in place. `potential` receives the field whose gradient that is. */
  project(velocity: readonly DoubleArray[], options?: { readonly potential?: DoubleArray }): void;
}

/** The unchecked projection, for a flow, which can keep its own fields in `workspace`. */
export interface FactorizedProjector {
  readonly workspace: Workspace;
  readonly derivatives: readonly LineOperator<'nodes', 'nodes'>[];
  project(velocity: readonly Strided[], potential?: Strided): void;
}

/** The program that adds map(field 0) to field 1. */
export function additionOf(map: LineMap): Program {
  const builder = new ProgramBuilder();
  builder.addTo(1, builder.apply(map, builder.load(0, map.inputs)));
  return builder.build();
}

/** Mellado and Ansorge (2012), section 5. `extra` is what the caller will allocate in the workspace. */
export function factorizedProjector(
  domain: Grid,
  scheme: FactorizedScheme,
  execution: Execution,
  extra: WorkspacePlan = { arrays: [] },
): FactorizedProjector {
  const wall = wallDimension('factorizedProjection', domain);
  const derivatives = Object.freeze(domain.axes.map((line) => schemeDerivative(line, scheme, execution)));
  const maps = derivatives.map((operator) => partsOf(operator).map);
  const divergence = maps.map((map, dim) => (dim === 0 ? programOf(map) : additionOf(map)));
  const gradient = maps.map((map) => additionOf(scaleMap(map, -1)));
  const slope = { value: 0, slope: 1 };
  const modes = factorizedModes(domain, wall, scheme, [slope, slope], execution, {
    arrays: extra.arrays,
    programs: [...divergence, ...gradient, ...(extra.programs ?? [])],
  });
  modes.useShift(0);
  const { workspace, work } = modes;
  const solve = [...modes.forward, ...modes.lines, ...modes.inverse];
  const ends = [0, domain.axes[wall].cells];
  const { profiles, extract, restore } = nullModes(domain);
  const integrate = {
    program: programOf(integratorMap(modes.pair, 0, 0)),
    dim: wall,
    fields: [profiles, profiles],
  };
  return {
    workspace,
    derivatives,
    project(velocity, potential) {
      const normal = velocity[wall];
      // Eq. 33: the modes of wavenumber 0 have no normal velocity, and their potential is its integral.
      extract(normal);
      workspace.run(divergence.map((program, dim) => ({ program, dim, fields: [velocity[dim], work] })));
      for (const index of ends) copyInto(planeOf(work, wall, index), planeOf(normal, wall, index));
      workspace.run(solve);
      workspace.run(gradient.map((program, dim) => ({ program, dim, fields: [work, velocity[dim]] })));
      for (const index of ends) fillView(planeOf(normal, wall, index));
      if (!potential) return;
      fillView(planeOf(profiles, wall, 0));
      streamSweep(integrate, false);
      copyInto(potential, work);
      restore(potential);
    },
  };
}

/** Refuses arrays that are written together if they could share a value. */
export function checkApart(name: string, views: readonly Strided[]): void {
  if (views.some((view, k) => views.some((other, m) => m < k && overlap(view, other))))
    throw new PadeflowError(
      'INVALID_ARGUMENT',
      `${name} must lie in separate ranges of memory; two of them overlap`,
    );
}

/**
 * Makes a velocity at the nodes solenoidal between two impermeable walls: Mellado and Ansorge (2012), section 5.
 * The divergence vanishes to round-off at every node off the walls, and the normal velocity on them becomes 0.
 * The grid is as for `factorizedPoisson`.
 *
 * @example
 * factorizedProjection(g).project([u, v], { potential });
 */
export function factorizedProjection(
  domain: Grid,
  options: FactorizedProjectionOptions = {},
): FactorizedProjection {
  const shape = checkGrid('grid', domain).shape();
  checkOptions('factorizedProjection options', options, ['scheme', ...EXECUTION_KEYS]);
  const execution = resolveExecution(options);
  const { derivatives, project } = factorizedProjector(domain, checkScheme(options.scheme), execution);
  const atNodes = (name: string, array: unknown): DoubleArray => {
    for (const dim of shape.keys()) checkLocated(name, array, dim, 'nodes');
    return toOutput(name, array, shape);
  };
  return Object.freeze<FactorizedProjection>({
    domain,
    derivatives,
    project(velocity, projectOptions = {}) {
      checkOptions('project options', projectOptions, ['potential']);
      if (!Array.isArray(velocity) || velocity.length !== shape.length)
        throw invalid('velocity', `a list of ${shape.length} components`, velocity);
      const views = velocity.map((component, dim) => atNodes(`velocity[${dim}]`, component));
      const potential =
        projectOptions.potential === undefined ? [] : [atNodes('potential', projectOptions.potential)];
      checkApart('the components of velocity and the potential', [...views, ...potential]);
      for (const [dim, view] of views.entries()) checkFiniteField(`velocity[${dim}]`, view);
      execution.pool?.checkOpen();
      project(views, potential[0]);
    },
  });
}
