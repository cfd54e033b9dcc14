// The operators of Zhang, Shotorban, Minkowycz and Mashayek (2006), section 3.2. Equation numbers are theirs.
import { forEachEntry, type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { solveMap } from '../../../linalg/solve-map.js';
import type { MatrixPair } from '../../../operators/assemble.js';
import { ZHANG } from '../../../operators/citations.js';
import { closures } from '../../../operators/closure-catalogue.js';
import { closureOf } from '../../../operators/closures.js';
import { chained, type OperatorMap, summed } from '../../../operators/map-algebra.js';
import { schemes } from '../../../operators/scheme-catalogue.js';
import {
  type AxisOperators,
  closed,
  extrapolated,
  type MacAxis,
  type MacScheme,
  pressureGradient,
} from '../../parts/tensor/staggered/axis-operators.js';

/** (22), (5) and (21): the collocated second derivative of a pressure with no normal gradient on the sides. */
export function collocatedPressureCurvature(axis: MacAxis): OperatorMap {
  const closure = closures.secondCentersGivenSlope3;
  return extrapolated(axis, schemes.compactSecond6, closure, 'even');
}

/** (21) on a tangential component. At a wall, two rows, (16) and (17), read its interpolant at the nodes instead. */
function tangentialDiffusion(axis: MacAxis, toNodes: OperatorMap): OperatorMap {
  const { cells, spacing } = axis.line;
  const native = closed(axis, schemes.compactSecond6, closures.secondGivenValue3, 'even');
  const walls = axis.kinds?.map((kind) => kind === 'wall' || kind === 'inflow') ?? [];
  if (!walls.includes(true)) return native;
  const printed = [closures.secondToCenters2.rows[0], schemes.compactStaggeredSecond4];
  const rowsOf = (part: 'left' | 'right', columns: number, inner?: SparseRows, atWall = 0): SparseRows =>
    sparseRows(cells, columns, (i, add) => {
      const end = 2 * i < cells ? 0 : 1;
      const depth = end === 0 ? i : cells - 1 - i;
      if (walls[end] && depth < printed.length) {
        const { offsets, weights } = printed[depth][part];
        const middle = i + (part === 'left' ? 0 : 0.5);
        for (const [k, offset] of atWall === 0 ? [] : offsets.entries())
          add(middle + (1 - 2 * end) * offset, atWall * weights[k]);
      } else if (inner) forEachEntry(inner, i, add);
    });
  const pair = native.pair as MatrixPair;
  const left = rowsOf('left', cells, pair.left, 1);
  const solved = (right: SparseRows): OperatorMap => ({ map: solveMap('the left side', left, right) });
  return summed([
    solved(rowsOf('right', cells, pair.right)),
    chained(toNodes, solved(rowsOf('right', cells + 1, undefined, spacing ** -2))),
  ]);
}

function operators(axis: MacAxis): AxisOperators {
  const inward = { from: 'centers', to: 'nodes' } as const;
  const interpolation = closureOf(
    'interpolation to interior nodes',
    `${ZHANG}, eq. 10`,
    { ...inward, degree: 0 },
    [4, [1], [0], { degree: 0, weight: 1 }],
    [4, [0, 1, 1], [1 / 4, 3 / 2, 1 / 4]],
  );
  // No other row reads the one for the wall, so any will do.
  const slope = closureOf(
    'derivative to interior nodes',
    `${ZHANG}, eq. 12`,
    { ...inward, degree: 1 },
    [2, [1], [-2, 3, -1]],
    [3, [0, 1, -1], [-1, 2, -1]],
  );
  const toNodes = closed(axis, schemes.compactInterpolation6, interpolation, 'even');
  const divergence = extrapolated(axis, schemes.compactStaggered6, closures.toCenters3, 'odd');
  return {
    divergence,
    gradient: pressureGradient(axis, schemes.compactStaggered6, slope),
    squareDivergence: extrapolated(axis, schemes.compactFirst6, closures.firstInterior4, 'even'),
    normalDiffusion: closed(axis, schemes.compactSecond6, closures.secondInterior3, 'odd'),
    toNodes,
    productDivergence: divergence,
    tangentialDiffusion: tangentialDiffusion(axis, toNodes),
  };
}

export const sixthOrderScheme = (): MacScheme => ({ operators, stiffness: 48 / 7 });
