// Points beyond the ends of an axis, in terms of the points on it. Positions are cell coordinates.
import { type Axis, cellCoordinate, type Location } from '../grid/axis.js';
import type { AddEntry } from '../kernels/sparse-rows.js';

/** Per end: 1 for an even continuation, -1 for an odd one, 0 for none. Undefined on a periodic axis. */
export type Parities = readonly [number, number] | undefined;

/**
 * Adds `weight` times the value at `position`. With `addEndValue`, an odd continuation is about the value on
 * the end, f(-x) = 2 f(0) - f(x), and that function receives the end's node index and its weight. False if the
 * position lies past an end with no continuation.
 */
export function addGhost(
  cells: number,
  parities: Parities,
  at: Location,
  position: number,
  weight: number,
  add: AddEntry,
  addEndValue?: AddEntry,
): boolean {
  let inside = parities ? position : ((position % cells) + cells) % cells;
  let signed = weight;
  while (parities && (inside < 0 || inside > cells)) {
    const end = inside < 0 ? 0 : cells;
    const parity = parities[inside < 0 ? 0 : 1];
    if (parity === 0) return false;
    if (parity < 0) addEndValue?.(end, 2 * signed);
    inside = 2 * end - inside;
    signed *= parity;
  }
  add(inside - cellCoordinate(at, 0), signed);
  return true;
}

/** The physical coordinate of a position, on the periodic or mirrored continuation of the axis. */
export function ghostCoordinate(line: Axis, position: number): number {
  const { cells, from, to } = line;
  if (line.periodic && (position < 0 || position >= cells)) {
    const turns = Math.floor(position / cells);
    return turns * (to - from) + ghostCoordinate(line, position - turns * cells);
  }
  if (position < 0) return 2 * from - ghostCoordinate(line, -position);
  if (position > cells) return 2 * to - ghostCoordinate(line, 2 * cells - position);
  return Number.isInteger(position) ? line.nodes[position] : line.centers[position - 0.5];
}

/** The width of the cell around each point, with the axis mirrored at its ends. */
export function cellWidths(line: Axis, at: Location): Float64Array {
  const edge = (i: number, side: number): number => ghostCoordinate(line, cellCoordinate(at, i) + side / 2);
  return line[at].map((_, i) => edge(i, 1) - edge(i, -1));
}
