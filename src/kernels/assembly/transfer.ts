// Moves lines between a field and the tiles of a group of bundles.
import { Size } from './layout';
import { add, addRow, copyRow, ROW } from './tile';

@unmanaged
export class Transfer {
  /** Offset within a bundle. */
  tile: usize;
  count: usize;
  accumulate: u32;
  address: usize;
  /** Byte strides along a line, from one line of a bundle to the next, and between planes. */
  along: usize;
  across: usize;
  outer: usize;
}

const LANES: usize = Size.Lanes;

// @inline
function lows(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 0, 2);
}

// @inline
function highs(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 1, 3);
}

// @inline
function put(address: usize, x: v128, accumulate: bool): void {
  v128.store(address, accumulate ? add(v128.load(address), x) : x);
}

/** The address in a group of row 0 of a line. */
// @inline
function laneAt(tiles: usize, bundleSize: usize, line: usize): usize {
  return tiles + (line / LANES) * bundleSize + ((line % LANES) << 3);
}

export function gather(
  transfer: Transfer,
  field: usize,
  lines: usize,
  group: usize,
  bundleSize: usize,
): void {
  const tiles = group + transfer.tile;
  const count = transfer.count;
  const along = transfer.along;
  const across = transfer.across;
  let done: usize = 0;
  if (across === 8) {
    // Row by row through the whole group, so that each page of the field is visited once.
    done = lines - (lines % LANES);
    for (let i: usize = 0; i < count; i++) {
      let row = tiles + i * ROW;
      for (let at = field + i * along, end = at + (done << 3); at < end; at += ROW, row += bundleSize) {
        copyRow(row, at);
      }
    }
  } else if (along === 8) {
    // Contiguous lines are transposed in 2 by 2 blocks.
    for (; done + 2 <= lines; done += 2) {
      let row = laneAt(tiles, bundleSize, done);
      let at = field + done * across;
      for (const end = at + ((count & ~1) << 3); at < end; at += 16, row += 2 * ROW) {
        const a = v128.load(at);
        const b = v128.load(at + across);
        v128.store(row, lows(a, b), 0);
        v128.store(row, highs(a, b), ROW);
      }
      if (count & 1) v128.store(row, lows(v128.load64_splat(at), v128.load64_splat(at + across)));
    }
  }
  // Unused lanes of the last bundle repeat the last line, since stale values could be slow subnormals.
  for (let line = done; line < lines || line % LANES !== 0; line++) {
    let at = field + min(line, lines - 1) * across;
    let row = laneAt(tiles, bundleSize, line);
    for (const end = row + count * ROW; row < end; row += ROW, at += along) store<f64>(row, load<f64>(at));
  }
}

// @inline
function scatterAs(
  transfer: Transfer,
  field: usize,
  lines: usize,
  group: usize,
  bundleSize: usize,
  accumulate: bool,
): void {
  const tiles = group + transfer.tile;
  const count = transfer.count;
  const along = transfer.along;
  const across = transfer.across;
  let done: usize = 0;
  if (across === 8) {
    done = lines - (lines % LANES);
    for (let i: usize = 0; i < count; i++) {
      let row = tiles + i * ROW;
      for (let at = field + i * along, end = at + (done << 3); at < end; at += ROW, row += bundleSize) {
        if (accumulate)
          addRow(at, v128.load(row, 0), v128.load(row, 16), v128.load(row, 32), v128.load(row, 48));
        else copyRow(at, row);
      }
    }
  } else if (along === 8) {
    for (; done + 2 <= lines; done += 2) {
      let row = laneAt(tiles, bundleSize, done);
      let at = field + done * across;
      for (const end = at + ((count & ~1) << 3); at < end; at += 16, row += 2 * ROW) {
        const a = v128.load(row, 0);
        const b = v128.load(row, ROW);
        put(at, lows(a, b), accumulate);
        put(at + across, highs(a, b), accumulate);
      }
      if (count & 1) {
        putOne(at, load<f64>(row, 0), accumulate);
        putOne(at + across, load<f64>(row, 8), accumulate);
      }
    }
  }
  for (let line = done; line < lines; line++) {
    let at = field + line * across;
    let row = laneAt(tiles, bundleSize, line);
    for (const end = row + count * ROW; row < end; row += ROW, at += along)
      putOne(at, load<f64>(row), accumulate);
  }
}

// @inline
function putOne(address: usize, x: f64, accumulate: bool): void {
  store<f64>(address, accumulate ? load<f64>(address) + x : x);
}

export function scatter(
  transfer: Transfer,
  field: usize,
  lines: usize,
  group: usize,
  bundleSize: usize,
): void {
  if (transfer.accumulate) scatterAs(transfer, field, lines, group, bundleSize, true);
  else scatterAs(transfer, field, lines, group, bundleSize, false);
}
