/** Storage and arithmetic for state vectors. A flow supplies its own, to keep a step on the SIMD kernels. */
export interface VectorSpace {
  /** A new vector of zeros. */
  allocate(): Float64Array;
  /** out = Σ weights[k] · vectors[k], for k below `count`. `out` may be one of the vectors. */
  combine(
    out: Float64Array,
    weights: ArrayLike<number>,
    vectors: readonly Float64Array[],
    count: number,
  ): void;
}

/** Writes a rate of change at (t, y) into `out`, which is never `y`. */
export type RightHandSide = (t: number, y: Float64Array, out: Float64Array) => void;

/** What every form of equation has: its unknowns, their storage and an optional constraint. */
export interface EquationBase {
  /** The number of unknowns. */
  readonly size: number;
  /**
   * Restores a linear constraint, in place, on a stage value for time `t`. The rates entered the stage with
   * the total weight `dt`, so the correction divided by `dt` estimates the constraint's force.
   */
  project?(t: number, y: Float64Array, dt: number): void;
  /** Default: plain arrays and loops. */
  readonly vectors?: VectorSpace;
}

/** The system y' = f(t, y), for explicit steppers. */
export interface Equation extends EquationBase {
  /** Writes f(t, y) into `out`, which is never `y`. */
  rhs(t: number, y: Float64Array, out: Float64Array): void;
  // The `never` keys keep the forms apart, so that no stepper can ignore a term.
  readonly explicit?: never;
  readonly stiff?: never;
  readonly parts?: never;
  readonly subflows?: never;
}

/** A term f(t, y) that is taken implicitly. It may be nonlinear. */
export interface StiffPart {
  /** Writes f(t, y) into `out`, which is never `y`. */
  rhs(t: number, y: Float64Array, out: Float64Array): void;
  /** Solves y - γ f(t, y) = b in place: `y` holds b on entry. γ is above 0. */
  solve(t: number, y: Float64Array, gamma: number): void;
}

/** The system y' = explicit(t, y) + stiff(t, y), for implicit and IMEX steppers. */
export interface StiffEquation extends EquationBase {
  readonly explicit?: RightHandSide;
  readonly stiff: StiffPart;
  readonly rhs?: never;
  readonly parts?: never;
  readonly subflows?: never;
}

/** The system y' = explicit(t, y) + Σ parts[k](t, y), whose stiff parts are solved for one at a time. */
export interface SplitEquation<Parts extends readonly StiffPart[] = readonly StiffPart[]>
  extends EquationBase {
  readonly explicit?: RightHandSide;
  readonly parts: Parts;
  readonly rhs?: never;
  readonly stiff?: never;
  readonly subflows?: never;
}

/** The evolution under one term alone: an exact solution, or the integrator of any stepper. */
export interface Subflow {
  /** Advances `y` in place from `t` to `t + dt`. */
  step(t: number, y: Float64Array, dt: number): void;
  /** Called before every `step`, because the other sub-flows have changed `y` since the last. */
  reset?(): void;
}

/** A system whose right-hand side is a sum of terms, each given by its sub-flow. */
export interface SubflowEquation extends EquationBase {
  readonly subflows: readonly Subflow[];
  readonly rhs?: never;
  readonly explicit?: never;
  readonly stiff?: never;
  readonly parts?: never;
}

/** A form of equation, named by the key that only it has. */
export type EquationForm = 'rhs' | 'stiff' | 'parts' | 'subflows';
