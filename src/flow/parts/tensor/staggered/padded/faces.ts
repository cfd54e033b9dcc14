// The velocity on the boundary of one or more staggered grids: prescribed, or carried out by the flow, and balanced.

import type { Field } from '../../../../../grid/field.js';
import type { Grid } from '../../../../../grid/grid.js';
import { cellWidths } from '../../../../../operators/ghosts.js';
import type { CarriedState } from '../../../../run/carried.js';
import { exitSpeed, upwindShare } from '../../../exits.js';
import {
  balancingSides,
  evenly,
  type FluxPoints,
  inProportion,
  listedPoints,
  removeNetFlux,
} from '../../../flux-balance.js';
import { outerProduct } from '../../sides.js';
import type { MacSide, MacSides } from '../sides.js';

/** A side whose `velocity` is kept up to date if it is an outflow too. */
export interface Face extends MacSide {
  /** The flow's own fields on the side's grid. */
  readonly fields: readonly Field[];
  /** By component, how far inside the points lie that an outflow takes its values from. */
  readonly depths: readonly number[];
  /** By component, one over the width of each point's cell along it; 0 for the normal one. */
  readonly fineness: readonly Float64Array[];
}

export function faceOf(grid: Grid, side: MacSide, fields: readonly Field[]): Face {
  const { dim, end } = side;
  const { nodes, centers, cells } = grid.axes[dim];
  const inside = (c: number): number =>
    c === dim ? nodes[end === 0 ? 1 : cells - 1] : centers[end * (cells - 1)];
  const factor = (c: number, d: number): Float64Array =>
    d === dim
      ? Float64Array.of(c === dim ? 0 : 1)
      : cellWidths(grid.axes[d], fields[c].at[d]).map((width) => (d === c ? 1 / width : 1));
  return {
    ...side,
    fields,
    depths: fields.map((_, c) => Math.abs(nodes[end * cells] - inside(c))),
    fineness: fields.map((_, c) => outerProduct(fields.map((_, d) => factor(c, d)))),
  };
}

/** One upwind step of ∂u/∂t + speed · ∂u/∂n = 0, implicit in the value on the side so that any step is stable. */
export function carryOut(face: Face, dt: number, speed: number | readonly Float64Array[]): void {
  for (let c = 0; c < face.fields.length; c++) {
    const { indices, inward } = face.layers[c];
    const { data } = face.fields[c];
    const values = face.velocity[c];
    const skip = c === face.dim ? inward : 0;
    for (let k = 0; k < values.length; k++) {
      const share = upwindShare(
        Math.max(typeof speed === 'number' ? speed : speed[c][k], 0),
        dt,
        face.depths[c],
      );
      values[k] += share * (data[indices[k] + skip] - values[k]);
    }
  }
}

/** Σ area · map(outward velocity). */
function integral(faces: readonly Face[], map: (outward: number) => number): number {
  let sum = 0;
  for (const { dim, sign, velocity, areas } of faces)
    for (let k = 0; k < areas.length; k++) sum += areas[k] * map(sign * velocity[dim][k]);
  return sum;
}

const same = (value: number): number => value;
const positive = (value: number): number => Math.max(value, 0);

/** The normal faces of a side, as points of its own `velocity`. */
interface NormalFaces extends FluxPoints {
  readonly condition: Face['condition'];
  readonly values: Float64Array;
}

export class Faces {
  private readonly exits: readonly Face[];
  private readonly normals: readonly NormalFaces[];
  private readonly balancing: readonly NormalFaces[];

  /** @param samplers Those of the grids that `all` lie on. */
  constructor(
    readonly all: readonly Face[],
    private readonly samplers: readonly MacSides[],
  ) {
    this.exits = all.filter(({ condition }) => condition.kind === 'convectiveOutflow');
    this.normals = all.map(({ condition, sign, dim, areas, velocity }) => ({
      ...listedPoints(areas),
      condition,
      sign,
      values: velocity[dim],
    }));
    this.balancing = balancingSides(this.normals);
  }

  /** Starts at time `t`, with the values of the flow's fields on the open sides. */
  start(t: number): void {
    for (const { open, layers, fields, velocity } of this.all) {
      for (const [c, { indices }] of open ? layers.entries() : [])
        velocity[c].set(Float64Array.from(indices, (index) => fields[c].data[index]));
    }
    this.advance(t, 0);
  }

  /** Brings the faces to time `t`, which is `dt` after the time of the flow's fields. */
  advance(t: number, dt: number): void {
    const bulk = integral(this.exits, same) / integral(this.exits, evenly);
    for (const face of this.exits) carryOut(face, dt, exitSpeed(face.condition, bulk));
    for (const sampler of this.samplers) sampler.sample(t);
    this.balance();
  }

  /** A function that puts back the values of time `t`, which is the present. */
  saved(t: number): () => void {
    const copies = this.all.flatMap(({ velocity }) => velocity.map((values) => [values, values.slice()]));
    return () => {
      for (const sampler of this.samplers) sampler.sample(t);
      for (const [values, copy] of copies) values.set(copy);
    };
  }

  /** @param time The present. The samplers are brought back to it, or they would skip a time that they last saw. */
  carried(time: number): CarriedState {
    return {
      arrays: { velocity: this.all.flatMap(({ velocity }) => velocity) },
      numbers: { time },
      restore: (saved) => this.saved(saved.time)(),
    };
  }

  /** The largest |u| / h of sliding along the sides, which the fields do not show while they are at rest. */
  slidingRate(): number {
    let largest = 0;
    for (const { open, velocity, fineness } of this.all) {
      for (let c = 0; !open && c < velocity.length; c++)
        for (let k = 0; k < velocity[c].length; k++)
          largest = Math.max(largest, Math.abs(velocity[c][k]) * fineness[c][k]);
    }
    return largest;
  }

  /**
   * Makes the net flux vanish, without which the pressure equation has no solution. The outflow is rescaled, or
   * shifted evenly while little leaves. A closed domain spreads its truncation error over the prescribed flux.
   */
  private balance(): void {
    const { all, exits } = this;
    const outflowing = integral(exits, positive) > 2 * Math.abs(integral(all, same));
    const share = exits.length === 0 ? inProportion : outflowing ? positive : evenly;
    removeNetFlux(this.normals, this.balancing, ({ values }) => values, share);
  }
}
