// The three-step projection of Laizet and Lamballais (2009), eqs 3 to 5, around a projector that knows only mirrors.

import type { Field } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import { FlowRateControl } from '../../parts/tensor/nodal/flow-rate.js';
import { imposeRules, scalarRules } from '../../parts/tensor/nodal/side-rules.js';
import { NodalSides } from '../../parts/tensor/nodal/sides.js';
import { imposeNormalRates } from '../../parts/tensor/normal-velocity.js';
import { outerProduct } from '../../parts/tensor/sides.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { CarriedState } from '../../run/carried.js';
import { ImmersedNodes } from './immersed.js';

/** One component on the nodes of walls, inlets and exits. */
interface HeldNodes {
  /** The pressure gradient of the last stage. */
  readonly gradient: Float64Array;
  /** The values that went into the projection. */
  readonly before: Float64Array;
}

/** A long step is remembered for about this many times its length. */
const MEMORY = 64;
/** A stage this many times shorter than the recent steps starts to count less toward the lagged gradient. */
const SHORT_STAGE = 8;

export class NodalConstraints {
  readonly sides: NodalSides;
  readonly bodies: readonly ImmersedNodes[];
  readonly flowRate: FlowRateControl | undefined;
  /** The present step, the longest recent one, and the largest part of a step that one stage has taken. */
  private readonly pace: Float64Array = Float64Array.of(1, 1, 0);
  private readonly indices: Int32Array;
  private readonly held: readonly HeldNodes[];
  private readonly setScalars: (t: number, state: readonly Field[]) => void;

  constructor(
    private readonly problem: CheckedProblem<Grid>,
    weights: readonly Float64Array[],
  ) {
    this.sides = new NodalSides(problem, weights);
    const taken = new Set(
      this.sides.sides.flatMap(({ condition, indices }) =>
        condition.kind === 'freeSlip' ? [] : [...indices],
      ),
    );
    this.indices = Int32Array.from(taken).sort();
    this.held = weights.map(() => ({
      gradient: new Float64Array(taken.size),
      before: new Float64Array(taken.size),
    }));
    const volumes =
      problem.flowRate || problem.bodies.length > 0 ? outerProduct(weights) : new Float64Array(0);
    this.bodies = problem.bodies.map((body) => new ImmersedNodes(body, problem, volumes, taken));
    this.flowRate = problem.flowRate && new FlowRateControl(volumes, taken);
    this.setScalars = imposeRules(problem.domain, scalarRules(problem));
  }

  /** Whether any node carries a pressure gradient from stage to stage. */
  get lagged(): boolean {
    return this.indices.length > 0 || this.bodies.length > 0;
  }

  carried(): CarriedState {
    return {
      arrays: { pace: this.pace, gradient: this.held.map(({ gradient }) => gradient) },
      parts: Object.fromEntries(this.bodies.map((body, k) => [`body${k}`, body.carried()])),
    };
  }

  /** Call before each step. `first` forgets the nominal steps of the initial projection. */
  beginStep(dt: number, first: boolean): void {
    const { pace } = this;
    pace[0] = dt;
    pace[1] = first ? dt : Math.max(dt, pace[1] - dt / MEMORY);
    if (first) pace[2] = 0;
  }

  /**
   * Turns a stage value into u** of eq. 4. Boundary data are meant for u*, which holds the old pressure
   * gradient, so the projection leaves a slip of order dt² and not dt.
   */
  beforeProjection(t: number, state: readonly Field[], dt: number): void {
    const { dimensions, flowRate } = this.problem;
    this.sides.impose(t, state, dimensions);
    this.sides.balance(state);
    this.setScalars(t, state);
    const { pace } = this;
    pace[2] = Math.max(pace[2], dt / pace[0]);
    for (const body of this.bodies) body.mask(state, dt, pace[1] * pace[2]);
    for (let c = 0; c < dimensions; c++) {
      const { data } = state[c];
      const { gradient, before } = this.held[c];
      for (let n = 0; n < before.length; n++) before[n] = data[this.indices[n]] += dt * gradient[n];
    }
    if (flowRate) this.flowRate?.hold(state[flowRate.dim].data, flowRate.meanVelocity, dt);
  }

  afterProjection(t: number, state: readonly Field[], dt: number): void {
    // The slip of earlier stages, divided by a sliver of a step, would swamp the gradient.
    const gain = Math.min(1, (SHORT_STAGE * dt) / this.pace[1]);
    for (let c = 0; c < this.held.length; c++) {
      const { data } = state[c];
      const { gradient, before } = this.held[c];
      for (let n = 0; n < before.length; n++)
        gradient[n] += gain * ((before[n] - data[this.indices[n]]) / dt - gradient[n]);
    }
    for (const body of this.bodies) body.restore(t, state, dt);
  }

  /**
   * Turns the rates of a state into a field whose potential is the pressure: the normal components follow the
   * boundary data, differenced over `dt`, and in a body they balance its pressure gradient. `spare` is overwritten.
   */
  constrainRates(t: number, dt: number, rates: readonly Field[], spare: readonly Field[]): void {
    const { dimensions } = this.problem;
    const velocityAt = (time: number): readonly Field[] => {
      this.sides.impose(time, spare, dimensions);
      return spare;
    };
    imposeNormalRates(this.sides.sides, velocityAt, { t, step: dt }, rates);
    this.sides.balance(rates);
    for (const { indices, gradient } of this.bodies) {
      gradient.forEach((component, c) => {
        for (const [n, index] of indices.entries()) rates[c].data[index] = component[n];
      });
    }
  }

  /** Takes out of a velocity what the bodies put back after the projection, which is exempt from continuity (eq. 12). */
  withoutForcing(velocity: readonly Field[]): readonly Field[] {
    for (const body of this.bodies) body.withdraw(velocity);
    return velocity;
  }

  /** Sets the lagged pressure gradient to `before` less `after`, or to 0. */
  resetGradient(before?: readonly Field[], after?: readonly Field[]): void {
    this.held.forEach(({ gradient }, c) => {
      this.indices.forEach((index, n) => {
        gradient[n] = before && after ? before[c].data[index] - after[c].data[index] : 0;
      });
    });
    for (const body of this.bodies) for (const component of body.gradient) component.fill(0);
  }
}
