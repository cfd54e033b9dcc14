import { sizeOf } from '../core/arrays.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_MEMORY_BYTES } from '../core/limits.js';
import { Size } from './assembly/layout.js';
import { combine } from './combine.js';
import { alignToRow, type EncodedProgram, encodedSize, layOutTiles, ROW_BYTES } from './encode.js';
import type { Execution } from './execution.js';
import type { Program } from './program.js';
import { ProgramStore } from './program-store.js';
import { streamSweep } from './stream.js';
import { continues, laneDimension, type Sweep } from './sweep.js';
import { instantiate, type Machine } from './wasm.js';

/** Sweeps and their transfers are written to the start of the memory for each run. */
const RECORD_BYTES = 2 ** 15;
const MAX_FUSED_SWEEPS = 16;
const MAX_FUSED_TRANSFERS = 512;
const SWEEPS = ROW_BYTES;
const TRANSFERS = SWEEPS + MAX_FUSED_SWEEPS * Size.SweepWords * 4;
const SPARE_BYTES = 2 ** 20;
/** Arrays are staggered by this gap, so that equal indices fall in different cache sets. */
const ARRAY_GAP = 17 * ROW_BYTES;
/** Values that make a chunk worth the atomic operations that hand it out. */
const CHUNK_VALUES = 2 ** 13;
const MAX_CHUNKS = 2 ** 14;

/** Below this many values in a field, waking threads costs more than they save. */
export const MIN_PARALLEL_VALUES: number = 2 ** 15;

export interface WorkspacePlan {
  /** The length of every array that will be allocated. */
  readonly arrays: readonly number[];
  /** Programs to make room for. Small ones need not be listed. */
  readonly programs?: readonly Program[];
}

/** Refuses a plan past the memory limit. Cheap, so call it before any other set-up. */
export function checkStorage(arrays: readonly number[]): number {
  const bytes = arrays.reduce((sum, length) => sum + alignToRow(8 * length) + ARRAY_GAP, 0);
  checkLimit('the memory of a solver, in bytes,', bytes, MAX_MEMORY_BYTES);
  return bytes;
}

/**
 * One WebAssembly memory, sized once, that holds a solver's fields. Sweeps on them need no copy and can use
 * threads. Sweeps that touch any other array still work, streamed on the calling thread.
 */
export class Workspace {
  private readonly resident?: {
    readonly machine: Machine;
    readonly buffer: ArrayBufferLike;
    readonly words: Uint32Array;
    readonly doubles: Float64Array;
    readonly programs: ProgramStore;
  };
  private readonly scratch: number;
  private readonly scratchPerThread: number;
  private next: number;

  constructor(
    { arrays, programs = [] }: WorkspacePlan,
    private readonly execution: Execution,
  ) {
    const threads = execution.pool?.size ?? 1;
    this.scratch =
      RECORD_BYTES + SPARE_BYTES + programs.reduce((sum, program) => sum + encodedSize(program), 0);
    this.scratchPerThread = Math.max(
      SPARE_BYTES,
      ...programs.map((program) => layOutTiles(program).scratchSize),
    );
    this.next = this.scratch + threads * this.scratchPerThread;
    const bytes = this.next + checkStorage(arrays);
    checkLimit('the memory of a solver, in bytes,', bytes, MAX_MEMORY_BYTES);
    if (execution.backend === 'typescript') return;
    const machine = instantiate(bytes, threads > 1);
    const { buffer } = machine.memory;
    this.resident = {
      machine,
      buffer,
      words: new Uint32Array(buffer, 0, RECORD_BYTES / 4),
      doubles: new Float64Array(buffer, 0, RECORD_BYTES / 8),
      programs: new ProgramStore(buffer, RECORD_BYTES, this.scratch),
    };
  }

  /** An array of zeros, which is an ordinary one if the plan left no room for it. */
  allocate(length: number): Float64Array {
    const buffer = this.resident?.buffer;
    if (!buffer || this.next + 8 * length > buffer.byteLength) return new Float64Array(length);
    const array = new Float64Array(buffer, this.next, length);
    this.next += alignToRow(8 * length) + ARRAY_GAP;
    return array;
  }

  /** Whether the programs of these sweeps fit. Forgets earlier programs if that is what it takes. */
  accepts(sweeps: readonly Sweep[]): boolean {
    if (this.encodeAll(sweeps)) return true;
    this.resident?.programs.clear();
    return this.encodeAll(sweeps);
  }

  /**
   * Runs sweeps in order. In three dimensions, consecutive sweeps along dims 1 and 2 go through one plane
   * at a time while it is in cache, so an array that they share must have the same `stride[0]` in each.
   */
  run(sweeps: readonly Sweep[]): void {
    this.execution.pool?.checkOpen();
    const encoded = this.accepts(sweeps);
    for (let first = 0; first < sweeps.length; ) {
      if (!encoded || !this.holds(sweeps[first])) {
        streamSweep(sweeps[first++], this.resident !== undefined);
        continue;
      }
      const count = this.fusable(sweeps, first);
      let chunks = 0;
      for (let k = 0, transfers = TRANSFERS; k < count; k++) {
        const sweep = sweeps[first + k];
        chunks = this.record(sweep, SWEEPS + k * Size.SweepWords * 4, transfers, count > 1);
        transfers += transferCount(sweep) * Size.TransferWords * 4;
      }
      this.dispatch(count, chunks, sizeOf(sweeps[first].fields[0].shape));
      first += count;
    }
  }

  /** out = Σ weights[k] · vectors[k], for k below `count`. `out` may be one of the vectors. */
  combine(
    out: Float64Array,
    weights: ArrayLike<number>,
    vectors: readonly Float64Array[],
    count: number,
  ): void {
    let inside = out.buffer === this.resident?.buffer && count <= MAX_FUSED_TRANSFERS;
    for (let k = 0; k < count; k++) {
      if (vectors[k].length !== out.length)
        throw new PadeflowError('SHAPE_MISMATCH', 'combined vectors must have one length');
      inside &&= vectors[k].buffer === out.buffer;
    }
    if (!inside || !this.resident) {
      combine(out, weights, vectors, count);
      return;
    }
    const { words, doubles } = this.resident;
    const addresses = TRANSFERS + 8 * count;
    for (let k = 0; k < count; k++) {
      doubles[TRANSFERS / 8 + k] = weights[k];
      words[addresses / 4 + k] = vectors[k].byteOffset;
    }
    const chunkLength = 4 * CHUNK_VALUES;
    writeRecord(words, SWEEPS, 0, out.byteOffset, out.length, count, addresses, TRANSFERS, chunkLength, 0);
    this.dispatch(1, Math.ceil(out.length / chunkLength), out.length / 4);
  }

  private encodeAll(sweeps: readonly Sweep[]): boolean {
    const store = this.resident?.programs;
    for (const { program } of sweeps) {
      const encoded = store?.find(program) ?? store?.add(program);
      if (!encoded || encoded.scratchSize > this.scratchPerThread) return false;
    }
    return true;
  }

  private holds(sweep: Sweep): boolean {
    for (const { data, shape } of sweep.fields) {
      if (data.buffer !== this.resident?.buffer || shape.length < 2 || shape.length > 3) return false;
    }
    return transferCount(sweep) <= MAX_FUSED_TRANSFERS / MAX_FUSED_SWEEPS;
  }

  /** How many sweeps from `first` on can share a pass over the planes. */
  private fusable(sweeps: readonly Sweep[], first: number): number {
    const planes = planeCount(sweeps[first]);
    let count = 1;
    while (planes > 0 && count < MAX_FUSED_SWEEPS && first + count < sweeps.length) {
      const sweep = sweeps[first + count];
      if (planeCount(sweep) !== planes || !this.holds(sweep)) break;
      count++;
    }
    return count;
  }

  /** Writes a sweep and its transfers, in the order of their classes in assembly/. Returns its chunk count. */
  private record(sweep: Sweep, address: number, transfers: number, byPlanes: boolean): number {
    const { words, programs } = this.resident as NonNullable<Workspace['resident']>;
    const { program, dim, fields } = sweep;
    const encoded = programs.find(program) as EncodedProgram;
    const { shape } = fields[0];
    const inner = byPlanes ? 3 - dim : laneDimension(sweep);
    let outer = shape.length === 3 ? 3 - dim - inner : -1;
    let lines = shape[inner];
    if (outer >= 0 && !byPlanes && continues(sweep, outer, inner)) {
      lines *= shape[outer];
      outer = -1;
    }
    const { loads, stores } = program;
    for (let k = 0; k < loads.length + stores.length; k++) {
      const { field, tile, accumulate } = k < loads.length ? loads[k] : stores[k - loads.length];
      const { data, offset, stride } = fields[field];
      const start = data.byteOffset + 8 * offset;
      const between = outer < 0 ? 0 : 8 * stride[outer];
      const at = transfers + k * Size.TransferWords * 4;
      writeRecord(
        words,
        at,
        encoded.offsets[tile.slot],
        tile.rows,
        accumulate ? 1 : 0,
        start,
        8 * stride[dim],
        8 * stride[inner],
        between,
        0,
      );
    }
    const linesPerGroup = (fields[0].stride[dim] === 1 ? 1 : encoded.bundlesPerGroup) * Size.Lanes;
    const groupsPerPlane = Math.ceil(lines / linesPerGroup);
    const groups = groupsPerPlane * (outer < 0 ? 1 : shape[outer]);
    const perChunk = byPlanes
      ? groupsPerPlane * Math.ceil(shape[0] / MAX_CHUNKS)
      : Math.ceil(Math.max(CHUNK_VALUES / (linesPerGroup * shape[dim]), groups / MAX_CHUNKS));
    writeRecord(
      words,
      address,
      encoded.address,
      transfers,
      loads.length,
      stores.length,
      lines,
      linesPerGroup,
      perChunk,
      groups,
    );
    return Math.ceil(groups / perChunk);
  }

  private dispatch(count: number, chunks: number, values: number): void {
    const { machine } = this.resident as NonNullable<Workspace['resident']>;
    const { pool } = this.execution;
    if (pool && pool.size > 1 && values >= MIN_PARALLEL_VALUES) {
      pool.run(machine, SWEEPS, count, chunks, this.scratch, this.scratchPerThread);
    } else {
      for (let chunk = 0; chunk < chunks; chunk++)
        machine.kernels.runChunk(SWEEPS, count, chunk, this.scratch);
    }
  }
}

function transferCount({ program }: Sweep): number {
  return program.loads.length + program.stores.length;
}

/** The planes that a sweep treats independently of each other along dim 0; 0 if it has none worth fusing. */
function planeCount({ dim, fields }: Sweep): number {
  const { shape } = fields[0];
  return shape.length === 3 && dim > 0 && shape[3 - dim] >= Size.Lanes ? shape[0] : 0;
}

/** Eight words, passed one by one so that a step allocates nothing. */
function writeRecord(
  words: Uint32Array,
  address: number,
  a: number,
  b: number,
  c: number,
  d: number,
  e: number,
  f: number,
  g: number,
  h: number,
): void {
  const at = address / 4;
  words[at] = a;
  words[at + 1] = b;
  words[at + 2] = c;
  words[at + 3] = d;
  words[at + 4] = e;
  words[at + 5] = f;
  words[at + 6] = g;
  words[at + 7] = h;
}
