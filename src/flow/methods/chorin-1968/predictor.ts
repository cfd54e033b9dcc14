// The auxiliary velocity of Chorin (1968), eqs. 6 to 8.
import { PadeflowError } from '../../../core/errors.js';
import type { Field } from '../../../grid/field.js';
import { TridiagonalLines } from '../../../linalg/tridiagonal-lines.js';
import type { StiffPart } from '../../../time/equation.js';
import { peacemanRachfordSplitting } from '../../../time/factorized.js';
import type { Lattice } from '../../parts/tensor/nodal/lattice.js';
import { type Transported, type TransportedSide, writeSide } from './transported.js';

/** What the sweeps read and write. The lists hold the velocity components, and then the scalars. */
export interface SweepFields {
  readonly state: readonly Field[];
  /** Force, buoyancy and sources: the paper's E. */
  readonly sources: readonly Field[];
  readonly pressure: Field;
}

export class AdiSweeps {
  private readonly lines: readonly TridiagonalLines[];
  /** The data of the side in hand, so that a corner never takes another side's. */
  private readonly given: readonly Field[];
  /** The velocity along the sweep, kept while the sweep overwrites it. */
  private readonly carrier: Float64Array;
  private readonly dimensions: number;

  constructor(
    private readonly lattice: Lattice,
    private readonly fields: SweepFields,
    private readonly wallAccuracy: 1 | 2,
  ) {
    this.lines = lattice.domain.axes.map(
      ({ periodic }, dim) => new TridiagonalLines(lattice.shape, dim, periodic),
    );
    this.given = fields.state.map(() => lattice.field());
    this.carrier = new Float64Array(lattice.size);
    this.dimensions = lattice.shape.length;
  }

  /** Scheme B, eq. 7, on some fields of the state. Each sweep is carried by the latest velocity. */
  backwardEuler(group: readonly Transported[], t: number, dt: number): void {
    const { state, sources } = this.fields;
    for (let dim = 0; dim < this.dimensions; dim++) {
      const last = dim === this.dimensions - 1;
      const { carrier } = this;
      this.setWalls(group, dim, t + dt, dt, state, !last);
      carrier.set(state[dim].data);
      for (const each of group) {
        const { data } = state[each.index];
        each.addGradients(dim, t + dt, carrier, dt, false, data);
        for (let later = dim + 1; later < this.dimensions; later++)
          each.addGradients(later, t + dt, state[later].data, -dt, true, data);
      }
      for (const { index, held } of last ? group : []) {
        const { data } = state[index];
        const source = sources[index].data;
        for (let node = 0; node < data.length; node++) if (!held[node]) data[node] += dt * source[node];
      }
      this.invert(group, dim, carrier, t, dt, state);
    }
  }

  /** Scheme A, eq. 6, as a step of the vector that holds the two velocity components. */
  peacemanRachford(
    group: readonly Transported[],
    split: (vector: Float64Array) => readonly Field[],
  ): (t: number, velocity: Float64Array, dt: number) => void {
    const { carrier } = this;
    let start = 0;
    const part = (dim: number): StiffPart => ({
      rhs: (_, y, out) => {
        for (const each of group) {
          const { data } = split(out)[each.index];
          data.set(this.fields.sources[each.index].data);
          each.addRate(dim, split(y), data);
        }
        // The other direction is solved next, and is carried by the same velocity.
        carrier.set(split(y)[1 - dim].data);
      },
      solve: (t, y, gamma) => {
        this.setWalls(group, dim, t, (dim + 1) * gamma, split(y), false);
        this.invert(group, dim, carrier, start, gamma, split(y));
      },
    });
    const integrator = peacemanRachfordSplitting().start({
      size: 2 * this.lattice.size,
      parts: [part(0), part(1)],
    });
    return (t, velocity, dt) => {
      start = t;
      integrator.step(t, velocity, dt);
    };
  }

  private invert(
    group: readonly Transported[],
    dim: number,
    carrier: Float64Array,
    time: number,
    gamma: number,
    target: readonly Field[],
  ): void {
    for (let k = 0; k < group.length; k++) {
      const shared = k > 0 && group[k].matrixKey === group[k - 1].matrixKey;
      if (!shared && !group[k].factor(dim, carrier, gamma, this.lines[dim]))
        throw new PadeflowError(
          'BLOW_UP',
          `a line solve broke down in the step from t = ${time}; take a smaller step`,
          { time },
        );
      this.lines[dim].solve(target[group[k].index].data);
    }
  }

  /**
   * Eq. 8 on the sides across `dim`: the data at `t`, plus what the pressure will take away over `span`, less (if
   * `unfinished`) what the sources and the later sweeps will add.
   */
  private setWalls(
    group: readonly Transported[],
    dim: number,
    t: number,
    span: number,
    target: readonly Field[],
    unfinished: boolean,
  ): void {
    const { given, dimensions } = this;
    const { state, sources } = this.fields;
    for (let s = 0; s < group[0].sides.length; s++) {
      if (group[0].sides[s].dim !== dim) continue;
      for (const { sides, index } of group) if (sides[s].fixed) writeSide(sides[s], t, given[index].data);
      for (const each of group) {
        const { index, sides } = each;
        if (!sides[s].fixed) continue;
        const values = given[index].data;
        const { data } = target[index];
        for (const node of sides[s].indices) {
          data[node] = values[node];
          if (index < dimensions) data[node] += span * this.pressureGradient(sides[s], index, node);
          if (unfinished) data[node] -= span * sources[index].data[node];
          for (let later = dim + 1; unfinished && later < dimensions; later++) {
            const known = index < dimensions && group[later].sides[s].fixed;
            data[node] -= span * each.rateAt(later, (known ? given : state)[later].data, values, node);
          }
        }
      }
    }
  }

  /** On a side: centered along it, and one-sided across it. Order 1 stays on the node's own sub-grid. */
  private pressureGradient({ dim, sign, inward }: TransportedSide, along: number, node: number): number {
    const p = this.fields.pressure.data;
    const { before, after, spacings } = this.lattice;
    if (along !== dim) return (p[after[along][node]] - p[before[along][node]]) / (2 * spacings[along]);
    const far = p[node + 2 * inward];
    const difference = this.wallAccuracy === 1 ? p[node] - far : 3 * p[node] - 4 * p[node + inward] + far;
    return (sign * difference) / (2 * spacings[dim]);
  }
}
