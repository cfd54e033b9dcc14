// The Helmholtz problem of one block by diagonalization: Abide and Viazzo (2005), eq. 11.
import { type DoubleArray, type Strided, zeros } from '../../core/arrays.js';
import type { Location } from '../../grid/axis.js';
import { type Execution, runSweeps } from '../../kernels/execution.js';
import type { Sweep } from '../../kernels/sweep.js';
import type { LineBasis } from './basis.js';

/** The value one step before five evenly spaced ones. */
export const EXTRAPOLATION = [5, -10, 10, -5, 1] as const;

const cornerOf = ({ shape, stride, offset }: Strided, k: number): number =>
  offset + (k >> 1) * (shape[0] - 1) * stride[0] + (k & 1) * (shape[1] - 1) * stride[1];

/** Sets the four corners of a plane from their neighbours along `dim`. */
export function extrapolateCorners(plane: Strided, dim: number): void {
  const { data, stride } = plane;
  for (let k = 0; k < 4; k++) {
    const corner = cornerOf(plane, k);
    const inward = (dim === 0 ? k >> 1 : k & 1) ? -stride[dim] : stride[dim];
    let sum = 0;
    for (let m = 0; m < EXTRAPOLATION.length; m++) sum += EXTRAPOLATION[m] * data[corner + (m + 1) * inward];
    data[corner] = sum;
  }
}

/** target[to + i] += Σ matrix[i][j] · vector[from + j], for a square matrix of size n. */
function addProduct(
  target: Float64Array,
  to: number,
  matrix: Float64Array,
  vector: Float64Array,
  from: number,
  n: number,
): void {
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < n; j++) sum += matrix[i * n + j] * vector[from + j];
    target[to + i] += sum;
  }
}

/**
 * Boundary values enter the modes, and normal derivatives leave them, as products of two vectors. So the two
 * passes of a solve share one transform each way, and a column of the influence matrix needs none.
 */
export class BlockSolver {
  /** The padded modes, and after `synthesize` the solution with its ghosts. */
  readonly padded: DoubleArray;
  /** The part of `padded` that lies in the block. */
  readonly solution: DoubleArray;
  private readonly source: DoubleArray;
  /** The modes of the boundary values, by dim and end. */
  private readonly edges: Float64Array[][];
  private readonly line: Float64Array;
  private readonly synthesis: Sweep[];

  constructor(
    private readonly bases: readonly LineBasis[],
    private readonly at: readonly Location[],
    private readonly execution: Execution,
  ) {
    const counts = bases.map(({ count }) => count);
    const ghosts = at.map((location) => (location === 'centers' ? 1 : 0));
    this.source = zeros(counts);
    this.padded = zeros(counts.map((count) => count + 2));
    this.solution = this.padded.lo(...ghosts).hi(...counts.map((count, dim) => count + 2 - 2 * ghosts[dim]));
    this.edges = [1, 0].map((along) => [0, 1].map(() => new Float64Array(counts[along])));
    this.line = new Float64Array(Math.max(...counts));
    const fields = [this.padded, this.padded];
    this.synthesis = bases.map(({ synthesize }, dim) => ({ program: synthesize, dim, fields }));
  }

  /** The number of boundary values on a side across `dim`. Its end nodes have none. */
  sideLength(dim: number): number {
    return this.bases[1 - dim].count;
  }

  /** Sets the right side and every boundary value to 0. */
  clear(): void {
    this.source.data.fill(0);
    for (const edge of this.edges.flat()) edge.fill(0);
  }

  /** Transforms a right side that has the shape of `solution`. */
  setSource({ data, stride, offset }: Strided): void {
    const { source, at, bases } = this;
    const skipped = (at[0] === 'nodes' ? stride[0] : 0) + (at[1] === 'nodes' ? stride[1] : 0);
    const inner = { data, stride, shape: source.shape, offset: offset + skipped };
    runSweeps(
      bases.map(({ analyze }, dim) => ({
        program: analyze,
        dim,
        fields: [dim === 0 ? inner : source, source],
      })),
      this.execution,
    );
  }

  /** Takes the boundary values of a side from `values`, beginning at `from`; zeros if there are none. */
  setEdge(dim: number, end: number, values?: Float64Array, from: number = 0): void {
    const edge = this.edges[dim][end].fill(0);
    if (values) addProduct(edge, 0, this.bases[1 - dim].inverse, values, from, edge.length);
  }

  /** Solves in modes, with the constant `defect` taken from the right side. */
  solveModes(shift: number, defect: number): void {
    const { bases, edges } = this;
    const rows = bases[0].count;
    const { count, eigenvalues, ones, lifts } = bases[1];
    const left = edges[0][0];
    const right = edges[0][1];
    const fromBottom = lifts[0];
    const fromTop = lifts[1];
    const source = this.source.data;
    const modes = this.padded.data;
    const width = count + 2;
    modes.set(left, 1);
    modes.set(right, (rows + 1) * width + 1);
    for (let i = 0; i < rows; i++) {
      const fromLeft = bases[0].lifts[0][i];
      const fromRight = bases[0].lifts[1][i];
      const bottom = edges[1][0][i];
      const top = edges[1][1][i];
      const constant = defect * bases[0].ones[i];
      const diagonal = bases[0].eigenvalues[i] - shift;
      const row = (i + 1) * width;
      modes[row] = bottom;
      modes[row + count + 1] = top;
      for (let j = 0; j < count; j++) {
        const known = fromLeft * left[j] + fromRight * right[j] + bottom * fromBottom[j] + top * fromTop[j];
        modes[row + j + 1] =
          (source[i * count + j] - known - constant * ones[j]) / (diagonal + eigenvalues[j]);
      }
    }
    const [x, y] = bases;
    for (const i of x.pairs)
      for (let j = 0; j < count; j++) if (y.imaginary[j] >= 0) this.couple(i, j, shift);
    for (const j of y.pairs)
      for (let i = 0; i < rows; i++) if (x.imaginary[i] === 0) this.couple(i, j, shift);
  }

  /**
   * Allows for the imaginary parts of modes i and j, after the division by the real ones. What is left to invert is
   * 1 + β X + γ Y, where X and Y turn a pair by a right angle; that is (1 - β X - γ Y) / (1 + β² + γ² - 2 β γ X Y).
   */
  private couple(i: number, j: number, shift: number): void {
    const { bases } = this;
    const { data, stride } = this.padded;
    const diagonal = bases[0].eigenvalues[i] + bases[1].eigenvalues[j] - shift;
    const beta = bases[0].imaginary[i] / diagonal;
    const gamma = bases[1].imaginary[j] / diagonal;
    // A real mode is its own partner.
    const at = (i + 1) * stride[0] + j + 1;
    const dx = beta === 0 ? 0 : stride[0];
    const dy = gamma === 0 ? 0 : 1;
    const even = 1 + beta * beta + gamma * gamma;
    const odd = 2 * beta * gamma;
    const scale = 1 / (even * even - odd * odd);
    const own = scale * (even * data[at] + odd * data[at + dx + dy]);
    const nextX = scale * (even * data[at + dx] - odd * data[at + dy]);
    const nextY = scale * (even * data[at + dy] - odd * data[at + dx]);
    const nextXY = scale * (even * data[at + dx + dy] + odd * data[at]);
    data[at + dx + dy] = nextXY + beta * nextY + gamma * nextX;
    data[at + dy] = nextY - beta * nextXY + gamma * own;
    data[at + dx] = nextX + beta * own - gamma * nextXY;
    data[at] = own - beta * nextX - gamma * nextY;
  }

  /** After `solveModes`: adds the outward derivative on a side to `target`, beginning at `to`. */
  addSlopes(dim: number, end: number, target: Float64Array, to: number): void {
    const { line, bases } = this;
    const weights = bases[dim].slopes[end];
    const { count, vectors } = bases[1 - dim];
    const { data, stride } = this.padded;
    const across = stride[dim];
    for (let j = 0; j < count; j++) {
      let sum = 0;
      for (let i = 0, at = (j + 1) * stride[1 - dim]; i < weights.length; i++, at += across)
        sum += weights[i] * data[at];
      line[j] = sum;
    }
    addProduct(target, to, vectors, line, 0, count);
  }

  /** After `solveModes`: back to points. No equation holds in the four corners of `padded`, so they are extrapolated. */
  synthesize(): void {
    for (let k = 0; k < 4; k++) this.padded.data[cornerOf(this.padded, k)] = 0;
    runSweeps(this.synthesis, this.execution);
    extrapolateCorners(this.padded, this.at.indexOf('centers'));
  }
}
