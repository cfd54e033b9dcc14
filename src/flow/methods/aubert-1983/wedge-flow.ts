// The flow in a corner at which the velocity jumps, with its exact derivatives along the grid lines.

import { abs, add, type ComplexNumber, div } from '../../../core/complex.js';
import { newVectors } from '../../../linalg/vector.js';
import type { Components } from '../../parts/curvilinear/nodal-flow.js';
import type { Vector } from '../../problem/data.js';
import { BLOCK, E, F, FP, type HermitianState, P, Q, S } from './state.js';
import { wedgeSeries } from './wedge-series.js';

export interface CornerJump {
  readonly node: number;
  /** Per direction, the velocity there of the side that runs along it. */
  readonly velocities: readonly Vector[];
}

/** As in `HermitianState`. The corner's node keeps its own velocity, and all else is 0 there. */
export interface WedgeFlow {
  readonly unknowns: readonly Components[];
  readonly mixed: Components;
}

/** A node this close to the corner, in cells, is the corner or lies opposite it on a slit. */
const COINCIDENT = 1e-6;

/** The angle from one vector to another, between -π and π. */
const turn = ([a, b]: ComplexNumber, [x, y]: ComplexNumber): number =>
  Math.atan2(a * y - b * x, a * x + b * y);

const pairAt = ([x, y]: Components, n: number): ComplexNumber => [x[n], y[n]];

export function wedgeFlow(state: HermitianState, { node: corner, velocities }: CornerJump): WedgeFlow {
  const { domain, lines, tangents, size, velocity, problem } = state.flow;
  const inward = lines.map(({ previous }) => (previous[corner] < 0 ? 1 : -1));
  const edges = tangents.map(([x, y], m): ComplexNumber => [inward[m] * x[corner], inward[m] * y[corner]]);
  const polar = velocities.map(([u, v], m) => div([u, v], edges[m]).map((part) => part * abs(edges[m])));
  const series = wedgeSeries({
    opening: turn(edges[0], edges[1]),
    sides: polar,
    viscosity: problem.viscosity,
    reach: 2 * Math.hypot(...edges.flat()),
  });
  const shared = newVectors(F, size);
  const unknowns = lines.map(() => [...shared, ...newVectors(BLOCK - F, size)]);
  const mixed = newVectors(2, size);
  for (let c = 0; c < 2; c++) shared[Q + c][corner] = velocity[c][corner];

  /** By the chain rule through log z, whose parts are log r and θ. */
  function write(n: number, z: ComplexNumber, angle: number): void {
    const radius = abs(z);
    const rates = tangents.map((tangent) => div(pairAt(tangent, n), z));
    for (const [k, parts] of series.velocity(angle).entries()) {
      for (let c = 0; c < 2; c++) {
        const [value, slope, bend] = parts.map(
          ([out, around]) => radius ** (k - 1) * (out * z[c] + around * (c === 0 ? -z[1] : z[0])),
        );
        const second = (l: number, m: number): number => {
          const [[a, b], [x, y]] = [rates[l], rates[m]];
          const curved = div(pairAt(state.curvatures[l + m], n), z);
          const crossed = a * y + b * x;
          return (
            k * value * (curved[0] + (k - 1) * a * x + b * y) +
            slope * (curved[1] + (k - 1) * crossed) +
            bend * b * y
          );
        };
        shared[Q + c][n] += value;
        mixed[c][n] += second(0, 1);
        for (const [m, own] of unknowns.entries()) {
          own[F + c][n] += k * value * rates[m][0] + slope * rates[m][1];
          own[S + c][n] += second(m, m);
        }
      }
    }
    const [pressure, outward, around] = series.pressure(radius, angle);
    shared[P][n] = pressure;
    for (const [m, own] of unknowns.entries()) {
      const rate = div(pairAt(state.pressureTangents[m], n), z);
      own[FP][n] = outward * rate[0] + around * rate[1];
    }
  }

  // The angle is followed from node to node, since a domain may wind around the corner.
  const positions = domain.nodes.map(({ data }) => data);
  let [sideArm, sideAngle] = [edges[0], 0];
  for (let i = 0; i < lines[0].count; i++) {
    let [arm, angle] = [sideArm, sideAngle];
    for (let j = 0; j < lines[1].count; j++) {
      const n = corner + i * inward[0] * lines[0].stride + j * inward[1] * lines[1].stride;
      const z = add(pairAt(positions, n), pairAt(positions, corner), -1);
      if (abs(z) > COINCIDENT * abs(edges[0])) {
        [arm, angle] = [z, angle + turn(arm, z)];
        write(n, z, angle);
      }
      if (j === 0) [sideArm, sideAngle] = [arm, angle];
      for (const [m, own] of unknowns.entries())
        for (let c = 0; c < 2; c++)
          own[E][n] += state.areas[m][c][n] * own[F + c][n] + state.areaSlopes[m][c][n] * own[Q + c][n];
    }
  }
  return { unknowns, mixed };
}
