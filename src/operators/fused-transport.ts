import { ProgramBuilder } from '../kernels/builder.js';
import { scaleMap } from '../kernels/line-map.js';
import type { Program } from '../kernels/program.js';
import { type LineOperator, partsOf } from './line-operator.js';

/** The operators, along one axis, for one transported quantity q. They differ only in their ends. */
export interface TransportOperators {
  /** The first derivative of q. */
  readonly slope: LineOperator;
  /** The first derivative of u q, where u is the velocity along the axis. Without it, convection is -u q'. */
  readonly flux?: LineOperator;
  /** The second derivative of q. */
  readonly curvature: LineOperator;
  readonly diffusivity: number;
}

/**
 * One direction of skew-symmetric convection and diffusion, -(u q' + (u q)') / 2 + κ q'', for several
 * quantities at once. With m of them, fields 0 to m - 1 are the quantities and fields m to 2m - 1 their rates.
 *
 * @param carrier Which of the quantities is u.
 * @param accumulate Whether to add to the rates, or to replace them.
 */
export function transportProgram(
  quantities: readonly TransportOperators[],
  carrier: number,
  accumulate: boolean,
): Program {
  const builder = new ProgramBuilder();
  const tiles = quantities.map(({ slope }, k) => builder.load(k, partsOf(slope).map.inputs));
  const u = tiles[carrier];
  quantities.forEach(({ slope, flux, curvature, diffusivity }, k) => {
    const diffusion = scaleMap(partsOf(curvature).map, diffusivity);
    const rate = builder.apply(diffusion, tiles[k]);
    if (flux) builder.accumulate(rate, scaleMap(partsOf(flux).map, -0.5), builder.multiply(tiles[k], u));
    builder.accumulate(rate, scaleMap(partsOf(slope).map, flux ? -0.5 : -1), tiles[k], u);
    if (accumulate) builder.addTo(quantities.length + k, rate);
    else builder.store(quantities.length + k, rate);
  });
  return builder.build();
}
