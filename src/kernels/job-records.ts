// The records that tell assembly/index.ts what to run. They lie at the start of a memory, and are written for each run.
import { overlap } from '../core/arrays.js';
import { Job, Size } from './assembly/layout.js';
import { type EncodedProgram, ROW_BYTES } from './encode.js';
import { continues, laneDimension, type Sweep } from './sweep.js';

export const RECORD_BYTES: number = 2 ** 15;
export const MAX_FUSED_SWEEPS: number = 16;
export const MAX_FUSED_TRANSFERS: number = 512;
/** The address of the first job. */
export const JOBS: number = ROW_BYTES;
/** After the jobs: transfers, the terms of a combination, or the results of a peak. */
const TABLES = JOBS + MAX_FUSED_SWEEPS * Size.JobWords * 4;
/** Values that make a chunk worth the atomic operations that hand it out. */
const CHUNK_VALUES = 2 ** 13;
const MAX_CHUNKS = 2 ** 14;
const MAX_PEAK_CHUNKS = 2 ** 10;
/** A direct stencil takes this many lines at once if they are contiguous, and if they lie side by side. */
const DIRECT_CONTIGUOUS_LINES = 16;
const DIRECT_ADJACENT_LINES = 512;

export function transferCount({ program }: Sweep): number {
  return program.loads.length + program.stores.length;
}

/** Whether assembly/direct.ts can run a sweep whose lines follow each other along `inner`. */
function runsDirectly({ program, dim, fields }: Sweep, encoded: EncodedProgram, inner: number): boolean {
  if (!encoded.narrowStencil) return false;
  const source = fields[program.loads[0].field];
  const target = fields[program.stores[0].field];
  const unit = source.stride[dim] === 1 ? dim : inner;
  return source.stride[unit] === 1 && target.stride[unit] === 1 && !overlap(source, target);
}

/** Each method writes its words in the order of their class in assembly/, allocates nothing, and returns its chunk count. */
export class JobRecords {
  private readonly words: Uint32Array;
  private readonly doubles: Float64Array;
  private transfers = TABLES;

  constructor(buffer: ArrayBufferLike) {
    this.words = new Uint32Array(buffer, 0, RECORD_BYTES / 4);
    this.doubles = new Float64Array(buffer, 0, RECORD_BYTES / 8);
  }

  /** Sweep number `index` of a run. `byPlanes` makes chunk i the same planes in each of them. */
  sweep(sweep: Sweep, encoded: EncodedProgram, index: number, byPlanes: boolean): number {
    const { program, dim, fields } = sweep;
    const { shape } = fields[0];
    const inner = byPlanes ? 3 - dim : laneDimension(sweep);
    let outer = shape.length === 3 ? 3 - dim - inner : -1;
    let lines = shape[inner];
    if (outer >= 0 && !byPlanes && continues(sweep, outer, inner)) {
      lines *= shape[outer];
      outer = -1;
    }
    if (index === 0) this.transfers = TABLES;
    const transfers = this.transfers;
    this.writeTransfers(sweep, encoded, inner, outer);

    const direct = runsDirectly(sweep, encoded, inner);
    const contiguous = fields[0].stride[dim] === 1;
    const tiled = (contiguous ? 1 : encoded.bundlesPerGroup) * Size.Lanes;
    const linesPerGroup = !direct ? tiled : contiguous ? DIRECT_CONTIGUOUS_LINES : DIRECT_ADJACENT_LINES;
    const groupsPerPlane = Math.ceil(lines / linesPerGroup);
    const groups = groupsPerPlane * (outer < 0 ? 1 : shape[outer]);
    const perChunk = byPlanes
      ? groupsPerPlane * Math.ceil(shape[0] / MAX_CHUNKS)
      : Math.ceil(Math.max(CHUNK_VALUES / (linesPerGroup * shape[dim]), groups / MAX_CHUNKS));
    const at = JOBS + index * Size.JobWords * 4;
    this.write(at, direct ? Job.Direct : Job.Tiled, encoded.address, transfers, program.loads.length);
    this.write(at + 16, program.stores.length, lines, linesPerGroup, perChunk);
    this.write(at + 32, groups, 0, 0, 0);
    return Math.ceil(groups / perChunk);
  }

  combination(
    out: Float64Array,
    weights: ArrayLike<number>,
    vectors: readonly Float64Array[],
    count: number,
  ): number {
    const addresses = TABLES + 8 * count;
    for (let k = 0; k < count; k++) {
      this.doubles[TABLES / 8 + k] = weights[k];
      this.words[addresses / 4 + k] = vectors[k].byteOffset;
    }
    const chunkLength = 4 * CHUNK_VALUES;
    this.write(JOBS, Job.Combination, out.byteOffset, out.length, count);
    this.write(JOBS + 16, addresses, TABLES, chunkLength, 0);
    return Math.ceil(out.length / chunkLength);
  }

  peak(fields: readonly Float64Array[], weights: Float64Array, shape: readonly number[]): number {
    const rows = shape[0] * shape[1];
    const rowsPerChunk = Math.ceil(Math.max(CHUNK_VALUES / shape[2], rows / MAX_PEAK_CHUNKS));
    this.write(JOBS, Job.Peak, fields[0].byteOffset, fields[1].byteOffset, fields[2].byteOffset);
    this.write(JOBS + 16, weights.byteOffset, shape[0], shape[1], shape[2]);
    this.write(JOBS + 32, rowsPerChunk, TABLES, 0, 0);
    return Math.ceil(rows / rowsPerChunk);
  }

  /** The result of a peak that has run. */
  largest(chunks: number): number {
    let largest = 0;
    for (let chunk = 0; chunk < chunks; chunk++)
      largest = Math.max(largest, this.doubles[TABLES / 8 + chunk]);
    return largest;
  }

  private writeTransfers(
    { program, dim, fields }: Sweep,
    encoded: EncodedProgram,
    inner: number,
    outer: number,
  ): void {
    const { loads, stores } = program;
    for (let k = 0; k < loads.length + stores.length; k++, this.transfers += Size.TransferWords * 4) {
      const { field, tile, accumulate } = k < loads.length ? loads[k] : stores[k - loads.length];
      const { data, offset, stride } = fields[field];
      const start = data.byteOffset + 8 * offset;
      this.write(this.transfers, encoded.offsets[tile.slot], tile.rows, accumulate ? 1 : 0, start);
      this.write(
        this.transfers + 16,
        8 * stride[dim],
        8 * stride[inner],
        outer < 0 ? 0 : 8 * stride[outer],
        0,
      );
    }
  }

  private write(address: number, a: number, b: number, c: number, d: number): void {
    const at = address / 4;
    this.words[at] = a;
    this.words[at + 1] = b;
    this.words[at + 2] = c;
    this.words[at + 3] = d;
  }
}
