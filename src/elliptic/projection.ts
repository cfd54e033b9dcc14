import {
  type ArrayInput,
  copyInto,
  type DoubleArray,
  overlap,
  sizeOf,
  toOutput,
  toView,
  withEntry,
  wrap,
  zeros,
} from '../core/arrays.js';
import { checkChoice, checkOptions, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { maxAbs } from '../core/reductions.js';
import type { Location } from '../grid/axis.js';
import { checkLocated, type Field, locate } from '../grid/field.js';
import { checkGrid, type Grid, locationsOf } from '../grid/grid.js';
import { EXECUTION_KEYS, type ExecutionOptions, resolveExecution } from '../kernels/execution.js';
import type { Sweep } from '../kernels/sweep.js';
import type { VectorLayout } from '../operators/vector/layouts.js';
import { halfStaggeredProjector } from './half-staggered-projector.js';
import { checkFiniteField } from './problem.js';
import { scalarLocation } from './projection-axis.js';
import { alignedProjector } from './projector.js';
import { balanceFlux, sideFlux, sidePoints } from './side-flux.js';
import { truncationLevel } from './solvability.js';
import { storageFor } from './storage.js';

export interface ProjectionOptions extends ExecutionOptions {
  /** Default `'halfStaggered'`. */
  readonly layout?: VectorLayout;
  /** Of the schemes: 2, 4 or 6. Default 6. */
  readonly accuracy?: number;
  /**
   * What to do with a net flux through the sides that is above truncation error: raise `INCOMPATIBLE_DATA` (the
   * default), or rescale the normal velocities so that it vanishes.
   */
  readonly incompatible?: 'error' | 'project';
}

type Output = Float64Array | DoubleArray;

/** Makes velocity fields solenoidal. A velocity is one array per axis. */
export interface Projection {
  readonly domain: Grid;
  readonly layout: VectorLayout;
  readonly accuracy: number;
  readonly at: {
    /** Where the divergence and the potential sit. */
    readonly scalar: readonly Location[];
    /** Where each component of the velocity sits. */
    readonly vector: readonly (readonly Location[])[];
  };
  /** Of the last projection or potential: the net outward flux that was removed from the sides. */
  readonly report: { readonly defect: number } | undefined;
  /** The velocity less the gradient of its potential. `out` may be the velocity itself. */
  apply(velocity: readonly ArrayInput[], options?: { readonly out?: readonly Output[] }): Field[];
  /** The divergence that `apply` takes to round-off. */
  divergence(velocity: readonly ArrayInput[], options?: { readonly out?: Output }): Field;
  /** The scalar whose gradient `apply` subtracts, up to a constant. */
  potential(velocity: readonly ArrayInput[], options?: { readonly out?: Output }): Field;
}

/** A flux this small beside the fastest velocity through all the sides is round-off. */
const ROUND_OFF = 1e-13;

/** Bit sets of the axes along which a scalar may alternate without having a gradient. */
function blindPatterns({ axes }: Grid, layout: VectorLayout): number[] {
  return axes.reduce(
    (patterns, { periodic, cells }, dim) =>
      layout === 'collocated' && !(periodic && cells % 2 === 1)
        ? patterns.flatMap((pattern) => [pattern, pattern | (1 << dim)])
        : patterns,
    [0],
  );
}

/**
 * Removes the gradient part of a velocity, by a direct solve that inverts exactly the layout's own divergence of
 * the gradient. The normal velocity on a bounded side is kept. The order is `accuracy` on periodic axes and for
 * fields that mirror smoothly at the sides, and otherwise 2. Uniform and three-mode axes cost O(log n) per point;
 * any other costs O(n), and O(n³) at set-up.
 *
 * @example
 * const project = projection(g, { layout: 'mac', accuracy: 4 });
 * project.divergence(project.apply([u, v])); // round-off
 */
export function projection(domain: Grid, options: ProjectionOptions = {}): Projection {
  const { axes } = checkGrid('domain', domain);
  checkOptions('projection options', options, ['layout', 'accuracy', 'incompatible', ...EXECUTION_KEYS]);
  const layout = checkChoice('layout', options.layout ?? 'halfStaggered', [
    'collocated',
    'halfStaggered',
    'mac',
  ]);
  const accuracy = checkChoice('accuracy', options.accuracy ?? 6, [2, 4, 6], 'UNSUPPORTED');
  const incompatible = checkChoice('incompatible', options.incompatible ?? 'error', ['error', 'project']);
  const execution = resolveExecution(options);
  const scalarAt = Object.freeze(locationsOf(scalarLocation(layout), axes.length));
  const velocityAt = axes.map((_, dim) =>
    Object.freeze(
      layout === 'mac' ? withEntry<Location>(scalarAt, dim, 'nodes') : locationsOf('nodes', axes.length),
    ),
  );
  const shapes = velocityAt.map((at) => domain.shape(at));
  const projector =
    layout === 'halfStaggered'
      ? halfStaggeredProjector(domain, accuracy)
      : alignedProjector(domain, layout, accuracy);
  const storage = storageFor(
    { ...projector, arrays: [...shapes.map(sizeOf), ...projector.arrays] },
    execution,
  );
  const vector = shapes.map((shape) => wrap(storage.allocate(sizeOf(shape)), shape));
  const sweeps = projector.prepare(storage.allocate);
  const [project, divergence, potential] = [
    sweeps.project(vector),
    sweeps.divergence(vector),
    sweeps.potential(vector),
  ];
  const points = sidePoints(domain, shapes, projector.weights);
  const area = points.areas.reduce((sum, each) => sum + Math.abs(each), 0);
  const patterns = blindPatterns(domain, layout);
  let report: Projection['report'];

  function viewsOf(name: string, arrays: unknown, view: typeof toView): DoubleArray[] {
    if (!Array.isArray(arrays) || arrays.length !== axes.length)
      throw invalid(name, `a list of ${axes.length} components`, arrays);
    return velocityAt.map((at, c) => located(`${name}[${c}]`, arrays[c], at, view));
  }

  function located(name: string, array: unknown, at: readonly Location[], view: typeof toView): DoubleArray {
    for (const [dim, location] of at.entries()) checkLocated(name, array, dim, location);
    return view(name, array, domain.shape(at));
  }

  function load(velocity: unknown): void {
    viewsOf('velocity', velocity, toView).forEach((component, c) => {
      checkFiniteField(`velocity[${c}]`, component);
      copyInto(vector[c], component);
    });
  }

  function balance(): void {
    const [defect, gross] = sideFlux(points, vector, 0);
    if (gross > 0 && incompatible === 'error') {
      const floor = ROUND_OFF * area * Math.max(...vector.map(({ data }) => maxAbs(data)));
      // Mirror images make the weights of a side a rule of second order only.
      const cells = Math.min(...axes.map((line) => line.cells));
      const allowed = axes.length > 1 ? truncationLevel([], cells, 2) : 0;
      if (Math.abs(defect) > floor + allowed * gross) {
        const message =
          `velocity must have no net flux through the sides, which a projection keeps; got ${defect.toPrecision(4)} ` +
          `outward, of ${gross.toPrecision(4)} in all. Pass incompatible: 'project' to rescale the normal velocities`;
        throw new PadeflowError('INCOMPATIBLE_DATA', message, { defect });
      }
    }
    if (gross > 0) balanceFlux(points, vector, patterns);
    report = Object.freeze({ defect });
  }

  function scalar(passes: readonly Sweep[], velocity: unknown, own: { readonly out?: Output }): Field {
    checkOptions('options', own, ['out']);
    const out =
      own.out === undefined ? zeros(domain.shape(scalarAt)) : located('out', own.out, scalarAt, toOutput);
    load(velocity);
    if (passes === potential) balance();
    storage.run(passes);
    copyInto(out, sweeps.scalar);
    return locate(out, scalarAt);
  }

  const result: Projection = {
    domain,
    layout,
    accuracy,
    at: Object.freeze({ scalar: scalarAt, vector: Object.freeze(velocityAt) }),
    get report() {
      return report;
    },
    apply(velocity, own = {}) {
      checkOptions('options', own, ['out']);
      const out = own.out === undefined ? shapes.map(zeros) : viewsOf('out', own.out, toOutput);
      const same = (a: DoubleArray, b: DoubleArray): boolean => overlap(a, b) && a.offset === b.offset;
      if (out.some((a, i) => out.slice(0, i).some((b) => same(a, b))))
        throw invalid('out', 'a separate array for each component', own.out);
      load(velocity);
      balance();
      storage.run(project);
      return out.map((target, c) => {
        copyInto(target, vector[c]);
        return locate(target, velocityAt[c]);
      });
    },
    divergence: (velocity, own = {}) => scalar(divergence, velocity, own),
    potential: (velocity, own = {}) => scalar(potential, velocity, own),
  };
  return Object.freeze(result);
}
