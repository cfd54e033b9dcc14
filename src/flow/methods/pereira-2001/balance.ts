// The flux balance of each cell: Pereira et al. (2001), eqs 2.43-2.45, divided by the cell's area.
import type { Strided } from '../../../core/arrays.js';
import type { Grid } from '../../../grid/grid.js';
import { programOf } from '../../../kernels/builder.js';
import { type Execution, runSweeps } from '../../../kernels/execution.js';
import { type LineMap, rowsMap } from '../../../kernels/line-map.js';
import { type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import type { Sweep } from '../../../kernels/sweep.js';
import { newVectors } from '../../../linalg/vector.js';
import { lagrangeWeights } from '../../../operators/lagrange.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { averageOverCells, GAUSS_WEIGHTS, gaussPoint } from './averages.js';
import { facePosition } from './face-rules.js';
import { removeNullModes, type VolumeAxis, type VolumeLayout } from './layout.js';
import { PointValues } from './point-values.js';

/** The weights of a polynomial through `count` cells from `first` on, or from the nearest place where they fit. */
function cellPolynomial(
  { line }: VolumeAxis,
  first: number,
  count: number,
  target: number,
  degree: number,
): [cell: number, weight: number][] {
  const start = line.periodic ? first : Math.min(Math.max(first, 0), line.cells - count);
  const middles = Array.from(
    { length: count },
    (_, k) => (facePosition(line, start + k) + facePosition(line, start + k + 1)) / 2,
  );
  return lagrangeWeights(middles, target, degree).map((weight, k) => [
    (start + k + line.cells) % line.cells,
    weight,
  ]);
}

/** The standard deviation over each cell, with the sign of the slope: h f' / √12, as in eq. 2.30. */
function deviationRows(axis: VolumeAxis): SparseRows {
  const { line, widths } = axis;
  return sparseRows(line.cells, line.cells, (i, add) => {
    for (const [cell, weight] of cellPolynomial(axis, i - 1, 3, line.nodes[i] + widths[i] / 2, 1))
      add(cell, (weight * widths[i]) / Math.sqrt(12));
  });
}

function linearFaceRows(axis: VolumeAxis): SparseRows {
  const { line } = axis;
  return sparseRows(line.cells + 1, line.cells, (face, add) => {
    for (const [cell, weight] of cellPolynomial(axis, face - 1, 2, facePosition(line, face), 0))
      add(cell, weight);
  });
}

/** Averages over the faces that are normal to one axis. */
interface Faces {
  /** Of u, v and p. */
  readonly values: Float64Array[];
  /** The normal derivatives of u and v. */
  readonly slopes: Float64Array[];
  /** Of u and v along the face. The mean of a product is the product of the means plus that of these: eq. 2.31. */
  readonly deviations: Float64Array[];
  /** The exact convective fluxes of u and v through the sides where the velocity is prescribed. */
  readonly given: Float64Array[];
}

/**
 * All work arrays have one more layer of cells on each side, which holds the data of that side. A face is stored
 * at the cell after it.
 */
export class FluxBalance {
  private readonly strides: readonly number[];
  private readonly padded: Float64Array[];
  private readonly faces: Faces[];
  private readonly force: Float64Array;
  private readonly scratch: Float64Array;
  private readonly sweeps: Sweep[] = [];
  /** Those of `sweeps` that give the face values. */
  private readonly valueSweeps: Sweep[] = [];
  private time: number = NaN;
  readonly pointValues: PointValues;

  constructor(
    private readonly problem: CheckedProblem<Grid>,
    private readonly layout: VolumeLayout,
    private readonly execution: Execution,
  ) {
    const { axes } = layout;
    const [nx, ny] = axes.map(({ line }) => line.cells);
    const arrays = (count: number): Float64Array[] => newVectors(count, (nx + 2) * (ny + 2));
    this.strides = [ny + 2, 1];
    this.padded = arrays(3);
    [this.scratch] = arrays(1);
    this.force = new Float64Array(2 * layout.cells);
    this.faces = axes.map(() => ({
      values: arrays(3),
      slopes: arrays(2),
      deviations: arrays(2),
      given: arrays(2),
    }));
    for (const [dim, { values, slopes, deviations }] of this.faces.entries()) {
      const [along, across] = [axes[dim], axes[1 - dim]];
      for (const [c, field] of this.padded.entries()) {
        this.valueSweeps.push(this.sweep(along.values[c].map, dim, field, values[c]));
        if (c === 2) continue;
        this.sweeps.push(
          this.sweep(along.slopes[c].map, dim, field, slopes[c]),
          this.sweep(rowsMap(deviationRows(across)), 1 - dim, field, this.scratch),
          this.sweep(rowsMap(linearFaceRows(along)), dim, this.scratch, deviations[c]),
        );
      }
    }
    this.sweeps.push(...this.valueSweeps);

    this.pointValues = new PointValues(problem, this.faces, execution);
  }

  private sweep(map: LineMap, dim: number, input: Float64Array, output: Float64Array): Sweep {
    const cells = this.layout.axes.map(({ line }) => line.cells);
    const view = (data: Float64Array, length: number): Strided => ({
      data,
      shape: cells.map((count, d) => (d === dim ? length : count)),
      stride: [...this.strides],
      offset: this.strides[0] + 1 - (length === cells[dim] + 2 ? this.strides[dim] : 0),
    });
    return { program: programOf(map), dim, fields: [view(input, map.inputs), view(output, map.outputs)] };
  }

  /** Averages the force and the data of the sides at time `t`. */
  setTime(t: number): void {
    if (t === this.time) return;
    this.time = NaN;
    const { problem, layout } = this;
    if (problem.force) averageOverCells(layout, problem.force, t, this.force);
    for (let dim = 0; dim < 2; dim++)
      for (let end = 0; end < layout.axes[dim].conditions.length; end++) this.averageSide(dim, end, t);
    this.time = t;
  }

  private averageSide(dim: number, end: number, t: number): void {
    const { padded, strides } = this;
    const { line, conditions } = this.layout.axes[dim];
    const across = this.layout.axes[1 - dim];
    const condition = conditions[end];
    const { given } = this.faces[dim];
    const position = end === 0 ? line.from : line.to;
    for (let j = 0; j < across.line.cells; j++) {
      const at = end * (line.cells + 1) * strides[dim] + (j + 1) * strides[1 - dim];
      const face = end === 0 ? at + strides[dim] : at;
      padded[0][at] = padded[1][at] = padded[2][at] = given[0][face] = given[1][face] = 0;
      for (let k = 0; k < 3; k++) {
        const x = dim === 0 ? position : gaussPoint(across, j, k);
        const y = dim === 0 ? gaussPoint(across, j, k) : position;
        if ('pressure' in condition) padded[2][at] += GAUSS_WEIGHTS[k] * condition.pressure.at(x, y, 0, t);
        if (!('velocity' in condition)) continue;
        const value = condition.velocity.at(x, y, 0, t);
        for (let c = 0; c < 2; c++) {
          padded[c][at] += GAUSS_WEIGHTS[k] * value[c];
          given[c][face] += GAUSS_WEIGHTS[k] * value[c] * value[dim];
        }
      }
    }
  }

  /** A vector of two fields has a pressure of 0. */
  private load(x: Float64Array, sweeps: readonly Sweep[]): void {
    const [nx, ny] = [this.layout.axes[0].line.cells, this.strides[0] - 2];
    for (let c = 0, n = 0; c < 3; c++) {
      const field = this.padded[c];
      const present = n < x.length;
      for (let i = 0; i < nx; i++)
        for (let at = (i + 1) * (ny + 2) + 1, j = 0; j < ny; j++) field[at++] = present ? x[n++] : 0;
    }
    runSweeps(sweeps, this.execution);
  }

  /** Adds to a field of `out` the difference of a flux across each cell, over the cell's width. */
  private addDifference(flux: Float64Array, dim: number, out: Float64Array, field: number): void {
    const { axes, cells } = this.layout;
    const { widths } = axes[dim];
    const [nx, ny, step] = [axes[0].line.cells, axes[1].line.cells, this.strides[dim]];
    for (let i = 0, n = field * cells; i < nx; i++)
      for (let at = (i + 1) * (ny + 2) + 1, j = 0; j < ny; j++, at++)
        out[n++] += (flux[at + step] - flux[at]) / widths[dim === 0 ? i : j];
  }

  private momentumFlux(dim: number, c: number, flux: Float64Array): void {
    const { values, slopes, deviations, given } = this.faces[dim];
    const { line, conditions } = this.layout.axes[dim];
    const { viscosity } = this.problem;
    const [a, b, da, db, slope, p] = [
      values[c],
      values[dim],
      deviations[c],
      deviations[dim],
      slopes[c],
      values[2],
    ];
    for (let at = 0; at < flux.length; at++) flux[at] = a[at] * b[at] + da[at] * db[at];
    for (let end = 0; end < conditions.length; end++) {
      if (conditions[end].kind === 'fixedPressure') continue;
      for (let j = 1; j <= this.layout.axes[1 - dim].line.cells; j++) {
        const at = (end * line.cells + 1) * this.strides[dim] + j * this.strides[1 - dim];
        flux[at] = given[c][at];
      }
    }
    const normal = c === dim ? 1 : 0;
    for (let at = 0; at < flux.length; at++) flux[at] += normal * p[at] - viscosity * slope[at];
  }

  private addDivergence(out: Float64Array): void {
    out.fill(0, 2 * this.layout.cells);
    for (let dim = 0; dim < 2; dim++) this.addDifference(this.faces[dim].values[dim], dim, out, 2);
    removeNullModes(this.layout, out);
  }

  /** Writes minus the acceleration into the first two fields of `out`, and the divergence into the third. */
  evaluate(x: Float64Array, out: Float64Array): void {
    this.load(x, this.sweeps);
    for (let n = 0; n < this.force.length; n++) out[n] = -this.force[n];
    for (let dim = 0; dim < 2; dim++) {
      for (let c = 0; c < 2; c++) {
        this.momentumFlux(dim, c, this.scratch);
        this.addDifference(this.scratch, dim, out, c);
      }
    }
    this.addDivergence(out);
  }

  /** Writes only the third field of `out`. */
  divergence(x: Float64Array, out: Float64Array): void {
    this.load(x, this.valueSweeps);
    this.addDivergence(out);
  }

  /** Updates `pointValues`. */
  deconvolve(x: Float64Array): void {
    this.load(x, this.valueSweeps);
    this.pointValues.update(this.time);
  }
}
