import { axis, grid } from 'padeflow';

const { PI, sin, cos } = Math;

export const ring = (cells, to = 2 * PI) => axis({ cells, to, periodic: true });
export const vortices = (cells = 16, viscosity = 0.1) => ({
  domain: grid(ring(cells), ring(cells)),
  viscosity,
  initial: (x, y) => [sin(x) * cos(y), -cos(x) * sin(y)],
});
export const square = { domain: grid(axis({ cells: 8 }), axis({ cells: 8 })), viscosity: 1 };
