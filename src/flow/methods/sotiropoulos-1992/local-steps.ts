import { dotAt, largestLength, type NodalFlow } from '../../parts/curvilinear/nodal-flow.js';

/** The part of the limit of diffusion that a step may take. It leaves room for convection and the cross terms. */
const SAFETY = 0.7;

/** The fastest decay by the smoothed stress at a node, per unit viscosity: that of some set of shortest waves. */
function decayRate({ gradients }: NodalFlow, smoothing: readonly number[], node: number): number {
  let fastest = 0;
  for (let set = 1; set < 2 ** gradients.length; set++) {
    let [sum, largest, damping] = [0, 0, 1];
    for (let m = 0; m < gradients.length; m++) {
      if (!((set >> m) & 1)) continue;
      const square = dotAt(gradients[m], gradients[m], node);
      sum += square;
      largest = Math.max(largest, square);
      damping *= 1 + 4 * smoothing[m];
    }
    fastest = Math.max(fastest, (4 * (sum + largest)) / damping);
  }
  return fastest;
}

/** Writes the local steps of eq. 20, within the limit of diffusion. Those on the sides stay 0. */
export function localSteps(
  flow: NodalFlow,
  cfl: number,
  smoothing: readonly number[],
): (eddies: Float64Array, out: Float64Array) => void {
  const { interior, tangents, lines, problem } = flow;
  const lengths = Float64Array.from(interior, (n) =>
    Math.sqrt(Math.min(...tangents.map((tangent) => dotAt(tangent, tangent, n)))),
  );
  const limits = Float64Array.from(interior, (n) => (2 * SAFETY) / decayRate(flow, smoothing, n));
  return (eddies, out) => {
    const perLength = cfl / Math.max(flow.scales.speed, largestLength(flow.velocity));
    for (let k = 0; k < interior.length; k++) {
      const n = interior[k];
      let eddy = eddies[n];
      for (let m = 0; m < lines.length; m++)
        eddy = Math.max(eddy, eddies[lines[m].next[n]], eddies[lines[m].previous[n]]);
      // An eddy viscosity that grows with the shear acts twice on a disturbance.
      out[n] = Math.min(perLength * lengths[k], limits[k] / (problem.viscosity + 2 * eddy));
    }
  };
}
