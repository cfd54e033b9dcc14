import { checkOptions, checkPositive } from '../../../core/checks.js';
import type { WallLayerModel } from './turbulence.js';

export interface BaldwinLomaxOptions {
  /** Von Kármán's constant. Default 0.4. */
  readonly karman?: number;
  /** Van Driest's A⁺, in wall units. Default 26. */
  readonly dampingLength?: number;
}

/** Clauser's constant times C_cp. */
const OUTER = 0.0168 * 1.6;
const KLEBANOFF = 0.3;
const WAKE = 0.25;

/**
 * The two-layer algebraic model of Baldwin and Lomax (1978), for `blendedPressure`. Near the wall the eddy viscosity
 * is (mixing length)² · |vorticity|. From where that first exceeds it, the outer value holds, which is scaled by
 * the peak of the damped moment of vorticity. The first node should lie within a few wall units.
 *
 * @example
 * await steadyFlow(problem, blendedPressure({ wallLayerModel: baldwinLomax() }));
 */
export function baldwinLomax(options: BaldwinLomaxOptions = {}): WallLayerModel {
  checkOptions('baldwinLomax options', options, ['karman', 'dampingLength']);
  const karman = checkPositive('karman', options.karman ?? 0.4);
  const dampingLength = checkPositive('dampingLength', options.dampingLength ?? 26);
  return {
    name: 'baldwinLomax',
    eddyViscosity({ distance, speed, vorticity, viscosity }, out): void {
      const decay = Math.sqrt(vorticity[0] / viscosity) / dampingLength;
      let peak = 0;
      let fastest = 0;
      // Until the last loop, `out` holds the moment F.
      for (let i = 0; i < out.length; i++) {
        out[i] = -distance[i] * vorticity[i] * Math.expm1(-decay * distance[i]);
        if (out[i] > out[peak]) peak = i;
        fastest = Math.max(fastest, speed[i]);
      }
      let height = distance[peak];
      let moment = out[peak];
      if (!(moment > 0)) return;
      if (peak < out.length - 1) {
        // The top of a parabola moves smoothly with the flow. A peak that jumps between nodes can stall the iteration.
        const below = height - distance[peak - 1];
        const above = distance[peak + 1] - height;
        const rise = (moment - out[peak - 1]) / below;
        const bend = (rise - (out[peak + 1] - moment) / above) / (below + above);
        const shift = rise / (2 * bend) - below / 2;
        height += shift;
        moment += bend * shift * shift;
      }
      const wake = height * Math.min(moment, (WAKE * fastest * fastest) / moment);
      for (let i = 0, crossed = false; i < out.length; i++) {
        const inner = -karman * karman * distance[i] * Math.expm1(-decay * distance[i]) * out[i];
        const outer = (OUTER * wake) / (1 + 5.5 * ((KLEBANOFF * distance[i]) / height) ** 6);
        crossed ||= inner > outer;
        out[i] = crossed ? outer : inner;
      }
    },
  };
}
