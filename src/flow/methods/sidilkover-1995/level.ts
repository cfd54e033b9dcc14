// Collective Gauss-Seidel relaxation: Sidilkover and Ascher, section 4.
import type { MultigridLevel } from '../../../elliptic/multigrid/cycles.js';
import { factorBlock, solveBlock } from '../../../linalg/dense-lu.js';
import type { FlowScales } from '../../parts/scales.js';
import type { NodeEquations } from './equations.js';

export type Ordering = 'redBlack' | 'downstream';

/** Three unknowns of a node, and the pressure at three nodes of a corner. */
const LARGEST_BLOCK = 6;
/** The least diagonal of momentum, in units of speed / h. It bounds the steps where an inviscid fluid is at rest. */
const LEAST_DIAGONAL = 1;
/** The largest change of velocity in one relaxation, in units of speed. A start from rest would overshoot and diverge. */
const LARGEST_CHANGE = 0.25;
/** Extra relaxation near the sides, at a cost of O(√n). Without it a cycle gains less with each level that is added. */
const SIDE_DEPTH = 2;
const RIM_SWEEPS = 2;

/** Unknowns that are relaxed together, the velocity first, and the factors of their Jacobian. */
interface Block {
  readonly unknowns: number[];
  readonly matrix: Float64Array;
  readonly pivots: Int32Array;
  regular: boolean;
}

export class UpwindLevel implements MultigridLevel {
  readonly size: number;
  /** For each node beside a wall or on an open side. */
  private readonly blocks: (Block | undefined)[];
  /** The nodes near the sides. */
  private readonly nearSides: number[];
  private readonly fixed: number[] = [];
  private readonly defects: Float64Array = new Float64Array(LARGEST_BLOCK);
  private readonly rowScales: Float64Array = new Float64Array(LARGEST_BLOCK);
  private readonly leastDiagonal: number;
  private readonly pressureDiagonal: number;
  /** The part of the pressure residual that no pressure can cancel, in the present sweep. */
  private incompatibility: number = 0;

  constructor(
    readonly equations: NodeEquations,
    private readonly scales: FlowScales,
    private readonly ordering: Ordering,
  ) {
    const { size, columns, kinds, spacings } = equations;
    this.size = 3 * size;
    this.leastDiagonal = (LEAST_DIAGONAL * scales.speed) / Math.min(...spacings);
    this.pressureDiagonal = -2 / spacings[0] ** 2 - 2 / spacings[1] ** 2;
    this.blocks = new Array(size).fill(undefined);
    const unknownsAt = (n: number): number[] =>
      [0, 1, 2].filter((field) => !equations.isFixed(field, n)).map((field) => field * size + n);
    for (let n = 0; n < size; n++) {
      for (let field = 0; field < 3; field++)
        if (equations.isFixed(field, n)) this.fixed.push(field * size + n);
      if (!equations.isFixed(0, n) && !equations.isFixed(2, n)) continue;
      const owner = n - kinds.walls[0][n] * columns - kinds.walls[1][n];
      this.blocks[owner] ??= {
        unknowns: unknownsAt(owner),
        matrix: new Float64Array(LARGEST_BLOCK ** 2),
        pivots: new Int32Array(LARGEST_BLOCK),
        regular: false,
      };
      if (owner !== n) this.blocks[owner].unknowns.push(...unknownsAt(n));
    }
    const depth = (index: number, dim: number): number => {
      const { periodic, cells } = equations.problem.domain.axes[dim];
      return periodic ? Infinity : Math.min(index, cells - index);
    };
    this.nearSides = [...this.blocks.keys()].filter(
      (n) => Math.min(depth(Math.floor(n / columns), 0), depth(n % columns, 1)) <= SIDE_DEPTH,
    );
  }

  /** With the velocity given on every side, the pressure equations sum to a truncation error: the paper's Remark 1. */
  private meanPressureDefect(x: Float64Array, rhs: Float64Array): number {
    const { equations } = this;
    const { rows, columns, size, areas } = equations;
    if (!equations.kinds.closed) return 0;
    let mean = 0;
    for (let i = 0, n = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++, n++) {
        equations.focus(x, i, j);
        mean += areas[n] * (rhs[2 * size + n] - equations.evaluate(2));
      }
    }
    return mean;
  }

  residual(x: Float64Array, rhs: Float64Array, out: Float64Array): void {
    const { equations } = this;
    const { rows, columns, size, areas } = equations;
    let mean = 0;
    for (let i = 0, n = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++, n++) {
        equations.focus(x, i, j);
        for (let field = 0; field < 3; field++)
          out[field * size + n] = rhs[field * size + n] - equations.evaluate(field);
        mean += areas[n] * out[2 * size + n];
      }
    }
    if (equations.kinds.closed) for (let n = 2 * size; n < 3 * size; n++) out[n] -= mean;
  }

  impose(x: Float64Array, rhs: Float64Array): void {
    for (const k of this.fixed) x[k] = rhs[k];
  }

  smooth(x: Float64Array, rhs: Float64Array): void {
    this.impose(x, rhs);
    this.incompatibility = this.meanPressureDefect(x, rhs);
    this.sweep(x, rhs);
    for (let pass = 0; pass < RIM_SWEEPS; pass++)
      for (const n of this.nearSides)
        this.relax(x, rhs, Math.floor(n / this.equations.columns), n % this.equations.columns, false);
  }

  private sweep(x: Float64Array, rhs: Float64Array): void {
    const { rows, columns, size } = this.equations;
    if (this.ordering === 'redBlack') {
      for (let color = 0; color < 2; color++)
        for (let i = 0; i < rows; i++)
          for (let j = (i + color) % 2; j < columns; j += 2) this.relax(x, rhs, i, j);
      return;
    }
    let [u, v] = [0, 0];
    for (let n = 0; n < size; n++) {
      u += x[n];
      v += x[size + n];
    }
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++)
        this.relax(x, rhs, u < 0 ? rows - 1 - i : i, v < 0 ? columns - 1 - j : j);
  }

  private relax(x: Float64Array, rhs: Float64Array, i: number, j: number, renew: boolean = true): void {
    const { equations } = this;
    const { size, columns } = equations;
    const n = i * columns + j;
    if (equations.isFixed(0, n)) return;
    equations.focus(x, i, j);
    const diagonal = Math.max(equations.momentumDiagonal(), this.leastDiagonal);
    const block = this.blocks[n];
    if (block) {
      this.relaxBlock(x, rhs, block, diagonal, renew);
      return;
    }
    // Central differences skip the node itself, so the 3 × 3 block of an inner node is diagonal.
    const du = (rhs[n] - equations.evaluate(0)) / diagonal;
    const dv = (rhs[size + n] - equations.evaluate(1)) / diagonal;
    x[2 * size + n] +=
      (rhs[2 * size + n] - this.incompatibility - equations.evaluate(2)) / this.pressureDiagonal;
    const part = this.allowedPart(du, dv);
    x[n] += part * du;
    x[size + n] += part * dv;
  }

  private allowedPart(du: number, dv: number): number {
    const change = Math.max(Math.abs(du), Math.abs(dv));
    const limit = LARGEST_CHANGE * this.scales.speed;
    return change > limit ? limit / change : 1;
  }

  private defect(x: Float64Array, rhs: Float64Array, unknown: number): number {
    const { equations } = this;
    const { size, columns } = equations;
    const n = unknown % size;
    const field = (unknown - n) / size;
    equations.focus(x, Math.floor(n / columns), n % columns);
    return rhs[unknown] - (field === 2 ? this.incompatibility : 0) - equations.evaluate(field);
  }

  /** One Newton step, with the last Jacobian unless `renew`. */
  private relaxBlock(
    x: Float64Array,
    rhs: Float64Array,
    block: Block,
    diagonal: number,
    renew: boolean,
  ): void {
    const { defects } = this;
    const { unknowns, matrix, pivots } = block;
    const count = unknowns.length;
    for (let r = 0; r < count; r++) defects[r] = this.defect(x, rhs, unknowns[r]);
    if (renew) this.factorize(x, rhs, block, diagonal);
    if (!block.regular) return;
    solveBlock(matrix, 0, count, pivots, 0, defects, 0, 1);
    const part = this.allowedPart(defects[0], defects[1]);
    for (let k = 0; k < count; k++) x[unknowns[k]] += part * defects[k];
  }

  /** By differences from `defects`, except that each velocity enters momentum through `diagonal`, as it does inside. */
  private factorize(x: Float64Array, rhs: Float64Array, block: Block, diagonal: number): void {
    const { defects, rowScales, scales } = this;
    const { unknowns, matrix, pivots } = block;
    const count = unknowns.length;
    for (let k = 0; k < count; k++) {
      const kept = x[unknowns[k]];
      const step = 1e-6 * (k < 2 ? scales.speed : scales.acceleration * scales.length);
      x[unknowns[k]] += step;
      for (let r = 0; r < count; r++) {
        if (r < 2 && k < 2) matrix[r * count + k] = r === k ? diagonal : 0;
        else matrix[r * count + k] = (defects[r] - this.defect(x, rhs, unknowns[r])) / step;
      }
      x[unknowns[k]] = kept;
      rowScales[k] = k < 2 ? 1 : 1 / this.equations.spacings[0];
    }
    block.regular = factorBlock(matrix, 0, count, pivots, 0, rowScales, 0);
  }
}
