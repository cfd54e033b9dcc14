// On a collocated grid the fluxes differ from those of the mean velocities, by an amount in proportion to the step.
// Were that difference made anew in a much shorter step, the pressure would take its change, over the step, as a spike.
// So the difference follows a time scale that falls only slowly, and a shorter step keeps the rest of the old one.

/** The most that the time scale falls in a step, as a part of the step. The pressure is off in proportion to it. */
const DECAY = 0.1;

/**
 * The time scale for a step of `dt`, given the last one. The step keeps the part 1 - dt / scale of the difference.
 * For steps that are equal, grow or shrink slowly, the scale is the step and nothing is kept.
 */
export function fluxTimeScale(last: number, dt: number): number {
  return Math.max(dt, last - DECAY * dt);
}
