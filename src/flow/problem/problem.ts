import type { ArrayInput } from '../../core/arrays.js';
import type { AxisName } from '../../grid/grid.js';
import type { ImmersedBody } from './bodies.js';
import type { Boundary, ScalarCondition } from './boundary.js';
import type { SpaceTimeData, Vector } from './data.js';
import type { Domain } from './domain.js';
import type { EddyViscosity } from './eddy-viscosity.js';

/** A quantity that the flow carries and that diffuses, such as temperature. */
export interface TransportedScalar {
  readonly diffusivity: number;
  /** Default 0. An array must lie where the method keeps the scalar. */
  readonly initial?: SpaceTimeData | ArrayInput;
  readonly boundary?: Boundary<ScalarCondition>;
  readonly source?: SpaceTimeData;
  /** The Boussinesq acceleration per unit of the scalar: [0, gβ] for temperature, with y upward. */
  readonly buoyancy?: Vector;
}

/** An incompressible flow of density 1, as data. Every method takes the same description. */
export interface FlowProblem<Region extends Domain = Domain> {
  readonly domain: Region;
  /** Kinematic. */
  readonly viscosity: number;
  /**
   * The velocity at the start, by default 0. Arrays, one per component, must lie where the method keeps them.
   * The boundary conditions replace it on the boundary, and it is projected if it is not solenoidal.
   */
  readonly initial?: SpaceTimeData<Vector> | readonly ArrayInput[];
  /** Default 0. */
  readonly startTime?: number;
  readonly boundary?: Boundary;
  /** Per unit mass. */
  readonly force?: SpaceTimeData<Vector>;
  /** Holds the volume mean of the velocity along a periodic axis, by a uniform pressure gradient. */
  readonly flowRate?: { readonly axis: AxisName; readonly meanVelocity: number };
  /** The angular velocity Ω of the frame, which adds -2 Ω × u. A number turns about z. */
  readonly rotation?: number | Vector;
  readonly scalars?: Readonly<Record<string, TransportedScalar>>;
  readonly bodies?: Readonly<Record<string, ImmersedBody>>;
  readonly eddyViscosity?: EddyViscosity;
  /** In two dimensions: x is the radius and y the axis. A side at x = 0 is `freeSlip()`. */
  readonly axisymmetric?: boolean;
}
