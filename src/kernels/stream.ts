// Runs sweeps on arrays that live outside WebAssembly memory, a cache-sized group of lines at a time.
import { type Strided, sizeOf } from '../core/arrays.js';
import { Size } from './assembly/layout.js';
import { type EncodedProgram, encodedSize, layOutTiles, ROW_BYTES } from './encode.js';
import type { Program, Transfer } from './program.js';
import { ProgramStore } from './program-store.js';
import { runSteps } from './scalar.js';
import { continues, laneDimension, type Sweep } from './sweep.js';
import { gather, scatter } from './tile-copy.js';
import { instantiate, type Kernels } from './wasm.js';

const MIN_SCRATCH_BYTES = 2 ** 22;
/** Lines that need more than this run as plain TypeScript. */
const MAX_SCRATCH_BYTES = 2 ** 28;

interface Scratch {
  readonly kernels: Kernels;
  readonly heap: Float64Array;
  /** The first half of the memory. Tiles use the second. */
  readonly programs: ProgramStore;
}

/** Stand-alone operators share one memory, since a process can hold only some thousands. */
let scratch: Scratch | undefined;
const linesOf: WeakMap<Program, Float64Array[]> = new WeakMap();

/** The program in the scratch memory, which is replaced if it is too small. */
function stage(program: Program): EncodedProgram | undefined {
  const known = scratch?.programs.find(program);
  if (known) return known;
  const needed = 2 * (ROW_BYTES + Math.max(encodedSize(program), layOutTiles(program).scratchSize));
  if (needed > MAX_SCRATCH_BYTES) return undefined;
  if (!scratch || scratch.heap.byteLength < needed) {
    const bytes = Math.min(
      Math.max(2 ** Math.ceil(Math.log2(4 * needed)), MIN_SCRATCH_BYTES),
      MAX_SCRATCH_BYTES,
    );
    const { memory, kernels } = instantiate(bytes, false);
    const programs = new ProgramStore(memory.buffer, ROW_BYTES, bytes / 2);
    scratch = { kernels, heap: new Float64Array(memory.buffer), programs };
  }
  const added = scratch.programs.add(program);
  if (added) return added;
  scratch.programs.clear();
  return scratch.programs.add(program);
}

/** Where plane `plane` of a field starts. Planes run over the dimensions in the bit set `outer`. */
function planeOffset(field: Strided, outer: number, plane: number): number {
  let offset = field.offset;
  for (let d = field.shape.length - 1, rest = plane; d >= 0; d--) {
    if ((outer & (1 << d)) === 0) continue;
    offset += (rest % field.shape[d]) * field.stride[d];
    rest = Math.floor(rest / field.shape[d]);
  }
  return offset;
}

function streamBundles(sweep: Sweep, encoded: EncodedProgram, inner: number): void {
  const { program, dim, fields } = sweep;
  const { kernels, heap } = scratch as Scratch;
  const top = heap.length * 4;
  const { shape } = fields[0];
  let linesPerPlane = shape[inner];
  let planes = 1;
  let outer = 0;
  for (let d = 0, merged = false; d < shape.length; d++) {
    if (d === dim || d === inner) continue;
    if (!merged && continues(sweep, d, inner)) {
      linesPerPlane *= shape[d];
      merged = true;
    } else {
      planes *= shape[d];
      outer |= 1 << d;
    }
  }
  const group = (top + encoded.workSize) >> 3;
  const bundleStep = encoded.bundleSize >> 3;
  const linesPerGroup = encoded.bundlesPerGroup * Size.Lanes;
  const { loads, stores } = program;
  for (let plane = 0; plane < planes; plane++) {
    for (let first = 0; first < linesPerPlane; first += linesPerGroup) {
      const lines = Math.min(linesPerGroup, linesPerPlane - first);
      for (let k = 0; k < loads.length + stores.length; k++) {
        const { field, tile, accumulate }: Transfer = k < loads.length ? loads[k] : stores[k - loads.length];
        const { data, stride } = fields[field];
        const start = planeOffset(fields[field], outer, plane) + first * stride[inner];
        const at = group + (encoded.offsets[tile.slot] >> 3);
        if (k === loads.length) kernels.runBundles(encoded.address, Math.ceil(lines / Size.Lanes), top);
        if (k < loads.length)
          gather(heap, at, bundleStep, data, start, stride[dim], stride[inner], tile.rows, lines);
        else
          scatter(
            heap,
            at,
            bundleStep,
            data,
            start,
            stride[dim],
            stride[inner],
            tile.rows,
            lines,
            accumulate,
          );
      }
    }
  }
}

/** One line of scratch for each slot of a program. */
export function scratchLines(program: Program): Float64Array[] {
  let lines = linesOf.get(program);
  if (!lines) {
    lines = program.slots.map((rows) => new Float64Array(rows));
    linesOf.set(program, lines);
  }
  return lines;
}

function streamLines({ program, dim, fields }: Sweep, count: number): void {
  const lines = scratchLines(program);
  const outer = ~(1 << dim);
  for (let index = 0; index < count; index++) {
    for (const { field, tile } of program.loads) {
      const { data, stride } = fields[field];
      const line = lines[tile.slot];
      const along = stride[dim];
      for (let i = 0, at = planeOffset(fields[field], outer, index); i < tile.rows; i++, at += along)
        line[i] = data[at];
    }
    runSteps(program.steps, lines);
    for (const { field, tile, accumulate } of program.stores) {
      const { data, stride } = fields[field];
      const line = lines[tile.slot];
      const along = stride[dim];
      for (let i = 0, at = planeOffset(fields[field], outer, index); i < tile.rows; i++, at += along) {
        data[at] = accumulate ? data[at] + line[i] : line[i];
      }
    }
  }
}

/** Runs a sweep on this thread. A single line runs as plain TypeScript, since it cannot fill a vector. */
export function streamSweep(sweep: Sweep, simd: boolean): void {
  const { shape } = sweep.fields[0];
  const count = sizeOf(shape) / shape[sweep.dim];
  const encoded = simd && count > 1 ? stage(sweep.program) : undefined;
  if (encoded) streamBundles(sweep, encoded, laneDimension(sweep));
  else streamLines(sweep, count);
}
