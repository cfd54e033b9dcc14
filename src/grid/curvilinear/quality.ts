import { forEachCorner } from './cells.js';
import { type CurvilinearGrid, gridPartsOf } from './domain.js';
import { rowProduct } from './frame.js';
import { indexOfFlat } from './lattice.js';

/** The worst value of one measure, and the cell that has it. */
export interface WorstCell {
  readonly value: number;
  readonly index: readonly number[];
  readonly position: readonly number[];
}

/** Of the cells that are not blocked out. */
export interface CurvilinearQuality {
  /** The largest departure of a corner from a right angle, in degrees. */
  readonly skewAngle: WorstCell;
  /** The largest ratio of two edges that meet. */
  readonly aspectRatio: WorstCell;
  /** The largest ratio of the volumes of neighbours. */
  readonly volumeRatio: WorstCell;
  /** The least Jacobian at a corner over the lengths of the edges there: 1 for a box, 0 for a flat cell. */
  readonly scaledJacobian: WorstCell;
  /** The total. */
  readonly volume: number;
}

/**
 * Measures the cells of a grid, in O(cells).
 *
 * @example
 * const { value, position } = curvilinearQuality(domain).skewAngle;
 */
export function curvilinearQuality(domain: CurvilinearGrid): CurvilinearQuality {
  const { lattice, volumes, solid } = gridPartsOf(domain);
  const d = domain.dimensions;
  const [skew, aspect, growth, flatness] = [0, 1, 2, 3].map(() => ({ value: -Infinity, cell: 0 }));
  const note = (worst: typeof skew, value: number, cell: number): void => {
    if (value > worst.value && !solid?.[cell]) Object.assign(worst, { value, cell });
  };
  forEachCorner(domain.corners, lattice, (cell, scaled, frame) => {
    note(flatness, -Math.abs(scaled), cell);
    for (let m = 0; m < d; m++) {
      const n = (m + 1) % d;
      const [a, b] = [Math.sqrt(rowProduct(d, frame, m, m)), Math.sqrt(rowProduct(d, frame, n, n))];
      note(skew, Math.abs(rowProduct(d, frame, m, n)) / (a * b), cell);
      note(aspect, Math.max(a / b, b / a), cell);
    }
  });
  let volume = 0;
  for (let cell = 0; cell < volumes.length; cell++) {
    if (!solid?.[cell]) volume += volumes[cell];
    for (let face = 0; face < 2 * d; face++) {
      const next = lattice.neighbour(cell, face >> 1, face & 1);
      note(growth, next < 0 || solid?.[next] ? 1 : volumes[cell] / volumes[next], cell);
    }
  }
  const placed = (value: number, cell: number): WorstCell => ({
    value,
    index: indexOfFlat(domain.cells, cell),
    position: domain.centers.map(({ data }) => data[cell]),
  });
  return {
    skewAngle: placed((Math.asin(skew.value) * 180) / Math.PI, skew.cell),
    aspectRatio: placed(aspect.value, aspect.cell),
    volumeRatio: placed(growth.value, growth.cell),
    scaledJacobian: placed(-flatness.value, flatness.cell),
    volume,
  };
}
