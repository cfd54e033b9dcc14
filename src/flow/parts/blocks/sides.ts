import { type BlockDomain, boundaryName } from '../../../grid/blocks/domain.js';
import type { Grid } from '../../../grid/grid.js';
import type { CheckedCondition, CheckedProblem } from '../../problem/check-problem.js';
import { sideName } from '../../problem/domain.js';
import type { TensorSide } from '../tensor/sides.js';

const OPEN: CheckedCondition = { kind: 'convectiveOutflow', speed: undefined };

/** One side of one block, on a boundary. Its `name` is that of the boundary. */
export interface BoundaryPiece extends TensorSide {
  readonly block: number;
  readonly grid: Grid;
}

export function boundaryPieces({ domain, sides }: CheckedProblem<BlockDomain>): BoundaryPiece[] {
  return domain.blocks.flatMap(({ grid, sides: own }, block) =>
    own.flatMap((pair, dim) =>
      ([0, 1] as const).flatMap((end): BoundaryPiece[] => {
        const name = boundaryName(pair[end], end);
        if (name === undefined) return [];
        const condition = sides.get(name) as CheckedCondition;
        return [{ name, block, grid, dim, end, sign: end === 0 ? -1 : 1, condition }];
      }),
    ),
  );
}

/** A problem as the parts for tensor grids see it on one block. An interface counts as an open side. */
export function blockProblem(problem: CheckedProblem<BlockDomain>, block: number): CheckedProblem<Grid> {
  const { grid, sides } = problem.domain.blocks[block];
  const conditions = sides.flatMap((pair, dim) =>
    pair.map((side, end): [string, CheckedCondition] => [
      sideName(dim, end),
      side.kind === 'interface'
        ? OPEN
        : (problem.sides.get(boundaryName(side, end) as string) as CheckedCondition),
    ]),
  );
  return { ...problem, domain: grid, sides: new Map(conditions) };
}
