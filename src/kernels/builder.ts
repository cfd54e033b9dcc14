import { Opcode, Write } from './assembly/layout.js';
import type { LineMap } from './line-map.js';
import { findMirrorPairs } from './mirror-pairs.js';
import { assignSlots, type Pencil, type Program, type Step, type Tile, type Transfer } from './program.js';
import { isIdentity, type SparseRows } from './sparse-rows.js';
import { findCore } from './stencil-core.js';
import { unitRoot } from './unit-circle.js';

const newTile = (rows: number): Tile => ({ rows, slot: -1 });

/**
 * Fuses line maps and pointwise products into one program, so that fields cross the memory bus once.
 *
 * @example
 * const builder = new ProgramBuilder();            // field 1 += field 0 · d(field 0)
 * const u = builder.load(0, n);
 * builder.addTo(1, builder.multiply(u, builder.apply(derivativeMap, u)));
 * runSweep({ program: builder.build(), dim, fields: [velocity, total] });
 */
export class ProgramBuilder {
  private readonly loads: Transfer[] = [];
  private readonly steps: Step[] = [];
  private readonly stores: Transfer[] = [];

  /** The lines of a field, which have `rows` points. */
  load(field: number, rows: number): Tile {
    const tile = newTile(rows);
    this.loads.push({ field, tile, accumulate: false });
    return tile;
  }

  store(field: number, tile: Tile): void {
    this.stores.push({ field, tile, accumulate: false });
  }

  addTo(field: number, tile: Tile): void {
    this.stores.push({ field, tile, accumulate: true });
  }

  /** A new tile: map(from). */
  apply(map: LineMap, from: Tile): Tile {
    switch (map.kind) {
      case 'rows':
        return this.product(map.matrix, from);
      case 'tridiagonal':
        return this.tridiagonal(map, from, newTile(map.outputs), Write.Set);
      case 'elimination': {
        const to = this.product(map.matrix, from);
        this.steps.push({ opcode: Opcode.Rows, from: to, to, matrix: map.operations, targets: map.targets });
        return to;
      }
      case 'dense': {
        const to = newTile(map.outputs);
        this.steps.push({ opcode: Opcode.Dense, from, to, entries: map.entries });
        return to;
      }
      case 'fourier':
        return this.fourier(from);
      case 'chain': {
        const needed = map.parts.filter((part) => part.kind !== 'rows' || !isIdentity(part.matrix));
        return (needed.length > 0 ? needed : map.parts).reduce((tile, part) => this.apply(part, tile), from);
      }
      case 'sum': {
        const to = this.apply(map.parts[0], from);
        for (const part of map.parts.slice(1)) this.accumulate(to, part, from);
        return to;
      }
    }
  }

  /** to += map(from), or to += weight · map(from). */
  accumulate(to: Tile, map: LineMap, from: Tile, weight?: Tile): void {
    const write = weight ? Write.AddWeighted : Write.Add;
    if (map.kind === 'tridiagonal') this.tridiagonal(map, from, to, write, weight);
    else
      this.steps.push({
        opcode: Opcode.Product,
        from: this.apply(map, from),
        to,
        write,
        weight: weight ?? to,
      });
  }

  /** A new tile: the pointwise product. */
  multiply(from: Tile, weight: Tile): Tile {
    const to = newTile(from.rows);
    this.steps.push({ opcode: Opcode.Product, from, to, write: Write.Set, weight });
    return to;
  }

  /**
   * Replaces each line r of `tile` by the solution of (p A + q B) x = r, where `p` and `q` are tiles of one
   * row. There is no pivoting, and a pivot of exactly 0 gives an unknown of 0.
   */
  solvePencil(tile: Tile, pencil: Pencil, p: Tile, q: Tile): void {
    const factors = newTile((tile.rows + 2) * pencil.reach + 1);
    this.steps.push({ opcode: Opcode.Pencil, to: tile, pencil, p, q, factors });
  }

  build(): Program {
    return assignSlots(this.loads, this.steps, this.stores);
  }

  private product(matrix: SparseRows, from: Tile): Tile {
    const to = newTile(matrix.rowCount);
    const core = findCore(matrix);
    if (2 * (core.end - core.first) > to.rows) {
      this.steps.push({ opcode: Opcode.Forward, from, to, matrix, core, lower: undefined });
      return to;
    }
    const pairs = findMirrorPairs(matrix);
    if (pairs) this.steps.push({ opcode: Opcode.Mirror, from, to, rows: pairs.rows, factors: pairs.factors });
    this.steps.push({
      opcode: Opcode.Rows,
      from,
      to,
      matrix: pairs?.rest ?? matrix,
      targets: pairs?.targets,
    });
    return to;
  }

  private tridiagonal(
    map: LineMap & { kind: 'tridiagonal' },
    from: Tile,
    to: Tile,
    write: Write,
    weight: Tile = to,
  ): Tile {
    const { matrix, factors } = map;
    const column = factors.border?.column ?? new Float64Array(0);
    const swept = write === Write.Set ? to : newTile(to.rows);
    this.steps.push({
      opcode: Opcode.Forward,
      from,
      to: swept,
      matrix,
      core: findCore(matrix),
      lower: factors.lower,
    });
    if (factors.border) this.steps.push({ opcode: Opcode.Border, to: swept, row: factors.border.row });
    this.steps.push({
      opcode: Opcode.Backward,
      from: swept,
      to,
      factors: factors.backward,
      column,
      write,
      weight,
    });
    return to;
  }

  private fourier(input: Tile): Tile {
    let from = input;
    for (let length = input.rows / 2, stride = 1; length > 1; ) {
      // The last pass needs no twiddles, so the radix that has most of them goes last.
      const radix = [4, 2, 3].find((factor) => length % factor === 0) ?? 5;
      const blocks = length / radix;
      const twiddles = new Float64Array(2 * blocks * (radix - 1));
      for (let p = 0; p < blocks; p++) {
        for (let k = 1; k < radix; k++) twiddles.set(unitRoot(-p * k, length), 2 * (p * (radix - 1) + k - 1));
      }
      const to = newTile(input.rows);
      this.steps.push({ opcode: Opcode.Fourier, from, to, radix, blocks, stride, twiddles });
      [from, length, stride] = [to, blocks, stride * radix];
    }
    return from;
  }
}

/** The program that writes map(field 0) into field 1. */
export function programOf(map: LineMap): Program {
  const builder = new ProgramBuilder();
  builder.store(1, builder.apply(map, builder.load(0, map.inputs)));
  return builder.build();
}

/** The program that adds map(field 0) to field 1. */
export function addingProgram(map: LineMap): Program {
  const builder = new ProgramBuilder();
  builder.addTo(1, builder.apply(map, builder.load(0, map.inputs)));
  return builder.build();
}
