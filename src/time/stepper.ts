import type { Equation, EquationBase, EquationForm } from './equation.js';

export type { Equation, VectorSpace } from './equation.js';

/** What a multistep method remembers between steps, as plain data. */
export interface IntegratorHistory {
  /** The name of the stepper that wrote it. */
  readonly stepper: string;
  readonly vectors: readonly Float64Array[];
  /** All finite. */
  readonly numbers: readonly number[];
}

/** A stepper bound to one equation. It owns its work vectors and any history. */
export interface Integrator {
  /** Advances `y` in place from `t` to `t + dt`. Allocates no arrays. */
  step(t: number, y: Float64Array, dt: number): void;
  /** Forgets the history of a multistep method. Call it after changing `y` by other means. */
  reset(): void;
  /** A copy of the history. Methods that keep none need not have this. */
  saveHistory?(): IntegratorHistory;
  /** Copies a saved history in. From the same `t` and `y`, the steps that follow repeat bit for bit. */
  restoreHistory?(history: IntegratorHistory): void;
}

/** A time-stepping method, as a value. */
export interface Stepper<System extends EquationBase = Equation> {
  readonly name: string;
  readonly order: number;
  readonly citation: string;
  /** The most vectors that `start` allocates, so that a caller can size its memory once. */
  readonly storage: number;
  /**
   * The largest stable |λ| dt for decay, y' = -|λ| y, taken as a stiff part if the form has one. Step control
   * keeps diffusion inside it.
   */
  readonly diffusionLimit: number;
  /** The form of equation that `start` takes, for callers that can offer several. Default 'rhs'. */
  readonly form?: EquationForm;
  readonly start: (equation: System) => Integrator;
}
