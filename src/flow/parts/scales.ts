/** Typical sizes, from the data of a problem, which make iterations independent of units. All are above 0. */
export interface FlowScales {
  readonly length: number;
  readonly speed: number;
  /** Of the largest term of the momentum equation. */
  readonly acceleration: number;
}

/** The speed that an acceleration brings about over a length: √(a L) against inertia, a L² / ν against viscosity. */
export function drivenSpeed(acceleration: number, length: number, viscosity: number): number {
  if (!(acceleration > 0)) return 0;
  return Math.min(Math.sqrt(acceleration * length), (acceleration * length ** 2) / viscosity);
}

/** From the largest speed that is given, and the largest acceleration by a force or a pressure drop. */
export function scalesFrom(length: number, given: number, forcing: number, viscosity: number): FlowScales {
  const speed = Math.max(given, drivenSpeed(forcing, length, viscosity)) || viscosity / length || 1;
  return { length, speed, acceleration: forcing + ((speed + viscosity / length) * speed) / length };
}
