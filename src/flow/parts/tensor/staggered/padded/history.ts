// What a two-level scheme carries from step to step.
import type { CarriedState } from '../../../../run/carried.js';

/** A step that is this many times the one before would extrapolate noise. */
const MAX_GROWTH = 8;
/** The CFL number of the trial step that finds the pressure of an initial field. */
const TRIAL_CFL = 0.01;

/** Adams-Bashforth 2 is (1 + w) times the present rate less w times the last. Without a usable history, w is 0. */
export function extrapolationWeight(dt: number, lastDt: number): number {
  return dt <= MAX_GROWTH * lastDt ? dt / (2 * lastDt) : 0;
}

/** A step that is short beside convection and beside diffusion across the domain's shortest side. */
export function trialStep(convectionRate: number, viscosity: number, length: number): number {
  return TRIAL_CFL / (convectionRate + viscosity / (TRIAL_CFL * length ** 2));
}

/** The pressures at the middle of the last two steps, which give the one at the end of the last. */
export class PressureHistory {
  readonly latest: Float64Array;
  private readonly earlier: Float64Array;
  private weight: number = 0;

  constructor(length: number) {
    this.latest = new Float64Array(length);
    this.earlier = new Float64Array(length);
  }

  /** Makes room in `latest` for the pressure of a step. `lastDt` is 0 if the one there is not to be used. */
  shift(dt: number, lastDt: number): void {
    this.earlier.set(this.latest);
    this.weight = lastDt > 0 ? dt / (dt + lastDt) : 0;
  }

  carried(): CarriedState {
    const { latest, earlier, weight } = this;
    return {
      arrays: { latest, earlier },
      numbers: { weight },
      restore: (saved) => Object.assign(this, saved),
    };
  }

  extrapolate(out: Float64Array): void {
    const { latest, earlier, weight } = this;
    for (let i = 0; i < out.length; i++) out[i] = latest[i] + weight * (latest[i] - earlier[i]);
  }
}
