// The continuity influence matrix of Abide and Viazzo (2005), section 2.2.

import type { Strided } from '../../core/arrays.js';
import { checkLimit, MAX_DENSE_SIZE } from '../../core/limits.js';
import { maxAbs } from '../../core/reductions.js';
import type { Location } from '../../grid/axis.js';
import type { BlockDomain } from '../../grid/blocks/domain.js';
import type { Execution } from '../../kernels/execution.js';
import { type DenseFactors, factorBordered, factorDense } from '../../linalg/dense.js';
import type { Side } from '../sides.js';
import { type LineBasis, lineBasis } from './basis.js';
import { BlockSolver } from './block-solver.js';
import { type Patch, type PatchFaces, type SidePlace, sidesOf } from './boundary.js';
import { type BlockOperators, blockOperators } from './operators.js';

/** A side whose values are unknowns, from `first` on. */
interface Link extends SidePlace {
  readonly first: number;
}

/** The eigenvectors of a longer axis take minutes to find. */
const MAX_BLOCK_CELLS = 1024;
const DIRICHLET = { alpha: 1, beta: 0 } as const;

const keyOf = ({ block, dim, end }: SidePlace): number => 4 * block + 2 * dim + end;

/** Couples the blocks of a domain through their values on the interfaces. */
export class InfluenceSystem {
  /** The number of unknowns on the interfaces. */
  readonly interfacePoints: number;
  /** Whether the problem is singular without a shift. */
  readonly floating: boolean;
  /** By block and dim. */
  readonly operators: readonly (readonly BlockOperators[])[];
  readonly blocks: readonly BlockSolver[];
  /** By block. */
  readonly links: readonly Link[][];
  /** By unknown, the jump of the normal derivative that a solve leaves. It starts as 0. */
  readonly wantedJumps: Float64Array;
  /** A lone block with only Neumann sides has no solve of its own, so its first side is treated as an interface. */
  private readonly lone: boolean;
  private readonly jumps: Float64Array;
  /** The values on the interfaces, and then the defect. */
  private readonly unknowns: Float64Array;

  constructor(
    domain: BlockDomain,
    private readonly at: readonly Location[],
    private readonly patches: readonly Patch[],
    execution: Execution,
  ) {
    const { blocks } = domain;
    this.floating = patches.every(({ condition }) => condition.alpha === 0);
    this.lone = this.floating && blocks.length === 1;
    this.links = blocks.map(() => []);
    let size = 0;
    for (const { block, dim, end } of sidesOf(domain)) {
      const side = blocks[block].sides[dim][end];
      if (side.kind === 'interface' && end === 1)
        this.links[side.neighbor].push({ block: side.neighbor, dim, end: 0, first: size });
      else if (!(this.lone && dim === 0 && end === 0)) continue;
      this.links[block].push({ block, dim, end, first: size });
      size += blocks[block].grid.axes[1 - dim].cells - (at[1 - dim] === 'nodes' ? 1 : 0);
    }
    checkLimit('the number of points on the interfaces', size, MAX_DENSE_SIZE - 1);
    for (const { cells } of [...domain.x, ...domain.y])
      checkLimit('the cells of a block along one axis', cells, MAX_BLOCK_CELLS);
    this.interfacePoints = this.lone ? 0 : size;
    this.jumps = new Float64Array(size);
    this.wantedJumps = new Float64Array(size);
    this.unknowns = new Float64Array(size + 1);

    const conditions = new Map<number, Pick<Side, 'alpha' | 'beta'>>();
    for (const { condition, places } of patches)
      for (const place of places) conditions.set(keyOf(place), condition);
    for (const link of this.links.flat()) conditions.set(keyOf(link), DIRICHLET);
    const [x, y] = (['x', 'y'] as const).map((name) =>
      domain[name].map((line, k) => blockOperators(`${name}[${k}]`, line)),
    );
    this.operators = blocks.map(({ column, row }) => [x[column], y[row]]);
    const staggered = !at.includes('nodes');
    const bases = new Map<string, LineBasis>();
    this.blocks = blocks.map(({ column, row }, block) => {
      const own = [`x[${column}]`, `y[${row}]`].map((name, dim) => {
        const ends = [0, 1].map((end) => conditions.get(keyOf({ block, dim, end })) ?? DIRICHLET);
        const key = [name, ...ends.flatMap(({ alpha, beta }) => [alpha, beta])].join();
        const basis = bases.get(key) ?? lineBasis(name, this.operators[block][dim], at[dim], staggered, ends);
        bases.set(key, basis);
        return basis;
      });
      return new BlockSolver(own, at, execution);
    });
  }

  /** The row-major matrix for one shift (eq. 21), and the jumps that a defect of 1 makes. */
  assemble(shift: number): { matrix: Float64Array; constant: Float64Array } {
    const { jumps, unknowns } = this;
    const size = jumps.length;
    const matrix = new Float64Array(size ** 2);
    const constant = new Float64Array(size);
    unknowns.fill(0);
    for (const [block, solver] of this.blocks.entries()) {
      solver.clear();
      this.addJumps(block, shift, 1, constant);
      for (const { dim, end, first } of this.links[block]) {
        for (let column = first; column < first + solver.sideLength(dim); column++) {
          unknowns[column] = 1;
          solver.setEdge(dim, end, unknowns, first);
          unknowns[column] = 0;
          this.addJumps(block, shift, 0, jumps.fill(0));
          for (let row = 0; row < size; row++)
            if (jumps[row] !== 0) matrix[row * size + column] += jumps[row];
        }
        solver.setEdge(dim, end);
      }
    }
    return { matrix, constant };
  }

  /** Undefined without interfaces. A singular matrix is bordered, which makes the defect one more unknown. */
  factorize(shift: number): DenseFactors | undefined {
    const size = this.jumps.length;
    if (size === 0) return undefined;
    const { matrix, constant } = this.assemble(shift);
    const name = `the influence matrix for shift ${shift}`;
    if (!this.floating || shift > 0) return factorDense(matrix, size, name);
    return factorBordered(matrix, size, constant, new Float64Array(size).fill(1), name);
  }

  /** Solves into the blocks' own arrays, with the `factors` of this shift. A singular solution has any mean. */
  solve(
    rhs: readonly Strided[],
    faces: PatchFaces,
    shift: number,
    factors: DenseFactors | undefined,
  ): { defect: number; jump: number } {
    const { blocks, jumps, unknowns, at } = this;
    for (const [block, solver] of blocks.entries()) solver.setSource(rhs[block]);
    for (const [k, { places }] of this.patches.entries()) {
      for (const [m, { block, dim, end }] of places.entries())
        blocks[block].setEdge(dim, end, faces[k][m], at[1 - dim] === 'nodes' ? 1 : 0);
    }
    unknowns.fill(0);
    if (factors) {
      this.pass(faces, shift);
      for (let k = 0; k < jumps.length; k++) jumps[k] = -jumps[k];
      factors.solve(jumps, unknowns);
    }
    this.pass(faces, shift);
    for (const solver of blocks) solver.synthesize();
    return { defect: unknowns[jumps.length], jump: this.lone ? 0 : maxAbs(jumps) };
  }

  /** Eqs 22 and 25: solves every block with the present unknowns, and leaves the jumps of the normal derivative. */
  private pass(faces: PatchFaces, shift: number): void {
    const { jumps, unknowns } = this;
    for (let k = 0; k < jumps.length; k++) jumps[k] = -this.wantedJumps[k];
    for (const [block, solver] of this.blocks.entries()) {
      for (const { dim, end, first } of this.links[block]) solver.setEdge(dim, end, unknowns, first);
      this.addJumps(block, shift, unknowns[jumps.length], jumps);
    }
    const flux = this.lone ? faces[0][0] : undefined;
    const skip = this.at[1] === 'nodes' ? 1 : 0;
    for (let k = 0; flux && k < jumps.length; k++)
      jumps[k] -= flux[k + skip] / this.patches[0].condition.beta;
  }

  private addJumps(block: number, shift: number, defect: number, target: Float64Array): void {
    const solver = this.blocks[block];
    solver.solveModes(shift, defect);
    for (const { dim, end, first } of this.links[block]) solver.addSlopes(dim, end, target, first);
  }
}
