import { type ColorScale, SHADES } from './colors.js';
import type { Surface } from './surface.js';

/** Lets a pixel on an edge belong to both sides, so that round-off opens no cracks. */
const EDGE = 1e-9;

/**
 * The shade at the centre of each pixel, row by row. Values are linear on the triangles between each side of a
 * cell and the mean of its corners.
 *
 * @param surfaces In pixels.
 */
export function rasterize(
  surfaces: readonly Surface[],
  width: number,
  height: number,
  { shadeOf }: ColorScale,
): Uint8Array {
  const shades = new Uint8Array(width * height).fill(SHADES);
  for (const { coordinates, cellStarts, cellNodes, values } of surfaces) {
    const [x, y] = coordinates;
    for (let cell = 0; cell < cellStarts.length - 1; cell++) {
      const start = cellStarts[cell];
      const end = cellStarts[cell + 1];
      let cx = 0;
      let cy = 0;
      let middle = 0;
      for (let k = start; k < end; k++) {
        cx += x[cellNodes[k]];
        cy += y[cellNodes[k]];
        middle += values[cellNodes[k]];
      }
      cx /= end - start;
      cy /= end - start;
      middle /= end - start;
      for (let k = start, a = cellNodes[end - 1]; k < end; a = cellNodes[k++]) {
        const b = cellNodes[k];
        const left = Math.max(Math.ceil(Math.min(cx, x[a], x[b]) - 0.5 - EDGE), 0);
        const right = Math.min(Math.floor(Math.max(cx, x[a], x[b]) - 0.5 + EDGE), width - 1);
        if (left > right) continue;
        const top = Math.max(Math.ceil(Math.min(cy, y[a], y[b]) - 0.5 - EDGE), 0);
        const bottom = Math.min(Math.floor(Math.max(cy, y[a], y[b]) - 0.5 + EDGE), height - 1);
        const ax = x[a] - cx;
        const ay = y[a] - cy;
        const bx = x[b] - cx;
        const by = y[b] - cy;
        const inverse = 1 / (ax * by - ay * bx);
        for (let row = top; row <= bottom; row++) {
          for (let column = left; column <= right; column++) {
            const s = ((column + 0.5 - cx) * by - (row + 0.5 - cy) * bx) * inverse;
            const t = ((row + 0.5 - cy) * ax - (column + 0.5 - cx) * ay) * inverse;
            if (s >= -EDGE && t >= -EDGE && s + t <= 1 + EDGE)
              shades[row * width + column] = shadeOf(
                middle + s * (values[a] - middle) + t * (values[b] - middle),
              );
          }
        }
      }
    }
  }
  return shades;
}
