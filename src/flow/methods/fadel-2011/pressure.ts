// The pressure's part of the coupled system, which also projects the initial velocity.
import { forEachEntry, sparseRows } from '../../../kernels/sparse-rows.js';
import { plannedLU } from '../../../linalg/sparse-lu.js';
import { sparseProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled } from '../../../linalg/vector.js';
import type { LinearPart } from './linear-part.js';
import type { GradientSystem } from './system.js';

/** From a residual of all equations, the change of p and its gradient that cancels it. */
export type PressureSolver = (residual: Float64Array) => Float64Array;

/** Restoring no-slip after a projection brings back a small part of the divergence. */
const PASSES = 4;

/** The velocity is held, unless `yielding`: then the outflow that the gradient would take away enters the equation. */
export function pressureSolver(linear: LinearPart, yielding: boolean = false): PressureSolver {
  const { nodes, size, a, kinds, outflow, width } = linear;
  const rows = Int32Array.from({ length: size - 2 * nodes }, (_, n) =>
    n < nodes && linear.isOpen(n) ? (kinds.openings[0][n] !== 0 ? n : nodes + n) : 2 * nodes + n,
  );
  const matrix = sparseRows(rows.length, rows.length, (k, add) => {
    forEachEntry(a, rows[k], (column, weight) => {
      if (column >= 2 * nodes) add(column - 2 * nodes, weight);
    });
    if (!yielding || k >= nodes) return;
    forEachEntry(outflow, k, (column, weight) => {
      if (!linear.isWall(column % nodes)) add(nodes + column, -width * weight);
    });
  });
  const factors = plannedLU(matrix, { groups: linear.nodeOfUnknown.subarray(2 * nodes) });
  return (residual) => factors.solve(Float64Array.from(rows, (row) => -residual[row]));
}

/** Subtracts the gradient that takes up the divergence, and the normal velocity that the sides do not allow. */
export function projectInitial(system: GradientSystem, solvePressure: PressureSolver): void {
  const { x, linear, fields, problem } = system;
  const { nodes, size, width } = linear;
  const velocity = x.subarray(0, 2 * nodes);
  const defects = new Float64Array(size);
  const correct = (solve: PressureSolver): void => {
    addScaled(velocity, velocity, -1, solve(defects).subarray(nodes));
    system.writeSides(x, problem.startTime);
  };
  for (let pass = 0; pass < PASSES; pass++) {
    const terms = new Float64Array(3 * nodes);
    terms.set(velocity);
    system.writeSides(terms, problem.startTime);
    for (let n = 0; n < 2 * nodes; n++) terms[n] -= x[n];
    terms.set(fields.divergence().data, 2 * nodes);
    sparseProduct(linear.c, terms, defects);
    correct(solvePressure);
  }
  // That leaves an outflow of the size of the truncation error, which the damping would turn into a large pressure.
  const solveYielding = pressureSolver(linear, true);
  const inner = defects.fill(0).subarray(2 * nodes, 3 * nodes);
  for (let pass = 0; pass < PASSES; pass++) {
    sparseProduct(linear.outflow, velocity, inner);
    for (let n = 0; n < nodes; n++) inner[n] *= width;
    correct(solveYielding);
  }
}
