// Lines as short SVG paths.

export type Point = readonly [x: number, y: number];

/** In pixels: what a path may leave out. */
const TOLERANCE = 0.12;
/** Bounds the quadratic worst case of the simplification. */
const STRETCH = 512;
/** Viewers misdraw coordinates far beyond this. */
const FAR = 1e6;

/** Douglas and Peucker's simplification, by distance to the segment. */
function simplified(points: readonly Point[]): Point[] {
  const keep = points.map((_, k) => k % STRETCH === 0 || k === points.length - 1);
  const split = (first: number, last: number): void => {
    const [ax, ay] = points[first];
    const [dx, dy] = [points[last][0] - ax, points[last][1] - ay];
    let [farthest, gap] = [-1, TOLERANCE ** 2];
    for (let k = first + 1; k < last; k++) {
      const x = points[k][0] - ax;
      const y = points[k][1] - ay;
      const along = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0), 1);
      const distance = (x - along * dx) ** 2 + (y - along * dy) ** 2;
      if (distance > gap) [farthest, gap] = [k, distance];
    }
    if (farthest < 0) return;
    keep[farthest] = true;
    split(first, farthest);
    split(farthest, last);
  };
  for (let k = 0; k < points.length - 1; k += STRETCH) split(k, Math.min(k + STRETCH, points.length - 1));
  return points.filter((_, k) => keep[k]);
}

/** Relative steps between points rounded to a tenth of a pixel, so that no error adds up. */
export function pathOf(points: readonly Point[]): string {
  const tenths = simplified(points).map((point) =>
    point.map((pixels) => Math.round(10 * Math.min(Math.max(pixels, -FAR), FAR))),
  );
  const steps = tenths.map(([x, y], k) =>
    k === 0 ? `M${x / 10} ${y / 10}l` : `${(x - tenths[k - 1][0]) / 10} ${(y - tenths[k - 1][1]) / 10} `,
  );
  return `${steps.join('')}${tenths.length === 1 ? '0 0' : ''}`.replaceAll(' -', '-').trimEnd();
}

/** Joins pairs of numbered ends into the longest chains. A closed chain ends with its first entry. */
export function chainsOf(pairs: readonly number[]): number[][] {
  const links = new Map<number, number[]>();
  for (const [k, end] of pairs.entries()) {
    if (!links.get(end)?.push(pairs[k ^ 1])) links.set(end, [pairs[k ^ 1]]);
  }
  const chains: number[][] = [];
  const loose = [...links.keys()].filter((end) => (links.get(end)?.length ?? 0) % 2 === 1);
  for (const start of [...loose, ...links.keys()]) {
    while (links.get(start)?.length) {
      const chain = [start];
      for (let next = links.get(start)?.pop(); next !== undefined; next = links.get(next)?.pop()) {
        const back = links.get(next) as number[];
        back.splice(back.indexOf(chain[chain.length - 1]), 1);
        chain.push(next);
      }
      chains.push(chain);
    }
  }
  return chains;
}
