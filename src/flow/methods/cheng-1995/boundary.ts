// The values on boundary faces, section 3.3.

import { rowProduct, type SparseRows } from '../../../kernels/sparse-rows.js';
import { newVectors } from '../../../linalg/vector.js';
import type { CellFaces } from '../../../operators/curvilinear/cell-faces.js';
import type { CurvilinearProblem } from '../../parts/curvilinear/problem.js';
import { exitSpeed, upwindShare } from '../../parts/exits.js';
import { balancePoints, type FluxPoints, inProportion } from '../../parts/flux-balance.js';
import { isOpen } from '../../parts/side-kinds.js';
import type { CheckedCondition, CheckedScalar } from '../../problem/check-problem.js';
import type { Sampler } from '../../problem/data.js';

interface FaceRange<Condition> {
  readonly from: number;
  readonly to: number;
  readonly condition: Condition;
}

function rangesOf<Condition>(
  { ranges }: CellFaces,
  sides: ReadonlyMap<string, Condition>,
): FaceRange<Condition>[] {
  return [...ranges].map(([name, [from, to]]) => ({ from, to, condition: sides.get(name) as Condition }));
}

export class FaceBoundary {
  /** Per value, 1 on the faces of open sides, where the potential is given. */
  readonly open: Uint8Array;
  /** Per component and value, the part of its cell's change that a face takes. */
  readonly follows: Float64Array[];
  private readonly sides: FaceRange<CheckedCondition>[];
  private readonly scalarSides: FaceRange<ReturnType<CheckedScalar['sides']['get']>>[][];
  private readonly normals: Float64Array[];
  private readonly point: Float64Array;
  /** The boundary faces, whose fluxes hold their areas already. Undefined if a side is open. */
  private readonly closedFaces: FluxPoints | undefined;

  constructor(
    private readonly problem: CurvilinearProblem,
    private readonly faces: CellFaces,
    private readonly gradient: readonly SparseRows[],
  ) {
    this.sides = rangesOf(faces, problem.sides);
    this.scalarSides = problem.scalars.map(({ sides }) => rangesOf(faces, sides));
    this.normals = faces.areas.map((area) => area.map((value, f) => value / faces.sizes[f]));
    this.follows = newVectors(problem.dimensions, faces.size);
    this.point = new Float64Array(problem.dimensions);
    this.open = new Uint8Array(faces.size);
    for (const { from, to, condition } of this.sides) {
      for (let f = from; f < to; f++) this.open[faces.neighbours[f]] = +isOpen(condition);
    }
    const indices = faces.owners.map((_, f) => f).subarray(faces.innerCount);
    this.closedFaces = this.open.includes(1)
      ? undefined
      : { sign: 1, indices, areas: new Float64Array(indices.length).fill(1) };
  }

  /** The component of a vector along the normal of face f, at value n. */
  normalPart(vector: readonly Float64Array[], f: number, n: number): number {
    let sum = 0;
    for (let c = 0; c < vector.length; c++) sum += this.normals[c][f] * vector[c][n];
    return sum;
  }

  /** Gives the velocity on face f the flux `flux`. */
  private setFlux(velocity: readonly Float64Array[], f: number, flux: number): void {
    const n = this.faces.neighbours[f];
    const lack = flux / this.faces.sizes[f] - this.normalPart(velocity, f, n);
    for (let c = 0; c < velocity.length; c++) velocity[c][n] += lack * this.normals[c][f];
  }

  private sample<Value>(data: Sampler<Value>, f: number, t: number): Value {
    const { centers } = this.faces;
    return data.at(centers[0][f], centers[1][f], centers.length > 2 ? centers[2][f] : 0, t);
  }

  /** The distance of a cell's center from its face. */
  private depth(f: number): number {
    let sum = 0;
    for (let c = 0; c < this.normals.length; c++) sum += this.normals[c][f] * this.faces.spans[c][f];
    return sum;
  }

  /** The value at the depth of the cell's center, on the normal through the face's. */
  private inner(values: Float64Array, f: number): number {
    const { owners, spans } = this.faces;
    const depth = this.depth(f);
    let value = values[owners[f]];
    for (let c = 0; c < spans.length; c++)
      value += (spans[c][f] - depth * this.normals[c][f]) * rowProduct(this.gradient[c], owners[f], values);
    return value;
  }

  /** Sets the velocity on every face for the end of a step, but for what it will follow of the cells' change. */
  setVelocity(velocity: readonly Float64Array[], fluxes: Float64Array, t: number, dt: number): void {
    const { neighbours, sizes } = this.faces;
    const { follows, normals, point } = this;
    for (const { from, to, condition } of this.sides) {
      let [leaving, area] = [0, 0];
      for (let f = from; f < to; f++) {
        leaving += fluxes[f];
        area += sizes[f];
      }
      for (let f = from; f < to; f++) {
        const n = neighbours[f];
        if ('velocity' in condition) {
          const given = this.sample(condition.velocity, f, t);
          for (let c = 0; c < velocity.length; c++) velocity[c][n] = given[c];
        } else {
          // Equation (23), ∂u/∂t + c ∂u/∂n = 0, implicitly. Other sides have no normal derivative.
          const convective = condition.kind === 'convectiveOutflow' && dt > 0;
          const part = convective ? upwindShare(exitSpeed(condition, leaving / area), dt, this.depth(f)) : 1;
          for (let c = 0; c < velocity.length; c++) point[c] = this.inner(velocity[c], f);
          for (let c = 0; c < velocity.length; c++) {
            velocity[c][n] += part * (point[c] - velocity[c][n]);
            follows[c][n] = condition.kind === 'freeSlip' ? 1 - normals[c][f] ** 2 : part;
          }
        }
        if (condition.kind === 'wall' || condition.kind === 'freeSlip') this.setFlux(velocity, f, 0);
      }
    }
  }

  /** Writes the flux of every face. In a closed domain, the inflow sides share out what their quadrature misses. */
  setFluxes(velocity: readonly Float64Array[], fluxes: Float64Array): void {
    const { neighbours, sizes } = this.faces;
    for (const { from, to, condition } of this.sides) {
      const tight = condition.kind === 'wall' || condition.kind === 'freeSlip';
      for (let f = from; f < to; f++)
        fluxes[f] = tight ? 0 : sizes[f] * this.normalPart(velocity, f, neighbours[f]);
    }
    if (this.closedFaces) balancePoints(this.closedFaces, fluxes, inProportion);
  }

  /** The flux that each face starts a step with. Only a side of given pressure takes it anew from the cells. */
  restartedFluxes(velocity: readonly Float64Array[], fluxes: Float64Array, out: Float64Array): void {
    const { neighbours, sizes } = this.faces;
    for (const { from, to, condition } of this.sides) {
      const anew = condition.kind === 'fixedPressure';
      for (let f = from; f < to; f++)
        out[f] = anew ? sizes[f] * this.normalPart(velocity, f, neighbours[f]) : fluxes[f];
    }
  }

  /** Gives the velocity on open and free-slip faces the corrected flux. */
  adoptFluxes(velocity: readonly Float64Array[], fluxes: Float64Array): void {
    for (const { from, to, condition } of this.sides) {
      for (let f = from; f < to && !('velocity' in condition); f++) this.setFlux(velocity, f, fluxes[f]);
    }
  }

  /** On open faces the potential is 0, but for the change of a given pressure. */
  setPotential(potential: Float64Array, pressure: Float64Array, t: number, dt: number): void {
    for (const { from, to, condition } of this.sides) {
      for (let f = from; f < to; f++) {
        const n = this.faces.neighbours[f];
        potential[n] =
          'pressure' in condition ? dt * (this.sample(condition.pressure, f, t) - pressure[n]) : 0;
      }
    }
  }

  /**
   * Equation (22) at an outflow. Where the flux is given, the normal momentum equation: its convective and viscous
   * terms are one-sided, those of the cell, and its time derivative is the face's own.
   *
   * @param slope The pressure gradient in the cells that the momentum equation had.
   * @param slip Per face, the normal acceleration of the cell under that gradient, less that of the face.
   */
  setPressure(
    pressure: Float64Array,
    velocity: readonly Float64Array[],
    slope: readonly Float64Array[],
    slip: Float64Array,
    t: number,
  ): void {
    const { owners, neighbours, spans } = this.faces;
    for (const { from, to, condition } of this.sides) {
      for (let f = from; f < to; f++) {
        const n = neighbours[f];
        if (condition.kind === 'fixedPressure') pressure[n] = this.sample(condition.pressure, f, t);
        else if (condition.kind === 'convectiveOutflow') {
          let rise = this.normalPart(velocity, f, n);
          for (let c = 0; c < velocity.length; c++) rise -= this.normals[c][f] * this.inner(velocity[c], f);
          pressure[n] = (this.problem.viscosity * rise) / this.depth(f);
        } else {
          pressure[n] = pressure[owners[f]] + this.depth(f) * slip[f];
          for (let c = 0; c < spans.length; c++) pressure[n] += spans[c][f] * slope[c][owners[f]];
        }
      }
    }
  }

  /** Sets scalar k on every face, and what each will follow. */
  setScalar(k: number, values: Float64Array, follows: Float64Array, t: number): void {
    for (const { from, to, condition } of this.scalarSides[k]) {
      for (let f = from; f < to && condition; f++) {
        const n = this.faces.neighbours[f];
        const given = this.sample(condition.value, f, t);
        follows[n] = +(condition.kind === 'fixedGradient');
        values[n] = follows[n] ? this.inner(values, f) + given * this.depth(f) : given;
      }
    }
  }
}
