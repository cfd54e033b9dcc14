// Checks that prescribed velocities can be met, whatever the method.

import { forEachIndex, sizeOf } from '../../core/arrays.js';
import type { Axis } from '../../grid/axis.js';
import type { BlockDomain } from '../../grid/blocks/domain.js';
import type { Grid } from '../../grid/grid.js';
import type { CheckedProblem } from '../problem/check-problem.js';
import type { Sampler, Vector } from '../problem/data.js';
import { isTensor } from '../problem/domain.js';
import { boundaryPieces } from './blocks/sides.js';
import type { CurvilinearProblem } from './curvilinear/problem.js';
import { curvilinearSideCheck } from './curvilinear/side-check.js';
import { isMoving, isOpen } from './side-kinds.js';
import { checkLeak, checkNetFlux } from './side-verdicts.js';
import { type TensorSide, tensorSides } from './tensor/sides.js';

/** Gauss points of a cell of width 1, with the three-point weights and those of the midpoint rule. */
const OFFSETS = [0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)];
const FINE = [5 / 18, 8 / 18, 5 / 18];
const COARSE = [0, 1, 0];

interface SideRule {
  readonly side: TensorSide;
  readonly velocity: Sampler<Vector>;
  /** Per point: three coordinates, the fine weight and the coarse one. */
  readonly points: Float64Array;
}

function cellWidth(line: Axis, cell: number): number {
  return (line.nodes[cell + 1] ?? line.to) - line.nodes[cell];
}

function ruleOf(
  { domain, axisymmetric }: CheckedProblem<Grid>,
  side: TensorSide,
  velocity: Sampler<Vector>,
): SideRule {
  const shape = domain.axes.map((line, d) => (d === side.dim ? 1 : 3 * line.cells));
  const points = new Float64Array(5 * sizeOf(shape));
  forEachIndex(shape, (index, k) => {
    const point = points.subarray(5 * k, 5 * k + 5).fill(1, 3);
    domain.axes.forEach((line, d) => {
      const [cell, g] = [Math.floor(index[d] / 3), index[d] % 3];
      const width = cellWidth(line, cell);
      point[d] =
        d !== side.dim ? line.nodes[cell] + OFFSETS[g] * width : side.end === 0 ? line.from : line.to;
      const radius = axisymmetric && d === 0 ? point[0] : 1;
      point[3] *= radius * (d === side.dim ? 1 : FINE[g] * width);
      point[4] *= radius * (d === side.dim ? 1 : COARSE[g] * width);
    });
  });
  return { side, velocity, points };
}

function check(rules: readonly SideRule[], closed: boolean, t: number): void {
  let [net, uncertainty, gross, speed, leak] = [0, 0, 0, 0, 0];
  let leaking = '';
  for (const { side, velocity, points } of rules) {
    let [fine, coarse] = [0, 0];
    for (let k = 0; k < points.length; k += 5) {
      const value = velocity.at(points[k], points[k + 1], points[k + 2], t);
      const outward = side.sign * value[side.dim];
      fine += points[k + 3] * outward;
      coarse += points[k + 4] * outward;
      for (let c = 0; c < value.length; c++) {
        speed = Math.max(speed, Math.abs(value[c]));
        gross += points[k + 3] * Math.abs(value[c]);
      }
      if (side.condition.kind === 'wall' && Math.abs(outward) > leak)
        [leak, leaking] = [Math.abs(outward), side.name];
    }
    net += fine;
    uncertainty += Math.abs(fine - coarse);
  }
  checkLeak({ side: leaking, leak, speed }, t);
  const inlets = rules.filter(({ side }) => side.condition.kind === 'inflow').map(({ side }) => side.name);
  if (closed) checkNetFlux({ net, uncertainty, gross }, t, inlets);
}

/** The sides of a bounded tensor grid or of the blocks of a domain, each with its grid. */
function griddedSides(problem: CheckedProblem): (TensorSide & { readonly grid: Grid })[] {
  const { domain } = problem;
  if (domain.kind === 'blocks') return boundaryPieces(problem as CheckedProblem<BlockDomain>);
  if (!isTensor(domain) || domain.axes.some((line) => line.mapping?.unbounded)) return [];
  return tensorSides({ ...problem, domain }).map((side) => ({ ...side, grid: domain }));
}

/**
 * A check of the data at a given time: walls let nothing through, and what enters a closed domain leaves it.
 * It does nothing on other domains than bounded tensor, block and curvilinear grids, nor for constant data unless `always`.
 */
export function sideDataCheck(problem: CheckedProblem, always: boolean = false): (t: number) => void {
  if (problem.domain.kind === 'curvilinear') return curvilinearSideCheck(problem as CurvilinearProblem);
  const sides = griddedSides(problem);
  const closed = !sides.some(({ condition }) => isOpen(condition));
  const moving = sides.flatMap((side) => {
    const { condition } = side;
    return 'velocity' in condition && isMoving(condition) ? [{ side, velocity: condition.velocity }] : [];
  });
  if (!always && moving.every(({ velocity }) => velocity.constant)) return () => {};
  const rules = moving.map(({ side, velocity }) => ruleOf({ ...problem, domain: side.grid }, side, velocity));
  return (t) => check(rules, closed, t);
}
