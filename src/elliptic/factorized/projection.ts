import {
  type ArrayInput,
  copyInto,
  type DoubleArray,
  type Strided,
  sameLayout,
  sizeOf,
  toOutput,
  toView,
  wrap,
  zeros,
} from '../../core/arrays.js';
import { checkOptions, invalid } from '../../core/checks.js';
import { checkLocated, type Field, locate } from '../../grid/field.js';
import { checkGrid, type Grid, locationsOf } from '../../grid/grid.js';
import { EXECUTION_KEYS, type ExecutionOptions, resolveExecution } from '../../kernels/execution.js';
import type { LineOperator } from '../../operators/line-operator.js';
import { checkFiniteField } from '../problem.js';
import type { Projection } from '../projection.js';
import { storageFor } from '../storage.js';
import { factorizedProjector } from './projector.js';
import { checkScheme, type FactorizedScheme } from './schemes.js';

export interface FactorizedProjectionOptions extends ExecutionOptions {
  /** Default `'35653'`. */
  readonly scheme?: FactorizedScheme;
}

export interface FactorizedProjection
  extends Pick<Projection, 'domain' | 'apply' | 'divergence' | 'potential'> {
  /** δ along each axis. The divergence and the gradient are made of these. */
  readonly derivatives: readonly LineOperator<'nodes', 'nodes'>[];
}

/** Refuses an `out` that lists one array twice. */
export function checkSeparate(out: readonly Strided[]): void {
  if (out.some((view, k) => out.slice(0, k).some((other) => sameLayout(view, other))))
    throw invalid('out', 'a list of separate arrays', out);
}

/**
 * Makes a velocity at the nodes solenoidal between two impermeable walls: Mellado and Ansorge (2012), section 5.
 * The divergence vanishes to round-off at every node off the walls, and the normal velocity on them becomes 0.
 * The grid is as for `factorizedPoisson`.
 *
 * @example
 * factorizedProjection(g).apply([u, v], { out: [u, v] });
 */
export function factorizedProjection(
  domain: Grid,
  options: FactorizedProjectionOptions = {},
): FactorizedProjection {
  const shape = checkGrid('domain', domain).shape();
  checkOptions('factorizedProjection options', options, ['scheme', ...EXECUTION_KEYS]);
  const execution = resolveExecution(options);
  const projector = factorizedProjector(domain, checkScheme(options.scheme), execution, (plan) =>
    storageFor({ ...plan, arrays: [...plan.arrays, ...shape.map(() => sizeOf(shape))] }, execution),
  );
  const vector = shape.map(() => wrap(projector.storage.allocate(sizeOf(shape)), shape));
  const at = Object.freeze(locationsOf('nodes', shape.length));

  function atNodes(name: string, array: unknown, view: typeof toView): DoubleArray {
    for (const dim of shape.keys()) checkLocated(name, array, dim, 'nodes');
    return view(name, array, shape);
  }

  function components(name: string, arrays: unknown, view: typeof toView): DoubleArray[] {
    if (!Array.isArray(arrays) || arrays.length !== shape.length)
      throw invalid(name, `a list of ${shape.length} components`, arrays);
    return arrays.map((array, dim) => atNodes(`${name}[${dim}]`, array, view));
  }

  function load(velocity: readonly ArrayInput[]): DoubleArray[] {
    for (const [dim, view] of components('velocity', velocity, toView).entries()) {
      checkFiniteField(`velocity[${dim}]`, view);
      copyInto(vector[dim], view);
    }
    return vector;
  }

  function deliver(target: DoubleArray, result: Strided): Field {
    copyInto(target, result);
    return locate(target, at);
  }

  const scalar =
    (key: 'divergence' | 'potential'): Projection['potential'] =>
    (velocity, own = {}) => {
      checkOptions('options', own, ['out']);
      const out = own.out === undefined ? zeros(shape) : atNodes('out', own.out, toOutput);
      return deliver(out, projector[key](load(velocity)));
    };
  return Object.freeze<FactorizedProjection>({
    domain,
    derivatives: projector.derivatives,
    divergence: scalar('divergence'),
    potential: scalar('potential'),
    apply(velocity, own = {}) {
      checkOptions('options', own, ['out']);
      const out =
        own.out === undefined ? shape.map(() => zeros(shape)) : components('out', own.out, toOutput);
      checkSeparate(out);
      projector.project(load(velocity));
      return out.map((target, dim) => deliver(target, vector[dim]));
    },
  });
}
