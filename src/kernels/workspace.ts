import { sizeOf } from '../core/arrays.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_MEMORY_BYTES } from '../core/limits.js';
import { Size } from './assembly/layout.js';
import { combine } from './combine.js';
import { alignToRow, type EncodedProgram, encodedSize, layOutTiles, ROW_BYTES } from './encode.js';
import type { Execution } from './execution.js';
import {
  JOBS,
  JobRecords,
  MAX_FUSED_SWEEPS,
  MAX_FUSED_TRANSFERS,
  RECORD_BYTES,
  transferCount,
} from './job-records.js';
import type { Program } from './program.js';
import { ProgramStore } from './program-store.js';
import { streamSweep } from './stream.js';
import type { Sweep } from './sweep.js';
import { instantiate, type Machine } from './wasm.js';

const SPARE_BYTES = 2 ** 20;
/** Arrays are staggered by this gap, so that equal indices fall in different cache sets. */
const ARRAY_GAP = 17 * ROW_BYTES;

/** Below this many values in a field, waking threads costs more than they save. */
export const MIN_PARALLEL_VALUES: number = 2 ** 15;

export interface WorkspacePlan {
  /** The length of every array that will be allocated. */
  readonly arrays: readonly number[];
  /** Programs to make room for. Small ones need not be listed. */
  readonly programs?: readonly Program[];
}

interface Resident {
  readonly machine: Machine;
  readonly buffer: ArrayBufferLike;
  readonly records: JobRecords;
  readonly programs: ProgramStore;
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
  private readonly resident?: Resident;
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
      records: new JobRecords(buffer),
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
      const { records, programs } = this.resident as Resident;
      for (let k = 0; k < count; k++) {
        const sweep = sweeps[first + k];
        chunks = records.sweep(sweep, programs.find(sweep.program) as EncodedProgram, k, count > 1);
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
    this.dispatch(1, this.resident.records.combination(out, weights, vectors, count), out.length / 4);
  }

  /**
   * The largest |a| α[i] + |b| β[j] + |c| γ[k] of three row-major fields of one `shape`, or NaN if a sum is not
   * finite. `weights` holds α, β and γ in turn. Undefined unless all of them lie in this workspace.
   */
  peak(fields: readonly Float64Array[], weights: Float64Array, shape: readonly number[]): number | undefined {
    const { resident } = this;
    if (weights.buffer !== resident?.buffer || shape[2] < 2) return undefined;
    for (const field of fields) if (field.buffer !== resident.buffer) return undefined;
    const chunks = resident.records.peak(fields, weights, shape);
    this.dispatch(1, chunks, fields[0].length / 4);
    return resident.records.largest(chunks);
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

  private dispatch(count: number, chunks: number, values: number): void {
    const { machine } = this.resident as Resident;
    const { pool } = this.execution;
    if (pool && pool.size > 1 && values >= MIN_PARALLEL_VALUES) {
      pool.run(machine, JOBS, count, chunks, this.scratch, this.scratchPerThread);
    } else {
      for (let chunk = 0; chunk < chunks; chunk++) machine.kernels.runChunk(JOBS, count, chunk, this.scratch);
    }
  }
}

/** The planes that a sweep treats independently of each other along dim 0; 0 if it has none worth fusing. */
function planeCount({ dim, fields }: Sweep): number {
  const { shape } = fields[0];
  return shape.length === 3 && dim > 0 && shape[3 - dim] >= Size.Lanes ? shape[0] : 0;
}
