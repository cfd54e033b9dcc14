import { addScaled, newVectors } from '../../../linalg/vector.js';
import { type VectorFill, vectorFill } from '../../parts/curvilinear/problem.js';
import type { FaceBoundary } from './boundary.js';
import type { SmacState } from './state.js';
import type { CellTransport } from './transport.js';

/** The momentum equation in the cells. */
export class SmacMomentum {
  private readonly force: VectorFill | undefined;
  private readonly sources: readonly Float64Array[];

  constructor(
    private readonly state: SmacState,
    private readonly boundary: FaceBoundary,
    private readonly transport: CellTransport,
  ) {
    const { force, domain, dimensions } = state.problem;
    this.force = force && vectorFill(domain, 'centers', force);
    this.sources = newVectors(dimensions, state.faces.cellCount);
  }

  /** Makes the velocity the tentative one at time `end`, and returns the iterations that it took. */
  advance(pressureGradient: readonly Float64Array[], end: number, dt: number): number {
    const { sources, transport } = this;
    const { velocity, problem } = this.state;
    this.fillForces(end);
    transport.prepare(dt, problem.viscosity);
    let iterations = 0;
    for (let c = 0; c < velocity.length; c++) {
      addScaled(sources[c], sources[c], -1, pressureGradient[c]);
      iterations += transport.advance(velocity[c], sources[c], this.boundary.follows[c]);
    }
    return iterations;
  }

  /** f - div(u u) + ν ∇²u, in arrays that the next call of anything overwrites. */
  accelerationWithoutPressure(t: number): readonly Float64Array[] {
    const { velocity, problem } = this.state;
    const { cellCount, size, volumes } = this.state.faces;
    const outflow = new Float64Array(size);
    this.fillForces(t);
    for (const [c, rates] of this.sources.entries()) {
      this.transport.outflow(velocity[c], problem.viscosity, outflow);
      for (let cell = 0; cell < cellCount; cell++)
        if (volumes[cell] > 0) rates[cell] -= outflow[cell] / volumes[cell];
    }
    return this.sources;
  }

  /** The body force and the buoyancy. */
  private fillForces(t: number): void {
    const { sources } = this;
    const { problem, scalars } = this.state;
    for (const component of sources) component.fill(0);
    this.force?.(t, sources);
    for (const [k, { buoyancy = [] }] of problem.scalars.entries())
      for (let c = 0; c < buoyancy.length; c++) addScaled(sources[c], sources[c], buoyancy[c], scalars[k]);
  }
}
