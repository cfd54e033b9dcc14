import { curvilinearGrid } from 'padeflow';

const { PI, sin } = Math;

/** The unit square or cube, sheared and bent so that no two families of lines are orthogonal, on the sides either. */
export function warpedGrid(cells: number, dimensions = 2, options = {}) {
  const position = (s, t, r) =>
    [
      s + 0.2 * t + 0.06 * sin(PI * (2 * t + r)) + 0.04 * sin(PI * s),
      t + 0.07 * sin(PI * (1.5 * s + r)) + 0.1 * s * t,
      r + 0.1 * s + 0.05 * sin(PI * (s + t)) * (1 + r),
    ].slice(0, dimensions);
  return curvilinearGrid({ cells: new Array(dimensions).fill(cells), position, ...options });
}

/** A wavy grid with period 1 along every coordinate. */
export function wavyPeriodicGrid(cells: number, dimensions = 2) {
  const position = (...at) =>
    at
      .slice(0, dimensions)
      .map((value, c) => value + 0.04 * sin(2 * PI * (at[0] + at[1] + at[2] - value) + 2 * c));
  const each = (value) => new Array(dimensions).fill(value);
  return curvilinearGrid({ cells: each(cells), position, periodic: each(true) });
}
