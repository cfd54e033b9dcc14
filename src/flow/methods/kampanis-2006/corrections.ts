// The pressure corrections of Kampanis and Ekaterinaris (2006), section 5. Equation numbers are theirs.
import { sizeOf, stridesOf } from '../../../core/arrays.js';
import { normalized } from '../../../elliptic/poisson-axis.js';
import {
  forEachEntry,
  multiplyRows,
  type SparseRows,
  sparseRows,
  transposeRows,
} from '../../../kernels/sparse-rows.js';
import { gmres } from '../../../linalg/gmres.js';
import { ilutPreconditioner } from '../../../linalg/ilut.js';
import { sparseLU } from '../../../linalg/sparse-lu.js';
import { diagonalOf } from '../../../linalg/sparse-matrix.js';
import { removeMean } from '../../../linalg/vector.js';
import type { MatrixPair } from '../../../operators/assemble.js';
import { closures } from '../../../operators/closure-catalogue.js';
import { matricesOf, type OperatorMap } from '../../../operators/map-algebra.js';
import { schemes } from '../../../operators/scheme-catalogue.js';
import { standardScheme } from '../../../operators/schemes.js';
import { outerProduct } from '../../parts/tensor/sides.js';
import {
  closed,
  type MacAxis,
  mirrored,
  overRadius,
  withRadial,
} from '../../parts/tensor/staggered/axis-operators.js';
import type { Correction, CorrectionContext } from '../../parts/tensor/staggered/correction.js';

/** At a wall one correction leaves a larger part of the divergence than this, so a closer solve would be wasted. */
const GMRES_TOLERANCE = 1e-2;

const rowsOf = (explicit: OperatorMap): SparseRows => (matricesOf(explicit) as MatrixPair).right;

/** The matrix of a sum of one operator along each axis, on row-major fields. */
function sumAlongAxes(lines: readonly SparseRows[]): SparseRows {
  const shape = lines.map(({ rowCount }) => rowCount);
  const strides = stridesOf(shape);
  return sparseRows(sizeOf(shape), sizeOf(shape), (cell, add) => {
    for (const [dim, line] of lines.entries()) {
      const i = Math.floor(cell / strides[dim]) % shape[dim];
      forEachEntry(line, i, (j, weight) => add(cell + (j - i) * strides[dim], weight));
    }
  });
}

/** With its last diagonal entry doubled, a singular Laplacian is regular, and solves every solvable system alike. */
function pinned(matrix: SparseRows): SparseRows {
  const weights = matrix.weights.slice();
  weights[weights.length - 1] *= 2;
  return { ...matrix, weights };
}

/** The left null vector of a singular Laplacian. */
function solvabilityWeights(line: SparseRows): Float64Array {
  const last = new Float64Array(line.rowCount).fill(1, -1);
  return normalized(sparseLU(transposeRows(pinned(line))).solve(last));
}

/**
 * One sweep of (24) to (31): each cell in turn gets the pressure that cancels its divergence. What the cells before
 * it did to its faces, (26) to (29), is their entry of div grad times their pressure, and its own entry is
 * -365/144 Σ 1/h² away from the sides. So the velocities need to be updated only once, after the sweep.
 */
export function localCorrection({ operators }: CorrectionContext): Correction {
  const matrix = sumAlongAxes(
    operators.map(({ divergence, gradient }) => multiplyRows(rowsOf(divergence), rowsOf(gradient))),
  );
  const inverse = diagonalOf(matrix).map((entry) => 1 / entry);
  const { starts, columns, weights } = matrix;
  return {
    prepare:
      ({ data: source }, { data: potential }) =>
      () => {
        for (let cell = 0; cell < source.length; cell++) {
          let divergence = source[cell];
          for (let k = starts[cell]; columns[k] < cell; k++) divergence -= weights[k] * potential[columns[k]];
          potential[cell] = divergence * inverse[cell];
        }
        return 1;
      },
  };
}

/** (34) to (40): seven points along each axis. */
export function wideLaplacian(axis: MacAxis): SparseRows {
  // The gradient of a mirrored pressure is odd about every side but a fixed pressure.
  const kinds = axis.kinds?.map((kind) => (kind === 'fixedPressure' ? kind : 'freeSlip'));
  const mirror: MacAxis = { ...axis, kinds };
  const slope = closed(mirror, schemes.explicitStaggered4, closures.toCentersExplicit3, 'odd');
  const divergence = withRadial(axis, slope, () => [
    overRadius(
      axis,
      'centers',
      1,
      closed(mirror, schemes.explicitInterpolation4, closures.interpolationToCenters3, 'odd'),
    ),
  ]);
  return multiplyRows(rowsOf(divergence), rowsOf(mirrored(axis, schemes.explicitStaggered4, 'nodes')));
}

/** (44): five points along each axis, or three with an `accuracy` of 2. */
export function narrowLaplacian(axis: MacAxis, accuracy: 2 | 4 = 4): SparseRows {
  const difference = (degree: number): OperatorMap =>
    mirrored(axis, standardScheme(degree, false, accuracy, false));
  return rowsOf(withRadial(axis, difference(2), () => [overRadius(axis, 'centers', 1, difference(1))]));
}

/**
 * All cells at once, by GMRES with ILUT (section 5.3). The mirrored ghosts are part of the matrix. The incomplete
 * factors are those of the three-point difference: its weights off the diagonal have one sign, which keeps them
 * stable. Those of the matrix itself amplify smooth waves so much that GMRES stagnates on 128² cells.
 */
export function globalCorrection(
  { axes, singular }: CorrectionContext,
  laplacian: (axis: MacAxis) => SparseRows,
): Correction {
  const lines = axes.map((axis) => laplacian(axis));
  const matrix = sumAlongAxes(lines);
  const weights = singular ? outerProduct(lines.map(solvabilityWeights)) : undefined;
  const threePoint = sumAlongAxes(axes.map((axis) => narrowLaplacian(axis, 2)));
  const preconditioner = ilutPreconditioner(singular ? pinned(threePoint) : threePoint, {
    dropTolerance: 1e-4,
    fill: 20,
  });
  const solver = gmres(matrix, { preconditioner, restart: 30, tolerance: GMRES_TOLERANCE });
  return {
    prepare({ data: source }, { data: out }) {
      const options = { out };
      return () => {
        if (weights) removeMean(source, weights);
        solver.solve(source, options);
        return solver.report?.iterations ?? 0;
      };
    },
  };
}
