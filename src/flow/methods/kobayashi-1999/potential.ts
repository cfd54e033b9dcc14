import { sumOf } from '../../../core/reductions.js';
import { type Mesh, nodesOfFace } from '../../../grid/mesh/mesh.js';
import { forEachEntry, type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { sparseLU } from '../../../linalg/sparse-lu.js';
import { sparseProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled, dot } from '../../../linalg/vector.js';
import { spanningLinks } from '../../parts/mesh/calculus.js';

/** 1 and -1 at the two ends of every face, if the mesh allows it: the mode that the gradient G does not see. */
function checkerboard(mesh: Mesh): Float64Array | undefined {
  const [links, signs] = [spanningLinks(mesh), new Float64Array(mesh.nodeCount).fill(1)];
  for (let k = 0; k < links.length; k += 2) signs[links[k + 1]] = -signs[links[k]];
  for (let face = 0; face < mesh.faceCount; face++) {
    const [from, to] = nodesOfFace(mesh, face);
    if (signs[from] === signs[to]) return undefined;
  }
  return signs;
}

/** Solves in place, with 0 at some nodes, whose equations are left out. */
function heldSolver(matrix: SparseRows, held: ReadonlySet<number>): (rhs: Float64Array) => Float64Array {
  const solver = sparseLU(
    sparseRows(matrix.rowCount, matrix.rowCount, (node, add) =>
      held.has(node)
        ? add(node, 1)
        : forEachEntry(matrix, node, (other, weight) => held.has(other) || add(other, weight)),
    ),
  );
  return (rhs) => {
    for (const node of held) rhs[node] = 0;
    return solver.solve(rhs, { out: rhs });
  };
}

/**
 * A function that replaces b by the solution of A φ = b, where A is D D* times the `areas` of the dual cells.
 *
 * A closed mesh of quadrilaterals has one pressure fewer than it has continuity equations, since the checkerboard
 * exerts no force. So φ is kept free of the checkerboard, and the divergence may keep a multiple of it:
 * A φ + c w = b and w · φ = 0, where w is the checkerboard times the areas.
 */
export function potentialSolver(
  mesh: Mesh,
  matrix: SparseRows,
  areas: Float64Array,
  fixed: ReadonlySet<number>,
): (rhs: Float64Array) => void {
  const signs = fixed.size > 0 ? undefined : checkerboard(mesh);
  if (!signs) return heldSolver(matrix, fixed.size > 0 ? fixed : new Set([0]));
  const mean = dot(signs, areas) / sumOf(areas);
  const w = signs.map((sign, node) => areas[node] * (sign - mean));
  // With a node of each colour held the matrix is regular. The mode that is 1 at the second brings that one back.
  const second = signs.indexOf(-1);
  const solve = heldSolver(matrix, new Set([0, second]));
  const [mode, product] = [new Float64Array(w.length), new Float64Array(w.length)];
  forEachEntry(matrix, second, (node, weight) => {
    mode[node] = -weight;
  });
  solve(mode)[second] = 1;
  sparseProduct(matrix, mode, product);
  const response = solve(w.slice());
  const [stiffness, overlap, compliance] = [product[second], dot(mode, w), dot(response, w)];
  const determinant = stiffness * compliance + overlap * overlap;
  return (rhs) => {
    const load = dot(mode, rhs);
    const part = dot(w, solve(rhs));
    addScaled(rhs, rhs, (load * compliance - part * overlap) / determinant, mode);
    addScaled(rhs, rhs, -(load * overlap + part * stiffness) / determinant, response);
  };
}
