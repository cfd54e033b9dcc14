// The search for the cells that may hold a point, on any grid or mesh.
import { forEachIndex } from '../core/arrays.js';

/** The least and the greatest value of each coordinate. */
export type Box = readonly (readonly [low: number, high: number])[];

/**
 * A function that lists, in rising order, the cells whose boxes hold a point. The cells are sorted into equal bins,
 * so set-up costs O(cells), and a point O(1) unless cells differ greatly in size.
 *
 * @param boxOf Undefined for a cell that holds no point.
 */
export function boxSearch(
  cellCount: number,
  dimensions: number,
  boxOf: (cell: number) => Box | undefined,
): (point: readonly number[]) => number[] {
  const [lows, highs] = [Infinity, -Infinity].map((empty) =>
    new Float64Array(dimensions * cellCount).fill(empty),
  );
  const [from, to] = [Infinity, -Infinity].map((empty) => new Float64Array(dimensions).fill(empty));
  for (let cell = 0; cell < cellCount; cell++) {
    for (const [d, [low, high]] of boxOf(cell)?.entries() ?? []) {
      [lows[dimensions * cell + d], highs[dimensions * cell + d]] = [low, high];
      [from[d], to[d]] = [Math.min(from[d], low), Math.max(to[d], high)];
    }
  }
  // A bin about two cells wide keeps each cell in few bins.
  const count = Math.ceil(cellCount ** (1 / dimensions) / 2);
  const binOf = (value: number, d: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor((count * (value - from[d])) / (to[d] - from[d]))));
  const bins = Array.from({ length: count ** dimensions }, (): number[] => []);
  for (let cell = 0, at = 0; cell < cellCount; cell++, at += dimensions) {
    if (lows[at] > highs[at]) continue;
    const first = Array.from(from, (_, d) => binOf(lows[at + d], d));
    forEachIndex(
      first.map((bin, d) => binOf(highs[at + d], d) - bin + 1),
      (index) => bins[index.reduce((bin, i, d) => bin * count + first[d] + i, 0)].push(cell),
    );
  }
  return (point) => {
    if (!point.every(Number.isFinite)) return [];
    return bins[point.reduce((bin, value, d) => bin * count + binOf(value, d), 0)].filter((cell) =>
      point.every(
        (value, d) => value >= lows[dimensions * cell + d] && value <= highs[dimensions * cell + d],
      ),
    );
  };
}
