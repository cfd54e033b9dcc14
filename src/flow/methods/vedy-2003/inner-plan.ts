// The programs and direct solvers of the inner iteration. They come first, since they size the workspace.
import { invalid } from '../../../core/checks.js';
import { type ModalSolver, modalSolver } from '../../../elliptic/modal.js';
import type { Location } from '../../../grid/axis.js';
import type { Grid } from '../../../grid/grid.js';
import { addingProgram, programOf } from '../../../kernels/builder.js';
import { type LineMap, rowsMap, scaleMap } from '../../../kernels/line-map.js';
import type { Program } from '../../../kernels/program.js';
import { type TensorSide, tensorSides } from '../../parts/tensor/sides.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { meanPrograms } from './frozen.js';
import { fixesPressure } from './ghosts.js';
import type { HermitianLine } from './lines.js';
import {
  type AxisConditions,
  correctionMap,
  idleModes,
  poissonModes,
  unknownRange,
  viscousModes,
} from './separable.js';

export interface InnerPlan {
  /** By axis. The first axis's programs set their result, and the others add to it. */
  readonly viscous: readonly Record<Location, Program>[];
  readonly divergence: readonly Program[];
  /** By axis: these subtract the gradients of eqs 12 and 13. */
  readonly pressure: readonly Program[];
  readonly correction: readonly Program[];
  /** By component. */
  readonly momentum: readonly { solver: ModalSolver; ranges: ReturnType<typeof unknownRange>[] }[];
  readonly poisson: ModalSolver;
  /** With a frozen exit `poisson` is for the fluctuations, and this has the solver for the spanwise mean. */
  readonly frozen?: { side: TensorSide; span: number; solver: ModalSolver } & ReturnType<typeof meanPrograms>;
  readonly programs: readonly Program[];
  readonly arrays: readonly number[];
}

export const byLocation = <Value>(make: (at: Location) => Value): Record<Location, Value> => ({
  nodes: make('nodes'),
  centers: make('centers'),
});

export function frozenSide(problem: CheckedProblem<Grid>, name: string | undefined): TensorSide | undefined {
  if (name === undefined) return undefined;
  const side = tensorSides(problem).find((each) => each.name === name);
  if (!side || !fixesPressure(side))
    throw invalid('frozenOutflow', 'the name of a side that is fixedPressure()', name);
  const spans = problem.domain.axes.filter(({ periodic }) => periodic).length;
  if (spans !== 1) throw invalid('the number of periodic axes', '1 for frozenOutflow', spans, 'UNSUPPORTED');
  return side;
}

export function innerPlan(
  problem: CheckedProblem<Grid>,
  lines: readonly HermitianLine[],
  split: boolean,
  side: TensorSide | undefined,
): InnerPlan {
  const sides = tensorSides(problem);
  const ends: AxisConditions[] = lines.map((_, dim) =>
    sides.filter((each) => each.dim === dim).map(({ condition }) => condition),
  );
  const convected: AxisConditions[] = ends.map((pair, dim) =>
    pair.map((own, end) =>
      dim === side?.dim && end === side.end ? { kind: 'convectiveOutflow', speed: undefined } : own,
    ),
  );
  const lengths = lines.map(({ axis }) => (axis.periodic ? 0 : axis.cells));
  const longest = lengths.indexOf(Math.max(...lengths));
  const momentum = lines.map((_, c) => {
    const at = (dim: number): Location => (dim === c ? 'nodes' : 'centers');
    return {
      solver: modalSolver(
        lines.map((line, dim) =>
          viscousModes(line, at(dim), (dim === c ? ends : convected)[dim], split, dim === longest),
        ),
      ),
      ranges: lines.map((line, dim) => unknownRange(line, at(dim), ends[dim])),
    };
  });
  const poisson = modalSolver(lines.map((line, dim) => poissonModes(line, convected[dim])));
  const span = lines.findIndex(({ axis }) => axis.periodic);
  const frozen = side && {
    side,
    span,
    solver: modalSolver(
      lines.map((line, dim) => (dim === span ? idleModes(1) : poissonModes(line, ends[dim]))),
    ),
    ...meanPrograms(lines[span].axis.cells),
  };
  const summing = (map: LineMap, dim: number): Program => (dim === 0 ? programOf : addingProgram)(map);
  const viscous = lines.map((line, dim) =>
    byLocation((at) => summing(split ? rowsMap(line.threePoint(at)) : line.second(at), dim)),
  );
  const divergence = lines.map((line, dim) => summing(line.divergence, dim));
  const pressure = lines.map(({ gradient }) => addingProgram(scaleMap(gradient, -1)));
  const correction = lines.map((line, dim) => addingProgram(correctionMap(line, ends[dim])));
  const solvers = [poisson, ...momentum.map(({ solver }) => solver), ...(frozen ? [frozen.solver] : [])];
  return {
    viscous,
    divergence,
    pressure,
    correction,
    momentum,
    poisson,
    frozen,
    programs: [
      ...solvers.flatMap(({ programs }) => programs),
      ...viscous.flatMap(Object.values),
      ...divergence,
      ...pressure,
      ...correction,
    ],
    arrays: [
      ...solvers.flatMap(({ arrays }) => arrays),
      ...(frozen ? [lines.reduce((size, { axis }) => size * (axis.periodic ? 1 : axis.cells), 1)] : []),
    ],
  };
}
