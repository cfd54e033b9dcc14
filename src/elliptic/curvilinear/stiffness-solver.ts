// Solves A x = b, where A is like minus a Laplacian times the volumes and some values of x are held.
import { sumOf } from '../../core/reductions.js';
import { forEachEntry, type SparseRows, sparseRows } from '../../kernels/sparse-rows.js';
import type { StoppingOptions } from '../../linalg/convergence.js';
import { gmres } from '../../linalg/gmres.js';
import type { IterativeSolver, VectorFunction } from '../../linalg/krylov.js';
import { packedInverse } from '../../linalg/packed-factors.js';
import { sparseLU } from '../../linalg/sparse-lu.js';
import { diagonalOf, sparseProduct } from '../../linalg/sparse-matrix.js';
import { addScaled, dot, newVectors, norm } from '../../linalg/vector.js';
import type { PoissonReport } from '../solver.js';
import { algebraicMultigrid } from './algebraic-multigrid.js';

export interface StiffnessSystem extends StoppingOptions {
  /** Of second order. */
  readonly matrix: SparseRows;
  /** A itself, if `matrix` only approximates it. */
  readonly multiply?: VectorFunction;
  /** 1 where x is given. */
  readonly held: Uint8Array;
  readonly volumes: Float64Array;
  /** Whether constants solve A x = 0. Then A x = b + defect · volumes is solved, with one value of x at 0. */
  readonly singular: boolean;
  /** Sparse LU in place of multigrid. */
  readonly direct: boolean;
  /** Whether there will be hundreds of solves, which repay a longer set-up of the factors. */
  readonly repeated?: boolean;
}

const TOLERANCE = 1e-10;
/** The round-off of a row of A x, in units of its diagonal term. */
const NOISE = 16 * Number.EPSILON;

function directInverse(matrix: SparseRows, repeated: boolean = false): VectorFunction {
  const packed = repeated ? packedInverse(matrix) : undefined;
  if (packed) return packed;
  const factors = sparseLU(matrix);
  return (b, out) => factors.solve(b, { out });
}

export class StiffnessSolver {
  /** Of a singular system: the value that is 0, whose place the defect takes. Otherwise -1. */
  private readonly pin: number;
  private readonly heldPoints: Int32Array;
  private readonly invert: VectorFunction;
  private readonly krylov: IterativeSolver | undefined;
  private readonly diagonal: Float64Array;
  /** The pinned solution for the volumes. */
  private readonly response: Float64Array | undefined;
  private readonly volume: number;
  private readonly residual: Float64Array;
  private readonly change: Float64Array;
  private readonly scratch: Float64Array;

  constructor(private readonly system: StiffnessSystem) {
    const { matrix, held, volumes, direct, singular } = system;
    const size = held.length;
    this.diagonal = diagonalOf(matrix);
    // The strongest point ties the rest down best.
    this.pin = singular
      ? this.diagonal.reduce(
          (best, value, i, all) => (!held[i] && (best < 0 || value > all[best]) ? i : best),
          -1,
        )
      : -1;
    this.heldPoints = Int32Array.from(held.keys()).filter((i) => held[i] === 1);
    const fixed = (i: number): boolean => held[i] === 1 || i === this.pin;
    const regular = sparseRows(size, size, (i, add) => {
      if (fixed(i)) add(i, 1);
      else forEachEntry(matrix, i, (j, weight) => fixed(j) || add(j, weight));
    });
    this.invert = direct ? directInverse(regular, system.repeated) : algebraicMultigrid(regular);
    [this.residual, this.change, this.scratch] = newVectors(3, size);
    this.volume = sumOf(volumes);
    if (singular && direct) {
      this.response = volumes.map((value, i) => (fixed(i) ? 0 : value));
      this.invert(this.response, this.response);
    }
    if (direct && !system.multiply) return;
    this.krylov = gmres(
      { size, multiply: (x, out) => this.bordered(x, out) },
      { preconditioner: (r, out) => this.precondition(r, out), maxIterations: system.maxIterations ?? 300 },
    );
  }

  /** `x` brings the held values, and takes the solution only if the solve succeeds. */
  solve(b: Float64Array, x: Float64Array): PoissonReport {
    const { residual, change, scratch, heldPoints, pin, krylov } = this;
    let lifted = false;
    change.fill(0);
    for (const i of heldPoints) {
      change[i] = x[i];
      lifted ||= x[i] !== 0;
    }
    if (lifted) this.multiply(change, residual);
    addScaled(residual, b, -1, lifted ? residual : change);
    for (const i of heldPoints) residual[i] = 0;
    this.precondition(residual, change);
    if (krylov) {
      for (let i = 0; i < x.length; i++) scratch[i] = i === pin ? 0 : this.diagonal[i] * change[i];
      const floor = (NOISE * norm(scratch)) / norm(residual) || 0;
      const tolerance = this.system.tolerance ?? Math.max(TOLERANCE, floor);
      krylov.solve(residual, { out: change, initial: change, tolerance });
    }
    const defect = pin < 0 ? 0 : change[pin];
    if (pin >= 0) change[pin] = 0;
    for (const i of heldPoints) change[i] = x[i];
    x.set(change);
    return { defect, iterations: 0, ...krylov?.report };
  }

  private multiply(x: Float64Array, out: Float64Array): void {
    if (this.system.multiply) this.system.multiply(x, out);
    else sparseProduct(this.system.matrix, x, out);
  }

  private bordered(x: Float64Array, out: Float64Array): void {
    const { scratch, pin } = this;
    scratch.set(x);
    if (pin >= 0) scratch[pin] = 0;
    this.multiply(scratch, out);
    if (pin >= 0) addScaled(out, out, -x[pin], this.system.volumes);
    for (const i of this.heldPoints) out[i] = 0;
  }

  private precondition(r: Float64Array, out: Float64Array): void {
    const { scratch, pin, response } = this;
    const { volumes, matrix } = this.system;
    if (pin < 0) {
      this.invert(r, out);
      return;
    }
    // The columns of a conservative matrix sum to 0, which gives the defect at once.
    let defect = -dot(r, scratch.fill(1)) / this.volume;
    addScaled(scratch, r, defect, volumes);
    scratch[pin] = 0;
    this.invert(scratch, out);
    if (response) {
      // For any other matrix, the equation of the pinned point gives the rest.
      let [miss, slope] = [r[pin] + defect * volumes[pin], -volumes[pin]];
      for (let k = matrix.starts[pin]; k < matrix.starts[pin + 1]; k++) {
        miss -= matrix.weights[k] * out[matrix.columns[k]];
        slope += matrix.weights[k] * response[matrix.columns[k]];
      }
      addScaled(out, out, miss / slope, response);
      defect += miss / slope;
    }
    out[pin] = defect;
  }
}
