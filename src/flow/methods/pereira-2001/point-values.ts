import { withEntry } from '../../../core/arrays.js';
import type { Grid } from '../../../grid/grid.js';
import { programOf } from '../../../kernels/builder.js';
import { type Execution, runSweeps } from '../../../kernels/execution.js';
import { rowsMap } from '../../../kernels/line-map.js';
import type { Sweep } from '../../../kernels/sweep.js';
import { NODES, sideVelocityWriter } from '../../parts/tensor/nodal/node-fields.js';
import { sideLayer, tensorSides } from '../../parts/tensor/sides.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { deconvolution } from './face-rules.js';

/** Pereira et al. (2001), section 2.5. Each field is deconvolved along both axes, and the two are averaged. */
export class PointValues {
  /** u, v and p at the nodes. */
  readonly fields: Float64Array;
  /** The same, as deconvolved along y. */
  private readonly across: Float64Array;
  private readonly sweeps: Sweep[];
  /** The normal velocities on free-slip sides. */
  private readonly zeros: number[];
  private readonly writeSides: (vector: Float64Array, t: number) => void;

  /** @param faces Per axis, the averages of u, v and p over the faces normal to it, padded as in `FluxBalance`. */
  constructor(
    problem: CheckedProblem<Grid>,
    faces: readonly { readonly values: readonly Float64Array[] }[],
    private readonly execution: Execution,
  ) {
    const { domain } = problem;
    const shape = domain.shape(NODES);
    const size = shape[0] * shape[1];
    const row = domain.axes[1].cells + 2;
    this.fields = new Float64Array(3 * size);
    this.across = new Float64Array(3 * size);
    this.sweeps = domain.axes.flatMap((line, dim) => {
      const program = programOf(rowsMap(deconvolution(line)));
      const from = { shape: withEntry(shape, dim, line.cells), stride: [row, 1], offset: row + 1 };
      return [0, 1, 2].map((c) => ({
        program,
        dim,
        fields: [
          { ...from, data: faces[1 - dim].values[c] },
          { data: dim === 0 ? this.fields : this.across, shape, stride: [shape[1], 1], offset: c * size },
        ],
      }));
    });
    this.zeros = tensorSides(problem)
      .filter(({ condition }) => condition.kind === 'freeSlip')
      .flatMap((side) => Array.from(sideLayer(domain, NODES, side).indices, (n) => side.dim * size + n));
    this.writeSides = sideVelocityWriter(problem);
  }

  update(t: number): void {
    const { fields, across } = this;
    runSweeps(this.sweeps, this.execution);
    for (let n = 0; n < fields.length; n++) fields[n] = (fields[n] + across[n]) / 2;
    for (const n of this.zeros) fields[n] = 0;
    this.writeSides(fields, t);
  }
}
