import type { SpaceTimeFunction, Vector } from '../../flow/problem/data.js';
import type { ExactFunction } from '../exact-flow.js';
import { type Expression, FUNCTIONS, partsInOrder, VARIABLES } from './graph.js';

const OPCODES: readonly string[] = ['*', '+', '-', '/', '^', 'sin', 'cos', 'exp'];
/** One group of steps for each set of variables. */
const GROUPS = 16;

interface Compiled {
  /** Brings `registers` up to date for a point. */
  readonly run: SpaceTimeFunction<void>;
  readonly registers: Float64Array;
  /** The register of each root. */
  readonly results: readonly number[];
}

/**
 * Lays expressions out as a list of steps on registers, so a shared part is computed once. Steps are grouped by the
 * variables that they use, and a group is skipped while those stay the same, as most do along a line of a grid.
 */
function compile(roots: readonly Expression[]): Compiled {
  // The variables of an argument are a subset of those of its user, so this stable sort keeps arguments first.
  const parts = partsInOrder(roots).sort((a, b) => a.uses - b.uses);
  const slots = new Map(
    parts.map((part, k) => [
      part,
      part.args.length === 0 && part.uses > 0 ? Math.log2(part.uses) : VARIABLES.length + k,
    ]),
  );
  const slotOf = (part: Expression): number => slots.get(part) ?? 0;
  const registers = new Float64Array(VARIABLES.length + parts.length).fill(NaN);
  for (const part of parts) if (part.value !== undefined) registers[slotOf(part)] = part.value;
  const steps = parts.filter(({ args }) => args.length > 0);
  const code = Int32Array.from(
    steps.flatMap((step) => [
      OPCODES.indexOf(step.kind),
      slotOf(step),
      slotOf(step.args[0]),
      slotOf(step.args[1] ?? step),
    ]),
  );
  const calls = steps.map(({ kind }) => FUNCTIONS[kind]);
  const starts = new Int32Array(GROUPS + 1).map(
    (_, group) => 4 * steps.filter(({ uses }) => uses < group).length,
  );

  function run(x: number, y: number, z: number, t: number): void {
    const r = registers;
    const changed = (x !== r[0] ? 1 : 0) | (y !== r[1] ? 2 : 0) | (z !== r[2] ? 4 : 0) | (t !== r[3] ? 8 : 0);
    r[0] = x;
    r[1] = y;
    r[2] = z;
    r[3] = t;
    for (let group = 1; group < GROUPS; group++) {
      if ((group & changed) === 0) continue;
      for (let k = starts[group], end = starts[group + 1]; k < end; k += 4) {
        const a = r[code[k + 2]];
        const b = r[code[k + 3]];
        const op = code[k];
        const target = code[k + 1];
        if (op === 0) r[target] = a * b;
        else if (op === 1) r[target] = a + b;
        else if (op === 2) r[target] = a - b;
        else if (op === 3) r[target] = a / b;
        else if (op === 4) r[target] = a ** b;
        else if (op === 5) r[target] = Math.sin(a);
        else if (op === 6) r[target] = Math.cos(a);
        else if (op === 7) r[target] = Math.exp(a);
        else r[target] = calls[k >> 2](a);
      }
    }
  }
  return { run, registers, results: roots.map(slotOf) };
}

export function compileScalar(root: Expression): ExactFunction {
  const { run, registers, results } = compile([root]);
  return (x, y = 0, z = 0, t = 0) => {
    run(x, y, z, t);
    return registers[results[0]];
  };
}

/** For 2 or 3 components. */
export function compileVector(roots: readonly Expression[]): ExactFunction<Vector> {
  const { run, registers, results } = compile(roots);
  const [u, v, w] = results;
  return (x, y = 0, z = 0, t = 0) => {
    run(x, y, z, t);
    return w === undefined ? [registers[u], registers[v]] : [registers[u], registers[v], registers[w]];
  };
}
