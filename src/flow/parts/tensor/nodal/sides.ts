// The velocity on the sides of a nodal state: prescribed values, convective outflow and the balance of flux.

import type { Location } from '../../../../grid/axis.js';
import type { Field } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';
import type { CheckedProblem } from '../../../problem/check-problem.js';
import { byRisingRank, rankOf, TANGENTIAL_ONLY } from '../../corners.js';
import { upwindRates } from '../../exits.js';
import { fluxBalancer, speedOfExit } from '../normal-velocity.js';
import { outerProduct, type SideLayer, sideLayer, type TensorSide, tensorSides } from '../sides.js';

export interface NodalSide extends TensorSide, SideLayer {
  /** The area that each node stands for. */
  readonly areas: Float64Array;
  /** The distance to the next layer of nodes. */
  readonly gap: number;
  /** Per node, whether a side of higher rank shares it. */
  readonly held: Uint8Array;
}

export class NodalSides {
  /** By rising rank. */
  readonly sides: readonly NodalSide[];
  private readonly exits: readonly NodalSide[];
  /** Makes the net flux 0, as the pressure equation requires. */
  readonly balance: (velocity: readonly Field[]) => void;

  /** @param weights Per axis, the quadrature in which the method's divergence sums to the boundary flux. */
  constructor(problem: CheckedProblem<Grid>, weights: readonly Float64Array[]) {
    const { domain } = problem;
    const atNodes = domain.axes.map((): Location => 'nodes');
    const layers = tensorSides(problem).map((side) => ({ ...side, ...sideLayer(domain, atNodes, side) }));
    const rank = ({ condition }: TensorSide): number => rankOf(condition, TANGENTIAL_ONLY);
    this.sides = byRisingRank(layers, TANGENTIAL_ONLY).map((side) => {
      const { nodes, cells } = domain.axes[side.dim];
      const above = layers.filter((other) => rank(other) > rank(side));
      const taken = new Set(above.flatMap((other) => [...other.indices]));
      return {
        ...side,
        areas: outerProduct(weights.filter((_, d) => d !== side.dim)),
        gap: side.end === 0 ? nodes[1] - nodes[0] : nodes[cells] - nodes[cells - 1],
        held: Uint8Array.from(side.indices, (index) => (taken.has(index) ? 1 : 0)),
      };
    });
    this.exits = this.sides.filter(({ condition }) => condition.kind === 'convectiveOutflow');
    this.balance = fluxBalancer(this.sides);
  }

  /** Replaces the rates on each exit by -c ∂u/∂n: Laizet and Lamballais (2009), eq. 72, differenced upwind. */
  convectOut(state: readonly Field[], rates: readonly Field[], dimensions: number): void {
    for (const side of this.exits) {
      const exit = { speed: speedOfExit(side, state), depth: side.gap };
      for (let c = 0; c < dimensions; c++) upwindRates(side, exit, state[c].data, rates[c].data);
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
}
