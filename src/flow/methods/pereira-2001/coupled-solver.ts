// The Jacobian of the flux balance is dense, but the left sides of the compact relations turn it into nine-point
// stencils: exactly for the time derivative, the gradient and the divergence, and nearly for the other terms.
import { type AddEntry, forEachEntry, type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { type SparseLU, sparseLU } from '../../../linalg/sparse-lu.js';
import { columnsOf } from '../../../operators/map-algebra.js';
import type { FaceRule } from './face-rules.js';
import type { VolumeAxis, VolumeLayout } from './layout.js';

/** The tridiagonal M for which M · (differences of the faces of a rule) is banded. */
function massOf({ widths }: VolumeAxis, { left }: FaceRule): SparseRows {
  const n = widths.length;
  const faces = left.rowCount;
  return sparseRows(n, n, (i, add) => {
    add(i, 1);
    for (const [face, sign] of [
      [i, -1],
      [(i + 1) % faces, 1],
    ]) {
      forEachEntry(left, face, (other, weight) => {
        if (other === face) return;
        const after = other === (faces === n ? (face + 1) % n : face + 1);
        const cell = after ? face : other;
        add(cell, ((after ? sign : -sign) * weight * widths[cell]) / widths[i]);
      });
    }
  });
}

/**
 * mass · (differences of the faces of a rule), which is exact if the mass is the rule's own. Otherwise the inner rows
 * are still taken from the rule's own, and the rows at the ends are cut off after three cells.
 */
function bandedDifference({ line, widths }: VolumeAxis, rule: FaceRule, mass?: SparseRows): SparseRows {
  const n = line.cells;
  const responses = mass && !line.periodic ? columnsOf(rule.map) : undefined;
  return sparseRows(n, n, (i, add) => {
    if (mass && responses && (i === 0 || i === n - 1)) {
      forEachEntry(mass, i, (k, weight) => {
        for (let j = 0, at = n + 1 + k; j < n; j++, at += n + 1) {
          const kept = i === 0 ? Math.min(j, 2) : Math.max(j, n - 3);
          add(kept, (weight * (responses[at + 1] - responses[at])) / widths[k]);
        }
      });
      return;
    }
    for (const side of [0, 1]) {
      forEachEntry(rule.right, (i + side) % rule.right.rowCount, (column, weight) => {
        if (column >= 1 && column <= n) add(column - 1, ((2 * side - 1) * weight) / widths[i]);
      });
    }
  });
}

/** A matrix along each axis, which acts on one field times a number and, optionally, times a velocity component. */
interface Term {
  readonly factors: readonly SparseRows[];
  readonly field: number;
  readonly kind: 'time' | 'exact' | 'viscous' | 'convective';
  readonly carrier?: number;
}

interface Equation {
  readonly masses: readonly SparseRows[];
  readonly terms: readonly Term[];
}

function equationOf({ axes }: VolumeLayout, c: number, transport: boolean): Equation {
  const masses = axes.map((axis, dim) => massOf(axis, axis.values[c === 2 ? dim : c === dim ? 2 : c]));
  const along = (dim: number, rule: FaceRule, own: boolean): SparseRows[] =>
    masses.map((mass, d) => (d === dim ? bandedDifference(axes[d], rule, own ? undefined : mass) : mass));
  if (c === 2) {
    const terms = axes.map(
      ({ values }, dim): Term => ({ factors: along(dim, values[dim], true), field: dim, kind: 'exact' }),
    );
    return { masses, terms };
  }
  const terms: Term[] = [
    { factors: masses, field: c, kind: 'time' },
    { factors: along(c, axes[c].values[2], true), field: 2, kind: 'exact' },
  ];
  for (const dim of transport ? [0, 1] : []) {
    const factors = along(dim, axes[dim].values[dim], false);
    terms.push(
      { factors: along(dim, axes[dim].slopes[c], false), field: c, kind: 'viscous' },
      { factors, field: c, kind: 'convective', carrier: dim },
      { factors, field: dim, kind: 'convective', carrier: c },
    );
  }
  return { masses, terms };
}

/** Solves for velocity and pressure together, by sparse LU. */
export class CoupledSolver {
  private readonly equations: Equation[];
  private readonly work: Float64Array;
  private factors: SparseLU | undefined;

  /** Without a `viscosity`, convection and diffusion are left out, and a solve is an exact projection. */
  constructor(
    private readonly layout: VolumeLayout,
    private readonly viscosity?: number,
  ) {
    this.equations = [0, 1, 2].map((c) => equationOf(layout, c, viscosity !== undefined));
    this.work = new Float64Array(3 * layout.cells);
  }

  /** Linearizes about `x`, with `rate` times the velocity added to the momentum equations. */
  factorize(x: Float64Array, rate: number): void {
    const { cells, axes, nullModes } = this.layout;
    const ny = axes[1].line.cells;
    const weights = { time: rate, exact: 1, viscous: -(this.viscosity ?? 0), convective: 1 };
    const addTerm = ({ factors: [a, b], field, kind, carrier }: Term, n: number, add: AddEntry): void => {
      const [i, j, weight] = [Math.floor(n / ny), n % ny, weights[kind]];
      for (let k = a.starts[i]; k < a.starts[i + 1]; k++) {
        for (let m = b.starts[j]; m < b.starts[j + 1]; m++) {
          const cell = a.columns[k] * ny + b.columns[m];
          const coefficient = carrier === undefined ? weight : x[carrier * cells + cell];
          add(field * cells + cell, coefficient * a.weights[k] * b.weights[m]);
        }
      }
    };
    // A right side that has no part in the null modes leaves the pressure at 0 in the pinned cells.
    const width = Math.min(axes[0].widths[0], axes[1].widths[0]);
    const pin = 1 / (rate * width ** 2 + (this.viscosity ?? 0));
    const matrix = sparseRows(3 * cells, 3 * cells, (row, add) => {
      for (const term of this.equations[Math.floor(row / cells)].terms) addTerm(term, row % cells, add);
      for (const mode of nullModes) if (row === 2 * cells + mode.pin) add(row, pin);
    });
    if (this.factors) this.factors.refactor(matrix);
    else this.factors = sparseLU(matrix);
  }

  solve(rhs: Float64Array, out: Float64Array): void {
    const { cells, axes } = this.layout;
    const [nx, ny] = [axes[0].line.cells, axes[1].line.cells];
    for (let c = 0, row = 0; c < 3; c++) {
      const [a, b] = this.equations[c].masses;
      for (let i = 0; i < nx; i++) {
        for (let j = 0; j < ny; j++) {
          let sum = 0;
          for (let k = a.starts[i]; k < a.starts[i + 1]; k++)
            for (let m = b.starts[j], first = c * cells + a.columns[k] * ny; m < b.starts[j + 1]; m++)
              sum += a.weights[k] * b.weights[m] * rhs[first + b.columns[m]];
          this.work[row++] = sum;
        }
      }
    }
    this.factors?.solve(this.work, { out });
  }
}
