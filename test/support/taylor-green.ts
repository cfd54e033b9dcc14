import { axis, freeSlip, grid } from 'padeflow';

const { PI, sin, cos } = Math;

/** The three-dimensional Taylor-Green vortex, in the periodic cube or in its free-slip eighth. */
export function taylorGreenVortex(cells, reynolds, periodic = true) {
  const line = axis({ cells, to: periodic ? 2 * PI : PI, periodic });
  return {
    domain: grid(line, line, line),
    viscosity: 1 / reynolds,
    initial: (x, y, z) => [sin(x) * cos(y) * cos(z), -cos(x) * sin(y) * cos(z), 0],
    boundary: periodic ? {} : { x: freeSlip(), y: freeSlip(), z: freeSlip() },
  };
}
