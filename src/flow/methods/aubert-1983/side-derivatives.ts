// The derivatives of a prescribed velocity along its side.
import { newVectors } from '../../../linalg/vector.js';
import { lagrangeWeights } from '../../../operators/lagrange.js';
import { difference } from '../../parts/curvilinear/lines.js';
import type { Components } from '../../parts/curvilinear/nodal-flow.js';
import { type NodeSide, prescribedVelocity } from '../../parts/curvilinear/sides.js';
import { F, type HermitianState, S } from './state.js';

/** In the order of the lists of derivatives below. */
const SLOTS = [F, F + 1, S, S + 1];
/** The distance between samples, in cells. */
const SAMPLE_STEP = 1 / 64;

const distance = (a: readonly number[], b: readonly number[]): number =>
  Math.hypot(...a.map((value, k) => value - b[k]));

/** From five samples on the parabola that follows the side. NaN if the data are not defined between the nodes. */
function sampledDerivatives(
  state: HermitianState,
  { condition }: NodeSide,
  dim: number,
  n: number,
): number[] {
  const { domain, tangents, lines, problem } = state.flow;
  const step = lines[dim].next[n] < 0 ? -SAMPLE_STEP : SAMPLE_STEP;
  const reaches = [0, 1, 2, 3, 4].map((k) => k * step);
  try {
    const samples = reaches.map((s) => {
      const [x, y] = domain.nodes.map(
        ({ data }, c) => data[n] + s * (tangents[dim][c][n] + 0.5 * s * state.curvatures[2 * dim][c][n]),
      );
      return 'velocity' in condition ? Array.from(condition.velocity.at(x, y, 0, problem.startTime)) : [];
    });
    return [1, 2].flatMap((degree) => {
      const weights = lagrangeWeights(reaches, 0, degree);
      return [0, 1].map((c) => weights.reduce((sum, weight, k) => sum + weight * samples[k][c], 0));
    });
  } catch {
    return SLOTS.map(() => NaN);
  }
}

/**
 * Sets the derivatives along a side from its own data, which it returns. One-sided differences of the nodal values
 * would make most of the error in the pressure at a corner, so the data are sampled between the nodes. Samples that
 * agree with those differences less well than differences of order 2 do come from rough data, and are not used.
 */
export function prescribeDerivatives(state: HermitianState, side: NodeSide, dim: number): Components {
  const { size, problem, lines } = state.flow;
  const [own, nodal, crude] = [2, 4, 4].map((count) => newVectors(count, size));
  prescribedVelocity([side])(problem.startTime, own);
  for (let c = 0; c < 2; c++) {
    for (const degree of [1, 2]) state.differentiate(degree, dim, own[c], nodal[2 * degree - 2 + c]);
    difference(lines[dim], own[c], crude[c]);
    difference(lines[dim], crude[c], crude[2 + c]);
  }
  for (const n of side.nodes) {
    const [differenced, rough] = [nodal, crude].map((fields) => fields.map((values) => values[n]));
    const sampled = sampledDerivatives(state, side, dim, n);
    const best = distance(sampled, differenced) < distance(rough, differenced) ? sampled : differenced;
    for (const [k, slot] of SLOTS.entries()) state.unknowns[dim][slot][n] = best[k];
  }
  return own;
}
