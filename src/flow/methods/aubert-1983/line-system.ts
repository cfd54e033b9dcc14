// The block-tridiagonal system of one grid line, eq. 21. Convection is explicit, so it is factorized once.
import { BlockElimination } from '../../../linalg/block-elimination.js';
import {
  type Add,
  addFluxRelation,
  addPressureRelation,
  addVelocityRelations,
  FAR_RISE,
} from './relations.js';
import type { HermitianSides } from './sides.js';
import { BLOCK, E, F, FP, type HermitianState, P, Q, S } from './state.js';

export interface HermitianSteps {
  readonly dt: number;
  /** c² of eq. 4. */
  readonly compressibility: number;
}

const AXES = [
  [1, 0],
  [0, 1],
];

/** The directions in which a node's two conditions hold: the tangent and the normal, if there is one. */
const frameOf = (normal: readonly number[] | undefined): readonly (readonly number[])[] =>
  normal ? [[-normal[1], normal[0]], normal] : AXES;

export class LineSystem {
  private readonly system: BlockElimination;
  /** Whether the velocity is prescribed along the whole line. */
  private readonly wall: boolean;
  /** The places on the line whose rows differ from those of an interior node. */
  private readonly special: number[] = [];

  constructor(
    private readonly state: HermitianState,
    private readonly sides: HermitianSides,
    private readonly dim: number,
    private readonly start: number,
    /** Of each unknown of a block, so that the pivots do not depend on the units of the problem. */
    private readonly units: Float64Array,
  ) {
    const { count, periodic, stride } = state.flow.lines[dim];
    this.system = new BlockElimination(count, BLOCK, periodic);
    this.wall = sides.walls[dim].has(start);
    for (let i = 0, n = start; i < count; i++, n += stride)
      if (this.wall || this.inward(i) !== 0 || sides.givenPressure.has(n) || sides.normals[dim].has(n))
        this.special.push(i);
  }

  factor(steps: HermitianSteps): void {
    const { count, stride } = this.state.flow.lines[this.dim];
    const { lower, diagonal, upper } = this.system;
    const blocks = [lower.fill(0), diagonal.fill(0), upper.fill(0)];
    const adder =
      (i: number): Add =>
      (row, offset, unknown, weight) => {
        blocks[offset + 1][(i * BLOCK + row) * BLOCK + unknown] += weight * this.units[unknown];
      };
    for (let i = 0, n = this.start; i < count; i++, n += stride) {
      const add = adder(i);
      const inward = this.inward(i);
      if (this.wall) for (const slot of [Q, Q + 1, F, F + 1, S, S + 1]) add(slot, 0, slot, 1);
      else {
        this.addMomentum(add, n, inward, steps.dt);
        addVelocityRelations(add, inward);
        if (inward !== 0) this.addConditions(add, n);
      }
      this.addContinuity(add, n, inward, steps.compressibility);
      addPressureRelation(add, inward);
    }
    this.system.factor();
  }

  /** Advances the unknowns of the line by one step. `x` is scratch. */
  advance({ dt, compressibility }: HermitianSteps, x: Float64Array): void {
    const { state, dim, start, units } = this;
    const { lines, velocity, pressure, volume } = state.flow;
    const { count, stride } = lines[dim];
    const crossing = state.unknowns[1 - dim][E];
    const defects = this.sides.defects?.relations[dim];
    x.fill(0);
    for (let i = 0, n = start; i < count; i++, n += stride) {
      if (defects) for (let row = F; row < BLOCK; row++) x[i * BLOCK + row] = defects[n * BLOCK + row];
      for (let c = 0; c < 2; c++) x[i * BLOCK + Q + c] = velocity[c][n] / dt + state.explicitTerms(dim, c, n);
      x[i * BLOCK + P] = pressure[n] - (compressibility * crossing[n]) / volume[n];
    }
    for (const i of this.special) this.writeSpecial(i, x);
    this.system.solve(x);
    for (let slot = 0; slot < BLOCK; slot++) {
      if (this.wall && slot !== P && slot !== FP && slot !== E) continue;
      const values = state.unknowns[dim][slot];
      for (let i = 0, n = start; i < count; i++, n += stride) values[n] = units[slot] * x[i * BLOCK + slot];
    }
  }

  /** 1 at the first node, -1 at the last, and 0 elsewhere and on a closed line. */
  private inward(i: number): number {
    const { count, periodic } = this.state.flow.lines[this.dim];
    return periodic ? 0 : i === 0 ? 1 : i === count - 1 ? -1 : 0;
  }

  private slipNormal(n: number): readonly number[] | undefined {
    return this.sides.normals[0].get(n) ?? this.sides.normals[1].get(n);
  }

  /** At a prescribed inflow, convection is implicit. Lagged, it diverges above a cell Reynolds number of about 5. */
  private inflowSpeed(n: number, inward: number): number {
    const speed = this.state.speedAlong(this.dim, n);
    return inward * speed > 0 && this.sides.givenVelocity.has(n) ? speed : 0;
  }

  /** Eqs. 21a and 21b. At the ends they give the second derivatives. */
  private addMomentum(add: Add, n: number, inward: number, dt: number): void {
    const { state, dim } = this;
    const { problem } = state.flow;
    const normal = this.sides.normals[dim].get(n);
    for (const [row, direction] of frameOf(normal).entries()) {
      for (const [c, weight] of direction.entries()) {
        if (direction !== normal) {
          add(Q + row, 0, Q + c, weight / dt);
          add(Q + row, 0, FP, weight * state.pressureGradients[dim][c][n]);
          add(Q + row, 0, F + c, weight * this.inflowSpeed(n, inward));
          add(Q + row, 0, S + c, -weight * problem.viscosity * state.direct[dim][n]);
        } else if (inward === 0) add(Q + row, 0, Q + c, weight);
        else {
          // The other sweep already uses this component of the momentum equation.
          add(Q + row, 0, S + c, weight);
          add(Q + row, inward, S + c, -weight);
        }
      }
    }
  }

  /** The two boundary conditions at an end. */
  private addConditions(add: Add, n: number): void {
    const givenVelocity = this.sides.givenVelocity.has(n);
    const normal = givenVelocity ? undefined : this.slipNormal(n);
    for (const [row, direction] of frameOf(normal).entries())
      for (let c = 0; c < 2; c++)
        add(S + row, 0, (givenVelocity || direction === normal ? Q : F) + c, direction[c]);
  }

  /** Eq. 21c. */
  private addContinuity(add: Add, n: number, inward: number, compressibility: number): void {
    const { state, dim } = this;
    add(P, 0, P, 1);
    if (!this.sides.givenPressure.has(n)) add(P, 0, E, compressibility / state.flow.volume[n]);
    addFluxRelation(add, inward, state, dim, n);
    add(E, 0, FP, this.cornerWeight(n, inward));
  }

  /** Eq. 24: by eq. 13, a corner's divergence gains this times what the momentum equation along the side lacks. */
  private cornerWeight(n: number, inward: number): number {
    const { volume, problem } = this.state.flow;
    return this.sides.corners.has(n) ? (inward * volume[n]) / (6 * problem.viscosity) : 0;
  }

  private writeSpecial(i: number, x: Float64Array): void {
    const { state, sides, dim } = this;
    const { lines, pressure, velocity } = state.flow;
    const n = this.start + i * lines[dim].stride;
    const at = i * BLOCK;
    const inward = this.inward(i);
    const step = inward * lines[dim].stride;
    x[at + FP] += FAR_RISE * inward * (pressure[n + 2 * step] - pressure[n + step]);
    if (sides.givenPressure.has(n)) x[at + P] = pressure[n];
    if (this.wall) {
      const weight = this.cornerWeight(n, inward);
      for (let c = 0; c < 2; c++) {
        for (let slot = Q + c; slot < E; slot += F) x[at + slot] = state.unknowns[dim][slot][n];
        if (weight !== 0)
          x[at + E] += weight * state.pressureTangents[dim][c][n] * state.drivingTerms(dim, c, n);
      }
      return;
    }
    for (let c = 0; c < 2; c++) x[at + Q + c] += this.inflowSpeed(n, inward) * state.unknowns[dim][F + c][n];
    turnToSide(sides.normals[dim].get(n), x, at + Q);
    if (inward === 0) return;
    const givenVelocity = sides.givenVelocity.has(n);
    const skew = state.cross[n] / state.direct[dim][n];
    for (let c = 0; c < 2; c++)
      x[at + S + c] = givenVelocity ? velocity[c][n] : -skew * state.unknowns[1 - dim][F + c][n];
    if (!givenVelocity) turnToSide(this.slipNormal(n), x, at + S);
  }
}

/** Keeps the tangential part of a pair of right sides, for the rows of `frameOf`. */
function turnToSide(normal: readonly number[] | undefined, x: Float64Array, at: number): void {
  if (!normal) return;
  x[at] = normal[0] * x[at + 1] - normal[1] * x[at];
  x[at + 1] = 0;
}
