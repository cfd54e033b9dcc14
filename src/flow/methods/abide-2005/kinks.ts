// A velocity that is solenoidal in each block has a kink of truncation size in its normal component at an interface.
// A predictor that removes all of it, only for the projection to restore it, makes the same error in every step,
// however short. So the predictor removes only the part that diffusion and convection would in that time.
import type { InfluenceSystem } from '../../../elliptic/blocks/influence.js';
import { lagrangeWeights } from '../../../operators/lagrange.js';
import { layerOf, type PaddedVelocity, ruleValue } from '../../parts/tensor/staggered/padded/fields.js';

/** A kink is a wave of two cells, which diffusion damps at 4ν / h². */
const DAMPING = 4;

/** A function that sets the jumps of the normal derivative that the predictor of a step is to keep. */
export function kinkRelaxation(
  systems: readonly InfluenceSystem[],
  velocity: PaddedVelocity,
  viscosity: number,
): (dt: number) => void {
  const inward = lagrangeWeights([0, 1, 2, 3, 4], 0, 1);
  const interfaces = systems.flatMap(({ links, operators, wantedJumps }, c) => {
    const sides = links
      .flat()
      .filter(({ dim }) => dim === c)
      .map(({ block, end, first }) => {
        const { slope } = operators[block][c].metrics.nodes;
        const layer = layerOf(velocity.fields[block][c].inner, c, end);
        return { first, layer, width: slope[end * (slope.length - 1)] };
      })
      .sort((a, b) => a.first - b.first);
    return sides.flatMap((a, k) => (k % 2 === 0 ? [{ a, b: sides[k + 1], wantedJumps }] : []));
  });
  return (dt) => {
    for (const { a, b, wantedJumps } of interfaces) {
      const width = Math.min(a.width, b.width);
      for (let k = 0; k < a.layer.indices.length; k++) {
        const u = a.layer.data[a.layer.indices[k]];
        const jump = -ruleValue(a.layer, inward, k, u) / a.width - ruleValue(b.layer, inward, k, u) / b.width;
        const removed = (dt * ((DAMPING * viscosity) / width + Math.abs(u))) / width;
        wantedJumps[a.first + k] = jump * Math.max(0, 1 - removed);
      }
    }
  };
}
