// On a collocated grid the fluxes differ from those of the mean velocities, by an amount in proportion to the step.
// Were that difference made anew in a much shorter step, the pressure would take its change, over the step, as a spike.
// So the difference follows a time scale that falls only slowly, and a shorter step keeps the rest of the old one.
import { addScaled } from '../../../linalg/vector.js';

/** The most that the time scale falls in a step, as a part of the step. The pressure is off in proportion to it. */
const DECAY = 0.1;

export class FluxMemory {
  /** For steps that are equal, grow or shrink slowly, it is the step, and nothing is kept. */
  timeScale: number = 0;
  /** The part of the old difference that the present step keeps. */
  private kept: number = 0;
  private readonly difference: Float64Array;

  /** @param interpolate Writes the fluxes of the mean of the present velocities. */
  constructor(
    private readonly fluxes: Float64Array,
    private readonly interpolate: (out: Float64Array) => void,
  ) {
    this.difference = new Float64Array(fluxes.length);
  }

  /** Call before a step changes the velocities. */
  remember(dt: number): void {
    this.timeScale = Math.max(dt, this.timeScale - DECAY * dt);
    this.kept = 1 - dt / this.timeScale;
    if (!(this.kept > 0)) return;
    this.interpolate(this.difference);
    addScaled(this.difference, this.fluxes, -1, this.difference);
  }

  /** Call once the fluxes are those of the new velocities. */
  addKept(): void {
    if (this.kept > 0) addScaled(this.fluxes, this.fluxes, this.kept, this.difference);
  }
}
