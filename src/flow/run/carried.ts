// What a checkpoint needs of a method, and of the flow that runs it.
import type { Integrator } from '../../time/stepper.js';

/**
 * Everything that a solver carries from one step to the next. The names, and the order of the values, are stored in
 * checkpoints, so a change of either makes older ones unreadable.
 *
 * @example
 * carried: () => ({ arrays: { state }, integrator, numbers: { lastDt }, restore: (saved) => ({ lastDt } = saved) })
 */
export interface CarriedState {
  /** The live arrays, which a restore overwrites. Their lengths must not change. A list is stored as one array. */
  readonly arrays?: Readonly<Record<string, Float64Array | readonly Float64Array[]>>;
  /** Present values, which `restore` gets back. */
  readonly numbers?: Readonly<Record<string, number>>;
  readonly integrator?: Integrator;
  /** The same for parts of the solver, which are restored before it. */
  readonly parts?: Readonly<Record<string, CarriedState | undefined>>;
  /** Throws to refuse the saved `numbers`. Nothing has changed yet. */
  check?(saved: Readonly<Record<string, number>>): void;
  /** Takes the saved `numbers` and drops caches, once the arrays and the integrator are back. */
  restore?(saved: Readonly<Record<string, number>>): void;
}

/** Where an unfinished run stands. */
export interface RunPosition {
  readonly start: number;
  readonly steps: number;
  /** The last step, before any shortening for the end of the run. */
  readonly dt: number;
  /** Whether the step was given, and not chosen by a CFL number. */
  readonly fixed: boolean;
}

/** What a flow itself carries, beside its solver. */
export interface FlowPosition {
  readonly time: number;
  readonly steps: number;
  readonly run: RunPosition | undefined;
  readonly report: Readonly<Record<string, number>>;
}

/** A time-dependent flow, as checkpoints see it. */
export interface Restartable {
  /** Undefined if the method offers none. */
  carried(): CarriedState | undefined;
  /** Throws if a step has failed. */
  position(): FlowPosition;
  report(): FlowPosition['report'];
  checkIdle(): void;
  /** Moves to a position, to which `load` brings the solver. */
  resume(position: FlowPosition, load: () => void): void;
}
