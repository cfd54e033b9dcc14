// Averages of a problem's data over cells and faces.
import type { Field } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import { pointInterpolation } from '../../../operators/point-interpolation.js';
import { fillInitial } from '../../parts/tensor/fields.js';
import { nodeFields } from '../../parts/tensor/nodal/node-fields.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { Sampler, Vector } from '../../problem/data.js';
import type { VolumeAxis, VolumeLayout } from './layout.js';

/** The three-point Gauss rule on a cell of width 1. */
const OFFSETS = [0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)];
export const GAUSS_WEIGHTS: readonly number[] = [5 / 18, 8 / 18, 5 / 18];

export function gaussPoint({ line, widths }: VolumeAxis, cell: number, k: number): number {
  return line.nodes[cell] + OFFSETS[k] * widths[cell];
}

/** Writes the cell averages of both components into the first two fields of `out`. */
export function averageOverCells(
  { axes: [x, y], cells }: VolumeLayout,
  data: Sampler<Vector>,
  t: number,
  out: Float64Array,
): void {
  if (data.constant) {
    out.fill(data.constant[0], 0, cells).fill(data.constant[1], cells, 2 * cells);
    return;
  }
  out.fill(0, 0, 2 * cells);
  for (let i = 0, n = 0; i < x.line.cells; i++) {
    for (let j = 0; j < y.line.cells; j++, n++) {
      for (let a = 0; a < 3; a++) {
        for (let b = 0; b < 3; b++) {
          const value = data.at(gaussPoint(x, i, a), gaussPoint(y, j, b), 0, t);
          out[n] += GAUSS_WEIGHTS[a] * GAUSS_WEIGHTS[b] * value[0];
          out[cells + n] += GAUSS_WEIGHTS[a] * GAUSS_WEIGHTS[b] * value[1];
        }
      }
    }
  }
}

/** The initial velocity. Arrays lie at the nodes, as the results do. */
export function averageInitial(problem: CheckedProblem<Grid>, layout: VolumeLayout, out: Float64Array): void {
  const { domain, initial, startTime } = problem;
  if ('constant' in initial) {
    averageOverCells(layout, initial, startTime, out);
    return;
  }
  const [x, y] = domain.axes;
  const fields = nodeFields(new Float64Array(2 * x.nodes.length * y.nodes.length), domain, 2);
  fillInitial(problem, fields);
  const at = (px: number, py: number): Vector => {
    const interpolation = pointInterpolation(domain, [[px, py]], { accuracy: 4 });
    return fields.map((field: Field) => interpolation.apply(field)[0]);
  };
  averageOverCells(layout, { at, constant: undefined }, startTime, out);
}
