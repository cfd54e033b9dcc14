// The WebAssembly SIMD loops of the Krylov solvers. See packed-space.ts for the layout that they read.

/** Arguments but `factor` are byte addresses. Each loop takes four values at a time, until `out` reaches `end`. */
export interface VectorKernels {
  product(out: number, end: number, x: number, y: number, index: number): void;
  addScaled(out: number, end: number, x: number, y: number, index: 0, factor: number): void;
  /** Runs `x` up to `end`, and stores four partial sums at `out`. */
  dot(out: number, end: number, x: number, y: number): void;
}

/** All functions have these six parameters, two integers and three vectors. */
const LOCALS = ['out', 'end', 'x', 'y', 'index', 'factor', 'count', 'at', 'low', 'high', 'zero'];

/** Instructions of the stack machine, one statement per line. `low` and `high` hold two values each. */
const SOURCES: Readonly<Record<keyof VectorKernels, string>> = {
  // The weights are at y.
  product: `
    loop
      get:zero set:low  get:zero set:high
      get:index load:0 set:count
      get:index const:4 add set:index
      get:count const:0 above if
        loop
          get:index load:0 get:x add set:at
          get:low  get:y vload:0  get:at vload:0  vmul vadd set:low
          get:high get:y vload:16 get:at vload:16 vmul vadd set:high
          get:index const:4 add set:index  get:y const:32 add set:y
          get:count const:-1 add tee:count repeatIf
        end
      else
        loop
          get:low  get:y vload:0  get:index load:4  get:x add get:index load:0 get:x add lane0 lane1 vmul vadd set:low
          get:high get:y vload:16 get:index load:12 get:x add get:index load:8 get:x add lane0 lane1 vmul vadd set:high
          get:index const:16 add set:index  get:y const:32 add set:y
          get:count const:1 add tee:count repeatIf
        end
      end
      get:out get:low vstore:0  get:out get:high vstore:16
      get:end get:out const:32 add tee:out above repeatIf
    end`,
  addScaled: `
    get:factor splat set:low
    loop
      get:out get:x vload:0  get:low get:y vload:0  vmul vadd vstore:0
      get:out get:x vload:16 get:low get:y vload:16 vmul vadd vstore:16
      get:x const:32 add set:x  get:y const:32 add set:y
      get:end get:out const:32 add tee:out above repeatIf
    end`,
  dot: `
    loop
      get:low  get:x vload:0  get:y vload:0  vmul vadd set:low
      get:high get:x vload:16 get:y vload:16 vmul vadd set:high
      get:y const:32 add set:y
      get:end get:x const:32 add tee:x above repeatIf
    end
    get:out get:low vstore:0  get:out get:high vstore:16`,
};

/** Binary encodings, each followed by its operand if it has one. */
const OPCODES: Readonly<Record<string, readonly number[]>> = {
  loop: [0x03, 0x40],
  if: [0x04, 0x40],
  else: [0x05],
  end: [0x0b],
  repeatIf: [0x0d, 0], // br_if 0
  get: [0x20],
  set: [0x21],
  tee: [0x22],
  load: [0x28, 2], // i32.load
  const: [0x41], // i32.const
  above: [0x4a], // i32.gt_s
  add: [0x6a], // i32.add
  vload: [0xfd, 0x00, 3], // v128.load
  vstore: [0xfd, 0x0b, 3], // v128.store
  lane0: [0xfd, 0x5d, 3, 0], // v128.load64_zero
  lane1: [0xfd, 0x57, 3, 0, 1], // v128.load64_lane 1
  splat: [0xfd, 0x14], // f64x2.splat
  vadd: [0xfd, 0xf0, 1], // f64x2.add
  vmul: [0xfd, 0xf2, 1], // f64x2.mul
};
const [I32, F64, V128] = [0x7f, 0x7c, 0x7b];

let compiled: WebAssembly.Module | undefined;

function encode(word: string): readonly number[] {
  const [instruction, operand] = word.split(':');
  if (operand === undefined) return OPCODES[instruction];
  return [
    ...OPCODES[instruction],
    LOCALS.includes(operand) ? LOCALS.indexOf(operand) : Number(operand) & 127,
  ];
}

function compile(): WebAssembly.Module {
  const sized = (bytes: readonly number[]): number[] => [
    (bytes.length & 127) | 128,
    bytes.length >> 7,
    ...bytes,
  ];
  const name = (text: string): number[] => sized(Array.from(text, (letter) => letter.charCodeAt(0)));
  const section = (id: number, entries: readonly number[][]): number[] => [
    id,
    ...sized([entries.length, ...entries.flat()]),
  ];
  const functions = Object.entries(SOURCES);
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const type = [0x60, 6, I32, I32, I32, I32, I32, F64, 0];
  const memory = [...name('env'), ...name('memory'), 2, 0, 0];
  const signatures = functions.map(() => [0]);
  const exports = functions.map(([key], k) => [...name(key), 0, k]);
  const bodies = functions.map(([, source]) =>
    sized([2, 2, I32, 3, V128, ...`${source} end`.trim().split(/\s+/).flatMap(encode)]),
  );
  const sections = [
    section(1, [type]),
    section(2, [memory]),
    section(3, signatures),
    section(7, exports),
    section(10, bodies),
  ];
  return new WebAssembly.Module(Uint8Array.from([...header, ...sections.flat()]));
}

/** Call only if `simdAvailable()`. */
export function vectorKernels(memory: WebAssembly.Memory): VectorKernels {
  compiled ??= compile();
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as VectorKernels;
}
