import { newVectors } from '../../../linalg/vector.js';
import type { FaceBoundary } from './boundary.js';
import type { FaceProjection } from './projection.js';
import type { SmacState } from './state.js';

/** The pressure's gradient in the cells, its update, and its values on the boundary. */
export class SmacPressure {
  /** ∇p, as the momentum equation last had it. */
  readonly gradient: readonly Float64Array[];
  /** Per boundary face, the normal acceleration of its cell in the tentative step, less that of the face. */
  private readonly slip: Float64Array;

  constructor(
    private readonly state: SmacState,
    private readonly boundary: FaceBoundary,
  ) {
    this.gradient = newVectors(state.velocity.length, state.faces.cellCount);
    this.slip = new Float64Array(state.fluxes.length);
  }

  differentiate(): void {
    const { gradient, pressure } = this.state;
    for (let c = 0; c < gradient.length; c++) gradient[c](pressure, this.gradient[c]);
  }

  beforeTentativeStep(dt: number): void {
    this.slip.fill(0);
    this.addSlip(-1 / dt);
    this.differentiate();
  }

  afterTentativeStep(dt: number): void {
    this.addSlip(1 / dt);
  }

  /** Equation (18), p += ψ / dt - ν ∇²ψ. The Laplacian of the potential is the divergence that it removed. */
  update({ potential, surplus }: FaceProjection, end: number, dt: number): void {
    const { pressure, problem } = this.state;
    const { cellCount, volumes } = this.state.faces;
    for (let cell = 0; cell < cellCount; cell++) {
      if (volumes[cell] > 0)
        pressure[cell] += potential[cell] / dt + (problem.viscosity * surplus[cell]) / volumes[cell];
    }
    this.setBoundary(end);
  }

  setBoundary(t: number): void {
    this.boundary.setPressure(this.state.pressure, this.state.velocity, this.gradient, this.slip, t);
  }

  /** Adds `factor` times the normal velocity of each boundary face's cell, less the face's own. */
  private addSlip(factor: number): void {
    const { velocity, fluxes } = this.state;
    const { innerCount, owners, sizes } = this.state.faces;
    for (let f = innerCount; f < owners.length; f++)
      this.slip[f] += factor * (this.boundary.normalPart(velocity, f, owners[f]) - fluxes[f] / sizes[f]);
  }
}
