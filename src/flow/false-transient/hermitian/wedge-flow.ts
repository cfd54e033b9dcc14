// Stokes flow in a corner whose sides have different velocities: Taylor's scraping flow, with any angle and jump.
import { newVectors } from '../../../linalg/vector.js';
import type { Components } from '../nodal-flow.js';
import { BLOCK, E, F, FP, type HermitianState, P, Q, S } from './state.js';

export interface CornerJump {
  readonly node: number;
  /** Per direction, the velocity of the side that runs along it, less that of the corner's node. */
  readonly velocities: readonly (readonly number[])[];
}

/** As in `HermitianState`. Everything is 0 at the corner itself. */
export interface WedgeFlow {
  readonly unknowns: readonly Components[];
  readonly mixed: Components;
}

/** A node this close to the corner, in cells, is the corner or lies opposite it on a slit. */
const COINCIDENT = 1e-6;

/** The angle from one vector to another, between -π and π. */
const turn = ([a, b]: readonly number[], [x, y]: readonly number[]): number =>
  Math.atan2(a * y - b * x, a * x + b * y);

/** The complex quotient of a vector at a node and `z`. */
function over([x, y]: Components, n: number, [a, b]: readonly number[]): number[] {
  const square = a * a + b * b;
  return [(x[n] * a + y[n] * b) / square, (y[n] * a - x[n] * b) / square];
}

/** Derivative `degree`, up to 2, of the velocity with respect to the polar angle: u - iv = 2iθĀ + A exp(-2iθ). */
function wedgeVelocity([a, b]: readonly number[], angle: number, degree: number): number[] {
  const phase = 2 * angle + (degree * Math.PI) / 2;
  const [cos, sin] = [2 ** degree * Math.cos(phase), 2 ** degree * Math.sin(phase)];
  const ramp = [2 * angle, 2, 0][degree];
  return [ramp * b + a * cos + b * sin, a * sin - b * cos - ramp * a];
}

/** The A that gives the jump between the sides, which lie at these angles. */
function amplitudeOf({ velocities }: CornerJump, [from, to]: readonly number[]): number[] {
  const [first, second] = [
    [1, 0],
    [0, 1],
  ].map((unit) => wedgeVelocity(unit, to, 0).map((value, c) => value - wedgeVelocity(unit, from, 0)[c]));
  const [u, v] = velocities[1].map((value, c) => value - velocities[0][c]);
  const determinant = first[0] * second[1] - first[1] * second[0];
  return [(u * second[1] - v * second[0]) / determinant, (v * first[0] - u * first[1]) / determinant];
}

/** The flow and its exact derivatives along the grid lines, at every node. Its pressure is 4ν Re(A/z). */
export function wedgeFlow(state: HermitianState, jump: CornerJump): WedgeFlow {
  const { domain, lines, tangents, size, problem } = state.flow;
  const corner = jump.node;
  const inward = lines.map(({ previous }) => (previous[corner] < 0 ? 1 : -1));
  const edges = tangents.map((tangent, m) => tangent.map((values) => inward[m] * values[corner]));
  const opening = turn(edges[0], edges[1]);
  const start = turn([1, 0], edges[0]);
  const amplitude = amplitudeOf(jump, [start, start + opening]);
  const offset = wedgeVelocity(amplitude, start, 0).map((value, c) => jump.velocities[0][c] - value);
  const shared = newVectors(F, size);
  const unknowns = lines.map(() => [...shared, ...newVectors(BLOCK - F, size)]);
  const mixed = newVectors(2, size);

  function write(n: number, z: readonly number[], angle: number): void {
    const [value, slope, bend] = [0, 1, 2].map((degree) => wedgeVelocity(amplitude, angle, degree));
    // The derivatives of log z, whose imaginary part is the angle.
    const rates = tangents.map((tangent) => over(tangent, n, z));
    const second = (c: number, l: number, m: number): number =>
      bend[c] * rates[l][1] * rates[m][1] +
      slope[c] *
        (over(state.curvatures[l + m], n, z)[1] - rates[l][0] * rates[m][1] - rates[l][1] * rates[m][0]);
    const scale = (4 * problem.viscosity) / (z[0] * z[0] + z[1] * z[1]);
    const real = scale * (amplitude[0] * z[0] + amplitude[1] * z[1]);
    const imaginary = scale * (amplitude[1] * z[0] - amplitude[0] * z[1]);
    shared[P][n] = real;
    for (let c = 0; c < 2; c++) {
      shared[Q + c][n] = value[c] + offset[c];
      mixed[c][n] = second(c, 0, 1);
    }
    for (const [m, own] of unknowns.entries()) {
      const rate = over(state.pressureTangents[m], n, z);
      own[FP][n] = imaginary * rate[1] - real * rate[0];
      for (let c = 0; c < 2; c++) {
        own[F + c][n] = slope[c] * rates[m][1];
        own[S + c][n] = second(c, m, m);
        own[E][n] += state.areas[m][c][n] * own[F + c][n] + state.areaSlopes[m][c][n] * shared[Q + c][n];
      }
    }
  }

  // The angle is followed from node to node, since a domain may wind around the corner.
  let [sideArm, sideAngle] = [edges[0], start];
  for (let i = 0; i < lines[0].count; i++) {
    let [arm, angle] = [sideArm, sideAngle];
    for (let j = 0; j < lines[1].count; j++) {
      const n = corner + i * inward[0] * lines[0].stride + j * inward[1] * lines[1].stride;
      const z = domain.nodes.map(({ data }) => data[n] - data[corner]);
      if (Math.hypot(...z) <= COINCIDENT * Math.hypot(...edges[0])) continue;
      [arm, angle] = [z, angle + turn(arm, z)];
      if (j === 0) [sideArm, sideAngle] = [arm, angle];
      write(n, z, angle);
    }
  }
  return { unknowns, mixed };
}
