// The eddy viscosity at the nodes, from a local model or from one that reads whole profiles.

import { PadeflowError } from '../../../core/errors.js';
import { newVectors } from '../../../linalg/vector.js';
import type { Components, NodalFlow } from '../../parts/curvilinear/nodal-flow.js';
import { badViscosity, isBadViscosity, viscosityOfStrain } from '../../parts/eddy-model.js';
import type { EddyViscosity } from '../../problem/eddy-viscosity.js';

/** The flow along a grid line that leaves a wall, as far as the other side, or halfway if that is a wall too. */
export interface WallProfile {
  /** Along the line. The first entry is on the wall. */
  readonly distance: Float64Array;
  /** Relative to the wall. */
  readonly speed: Float64Array;
  /** The magnitude. */
  readonly vorticity: Float64Array;
  /** The molecular viscosity. */
  readonly viscosity: number;
}

/** An algebraic turbulence model of boundary layers. */
export interface WallLayerModel {
  readonly name: string;
  /** Writes the eddy viscosity at each point of the profile. */
  eddyViscosity(profile: WallProfile, out: Float64Array): void;
}

/** Writes the eddy viscosity at the nodes, given ∂u_c/∂x_b as `gradient[c][b]`. */
export type EddyField = (gradient: readonly Components[], out: Float64Array) => void;

/** 2 S:S for a sign of 1, and the square of the vorticity for -1. */
function squaredRate(gradient: readonly Components[], n: number, sign: number): number {
  let sum = 0;
  for (let c = 0; c < gradient.length; c++)
    for (let b = 0; b < gradient.length; b++) sum += (gradient[c][b][n] + sign * gradient[b][c][n]) ** 2;
  return sum / 2;
}

export function localEddies(flow: NodalFlow, model: EddyViscosity): EddyField {
  const [x, y, z] = flow.domain.nodes.map(({ data }) => data);
  const widths = flow.volume.map((volume) => volume ** (1 / flow.lines.length));
  const viscosityOf = viscosityOfStrain(model, widths, (visit) => {
    for (let n = 0; n < x.length; n++) visit(x[n], y[n], z ? z[n] : 0, n);
  });
  return (gradient, out) => {
    for (let n = 0; n < out.length; n++) out[n] = squaredRate(gradient, n, 1);
    viscosityOf(out);
  };
}

interface Ray {
  readonly nodes: Int32Array;
  readonly profile: WallProfile;
  readonly values: Float64Array;
}

function wallRays({ sides, lines, domain, problem }: NodalFlow): Ray[] {
  const feet = new Map<number, { node: number; dim: number; step: number }>();
  for (const { condition, nodes, dims, ends } of sides) {
    if (condition.kind !== 'wall') continue;
    for (const [k, node] of nodes.entries())
      feet.set(3 * node + dims[k], { node, dim: dims[k], step: (1 - 2 * ends[k]) * lines[dims[k]].stride });
  }
  return [...feet.values()].map(({ node, dim, step }) => {
    const line = Int32Array.from({ length: lines[dim].count }, (_, i) => node + i * step);
    const arc = new Float64Array(line.length);
    for (let i = 1; i < line.length; i++)
      arc[i] = arc[i - 1] + Math.hypot(...domain.nodes.map(({ data }) => data[line[i]] - data[line[i - 1]]));
    const last = line.length - 1;
    const reach = feet.has(3 * line[last] + dim) ? 0.500001 * arc[last] : Infinity;
    const distance = arc.filter((length) => length <= reach);
    const [speed, vorticity, values] = newVectors(3, distance.length);
    const profile = { distance, speed, vorticity, viscosity: problem.viscosity };
    return { nodes: line.slice(0, distance.length), profile, values };
  });
}

/** Each node takes its value from the line on which it is nearest to a wall, and 0 if it is on none. */
export function wallLayerEddies(flow: NodalFlow, model: WallLayerModel): EddyField {
  const { velocity } = flow;
  const positionOf = (node: number): number[] => flow.domain.nodes.map(({ data }) => data[node]);
  const rays = wallRays(flow);
  if (rays.length === 0)
    throw new PadeflowError('INVALID_ARGUMENT', `${model.name} needs a wall, and the boundary has none`);
  const nearest = new Float64Array(flow.size).fill(Infinity);
  for (const { nodes, profile } of rays)
    for (const [i, n] of nodes.entries()) nearest[n] = Math.min(nearest[n], profile.distance[i]);
  return (gradient, out) => {
    for (const { nodes, profile, values } of rays) {
      let total = 0;
      for (let i = 0; i < nodes.length; i++) {
        let square = 0;
        for (const q of velocity) square += (q[nodes[i]] - q[nodes[0]]) ** 2;
        profile.speed[i] = Math.sqrt(square);
        profile.vorticity[i] = Math.sqrt(squaredRate(gradient, nodes[i], -1));
        total += square + profile.vorticity[i] ** 2;
      }
      model.eddyViscosity(profile, values);
      for (let i = 0; i < nodes.length; i++) {
        const n = nodes[i];
        if (profile.distance[i] !== nearest[n]) continue;
        if (isBadViscosity(values[i], total)) throw badViscosity(model.name, values[i], positionOf(n));
        out[n] = values[i];
      }
    }
  };
}
