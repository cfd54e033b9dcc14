import { type Axis, cellCoordinate } from '../grid/axis.js';
import { type SparseRows, sparseRows } from '../kernels/sparse-rows.js';
import { endRows, givenAt, type OperatorPlan } from './ends.js';
import { addGhost, type Parities } from './ghosts.js';
import { fitToNodes } from './node-weights.js';
import type { ClosureRow } from './scheme.js';

/** The matrices of left · g = right · f. */
export interface MatrixPair {
  readonly left: SparseRows;
  readonly right: SparseRows;
  /** Two columns, which multiply the data given at the start and at the end. Left out if neither takes any. */
  readonly boundary?: SparseRows;
}

function paritiesOf({ ends }: OperatorPlan, degree: number): Parities {
  if (!ends) return undefined;
  const [start, end] = ends.map((each) => (each === 'even' ? 1 : each === 'odd' ? -1 : 0) * (-1) ** degree);
  return [start, end];
}

/**
 * The matrices of an operator with respect to the cell coordinate or, with `fromNodes`, to the physical one.
 * Undefined if the axis has too few cells.
 */
export function assemble(line: Axis, plan: OperatorPlan, fromNodes: boolean): MatrixPair | undefined {
  const { scheme, from, to } = plan;
  const { cells } = line;
  const count = line[to].length;
  const [head, tail] = [endRows(plan, 0), endRows(plan, 1)];
  if (head.length + tail.length > count) return undefined;
  const rowAt = (i: number): ClosureRow => head[i] ?? tail[count - 1 - i] ?? scheme;
  const inputParities = paritiesOf(plan, 0);
  const outputParities = paritiesOf(plan, scheme.degree);
  let complete = true;

  const left = sparseRows(count, count, (i, add) => {
    const { offsets, weights } = rowAt(i).left;
    for (let k = 0; k < offsets.length; k++) {
      complete &&= addGhost(cells, outputParities, to, cellCoordinate(to, i) + offsets[k], weights[k], add);
    }
  });
  const dataWeights = new Float64Array(head.length + tail.length > 0 ? count : 0);
  const right = sparseRows(count, line[from].length, (i, add) => {
    const position = cellCoordinate(to, i);
    const row = fromNodes
      ? fitToNodes(rowAt(i), position, line, plan, i < head.length ? 0 : cells)
      : rowAt(i);
    if (row.boundary) dataWeights[i] = row.boundary.weight;
    const addEndValue = from === 'nodes' ? add : undefined;
    const { offsets, weights } = row.right;
    for (let k = 0; k < offsets.length; k++) {
      complete &&= addGhost(cells, inputParities, from, position + offsets[k], weights[k], add, addEndValue);
    }
    // An interpolated result is odd about the same end value, which moves from the left side to the right.
    for (let k = 0; scheme.degree === 0 && addEndValue && k < row.left.offsets.length; k++) {
      addGhost(
        cells,
        outputParities,
        to,
        position + row.left.offsets[k],
        -row.left.weights[k],
        () => {},
        addEndValue,
      );
    }
  });
  if (!complete) return undefined;
  if (!plan.ends?.some((end) => givenAt(end) !== undefined)) return { left, right };
  return {
    left,
    right,
    boundary: sparseRows(count, 2, (i, add) => add(i < head.length ? 0 : 1, dataWeights[i] ?? 0)),
  };
}
