import { invalid } from '../../../../core/checks.js';
import { AXIS_NAMES, type Grid } from '../../../../grid/grid.js';
import type { CheckedProblem } from '../../../problem/check-problem.js';
import { tensorSides } from '../sides.js';
import type { MacAxis } from './axis-operators.js';

/** The closures of the two ends reach this far together. A periodic axis has none. */
const FEWEST_CELLS = { bounded: 6, periodic: 4 };

function checkRadius({ line, kinds }: MacAxis): void {
  const name = 'axis x of an axisymmetric flow';
  if (!kinds) throw invalid(name, 'bounded, since it is the radius', 'periodic');
  if (line.from < 0) throw invalid(`the start of ${name}`, '0 or more', line.from);
  if (line.from === 0 && kinds[0] !== 'freeSlip')
    throw invalid("boundary 'x.start'", 'freeSlip(), since it is the axis of symmetry', kinds[0]);
}

/** The axes of a problem with their sides, checked. */
export function macAxes(problem: CheckedProblem<Grid>): MacAxis[] {
  const sides = tensorSides(problem);
  return problem.domain.axes.map((line, dim) => {
    const fewest = FEWEST_CELLS[line.periodic ? 'periodic' : 'bounded'];
    if (line.cells < fewest)
      throw invalid(`the cells of axis ${AXIS_NAMES[dim]}`, `${fewest} or more`, line.cells, 'TOO_FEW_CELLS');
    const kinds = sides.filter((side) => side.dim === dim).map(({ condition }) => condition.kind);
    const axis = {
      line,
      kinds: line.periodic ? undefined : kinds,
      radial: problem.axisymmetric && dim === 0,
    };
    if (axis.radial) checkRadius(axis);
    return axis;
  });
}
