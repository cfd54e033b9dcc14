// What a flow method is. Users can write their own against these interfaces.

import type { DoubleArray } from '../../core/arrays.js';
import type { PositionFunction } from '../../grid/field.js';
import type { ExecutionOptions } from '../../kernels/execution.js';
import type { Capability } from '../problem/capabilities.js';
import type { CheckedProblem } from '../problem/check-problem.js';
import type { Vector } from '../problem/data.js';
import type { Domain } from '../problem/domain.js';
import type { CarriedState } from './carried.js';

/** One side of a domain, as a set of points. */
export interface SideGeometry {
  /** One array per coordinate. In two dimensions the points follow the side in order. */
  readonly points: readonly Float64Array[];
  /** The outward unit normal, one array per component. */
  readonly normals: readonly Float64Array[];
  /** The length or area that each point stands for. */
  readonly weights: Float64Array;
  /** The values on the side of an array at the common points. */
  trace(values: DoubleArray): Float64Array;
}

/**
 * What diagnostics need to know of a discretization. An argument is one of the solver's own arrays, or an array
 * at the common points: the one set of points where derived quantities live. On a tensor grid they are the nodes.
 */
export interface Calculus {
  /** The coordinates of the common points, one array per dimension. */
  points(): DoubleArray[];
  /**
   * Pairs of flat indices of neighbouring common points, in an order that reaches every point from point 0.
   * Not needed if the points form a two-dimensional array.
   */
  links?(): Int32Array;
  /** The values at the common points, in a new array. Given the time, it may use the boundary data. */
  collocate(values: DoubleArray, t?: number): DoubleArray;
  /** The derivative along each coordinate, at the common points. */
  gradient(values: DoubleArray, t?: number): DoubleArray[];
  /** The volume mean of `map(value)`, by default of the value. */
  mean(values: DoubleArray, map?: (value: number) => number): number;
  /** The values as a function of position. It throws outside the domain. */
  interpolant(values: DoubleArray): PositionFunction;
  side(name: string): SideGeometry;
}

/** The discrete fields of a method. Its arrays keep their identity for as long as it lives. */
export interface FlowFields {
  readonly velocity: readonly DoubleArray[];
  readonly scalars?: Readonly<Record<string, DoubleArray>>;
  readonly calculus: Calculus;
  /** The pressure of the present state, which is at time `t`. */
  pressure(t: number): DoubleArray;
  /** By the operator that the method drives to zero. */
  divergence(): DoubleArray;
  /** The force of the fluid on an immersed body. */
  bodyForce?(name: string): Vector;
  /** Figures of the last step or iteration, such as counts of inner iterations. */
  report?(): Readonly<Record<string, number>>;
}

export interface FlowSolver extends FlowFields {
  /** Advances from `t` to `t + dt`. */
  step(t: number, dt: number): void;
  /** The largest Σ |u_i| / h_i, so that the CFL number is this times dt. Not finite once any field is not. */
  convectionRate(): number;
  /** The largest step that terms other than convection allow; Infinity if they set no limit. */
  stepLimit(): number;
  /** What checkpoints store. Without it the method has none. */
  carried?(): CarriedState;
}

export interface SteadySolver extends FlowFields {
  /** A norm of the residual of the discrete equations, in any fixed units. Not finite once any field is not. */
  residual(): number;
  /** The size of the terms that balance in that norm, which the tolerance is relative to. */
  scale(): number;
  /** One outer iteration. */
  iterate(): void;
}

/** What time-stepping and steady methods have in common. */
export interface MethodInfo {
  /** The name of the function that makes it. */
  readonly name: string;
  readonly citation: string;
  /** The order in space, where the problem allows it. */
  readonly order: number;
  /** Problems that need anything else are refused before `create` is called. */
  readonly capabilities: readonly Capability[];
}

/** A way to advance a flow in time. */
export interface FlowMethod<Region extends Domain = Domain> extends MethodInfo {
  /** The order in time, where the problem allows it. */
  readonly timeOrder: number;
  /** The CFL number of a run that gives neither `cfl` nor `dt`. */
  readonly cfl: number;
  /** The options that shape a step, as plain data with defaults filled in. A checkpoint must have the same. */
  readonly settings?: Readonly<Record<string, unknown>>;
  create(problem: CheckedProblem<Region>, execution: ExecutionOptions): FlowSolver;
}

/** A way to find a steady flow. */
export interface SteadyMethod<Region extends Domain = Domain> extends MethodInfo {
  /** The iteration limit of a run that gives none. */
  readonly maxIterations: number;
  /** What to try when the iteration fails, as a sentence. */
  readonly advice: string;
  create(problem: CheckedProblem<Region>, execution: ExecutionOptions): SteadySolver;
}
