/** A map from the uniform coordinate s in [0, 1] to positions along an axis. */
export interface Mapping {
  readonly name: string;
  /** Increases from 0 at s = 0 to 1 at s = 1. An `unbounded` mapping returns the coordinate itself. */
  position(s: number): number;
  /** First derivative of `position`. Without both derivatives, operators take their weights from the nodes. */
  slope?(s: number): number;
  /** Second derivative of `position`. */
  curvature?(s: number): number;
  /** Per end, whether the mirrored nodes continue the mapping smoothly. The chain rule needs it at even and odd ends. */
  readonly mirrored?: readonly [boolean, boolean];
  /** Whether the slope is a smooth periodic function. The chain rule needs it on a periodic axis. */
  readonly periodic?: boolean;
  /** m, if 1 / slope is a + b cos(π m s). Pressure solvers are then banded in cosine space. */
  readonly metricMode?: number;
  /** Whether the axis runs from -Infinity to Infinity. */
  readonly unbounded?: boolean;
}
