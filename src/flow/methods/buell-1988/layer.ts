// The Rayleigh-Bénard problem that a flow problem describes, in the units of Buell (1988), section 2.
import { invalid } from '../../../core/checks.js';
import { PadeflowError } from '../../../core/errors.js';
import type { Axis } from '../../../grid/axis.js';
import { AXIS_NAMES, type Grid } from '../../../grid/grid.js';
import { checkFourierAxis } from '../../../operators/spectral/fourier-series.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { sideName } from '../../problem/domain.js';

export interface ConvectionLayer {
  readonly horizontal: readonly Axis[];
  readonly vertical: Axis;
  readonly rayleigh: number;
  readonly prandtl: number;
  /** The fundamental wavenumbers times the depth. The second is 0 in two dimensions. */
  readonly wavenumbers: readonly [number, number];
  readonly depth: number;
  /** κ / depth, the unit of velocity. */
  readonly speed: number;
  /** The temperature of the lower plate, and its excess over the upper one. */
  readonly bottom: number;
  readonly difference: number;
}

/** Fourth-order third derivatives take seven points. */
const MIN_CELLS = 6;

function needs(what: string): PadeflowError {
  return new PadeflowError(
    'UNSUPPORTED',
    `poloidalToroidal needs ${what}; navierStokes() with halfStaggered() has no such limit`,
  );
}

export function convectionLayer({
  domain,
  dimensions,
  viscosity,
  sides,
  scalars,
}: CheckedProblem<Grid>): ConvectionLayer {
  const up = dimensions - 1;
  const [vertical, horizontal] = [domain.axes[up], domain.axes.slice(0, up)];
  if (vertical.periodic) throw needs(`plates at the ends of the last axis, ${AXIS_NAMES[up]}`);
  for (const [dim, line] of horizontal.entries()) checkFourierAxis(`axis ${AXIS_NAMES[dim]}`, line);
  const name = `the cells of axis ${AXIS_NAMES[up]}`;
  if (vertical.cells < MIN_CELLS)
    throw invalid(name, `${MIN_CELLS} or more`, vertical.cells, 'TOO_FEW_CELLS');
  if (vertical.cells % 2 === 1) throw invalid(name, "even, for Simpson's rule", vertical.cells);
  for (const side of sides.values()) {
    if (side.kind !== 'wall' || !side.velocity.constant?.every((value) => value === 0))
      throw needs('noSlip() plates');
  }
  const [heat] = scalars;
  if (scalars.length !== 1 || heat.source || heat.diffusivity === 0)
    throw needs('one scalar, which diffuses and has no source');
  if (!heat.buoyancy || heat.buoyancy.slice(0, up).some((value) => value !== 0))
    throw needs(`buoyancy along the last axis, ${AXIS_NAMES[up]}`);
  const [bottom, top] = [0, 1].map((end) => {
    const side = heat.sides.get(sideName(up, end));
    if (side?.kind !== 'fixedValue' || side.value.constant === undefined)
      throw needs('a constant fixedValue() on each plate');
    return side.value.constant;
  });
  const depth = vertical.to - vertical.from;
  const [a, b = 0] = horizontal.map(({ from, to }) => (2 * Math.PI * depth) / (to - from));
  return {
    horizontal,
    vertical,
    rayleigh: (heat.buoyancy[up] * (bottom - top) * depth ** 3) / (viscosity * heat.diffusivity),
    prandtl: viscosity / heat.diffusivity,
    wavenumbers: [a, b],
    depth,
    speed: heat.diffusivity / depth,
    bottom,
    difference: bottom - top,
  };
}
