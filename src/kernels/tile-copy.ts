// Copies lines between ordinary arrays and tiles, which WebAssembly cannot do since it sees only its own memory.
import { Size } from './assembly/layout.js';

const LANES: number = Size.Lanes;

export function gather(
  heap: Float64Array,
  tile: number,
  bundleStep: number,
  data: Float64Array,
  start: number,
  along: number,
  across: number,
  rows: number,
  lines: number,
): void {
  const whole = lines - (lines % LANES);
  // The inner loop follows the shorter stride.
  const byRows = Math.abs(across) < Math.abs(along);
  const outerCount = byRows ? rows : whole / LANES;
  const innerCount = byRows ? whole / LANES : rows;
  const readStep = byRows ? LANES * across : along;
  const writeStep = byRows ? bundleStep : LANES;
  for (let i = 0; i < outerCount; i++) {
    let read = start + i * (byRows ? along : LANES * across);
    let write = tile + i * (byRows ? LANES : bundleStep);
    for (let j = 0; j < innerCount; j++, read += readStep, write += writeStep) {
      heap[write] = data[read];
      heap[write + 1] = data[read + across];
      heap[write + 2] = data[read + 2 * across];
      heap[write + 3] = data[read + 3 * across];
      heap[write + 4] = data[read + 4 * across];
      heap[write + 5] = data[read + 5 * across];
      heap[write + 6] = data[read + 6 * across];
      heap[write + 7] = data[read + 7 * across];
    }
  }
  // Unused lanes of the last bundle repeat the last line, since stale values could be slow subnormals.
  for (let lane = 0; whole < lines && lane < LANES; lane++) {
    const read = start + Math.min(whole + lane, lines - 1) * across;
    const write = tile + (whole / LANES) * bundleStep + lane;
    for (let i = 0; i < rows; i++) heap[write + i * LANES] = data[read + i * along];
  }
}

export function scatter(
  heap: Float64Array,
  tile: number,
  bundleStep: number,
  data: Float64Array,
  start: number,
  along: number,
  across: number,
  rows: number,
  lines: number,
  accumulate: boolean,
): void {
  const whole = accumulate ? 0 : lines - (lines % LANES);
  const byRows = Math.abs(across) < Math.abs(along);
  const outerCount = byRows ? rows : whole / LANES;
  const innerCount = byRows ? whole / LANES : rows;
  const writeStep = byRows ? LANES * across : along;
  const readStep = byRows ? bundleStep : LANES;
  for (let i = 0; i < outerCount; i++) {
    let write = start + i * (byRows ? along : LANES * across);
    let read = tile + i * (byRows ? LANES : bundleStep);
    for (let j = 0; j < innerCount; j++, read += readStep, write += writeStep) {
      data[write] = heap[read];
      data[write + across] = heap[read + 1];
      data[write + 2 * across] = heap[read + 2];
      data[write + 3 * across] = heap[read + 3];
      data[write + 4 * across] = heap[read + 4];
      data[write + 5 * across] = heap[read + 5];
      data[write + 6 * across] = heap[read + 6];
      data[write + 7 * across] = heap[read + 7];
    }
  }
  for (let first = whole; first < lines; first += LANES) {
    const lanes = Math.min(LANES, lines - first);
    for (let i = 0; i < rows; i++) {
      const read = tile + (first / LANES) * bundleStep + i * LANES;
      for (let lane = 0, write = start + first * across + i * along; lane < lanes; lane++, write += across) {
        data[write] = accumulate ? data[write] + heap[read + lane] : heap[read + lane];
      }
    }
  }
}
