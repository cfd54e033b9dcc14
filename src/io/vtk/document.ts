// A VTK XML file whose arrays follow the markup as raw bytes.
import { checkLimit } from '../../core/limits.js';
import { isLittleEndian, narrowInto } from '../bytes.js';
import { xmlText } from '../text.js';

/** The longest typed array that every platform allows. */
const MAX_BYTES = 2 ** 31 - 1;
const LENGTH_BYTES = 8;

interface Block {
  readonly offset: number;
  readonly length: number;
  write(buffer: ArrayBuffer, at: number): void;
}

const aligned = (bytes: number): number => 8 * Math.ceil(bytes / 8);

/** Hands out the tags of arrays, and fills them in place once the size of the file is known. */
export class VtkDocument {
  private readonly blocks: Block[] = [];
  private size = 0;

  private tag(name: string, type: string, components: number, length: number, write: Block['write']): string {
    const offset = this.size;
    this.blocks.push({ offset, length, write });
    this.size += LENGTH_BYTES + aligned(length);
    checkLimit('the bytes of a VTK file', this.size, MAX_BYTES);
    return `<DataArray type="${type}" Name="${xmlText('the name of a field', name)}" NumberOfComponents="${components}" format="appended" offset="${offset}"/>`;
  }

  /** @param fill Is given zeros. */
  reals(
    name: string,
    tuples: number,
    components: number,
    fill: (out: Float64Array) => void,
    single: boolean = false,
  ): string {
    const count = tuples * components;
    return this.tag(
      name,
      single ? 'Float32' : 'Float64',
      components,
      (single ? 4 : 8) * count,
      (buffer, at) => {
        const doubles = single ? new Float64Array(count) : new Float64Array(buffer, at, count);
        fill(doubles);
        if (single) narrowInto(`fields.${name}`, new Float32Array(buffer, at, count), doubles);
      },
    );
  }

  integers(name: string, values: Int32Array | Uint8Array): string {
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    const type = values instanceof Int32Array ? 'Int32' : 'UInt8';
    return this.tag(name, type, 1, bytes.length, (buffer, at) => new Uint8Array(buffer).set(bytes, at));
  }

  finish(type: string, markup: string): Uint8Array<ArrayBuffer> {
    const encoder = new TextEncoder();
    const order = isLittleEndian() ? 'LittleEndian' : 'BigEndian';
    const head = encoder.encode(
      `<?xml version="1.0"?>\n<VTKFile type="${type}" version="1.0" byte_order="${order}" header_type="UInt64">\n${markup}\n<AppendedData encoding="raw">`,
    );
    const tail = encoder.encode('\n</AppendedData>\n</VTKFile>\n');
    // Spaces before the underscore that starts the data align it for typed arrays.
    const start = aligned(head.length + 1);
    const bytes = new Uint8Array(start + this.size + tail.length);
    bytes.set(head);
    bytes.set(encoder.encode('_'.padStart(start - head.length)), head.length);
    for (const { offset, length, write } of this.blocks) {
      new BigUint64Array(bytes.buffer, start + offset, 1)[0] = BigInt(length);
      write(bytes.buffer, start + offset + LENGTH_BYTES);
    }
    bytes.set(tail, start + this.size);
    return bytes;
  }
}
