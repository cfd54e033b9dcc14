import { type Strided, sizeOf } from '../core/arrays.js';
import type { Execution } from './execution.js';
import type { Sweep } from './sweep.js';
import { MIN_PARALLEL_VALUES, Workspace } from './workspace.js';

/** Copying in and out is serial, so it takes a larger field to gain from threads. */
const MIN_VALUES = 4 * MIN_PARALLEL_VALUES;
const MAX_VALUES = 2 ** 28;

/** The part of one array that sweeps touch, and where its copy lies. */
interface Span {
  first: number;
  end: number;
  /** Whether the copy must start from the array's values. */
  read: boolean;
  written: boolean;
  at: number;
}

function spansOf(sweeps: readonly Sweep[]): Map<Float64Array, Span> {
  const spans = new Map<Float64Array, Span>();
  const touch = ({ data, shape, stride, offset }: Strided, read: boolean, written: boolean): void => {
    const reach = (side: number): number =>
      shape.reduce((sum, n, d) => sum + (n - 1) * Math.max(side * stride[d], 0), 0);
    const [first, end] = [offset - reach(-1), offset + reach(1) + 1];
    const span = spans.get(data);
    if (!span) {
      spans.set(data, { first, end, read: read || end - first !== sizeOf(shape), written, at: 0 });
      return;
    }
    span.read ||= first < span.first || end > span.end;
    span.written ||= written;
    span.first = Math.min(span.first, first);
    span.end = Math.max(span.end, end);
  };
  for (const { program, fields } of sweeps) {
    for (const { field } of program.loads) touch(fields[field], true, false);
    for (const { field, accumulate } of program.stores) touch(fields[field], accumulate, true);
  }
  return spans;
}

/** Two different array objects over the same bytes would get separate copies, and miss each other's writes. */
function aliased(arrays: readonly Float64Array[]): boolean {
  const before = (a: Float64Array, b: Float64Array): boolean => a.byteOffset + a.byteLength <= b.byteOffset;
  return arrays.some((a, i) =>
    arrays.slice(i + 1).some((b) => a.buffer === b.buffer && !before(a, b) && !before(b, a)),
  );
}

/** Lets threads work on ordinary arrays, by way of a copy in shared memory that is kept for the next call. */
export class CopiedSweeps {
  private shared?: { readonly workspace: Workspace; readonly data: Float64Array };

  constructor(private readonly execution: Execution) {}

  /** False, with nothing changed, if the sweeps are better run on one thread. */
  run(sweeps: readonly Sweep[]): boolean {
    if (sweeps.length === 0 || sizeOf(sweeps[0].fields[0].shape) < MIN_VALUES) return false;
    const spans = spansOf(sweeps);
    let total = 0;
    for (const span of spans.values()) {
      span.at = total;
      total += 8 * Math.ceil((span.end - span.first) / 8);
    }
    if (total > MAX_VALUES || aliased([...spans.keys()])) return false;
    if (!this.shared || this.shared.data.length < total || !this.shared.workspace.accepts(sweeps)) {
      const workspace = new Workspace(
        { arrays: [total], programs: sweeps.map((sweep) => sweep.program) },
        this.execution,
      );
      this.shared = { workspace, data: workspace.allocate(total) };
    }
    const { workspace, data } = this.shared;
    for (const [array, { first, end, read, at }] of spans) if (read) data.set(array.subarray(first, end), at);
    const moved = ({ data: array, shape, stride, offset }: Strided): Strided => {
      const span = spans.get(array);
      return { data, shape, stride, offset: span ? span.at + offset - span.first : 0 };
    };
    // One by one, since plane fusion asks more of the layouts than ordinary sweeps promise.
    for (const sweep of sweeps) workspace.run([{ ...sweep, fields: sweep.fields.map(moved) }]);
    for (const [array, { first, end, written, at }] of spans)
      if (written) array.set(data.subarray(at, at + end - first), first);
    return true;
  }
}
