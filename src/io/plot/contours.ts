import { chainsOf, type Point } from './path.js';
import type { Surface } from './surface.js';

/** The lines on which a surface has one value. The mean of a cell's corners decides a saddle. */
export function contourLines(
  { coordinates: [x, y], cellStarts, cellNodes, values }: Surface,
  level: number,
): Point[][] {
  const pairs: number[] = [];
  const crossed: number[] = [];
  for (let cell = 0; cell < cellStarts.length - 1; cell++) {
    const start = cellStarts[cell];
    const end = cellStarts[cell + 1];
    let excess = 0;
    for (let k = start, a = cellNodes[end - 1]; k < end; a = cellNodes[k++]) {
      const b = cellNodes[k];
      excess += values[b] - level;
      if (values[a] > level !== values[b] > level) crossed.push(Math.min(a, b) * x.length + Math.max(a, b));
    }
    if (crossed.length === 0) continue;
    // The lines cut off the corners that lie on the other side of the level from the mean.
    const shift = values[cellNodes[end - 1]] > level === excess > 0 ? 0 : 1;
    if (Number.isFinite(excess)) pairs.push(...crossed.slice(shift), ...crossed.slice(0, shift));
    crossed.length = 0;
  }
  return chainsOf(pairs).map((chain) =>
    chain.map((edge): Point => {
      const [a, b] = [Math.floor(edge / x.length), edge % x.length];
      const part = (level - values[a]) / (values[b] - values[a]);
      return [x[a] + part * (x[b] - x[a]), y[a] + part * (y[b] - y[a])];
    }),
  );
}

/** The sides of cells: all of them, or those that no other cell shares. */
export function cellSides(
  { coordinates: [x, y], cellStarts, cellNodes }: Surface,
  outerOnly: boolean,
): Point[][] {
  const sides = new Set<number>();
  for (let cell = 0; cell < cellStarts.length - 1; cell++) {
    const end = cellStarts[cell + 1];
    for (let k = cellStarts[cell], a = cellNodes[end - 1]; k < end; a = cellNodes[k++]) {
      const side = Math.min(a, cellNodes[k]) * x.length + Math.max(a, cellNodes[k]);
      if (!outerOnly || !sides.delete(side)) sides.add(side);
    }
  }
  const pairs = [...sides].flatMap((side) => [Math.floor(side / x.length), side % x.length]);
  return chainsOf(pairs).map((chain) => chain.map((node): Point => [x[node], y[node]]));
}
