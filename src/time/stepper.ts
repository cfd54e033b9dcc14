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

/** The system y' = f(t, y), with an optional constraint. */
export interface Equation {
  /** The number of unknowns. */
  readonly size: number;
  /** Writes f(t, y) into `out`, which is never `y`. */
  rhs(t: number, y: Float64Array, out: Float64Array): void;
  /**
   * Restores the constraint, in place, on a stage value for time `t`. The stage was reached from a
   * constrained state at `t - dt`, so the correction divided by `dt` estimates the constraint's force.
   */
  project?(t: number, y: Float64Array, dt: number): void;
  /** Default: plain arrays and loops. */
  readonly vectors?: VectorSpace;
}

/** A stepper bound to one equation. It owns its work vectors and any history. */
export interface Integrator {
  /** Advances `y` in place from `t` to `t + dt`. Allocates no arrays. */
  step(t: number, y: Float64Array, dt: number): void;
  /** Forgets the history of a multistep method. Call it after changing `y` by other means. */
  reset(): void;
}

/** A time-stepping method, as a value. */
export interface Stepper<System extends Equation = Equation> {
  readonly name: string;
  readonly order: number;
  readonly citation: string;
  /** How many vectors `start` allocates, so that a caller can size its memory once. */
  readonly storage: number;
  /** The largest stable |λ| dt for decay, y' = -|λ| y. Step control keeps diffusion inside it. */
  readonly diffusionLimit: number;
  start(equation: System): Integrator;
}
