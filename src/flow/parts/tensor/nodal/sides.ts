// The velocity on the sides of a nodal state: prescribed values, convective outflow and the balance of flux.
import type { Field } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';
import type { CheckedProblem } from '../../../problem/check-problem.js';
import { outerProduct, type SideLayer, sideLayer, type TensorSide, tensorSides } from '../sides.js';

export interface NodalSide extends TensorSide, SideLayer {
  /** The area that each node stands for. */
  readonly areas: Float64Array;
  /** The distance to the next layer of nodes. */
  readonly gap: number;
  /** Per node, whether a side of higher rank shares it. */
  readonly yielded: Uint8Array;
}

/** Where sides meet, the one of higher rank sets the velocity. Each still sets its own normal component, bar an exit. */
const RANK = { freeSlip: 0, fixedPressure: 0, convectiveOutflow: 1, inflow: 2, wall: 3 } as const;

export class NodalSides {
  /** By rising rank. */
  readonly sides: readonly NodalSide[];
  private readonly exits: readonly NodalSide[];
  private readonly inlets: readonly NodalSide[];

  /** @param weights Per axis, the quadrature in which the method's divergence sums to the boundary flux. */
  constructor(problem: CheckedProblem<Grid>, weights: readonly Float64Array[]) {
    const { domain } = problem;
    const layers = tensorSides(problem)
      .map((side) => ({
        ...side,
        ...sideLayer(
          domain,
          domain.axes.map(() => 'nodes'),
          side,
        ),
      }))
      .sort((a, b) => RANK[a.condition.kind] - RANK[b.condition.kind]);
    this.sides = layers.map((side) => {
      const { nodes, cells } = domain.axes[side.dim];
      const above = layers.filter((other) => RANK[other.condition.kind] > RANK[side.condition.kind]);
      const taken = new Set(above.flatMap((other) => [...other.indices]));
      return {
        ...side,
        areas: outerProduct(weights.filter((_, d) => d !== side.dim)),
        gap: side.end === 0 ? nodes[1] - nodes[0] : nodes[cells] - nodes[cells - 1],
        yielded: Uint8Array.from(side.indices, (index) => (taken.has(index) ? 1 : 0)),
      };
    });
    this.exits = this.sides.filter(({ condition }) => condition.kind === 'convectiveOutflow');
    this.inlets = this.sides.filter(({ condition }) => condition.kind === 'inflow');
  }

  /** Replaces the rates on each exit by -c ∂u/∂n: Laizet and Lamballais (2009), eq. 72, differenced upwind. */
  convectOut(state: readonly Field[], rates: readonly Field[], dimensions: number): void {
    for (const side of this.exits) {
      const { indices, inward, gap } = side;
      const speed = exitSpeed(side, state);
      for (let c = 0; c < dimensions; c++) {
        const { data } = state[c];
        for (const index of indices)
          rates[c].data[index] = (speed * (data[index + inward] - data[index])) / gap;
      }
    }
  }

  /** Sets every prescribed component to its value at `t`. */
  impose(t: number, velocity: readonly Field[], dimensions: number): void {
    for (const { condition, indices, coordinates } of this.sides) {
      if (!('velocity' in condition)) continue;
      for (let n = 0; n < indices.length; n++) {
        const value = condition.velocity.at(coordinates[0][n], coordinates[1][n], coordinates[2][n], t);
        for (let c = 0; c < dimensions; c++) velocity[c].data[indices[n]] = value[c];
      }
    }
    for (const { condition, dim, indices } of this.sides) {
      if (condition.kind !== 'wall' && condition.kind !== 'freeSlip') continue;
      const { data } = velocity[dim];
      for (let n = 0; n < indices.length; n++) data[indices[n]] = 0;
    }
  }

  /**
   * Makes the net flux 0, as the pressure equation requires. Exits take up the difference evenly. Without one,
   * it is only the error of the quadrature, and the inflow sides are rescaled.
   */
  balance(velocity: readonly Field[]): void {
    const even = this.exits.length > 0;
    const open = even ? this.exits : this.inlets;
    if (open.length === 0) return;
    let net = 0;
    let capacity = 0;
    for (const side of this.sides) net += outwardFlux(side, velocity);
    for (let pass = 0; pass < 2; pass++) {
      for (const { dim, sign, indices, areas, yielded } of open) {
        const { data } = velocity[dim];
        for (let n = 0; n < indices.length; n++) {
          const share = yielded[n] ? 0 : even ? 1 : Math.abs(data[indices[n]]);
          if (pass === 0) capacity += share * areas[n];
          else if (share > 0) data[indices[n]] -= (sign * share * net) / capacity;
        }
      }
    }
  }
}

/** The speed at which an exit carries the flow out. */
export function exitSpeed(side: NodalSide, velocity: readonly Field[]): number {
  const given = side.condition.kind === 'convectiveOutflow' ? side.condition.speed : undefined;
  return given ?? Math.max(0, outwardFlux(side, velocity) / totalArea(side));
}

function outwardFlux({ dim, sign, indices, areas }: NodalSide, velocity: readonly Field[]): number {
  const { data } = velocity[dim];
  let flux = 0;
  for (let n = 0; n < indices.length; n++) flux += areas[n] * data[indices[n]];
  return sign * flux;
}

function totalArea({ areas }: NodalSide): number {
  let sum = 0;
  for (let n = 0; n < areas.length; n++) sum += areas[n];
  return sum;
}
