import { addScaled, newVectors } from '../../../linalg/vector.js';
import { type CurvilinearProblem, type VectorFill, vectorFill } from '../../parts/curvilinear/problem.js';
import type { NodeBoundary } from './boundary.js';
import type { DiamondOperators } from './operators.js';

/** Forward Euler for the momentum equation. */
export class Predictor {
  /** At the nodes, the velocity that the last step would have predicted without the pressure. */
  readonly withoutPressure: readonly Float64Array[];
  private readonly force: VectorFill | undefined;
  private readonly forces: readonly Float64Array[];
  private readonly rates: readonly Float64Array[];
  private readonly slope: Float64Array;

  /** The caller keeps `velocity` and `fluxes` up to date. */
  constructor(
    private readonly problem: CurvilinearProblem,
    private readonly operators: DiamondOperators,
    private readonly boundary: NodeBoundary,
    private readonly state: { readonly velocity: readonly Float64Array[]; readonly fluxes: Float64Array },
  ) {
    const { centers, numbers } = operators.volumes;
    this.force = problem.force && vectorFill(problem.domain, 'nodes', problem.force);
    this.forces = newVectors(2, numbers.length);
    this.withoutPressure = newVectors(2, numbers.length);
    this.rates = newVectors(2, centers.length);
    this.slope = new Float64Array(centers.length);
  }

  /** H = -div(flux u) + ν ∇²u + f in the diamonds, in arrays that the next call overwrites. */
  acceleration(t: number): readonly Float64Array[] {
    const { operators, rates, forces } = this;
    const { velocity, fluxes } = this.state;
    const { viscosity } = this.problem;
    const { centers } = operators.volumes;
    this.force?.(t, forces);
    for (let c = 0; c < 2; c++) {
      const [rate, force] = [rates[c], forces[c]];
      operators.applyLaplacian(velocity[c], rate);
      for (let m = 0; m < centers.length; m++) rate[m] = viscosity * rate[m] + force[centers[m]];
      operators.convect(fluxes, velocity[c], rate);
    }
    return rates;
  }

  /** Equations (24), u* = u + dt (H - ∇p), and (25), the same without ∇p. */
  advance(pressure: Float64Array, t: number, dt: number): void {
    const { operators, boundary, withoutPressure, slope } = this;
    const { velocity } = this.state;
    const { centers } = operators.volumes;
    const rates = this.acceleration(t);
    for (let c = 0; c < 2; c++) {
      const [values, rate, impulse] = [velocity[c], rates[c], withoutPressure[c]];
      operators.applyGradient[c](pressure, slope);
      for (let m = 0; m < centers.length; m++) {
        impulse[centers[m]] = dt * slope[m];
        values[centers[m]] += dt * (rate[m] - slope[m]);
      }
      boundary.extend(impulse);
    }
    boundary.setVelocity(velocity, t + dt, dt);
    for (let c = 0; c < 2; c++) addScaled(withoutPressure[c], withoutPressure[c], 1, velocity[c]);
  }
}
