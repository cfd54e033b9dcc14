import type { Opcode, Write } from './assembly/layout.js';
import type { SparseRows } from './sparse-rows.js';
import type { StencilCore } from './stencil-core.js';

/** The lines that a step reads or writes. Tiles that are never in use together share a slot. */
export interface Tile {
  readonly rows: number;
  slot: number;
}

/** Two banded matrices A and B, each stored by rows of 2 · reach + 1 entries around the diagonal. */
export interface Pencil {
  readonly reach: number;
  readonly a: Float64Array;
  readonly b: Float64Array;
}

interface Between {
  readonly from: Tile;
  readonly to: Tile;
}

export interface RowsStep extends Between {
  readonly opcode: Opcode.Rows;
  readonly matrix: SparseRows;
  readonly targets: Int32Array | undefined;
}
export interface ForwardStep extends Between {
  readonly opcode: Opcode.Forward;
  readonly matrix: SparseRows;
  readonly core: StencilCore;
  /** Undefined for a plain product. */
  readonly lower: Float64Array | undefined;
}
export interface BorderStep {
  readonly opcode: Opcode.Border;
  readonly to: Tile;
  readonly row: Float64Array;
}
export interface BackwardStep extends Between {
  readonly opcode: Opcode.Backward;
  readonly factors: Float64Array;
  /** Empty unless the matrix is cyclic. */
  readonly column: Float64Array;
  readonly write: Write;
  readonly weight: Tile;
}
export interface ProductStep extends Between {
  readonly opcode: Opcode.Product;
  readonly write: Write;
  readonly weight: Tile;
}
export interface FourierStep extends Between {
  readonly opcode: Opcode.Fourier;
  readonly radix: number;
  readonly blocks: number;
  readonly stride: number;
  readonly twiddles: Float64Array;
}
export interface MirrorStep extends Between {
  readonly opcode: Opcode.Mirror;
  readonly rows: Int32Array;
  readonly factors: Float64Array;
}
export interface DenseStep extends Between {
  readonly opcode: Opcode.Dense;
  readonly entries: Float64Array;
}
export interface PencilStep {
  readonly opcode: Opcode.Pencil;
  readonly to: Tile;
  readonly pencil: Pencil;
  readonly p: Tile;
  readonly q: Tile;
  readonly factors: Tile;
}

/** The files in assembly/ define each step; scalar.ts repeats them for one line. */
export type Step =
  | RowsStep
  | ForwardStep
  | BorderStep
  | BackwardStep
  | ProductStep
  | FourierStep
  | MirrorStep
  | DenseStep
  | PencilStep;

export interface Transfer {
  /** An index into the fields of the sweep. */
  readonly field: number;
  readonly tile: Tile;
  readonly accumulate: boolean;
}

/** What to do with each line of some fields: load all, compute in cache, store all. So a store may replace a load. */
export interface Program {
  readonly loads: readonly Transfer[];
  readonly steps: readonly Step[];
  readonly stores: readonly Transfer[];
  /** The rows of each slot. The first `transferSlots` hold the tiles that are loaded or stored. */
  readonly slots: readonly number[];
  readonly transferSlots: number;
}

function tilesOf(step: Step): Tile[] {
  return Object.values(step).filter((value): value is Tile => typeof value === 'object' && 'slot' in value);
}

/** Gives every tile a slot, reusing those whose tile is dead, to keep the working set in cache. */
export function assignSlots(
  loads: readonly Transfer[],
  steps: readonly Step[],
  stores: readonly Transfer[],
): Program {
  const slots: number[] = [];
  for (const { tile } of [...loads, ...stores]) if (tile.slot < 0) tile.slot = slots.push(tile.rows) - 1;
  const transferSlots = slots.length;
  const lastUse = new Map<Tile, Step>(steps.flatMap((step) => tilesOf(step).map((tile) => [tile, step])));
  const free: number[] = [];
  for (const step of steps) {
    const tiles = new Set(tilesOf(step));
    for (const tile of tiles) {
      if (tile.slot < 0) tile.slot = free.pop() ?? slots.push(0) - 1;
      slots[tile.slot] = Math.max(slots[tile.slot], tile.rows);
    }
    for (const tile of tiles)
      if (tile.slot >= transferSlots && lastUse.get(tile) === step) free.push(tile.slot);
  }
  return { loads, steps, stores, slots, transferSlots };
}
