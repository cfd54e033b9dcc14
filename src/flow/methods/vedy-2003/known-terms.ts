import type { Grid } from '../../../grid/grid.js';
import { paddedVelocity } from '../../parts/tensor/staggered/padded/fields.js';
import { forceWriter } from '../../parts/tensor/staggered/padded/force.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { HermitianParts, HermitianSettings } from './assembly.js';
import { type ExplicitTerms, explicitTerms } from './explicit-terms.js';

/** The weights of one step. */
export interface StepWeights {
  readonly dt: number;
  /** w of Adams-Bashforth 2; 0 if there is no usable history. */
  readonly extrapolation: number;
  /** θ, the part of the viscous term that is taken at the new level. */
  readonly implicit: number;
}

/** What the momentum equation takes from the old levels: U + dt ((1 - θ) ν L U + (1 + w) H - w H_last + f). */
export class KnownTerms {
  readonly explicit: ExplicitTerms;
  /** H of the last step. */
  readonly lastRates: Float64Array;
  private readonly rates: Float64Array;
  private readonly writeForce: ((t: number) => void) | undefined;
  private readonly terms: readonly Float64Array[];
  private readonly weights: Float64Array = new Float64Array(5);

  constructor(
    private readonly problem: CheckedProblem<Grid>,
    settings: HermitianSettings,
    private readonly parts: HermitianParts,
  ) {
    const { lines, workspace, inner } = parts;
    const allocate = (): Float64Array => workspace.allocate(inner.velocity.values.length);
    const rates = paddedVelocity([problem.domain], allocate());
    this.rates = rates.values;
    this.explicit = explicitTerms(problem, lines, settings, {
      velocity: inner.velocity.fields[0],
      rates,
      workspace,
    });
    const force = problem.force && paddedVelocity([problem.domain], allocate());
    this.writeForce = force && forceWriter(problem, force.fields[0]);
    this.lastRates = allocate();
    this.terms = [
      inner.velocity.values,
      inner.viscousTerm(),
      this.rates,
      this.lastRates,
      ...(force ? [force.values] : []),
    ];
  }

  /** Hands them to the inner iteration, whose velocity is that of time `t`. */
  assemble(t: number, { dt, extrapolation, implicit }: StepWeights): void {
    const { weights, terms } = this;
    const { inner, workspace } = this.parts;
    this.explicit.evaluate();
    inner.viscousTerm();
    this.writeForce?.(t + dt / 2);
    weights[0] = 1;
    weights[1] = (1 - implicit) * dt * this.problem.viscosity;
    weights[2] = (1 + extrapolation) * dt;
    weights[3] = -extrapolation * dt;
    weights[4] = dt;
    workspace.combine(inner.known.values, weights, terms, terms.length);
    this.lastRates.set(this.rates);
  }
}
