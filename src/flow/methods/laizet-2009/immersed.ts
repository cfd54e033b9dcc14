import { invalid } from '../../../core/checks.js';
import { type Field, forEachPoint } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { PointSet } from '../../parts/tensor/sides.js';
import type { CheckedBody, CheckedProblem } from '../../problem/check-problem.js';
import type { CarriedState } from '../../run/carried.js';

/**
 * Direct forcing at the nodes inside a body: Laizet and Lamballais (2009), eqs 10 and 11. The body's velocity is
 * masked out of the pressure source, so the projection leaves -dt ∇p there, which is kept aside as `seepage`. Eq. 11
 * drops all of it at the next stage. With stages of unequal length that would make the pressure jump from stage to
 * stage, so a shorter stage drops only its share.
 */
export class ImmersedNodes implements PointSet {
  readonly indices: Int32Array;
  readonly coordinates: readonly Float64Array[];
  /** The force of the fluid on the body, over the last stage. */
  readonly force: number[];
  /** Per component, the pressure gradient of the last stage. */
  readonly gradient: readonly Float64Array[];
  private readonly volumes: Float64Array;
  private readonly seepage: readonly Float64Array[];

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
    this.seepage = domain.axes.map(() => new Float64Array(points.length));
  }

  /**
   * Before the projection. The momentum that this removes is what the body received.
   *
   * @param longest The longest of the recent stages.
   */
  mask(velocity: readonly Field[], dt: number, longest: number): void {
    const { indices, volumes, force, gradient, seepage } = this;
    for (let c = 0; c < force.length; c++) {
      const { data } = velocity[c];
      force[c] = 0;
      for (let n = 0; n < indices.length; n++) {
        gradient[c][n] = -seepage[c][n] / longest;
        force[c] += volumes[n] * (data[indices[n]] / dt - gradient[c][n]);
        data[indices[n]] = seepage[c][n] * (1 - dt / longest);
      }
    }
  }

  /** After the projection. */
  restore(t: number, velocity: readonly Field[], dt: number): void {
    const { indices, coordinates, volumes, force, seepage } = this;
    for (let n = 0; n < indices.length; n++) {
      const target = this.body.velocity.at(coordinates[0][n], coordinates[1][n], coordinates[2][n], t);
      for (let c = 0; c < force.length; c++) {
        const { data } = velocity[c];
        seepage[c][n] = data[indices[n]];
        data[indices[n]] = target[c];
        force[c] -= (volumes[n] * target[c]) / dt;
      }
    }
  }

  carried(): CarriedState {
    const { gradient, seepage, force } = this;
    return {
      arrays: { gradient, seepage },
      numbers: Object.fromEntries(force.map((value, c) => [`force${c}`, value])),
      restore(saved) {
        for (const c of force.keys()) force[c] = saved[`force${c}`];
      },
    };
  }

  /** Undoes `restore`. */
  withdraw(velocity: readonly Field[]): void {
    this.seepage.forEach((component, c) => {
      for (const [n, index] of this.indices.entries()) velocity[c].data[index] = component[n];
    });
  }
}
