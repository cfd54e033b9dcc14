import { Opcode, Size } from './assembly/layout.js';
import type { Program, Step, Tile } from './program.js';
import { MAX_PAIRS } from './stencil-core.js';

export const ROW_BYTES: number = 8 * Size.Lanes;

/** Lines gathered together share pages and prefetches, but their tiles must stay in the second-level cache. */
const GROUP_BYTES = 2 ** 18;
const MAX_GROUP_BUNDLES = 16;
const MAX_DIRECT_ENTRIES = 6;

type Table = Float64Array | Int32Array;

/** Where a program's tiles lie in scratch memory: a work area, then a group of bundles. All in bytes. */
export interface TileLayout {
  readonly offsets: readonly number[];
  readonly workSize: number;
  readonly bundleSize: number;
  readonly bundlesPerGroup: number;
  readonly scratchSize: number;
}

/** A program in a WebAssembly memory. */
export interface EncodedProgram extends TileLayout {
  readonly address: number;
  /** Whether it is one explicit stencil that assembly/direct.ts can apply. */
  readonly narrowStencil: boolean;
}

export function alignToRow(bytes: number): number {
  return Math.ceil(bytes / ROW_BYTES) * ROW_BYTES;
}

export function layOutTiles({ slots, transferSlots }: Program): TileLayout {
  const sizes = { work: MAX_PAIRS * ROW_BYTES, bundle: 0 };
  const offsets = slots.map((rows, slot) => {
    const area = slot < transferSlots ? 'bundle' : 'work';
    const offset = sizes[area];
    // The gap keeps tiles of a power-of-two length out of each other's cache sets, and has room for
    // the rows that continue a periodic tile: after this one, and before the next.
    sizes[area] += (rows + 9) * ROW_BYTES;
    return offset;
  });
  const bundleSize = sizes.bundle + (sizes.bundle % (2 * ROW_BYTES) === 0 ? ROW_BYTES : 0);
  const fitting = 2 ** Math.floor(Math.log2(GROUP_BYTES / bundleSize));
  const bundlesPerGroup = Math.min(Math.max(fitting, 1), MAX_GROUP_BUNDLES);
  const scratchSize = sizes.work + bundlesPerGroup * bundleSize;
  return { offsets, workSize: sizes.work, bundleSize, bundlesPerGroup, scratchSize };
}

/** The words of a step, in the order of its class in assembly/. A table stands for its address. */
function wordsOf(step: Step, at: (tile: Tile) => number): (number | Table)[] {
  const { opcode, to } = step;
  switch (opcode) {
    case Opcode.Rows: {
      const { rowCount, starts, columns, weights } = step.matrix;
      return [opcode, at(step.from), at(to), rowCount, starts, columns, weights, step.targets ?? 0];
    }
    case Opcode.Forward: {
      const { starts, columns, weights } = step.matrix;
      const { first, end, left, right, pairs, symmetry } = step.core;
      const core = [first, end, left, right, pairs, symmetry, step.core.weights, step.core.wraps ? 1 : 0];
      return [opcode, at(step.from), at(to), to.rows, starts, columns, weights, step.lower ?? 0, ...core];
    }
    case Opcode.Border:
      return [opcode, at(to), to.rows, step.row.length, step.row];
    case Opcode.Backward:
      return [
        opcode,
        at(step.from),
        at(to),
        to.rows,
        step.factors,
        step.write,
        at(step.weight),
        step.column,
        step.column.length,
      ];
    case Opcode.Product:
      return [opcode, at(step.from), at(to), to.rows, step.write, at(step.weight)];
    case Opcode.Fourier:
      return [opcode, at(step.from), at(to), step.radix, step.blocks, step.stride, step.twiddles];
    case Opcode.Mirror:
      return [opcode, at(step.from), at(to), step.rows.length / 4, step.rows, step.factors];
    case Opcode.Dense:
      return [opcode, at(step.from), at(to), to.rows, step.from.rows, step.entries];
    case Opcode.Pencil: {
      const { reach, a, b } = step.pencil;
      return [opcode, at(to), to.rows, reach, a, b, at(step.p), at(step.q), at(step.factors)];
    }
  }
}

function isNarrowStencil({ loads, steps, stores }: Program): boolean {
  const [step] = steps;
  if (loads.length !== 1 || steps.length !== 1 || stores.length !== 1) return false;
  if (step.opcode !== Opcode.Forward || step.lower || step.to !== stores[0].tile) return false;
  const { starts } = step.matrix;
  return starts.subarray(1).every((end, row) => end > starts[row] && end - starts[row] <= MAX_DIRECT_ENTRIES);
}

/** The bytes that `encode` writes. */
export function encodedSize({ steps }: Program): number {
  let size = ROW_BYTES + steps.length * Size.StepWords * 4;
  for (const word of new Set(steps.flatMap((step) => wordsOf(step, () => 0)))) {
    if (typeof word !== 'number') size += alignToRow(word.byteLength);
  }
  return size;
}

/** Writes a program and its tables at `address`. */
export function encode(program: Program, buffer: ArrayBufferLike, address: number): EncodedProgram {
  const layout = layOutTiles(program);
  const words = new Uint32Array(buffer);
  const steps = address + ROW_BYTES;
  words.set([steps, program.steps.length, layout.workSize, layout.bundleSize], address / 4);

  let next = steps + program.steps.length * Size.StepWords * 4;
  const placed = new Map<Table, number>();
  const place = (table: Table): number => {
    if (!placed.has(table)) {
      new Uint8Array(buffer, next).set(new Uint8Array(table.buffer, table.byteOffset, table.byteLength));
      placed.set(table, next);
      next += alignToRow(table.byteLength);
    }
    return placed.get(table) as number;
  };
  const reference = ({ slot }: Tile): number => layout.offsets[slot] + (slot < program.transferSlots ? 1 : 0);
  program.steps.forEach((step, k) => {
    const record = wordsOf(step, reference).map((word) => (typeof word === 'number' ? word : place(word)));
    words.set(record, steps / 4 + k * Size.StepWords);
  });
  return { address, narrowStencil: isNarrowStencil(program), ...layout };
}
