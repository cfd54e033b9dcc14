// The pressure Poisson equation only carries and diffuses the divergence δ, so what a truncation error makes of it
// spreads through the flow. With the term -α δ, which vanishes for the exact flow, it decays at the rate α.

import { forEachPoint } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import { NODES, sideVelocityWriter } from '../../parts/tensor/nodal/node-fields.js';
import { flowScales } from '../../parts/tensor/scales.js';
import { sideLayer, tensorSides } from '../../parts/tensor/sides.js';
import type { CheckedProblem } from '../../problem/check-problem.js';

/** α is this times U / L. More would exceed what relaxation bears on a coarsest grid of 4 cells. */
const CONVECTIVE_RATE = 4;
/** At a distance r from a jump, U / r counts as U / L does, and ν / r² with this weight. Then δ falls as r⁻⁶, not r⁻². */
const VISCOUS_RATE = 32;
/** A jump is a change between two nodes of at least this part of U, and of twice the changes two cells away. */
const LEAST_JUMP = 0.01;

type Point = readonly [x: number, y: number];

/** Where the prescribed velocity jumps, along a side or at a corner, as far as the grid can tell. */
function velocityJumps(problem: CheckedProblem<Grid>, speed: number): Point[] {
  const { domain, startTime } = problem;
  const size = domain.axes[0].nodes.length * domain.axes[1].nodes.length;
  const values = new Float64Array(2 * size);
  sideVelocityWriter(problem)(values, startTime);
  return tensorSides(problem).flatMap((side) => {
    if (!('velocity' in side.condition)) return [];
    const { indices, coordinates } = sideLayer(domain, NODES, side);
    const { centers, cells, periodic } = domain.axes[1 - side.dim];
    const changes = centers.map((_, k) => {
      const [from, to] = [indices[k], indices[(k + 1) % indices.length]];
      return Math.hypot(values[to] - values[from], values[size + to] - values[size + from]);
    });
    const changeAt = (k: number): number => changes[periodic ? (k + cells) % cells : k] ?? 0;
    const level = coordinates[side.dim][0];
    return [...centers]
      .filter((_, k) => changes[k] > Math.max(LEAST_JUMP * speed, 2 * changeAt(k - 2), 2 * changeAt(k + 2)))
      .map((place): Point => (side.dim === 0 ? [level, place] : [place, level]));
  });
}

/** α is a function of position, the same on every grid but for a cap. Coarse grids would otherwise overcorrect δ. */
export class DivergenceDamping {
  readonly jumps: readonly Point[];
  private readonly speed: number;
  private readonly length: number;

  constructor(private readonly problem: CheckedProblem<Grid>) {
    // The first guess is left out of the scales, so that the solution does not depend on it.
    const { speed, length } = flowScales(problem, new Float64Array(1));
    [this.speed, this.length] = [speed, length];
    this.jumps = velocityJumps(problem, speed);
  }

  /** α at the nodes of `domain`, capped by the diagonal of momentum on the grid `relaxed`. */
  rates(domain: Grid, relaxed: Grid = domain): Float64Array {
    const { speed, length } = this;
    const { viscosity } = this.problem;
    const [hx, hy] = relaxed.axes.map(({ spacing }) => spacing);
    const cap = speed / Math.min(hx, hy) + 2 * viscosity * (hx ** -2 + hy ** -2);
    const gap = (dim: number, offset: number): number => {
      const { periodic, from, to } = domain.axes[dim];
      return periodic ? Math.min(Math.abs(offset), to - from - Math.abs(offset)) : offset;
    };
    const rates = new Float64Array(domain.axes[0].nodes.length * domain.axes[1].nodes.length);
    forEachPoint(domain, NODES, (x, y, _z, n) => {
      let r = Infinity;
      for (const jump of this.jumps) r = Math.min(r, Math.hypot(gap(0, x - jump[0]), gap(1, y - jump[1])));
      const rate = CONVECTIVE_RATE * speed * (1 / length + 1 / r) + (VISCOUS_RATE * viscosity) / (r * r);
      rates[n] = r > 0 ? Math.min(rate, cap) : cap;
    });
    return rates;
  }
}
