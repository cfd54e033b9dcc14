import { type ArrayInput, copyInto, toOutput, toView, wrap, zeros } from '../../core/arrays.js';
import { checkChoice, checkNonNegative, checkOptions } from '../../core/checks.js';
import { sumOf } from '../../core/reductions.js';
import { checkLocation, type Location } from '../../grid/axis.js';
import { type CurvilinearGrid, gridPartsOf } from '../../grid/curvilinear/domain.js';
import { checkLocated, type Field, locate } from '../../grid/field.js';
import { resolveExecution } from '../../kernels/execution.js';
import { forEachEntry, sparseRows } from '../../kernels/sparse-rows.js';
import { resolveStopping, STOPPING_KEYS, type StoppingOptions } from '../../linalg/convergence.js';
import type { VectorFunction } from '../../linalg/krylov.js';
import { dot, newVectors } from '../../linalg/vector.js';
import { checkFiniteField, POISSON_KEYS } from '../problem.js';
import type { Side } from '../sides.js';
import { checkDefect, truncationLevel } from '../solvability.js';
import type { PoissonOptions, PoissonReport, PoissonSolveOptions, PoissonSolver } from '../solver.js';
import {
  type CurvilinearBoundary,
  type CurvilinearBoundaryValues,
  entriesByBoundary,
  resolveBoundary,
  sampleBoundary,
} from './boundary.js';
import { centerDiscretization, type Discretization, nodeDiscretization } from './discretizations.js';
import { StiffnessSolver } from './stiffness-solver.js';

/** `tolerance` defaults to 1e-10, or round-off where that is more, and `maxIterations` to 300. */
export interface CurvilinearPoissonOptions extends Omit<PoissonOptions, 'at' | 'boundary'>, StoppingOptions {
  /** Default `'nodes'`. At the centers, and with blocked cells, the only accuracy is 2. */
  readonly at?: Location;
  /** Required for every boundary. */
  readonly boundary?: CurvilinearBoundary;
  /**
   * `'multigrid'` (the default) costs O(N) in set-up and per solve. `'direct'` is sparse LU, which costs more to
   * set up and, in two dimensions, less per solve.
   */
  readonly preconditioner?: 'multigrid' | 'direct';
}

/** A new `shift` costs a new set-up; the latest is kept. */
export interface CurvilinearSolveOptions extends Omit<PoissonSolveOptions, 'boundaryValues'> {
  /** Boundary values for this solve only. */
  readonly boundaryValues?: CurvilinearBoundaryValues;
}

export type CurvilinearPoissonSolver = PoissonSolver<
  CurvilinearGrid,
  ArrayInput,
  Field,
  CurvilinearSolveOptions
>;

function shiftedSolver(
  { stiffness, multiply, volumes, boundaries }: Discretization,
  sides: readonly Side[],
  shift: number,
  options: CurvilinearPoissonOptions,
): StiffnessSolver {
  const { rowCount: size, starts } = stiffness;
  const held = new Uint8Array(size).map((_, n) => +(starts[n] === starts[n + 1]));
  const diagonal = volumes.map((volume) => shift * volume);
  sides.forEach(({ alpha, beta }, side) => {
    boundaries[side].nodes.forEach((node, k) => {
      if (beta === 0) held[node] = 1;
      else diagonal[node] += (boundaries[side].weights[k] * alpha) / beta;
    });
  });
  const shifted: VectorFunction = (p, out) => {
    multiply?.(p, out);
    for (let n = 0; n < size; n++) out[n] += diagonal[n] * p[n];
  };
  return new StiffnessSolver({
    matrix: sparseRows(size, size, (n, add) => {
      forEachEntry(stiffness, n, add);
      add(n, diagonal[n]);
    }),
    multiply: multiply && shifted,
    held,
    volumes,
    singular: shift === 0 && sides.every(({ alpha }) => alpha === 0),
    direct: options.preconditioner === 'direct',
    tolerance: options.tolerance,
    maxIterations: options.maxIterations,
  });
}

/**
 * Solves (Laplacian - shift) p = rhs on a curvilinear grid, by GMRES with algebraic multigrid on the second-order
 * matrix. The iteration count hardly grows with the grid, so the cost is O(nodes). `poisson` calls this.
 *
 * @example
 * const solver = curvilinearPoisson(ring, { boundary: { i: ['dirichlet', 'neumann'] } });
 * const p = solver.solve(sample(ring, (x, y) => x * y));
 */
export function curvilinearPoisson(
  domain: CurvilinearGrid,
  options: CurvilinearPoissonOptions = {},
): CurvilinearPoissonSolver {
  gridPartsOf(domain);
  checkOptions('Poisson options', options, [...POISSON_KEYS, ...STOPPING_KEYS, 'preconditioner']);
  const location = checkLocation('at', options.at ?? 'nodes');
  const accuracies = location === 'nodes' && !domain.solid ? [2, 4, 6] : [2];
  const label = accuracies.length > 1 ? 'accuracy' : 'accuracy, at the centers or with blocked cells,';
  const accuracy = checkChoice(label, options.accuracy ?? accuracies.at(-1), accuracies, 'UNSUPPORTED');
  const ownShift = checkNonNegative('shift', options.shift ?? 0);
  const incompatible = checkChoice('incompatible', options.incompatible ?? 'error', ['error', 'project']);
  checkChoice('preconditioner', options.preconditioner ?? 'multigrid', ['multigrid', 'direct']);
  resolveStopping(options, 1);
  const execution = resolveExecution(options);
  const sides = resolveBoundary(domain, options.boundary);
  const settings = { ...options };

  const form =
    location === 'nodes' ? nodeDiscretization(domain, accuracy, execution) : centerDiscretization(domain);
  const { volumes, quadrature, boundaries } = form;
  const names = domain.boundaryNames;
  const ownData = sides.map(({ value }, k) =>
    sampleBoundary(`the value on '${names[k]}'`, boundaries[k].points, value),
  );
  const own = { shift: ownShift, solver: shiftedSolver(form, sides, ownShift, settings) };
  let latest = own;
  let report: PoissonReport | undefined;
  const shape = domain.shape(location);
  const at = Object.freeze(shape.map(() => location));
  const source = zeros(shape);
  const [b, p] = newVectors(2, volumes.length);
  const solution = wrap(p.subarray(0, source.size), shape);
  const volume = sumOf(quadrature);

  /** Fills `b` and the held values of `p`, and returns the sum of the magnitudes of the data. */
  function load(data: readonly Float64Array[]): number {
    let size = 0;
    b.fill(0);
    p.fill(0);
    for (let n = 0; n < source.size; n++) {
      b[n] = -volumes[n] * source.data[n];
      size += Math.abs(b[n]);
    }
    sides.forEach(({ alpha, beta }, side) => {
      const { nodes, weights } = boundaries[side];
      for (let k = 0; k < nodes.length; k++) {
        const flux = beta === 0 ? 0 : (weights[k] * data[side][k]) / beta;
        if (beta === 0) p[nodes[k]] = data[side][k] / alpha;
        b[nodes[k]] += flux;
        size += Math.abs(flux);
      }
    });
    return size;
  }

  function solve(rhs: ArrayInput, call: CurvilinearSolveOptions = {}): Field {
    checkOptions('solve options', call, ['out', 'boundaryValues', 'shift']);
    for (let dim = 0; dim < at.length; dim++) {
      checkLocated('rhs', rhs, dim, location);
      checkLocated('out', call.out, dim, location);
    }
    copyInto(source, toView('rhs', rhs, shape));
    checkFiniteField('rhs', source);
    const out = call.out === undefined ? zeros(shape) : toOutput('out', call.out, shape);
    const shift = checkNonNegative('shift', call.shift ?? ownShift);
    const data = entriesByBoundary('boundaryValues', domain, call.boundaryValues ?? {}).map((value, k) =>
      value === undefined
        ? ownData[k]
        : sampleBoundary(`boundaryValues '${names[k]}'`, boundaries[k].points, value),
    );
    if (shift !== ownShift && shift !== latest.shift)
      latest = { shift, solver: shiftedSolver(form, sides, shift, settings) };
    const size = load(data);
    const result = (shift === ownShift ? own : latest).solver.solve(b, p);
    if (shift === 0 && sides.every(({ alpha }) => alpha === 0)) {
      // The grid is data too: its curvature is part of the truncation error.
      const level = (): number =>
        truncationLevel([source], Math.min(...domain.cells) / 2, Math.min(accuracy, 4));
      if (incompatible === 'error') checkDefect(result.defect, size / volume, level);
      const mean = dot(quadrature, p) / volume;
      for (let n = 0; n < p.length; n++) if (volumes[n] > 0) p[n] -= mean;
    }
    copyInto(out, solution);
    report = Object.freeze(result);
    return locate(out, at);
  }

  return Object.freeze({
    name: 'curvilinearPoisson',
    domain,
    at,
    accuracy,
    shift: ownShift,
    get report(): PoissonReport | undefined {
      return report;
    },
    solve,
  });
}
