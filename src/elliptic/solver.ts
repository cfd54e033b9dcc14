// The one interface of all Poisson and Helmholtz solvers.
import type { ArrayInput, DoubleArray } from '../core/arrays.js';
import type { Location } from '../grid/axis.js';
import type { Field, PositionFunction } from '../grid/field.js';
import type { AxisName, Grid, Placement } from '../grid/grid.js';
import type { ExecutionOptions } from '../kernels/execution.js';

/** Data on one side: a constant, a function of position, or an array shaped like the field without that axis. */
export type SideValue = number | PositionFunction | ArrayInput;

/** The condition on one side. Derivatives are along the outward normal n, and values default to 0. */
export type SideCondition =
  | 'dirichlet'
  | 'neumann'
  /** p = value, or ∂p/∂n = value. */
  | { readonly kind: 'dirichlet' | 'neumann'; readonly value?: SideValue }
  /** alpha · p + beta · ∂p/∂n = value, where alpha and beta do not differ in sign. */
  | { readonly kind: 'robin'; readonly alpha: number; readonly beta: number; readonly value?: SideValue };

/** One condition for every side, or per bounded axis one for both ends or a pair [start, end]. */
export type PoissonBoundary =
  | SideCondition
  | { readonly [Name in AxisName]?: SideCondition | readonly [SideCondition, SideCondition] | 'periodic' };

/** Per axis, a number or function for both ends, or a pair [start, end]. Sides left out keep their values. */
export type SideValues = {
  readonly [Name in AxisName]?:
    | number
    | PositionFunction
    | readonly [SideValue | undefined, SideValue | undefined];
};

/** The problem (Laplacian - shift) p = rhs. */
export interface PoissonOptions extends ExecutionOptions {
  /** Where p and rhs sit: one location, or one per axis. Default `'nodes'`. */
  readonly at?: Placement;
  /** The order of accuracy. Default: the solver's highest, up to 6. */
  readonly accuracy?: number;
  /** Required for every bounded axis. */
  readonly boundary?: PoissonBoundary;
  /** 0 or more. Default 0. */
  readonly shift?: number;
  /**
   * What to do when a singular problem misses its solvability condition by more than truncation error: raise
   * `INCOMPATIBLE_DATA` (the default), or subtract the constant from rhs that makes it solvable.
   */
  readonly incompatible?: 'error' | 'project';
}

/** What may change from one solve to the next. */
export interface PoissonSolveOptions {
  /** Receives the solution. It may be rhs itself. */
  readonly out?: Float64Array | DoubleArray;
  /** Boundary values for this solve only. */
  readonly boundaryValues?: SideValues;
  /** The shift for this solve only. */
  readonly shift?: number;
}

/** What a solve did. */
export interface PoissonReport {
  /** The constant that was subtracted from rhs to make a singular problem solvable; otherwise 0. */
  readonly defect: number;
  /** 0 for a direct solver. */
  readonly iterations: number;
  /** Of an iterative solver: the relative residual before the first iteration and after each one. */
  readonly residuals?: readonly number[];
}

/** Solves (Laplacian - shift) p = rhs. A singular problem gives the solution of zero mean. */
export interface PoissonSolver<
  Domain = Grid,
  Source = ArrayInput,
  Solution = Field,
  Options = PoissonSolveOptions,
> {
  /** The name of the function that builds this solver. */
  readonly name: string;
  readonly domain: Domain;
  readonly at: readonly Location[];
  readonly accuracy: number;
  readonly shift: number;
  /** Of the last solve that succeeded. */
  readonly report: PoissonReport | undefined;
  solve(rhs: Source, options?: Options): Solution;
}
