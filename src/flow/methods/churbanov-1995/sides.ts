import type { Field } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import { upwindShare } from '../../parts/exits.js';
import { type NodalSide, NodalSides } from '../../parts/tensor/nodal/sides.js';
import { speedOfExit } from '../../parts/tensor/normal-velocity.js';
import type { CheckedProblem } from '../../problem/check-problem.js';

/** The boundary values of the velocity, with a net flux of 0 in the sum that the one-sided divergence telescopes to. */
export class AdjointSides {
  /** Per component, the free-slip sides where it equals the next node's. */
  readonly following: readonly (readonly NodalSide[])[];
  private readonly nodal: NodalSides;

  constructor(
    problem: CheckedProblem<Grid>,
    private readonly forward: readonly boolean[],
  ) {
    const { axes } = problem.domain;
    const weights = axes.map(({ nodes, cells, periodic, spacing }) =>
      nodes.map((_, i) => (periodic || i % cells > 0 ? spacing : 0)),
    );
    this.nodal = new NodalSides(problem, weights);
    this.following = axes.map((_, c) =>
      this.nodal.sides.filter(({ condition, dim }) => condition.kind === 'freeSlip' && dim !== c),
    );
  }

  /** One backward Euler step of ∂u/∂t + c ∂u/∂n = 0 on each exit. */
  convectOut(velocity: readonly Field[], dt: number): void {
    for (const side of this.nodal.sides) {
      const { condition, dim, end, indices, inward, gap } = side;
      if (condition.kind !== 'convectiveOutflow') continue;
      const speed = speedOfExit(side, velocity);
      for (let c = 0; c < velocity.length; c++) {
        // Where the gradient reaches the exit, continuity ties the next normal velocity to the exit's own.
        const depth = c === dim && this.forward[dim] === (end === 1) ? 2 : 1;
        const share = upwindShare(speed, dt, depth * gap);
        const { data } = velocity[c];
        for (const node of indices) data[node] += share * (data[node + depth * inward] - data[node]);
      }
    }
  }

  /** Copies the tangential velocity onto the free-slip sides. */
  follow(velocity: readonly Field[]): void {
    for (let c = 0; c < velocity.length; c++) {
      const { data } = velocity[c];
      for (const { indices, inward, held } of this.following[c])
        for (let n = 0; n < indices.length; n++) if (!held[n]) data[indices[n]] = data[indices[n] + inward];
    }
  }

  impose(t: number, velocity: readonly Field[]): void {
    this.nodal.impose(t, velocity, velocity.length);
    this.nodal.balance(velocity);
  }
}
