import { invalid } from '../../core/checks.js';
import { type Field, forEachPoint } from '../../grid/field.js';
import type { Grid } from '../../grid/grid.js';
import type { CheckedBody, CheckedProblem } from '../check-problem.js';
import type { PointSet } from '../tensor/sides.js';

/**
 * Direct forcing at the nodes inside a body: Laizet and Lamballais (2009), eqs 10 to 12. The body's velocity is
 * masked out of the pressure source, so that div u = div(ε u₀). Eq. 11 masks the old pressure gradient as well, which
 * would let fluid leak through the body at the speed dt ∇p; here it stays, and eq. 12 holds exactly.
 */
export class ImmersedNodes implements PointSet {
  readonly indices: Int32Array;
  readonly coordinates: readonly Float64Array[];
  /** The force of the fluid on the body, over the last stage. */
  readonly force: number[];
  /** Per component, the pressure gradient of the last stage. */
  readonly gradient: readonly Float64Array[];
  private readonly volumes: Float64Array;
  /** Per component, the velocity that `restore` added last. */
  private readonly forcing: readonly Float64Array[];

  /** @param taken Nodes that belong to a side or to another body. This body's are added. */
  constructor(
    readonly body: CheckedBody,
    { domain }: CheckedProblem<Grid>,
    volumes: Float64Array,
    taken: Set<number>,
  ) {
    const points: number[][] = [];
    forEachPoint(
      domain,
      domain.axes.map(() => 'nodes'),
      (x, y, z, flat) => {
        if (!body.contains(x, y, z) || taken.has(flat)) return;
        points.push([x, y, z, flat]);
        taken.add(flat);
      },
    );
    if (points.length === 0)
      throw invalid(`the number of interior nodes in bodies.${body.name}`, '1 or more', 0);
    this.indices = Int32Array.from(points, (point) => point[3]);
    this.coordinates = [0, 1, 2].map((d) => Float64Array.from(points, (point) => point[d]));
    this.volumes = Float64Array.from(this.indices, (index) => volumes[index]);
    this.force = domain.axes.map(() => 0);
    this.gradient = domain.axes.map(() => new Float64Array(points.length));
    this.forcing = domain.axes.map(() => new Float64Array(points.length));
  }

  /** Before the projection. The momentum that this removes is what the body received. */
  mask(velocity: readonly Field[], dt: number): void {
    const { indices, volumes, force, gradient } = this;
    for (let c = 0; c < force.length; c++) {
      const { data } = velocity[c];
      force[c] = 0;
      for (let n = 0; n < indices.length; n++) {
        force[c] += volumes[n] * (data[indices[n]] / dt - gradient[c][n]);
        data[indices[n]] = dt * gradient[c][n];
      }
    }
  }

  /** After the projection, which left dt times the old less the new pressure gradient at these nodes. */
  restore(t: number, velocity: readonly Field[], dt: number): void {
    const { indices, coordinates, volumes, force, gradient } = this;
    for (let n = 0; n < indices.length; n++) {
      const target = this.body.velocity.at(coordinates[0][n], coordinates[1][n], coordinates[2][n], t);
      for (let c = 0; c < force.length; c++) {
        const { data } = velocity[c];
        this.forcing[c][n] = target[c];
        gradient[c][n] -= data[indices[n]] / dt;
        data[indices[n]] += this.forcing[c][n];
        force[c] -= (volumes[n] * target[c]) / dt;
      }
    }
  }

  withdraw(velocity: readonly Field[]): void {
    this.forcing.forEach((component, c) => {
      for (const [n, index] of this.indices.entries()) velocity[c].data[index] -= component[n];
    });
  }
}
