import { type EncodedProgram, encode, encodedSize } from './encode.js';
import type { Program } from './program.js';

/** The programs encoded in one range of a WebAssembly memory. */
export class ProgramStore {
  private programs: WeakMap<Program, EncodedProgram> = new WeakMap();
  private top: number;

  constructor(
    private readonly buffer: ArrayBufferLike,
    private readonly start: number,
    private readonly end: number,
  ) {
    this.top = start;
  }

  find(program: Program): EncodedProgram | undefined {
    return this.programs.get(program);
  }

  /** Undefined if there is no room. */
  add(program: Program): EncodedProgram | undefined {
    const size = encodedSize(program);
    if (this.top + size > this.end) return undefined;
    const encoded = encode(program, this.buffer, this.top);
    this.programs.set(program, encoded);
    this.top += size;
    return encoded;
  }

  clear(): void {
    this.programs = new WeakMap();
    this.top = this.start;
  }
}
