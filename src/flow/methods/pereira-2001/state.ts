import { wrap } from '../../../core/arrays.js';
import { type Field, locate } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import { type ExecutionOptions, resolveExecution } from '../../../kernels/execution.js';
import type { FlowScales } from '../../parts/scales.js';
import { tensorCalculus } from '../../parts/tensor/calculus.js';
import { nodeFields } from '../../parts/tensor/nodal/node-fields.js';
import { flowScales } from '../../parts/tensor/scales.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { FlowFields } from '../../run/method.js';
import { averageInitial } from './averages.js';
import { FluxBalance } from './balance.js';
import { type VolumeLayout, volumeLayout } from './layout.js';

/** The fields of both solvers. Users see point values at the nodes. */
export interface VolumeFields extends FlowFields {
  /** The cell averages of u, v and p. */
  readonly averages: Float64Array;
}

export interface VolumeState {
  readonly layout: VolumeLayout;
  readonly balance: FluxBalance;
  readonly scales: FlowScales;
  readonly velocity: readonly Field[];
  readonly fields: VolumeFields;
}

export function volumeState(
  name: string,
  problem: CheckedProblem<Grid>,
  execution: ExecutionOptions,
): VolumeState {
  const { domain, startTime } = problem;
  const layout = volumeLayout(name, problem);
  const balance = new FluxBalance(problem, layout, resolveExecution(execution));
  const averages = new Float64Array(3 * layout.cells);
  averageInitial(problem, layout, averages);
  balance.setTime(startTime);
  const [u, v, p] = nodeFields(balance.pointValues.fields, domain, 3);
  const velocity = [u, v];
  const fields: VolumeFields = {
    averages,
    velocity,
    calculus: tensorCalculus(problem, velocity, 4, execution),
    pressure: () => p,
    divergence(): Field {
      const all = new Float64Array(averages.length);
      balance.divergence(averages, all);
      return locate(wrap(all.slice(2 * layout.cells), domain.shape('centers')), ['centers', 'centers']);
    },
  };
  return { layout, balance, scales: flowScales(problem, averages), velocity, fields };
}
