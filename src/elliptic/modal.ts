// Direct solution of separable problems, Σ_d A_d ⊗ Π_{e ≠ d} B_e - shift · Π_e B_e, by a change of basis along
// each axis. Fourier, cosine and eigenvector bases, and a banded solve along one axis, are all this one part.
import { forEachIndex, type Strided, sizeOf, withEntry, wrap } from '../core/arrays.js';
import { PadeflowError } from '../core/errors.js';
import { ProgramBuilder, programOf } from '../kernels/builder.js';
import { type LineMap, rowsMap } from '../kernels/line-map.js';
import type { Pencil, Program } from '../kernels/program.js';
import { forEachEntry, identityRows, isIdentity, type SparseRows } from '../kernels/sparse-rows.js';
import type { Sweep } from '../kernels/sweep.js';

/** One axis: the maps to and from its basis, which keep the length, and its A and B in that basis. */
export interface AxisModes {
  readonly forward: LineMap;
  readonly inverse: LineMap;
  /** Diagonal (reach 0) on every axis but at most one. A mode whose diagonal is exactly 0 is set to 0. */
  readonly pencil: Pencil;
}

export interface ModalOptions {
  readonly shift?: number;
  /** Leaves both maps of dim 0 to the caller, who can fuse them with other work. Dim 0 must not be `lineDim`. */
  readonly skipFirst?: boolean;
}

/** Gives the sweeps of one solve, in place in `target`. */
export interface PreparedModalSolver {
  (source: Strided, target: Strided): Sweep[];
  /** Changes the shift of all sweeps, earlier ones too, at the cost of one value per line. */
  setShift(shift: number): void;
}

export interface ModalSolver {
  readonly programs: readonly Program[];
  /** The lengths of the arrays that `prepare` allocates. */
  readonly arrays: readonly number[];
  /** Tabulates the coefficients of each line. */
  prepare(allocate: (length: number) => Float64Array): PreparedModalSolver;
}

/** An axis that is left as it is, with the banded relation B p'' = A p. */
export function bandedModes(a: SparseRows, b: SparseRows, reach: number): AxisModes {
  const bandOf = (matrix: SparseRows): Float64Array => {
    const band = new Float64Array(matrix.rowCount * (2 * reach + 1));
    for (let i = 0; i < matrix.rowCount; i++) {
      forEachEntry(matrix, i, (j, weight) => {
        band[i * (2 * reach + 1) + reach + j - i] = weight;
      });
    }
    return band;
  };
  return {
    forward: rowsMap(b),
    inverse: rowsMap(identityRows(b.rowCount)),
    pencil: { reach, a: bandOf(a), b: bandOf(b) },
  };
}

/** The axis that is solved last, in the middle of its own pass: the banded one, or else the contiguous one. */
export function lineDim(axes: readonly AxisModes[]): number {
  const banded = axes.findIndex(({ pencil }) => pencil.reach > 0);
  return banded < 0 ? axes.length - 1 : banded;
}

export function modalSolver(
  axes: readonly AxisModes[],
  { shift = 0, skipFirst = false }: ModalOptions = {},
): ModalSolver {
  const line = lineDim(axes);
  const others = axes.map((_, dim) => dim).filter((dim) => dim !== line);
  if (others.some((dim) => axes[dim].pencil.reach > 0)) {
    const message = 'at most one axis may be banded or have complex eigenvalues; got two or more';
    throw new PadeflowError('UNSUPPORTED', message);
  }
  const transformed = others.filter((dim) => !(skipFirst && dim === 0));
  const forward = transformed.map((dim) => ({ dim, program: programOf(axes[dim].forward) }));
  const inverse = transformed.map((dim) => ({ dim, program: programOf(axes[dim].inverse) })).reverse();

  const builder = new ProgramBuilder();
  const modes = builder.apply(axes[line].forward, builder.load(0, axes[line].forward.inputs));
  builder.solvePencil(modes, axes[line].pencil, builder.load(2, 1), builder.load(3, 1));
  const back = axes[line].inverse;
  builder.store(1, back.kind === 'rows' && isIdentity(back.matrix) ? modes : builder.apply(back, modes));
  const passes = [...forward, { dim: line, program: builder.build() }, ...inverse];

  const shape = withEntry(
    axes.map((each) => each.forward.outputs),
    line,
    1,
  );
  return {
    programs: passes.map(({ program }) => program),
    arrays: [sizeOf(shape), sizeOf(shape)],
    prepare(allocate) {
      const [p, q] = [0, 1].map(() => wrap(allocate(sizeOf(shape)), shape));
      const unshifted = new Float64Array(sizeOf(shape));
      forEachIndex(shape, (index, flat) => {
        let [product, sum] = [1, 0];
        for (const dim of others) {
          const { a, b } = axes[dim].pencil;
          sum = sum * b[index[dim]] + product * a[index[dim]];
          product *= b[index[dim]];
        }
        p.data[flat] = product;
        unshifted[flat] = sum;
      });
      const setShift = (value: number): void => {
        for (let k = 0; k < unshifted.length; k++) q.data[k] = unshifted[k] - value * p.data[k];
      };
      setShift(shift);
      const bind = (source: Strided, target: Strided): Sweep[] =>
        passes.map((pass, k) => {
          const fields = [k === 0 ? source : target, target];
          return { ...pass, fields: pass.dim === line ? [...fields, p, q] : fields };
        });
      return Object.assign(bind, { setShift });
    },
  };
}
