// What the Krylov solvers share: options, scaling, null spaces, restarts and the check of the true residual.
import type { LineInput } from '../core/arrays.js';
import { checkChoice, checkFunction, checkInteger, checkOptions, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_MEMORY_BYTES } from '../core/limits.js';
import type { SparseRows } from '../kernels/sparse-rows.js';
import { notConverged, resolveStopping, STOPPING_KEYS, type StoppingOptions } from './convergence.js';
import { packedSpace, type VectorArithmetic } from './packed-space.js';
import { checkSparse, sparseProduct } from './sparse-matrix.js';
import {
  addScaled,
  dot,
  newVectors,
  norm,
  outputOf,
  removeParts,
  scaleInto,
  toFiniteLine,
  unitScale,
  type VectorOutput,
  type VectorSolver,
} from './vector.js';

/** Writes a function of `x` into `out`, which is another array. It must not change or keep either. */
export type VectorFunction = (x: Float64Array, out: Float64Array) => void;

/** A square matrix that is known only by its product with a vector. */
export interface MatrixFree {
  readonly size: number;
  readonly multiply: VectorFunction;
}

/** An approximate inverse: a function, or any solver, such as `ssorPreconditioner` or `sparseLU`. */
export type Preconditioner =
  | VectorFunction
  | { readonly size?: number; solve(rhs: Float64Array, options: { out: Float64Array }): unknown };

/** Independent vectors, or `'constant'` for the vector of ones. */
export type NullSpace = 'constant' | readonly LineInput[];

/** The residual is |rhs - A x| / |rhs|. `maxIterations` defaults to 1000 or twice the size, whichever is more. */
export interface KrylovOptions extends StoppingOptions {
  readonly preconditioner?: Preconditioner;
  /** Of a singular matrix. The solution is made orthogonal to it. */
  readonly nullSpace?: NullSpace;
  /** The null space of the transpose, which a solvable rhs is orthogonal to. `conjugateGradient` takes `nullSpace` for it. */
  readonly leftNullSpace?: NullSpace;
  /** For a part of rhs in the left null space above 1e-7 of it: raise `INCOMPATIBLE_DATA` (the default) or remove it. */
  readonly incompatible?: 'error' | 'project';
}

/** `tolerance` and `maxIterations` hold for this solve only. */
export interface IterativeSolveOptions extends VectorOutput, StoppingOptions {
  /** The first guess. Default 0. */
  readonly initial?: LineInput;
}

export interface IterationReport {
  readonly iterations: number;
  /** The relative residual before the first iteration and after each one. */
  readonly residuals: readonly number[];
}

export interface IterativeSolver extends VectorSolver {
  /** Of the last solve that succeeded. */
  readonly report: IterationReport | undefined;
  solve(rhs: LineInput, options?: IterativeSolveOptions): Float64Array;
}

export interface KrylovSystem extends VectorArithmetic {
  readonly size: number;
  readonly precondition: VectorFunction | undefined;
}

/** Records the norm of the residual after an iteration, and returns whether to go on. */
export type Monitor = (residual: number) => boolean;

export interface KrylovMethod {
  /**
   * Improves x, whose residual r it may overwrite, until the monitor says stop or it needs a restart.
   * `target` is the norm to reach. Returns the cause, if it broke down.
   */
  run(x: Float64Array, r: Float64Array, monitor: Monitor, target: number): string | undefined;
  /** Improves the first guess from its residual. */
  guess?(x: Float64Array, r: Float64Array): void;
  remember?(solution: Float64Array): void;
}

const KEYS = [...STOPPING_KEYS, 'preconditioner', 'nullSpace', 'leftNullSpace', 'incompatible'];
export const ITERATIVE_SOLVE_KEYS: readonly string[] = /* @__PURE__ */ ['out', 'initial'].concat(
  STOPPING_KEYS,
);
const ROUND_OFF = 1e-7;
/** The right side, the iterate and its residual. */
const OWN_VECTORS = 3;

function basisOf(name: string, space: NullSpace | undefined, size: number): Float64Array[] {
  if (space === undefined) return [];
  if (space === 'constant') return [new Float64Array(size).fill(1 / Math.sqrt(size))];
  if (!Array.isArray(space)) throw invalid(name, "'constant' or a list of vectors", space);
  const basis: Float64Array[] = [];
  for (const [k, given] of space.entries()) {
    const vector = toFiniteLine(`${name}[${k}]`, given, size).slice();
    const length = norm(vector);
    removeParts(vector, basis);
    removeParts(vector, basis);
    if (!(norm(vector) > 1e-10 * length))
      throw invalid(`${name}[${k}]`, 'nonzero and independent of those before it', given);
    scaleInto(vector, 1 / norm(vector), vector);
    basis.push(vector);
  }
  return basis;
}

export function preconditionerFunction(
  given: Preconditioner | undefined,
  size: number,
): VectorFunction | undefined {
  if (given === undefined || typeof given === 'function') return given;
  if (typeof given?.solve !== 'function')
    throw invalid('preconditioner', 'a function (x, out) or a solver', given);
  if ((given.size ?? size) !== size)
    throw invalid('preconditioner.size', String(size), given.size, 'SHAPE_MISMATCH');
  return (x, out) => given.solve(x, { out });
}

export function checkKrylovOptions(name: string, options: KrylovOptions, extraKeys: readonly string[]): void {
  checkOptions(`${name} options`, options, [...KEYS, ...extraKeys]);
}

/** Checks a matrix and its preconditioner. The method may allocate up to `vectors` vectors. */
export function krylovSystem(
  matrix: SparseRows | MatrixFree,
  options: KrylovOptions,
  vectors: number,
): KrylovSystem {
  const free = typeof matrix === 'object' && matrix !== null && 'multiply' in matrix;
  if (free) checkFunction('matrix.multiply', matrix.multiply);
  const size = free ? checkInteger('matrix.size', matrix.size, 1) : checkSparse('matrix', matrix).rowCount;
  const precondition = preconditionerFunction(options.preconditioner, size);
  const capacity = vectors + OWN_VECTORS;
  checkLimit('the memory of an iterative solver, in bytes,', 8 * capacity * size, MAX_MEMORY_BYTES);
  const plain: VectorArithmetic = {
    allocate: (count) => newVectors(count, size),
    multiply: free ? (x, out) => matrix.multiply(x, out) : (x, out) => sparseProduct(matrix, x, out),
    dot,
    addScaled,
  };
  return { size, precondition, ...((!free && packedSpace(matrix, capacity)) || plain) };
}

/** Restarts a method until the true residual, not its own recurrence, meets the tolerance. */
export function krylovSolver(
  name: string,
  system: KrylovSystem,
  method: KrylovMethod,
  options: KrylovOptions,
): IterativeSolver {
  const { size } = system;
  const defaults = resolveStopping(options, Math.max(1000, 2 * size));
  const nullSpace = basisOf('nullSpace', options.nullSpace, size);
  const leftNullSpace = basisOf('leftNullSpace', options.leftNullSpace, size);
  const incompatible = checkChoice('incompatible', options.incompatible ?? 'error', ['error', 'project']);
  const [b, x, r] = system.allocate(OWN_VECTORS);
  let report: IterationReport | undefined;

  const updateResidual = (): number => {
    system.multiply(x, r);
    system.addScaled(r, b, -1, r);
    removeParts(r, leftNullSpace);
    return norm(r);
  };

  /** Returns the cause of a failure. */
  const iterate = (
    length: number,
    tolerance: number,
    maxIterations: number,
    residuals: number[],
  ): string | undefined => {
    const monitor: Monitor = (residual) =>
      residuals.push(residual / length) <= maxIterations && residual / length > tolerance;
    if (method.guess) {
      updateResidual();
      method.guess(x, r);
    }
    let current = updateResidual() / length;
    residuals.push(current);
    while (!(current <= tolerance)) {
      if (!Number.isFinite(current))
        return 'the matrix or the preconditioner gave a value that is not finite';
      if (residuals.length > maxIterations)
        return `the tolerance is ${tolerance}; raise maxIterations or use a better preconditioner, and check that the system has a solution`;
      const before = current;
      const breakdown = method.run(x, r, monitor, tolerance * length);
      const claimed = residuals[residuals.length - 1] <= tolerance;
      current = updateResidual() / length;
      residuals[residuals.length - 1] = current;
      if (current <= tolerance || residuals.length > maxIterations) continue;
      if (breakdown && current > before / 2) return breakdown;
      if (claimed && current > before / 2) return `round-off keeps it above the tolerance of ${tolerance}`;
      if (current >= before)
        return 'it stagnates; use a better preconditioner, and check that the system has a solution';
    }
    return undefined;
  };

  return {
    size,
    get report(): IterationReport | undefined {
      return report;
    },
    solve(rhs: LineInput, call: IterativeSolveOptions = {}): Float64Array {
      const out = outputOf(call, size, ITERATIVE_SOLVE_KEYS);
      const { tolerance, maxIterations } = resolveStopping(call, defaults.maxIterations, defaults.tolerance);
      const given = toFiniteLine('rhs', rhs, size);
      // Working on a right side of length near 1 keeps the inner products in range in any units.
      const scale = unitScale(norm(given));
      scaleInto(b, scale, given);
      if (call.initial === undefined) x.fill(0);
      else scaleInto(x, scale, toFiniteLine('initial', call.initial, size));
      const length = norm(b);
      const defect = removeParts(b, leftNullSpace);
      if (incompatible === 'error' && defect > ROUND_OFF * length) {
        const message = `rhs must be orthogonal to the left null space; ${(defect / length).toPrecision(2)} of it is not. Pass incompatible: 'project' to remove that part`;
        throw new PadeflowError('INCOMPATIBLE_DATA', message, { defect: defect / scale });
      }
      const residuals: number[] = length === 0 ? [0] : [];
      if (length === 0) x.fill(0);
      const failure = length === 0 ? undefined : iterate(length, tolerance, maxIterations, residuals);
      removeParts(x, nullSpace);
      if (failure)
        throw notConverged(
          name,
          failure,
          residuals,
          x.map((value) => value / scale),
        );
      scaleInto(out, 1 / scale, x);
      if (residuals.length > 1) method.remember?.(x);
      report = { iterations: residuals.length - 1, residuals };
      return out;
    },
  };
}
