import { copyOf, stridesOf } from '../../core/arrays.js';
import {
  checkBoolean,
  checkChoice,
  checkFinite,
  checkInteger,
  checkNonNegative,
  checkOptions,
  invalid,
} from '../../core/checks.js';
import { maxAbs } from '../../core/reductions.js';
import { type AddEntry, sparseRows } from '../../kernels/sparse-rows.js';
import {
  notConverged,
  resolveStopping,
  STOPPING_KEYS,
  type StoppingOptions,
} from '../../linalg/convergence.js';
import { gmres } from '../../linalg/gmres.js';
import { ilutPreconditioner } from '../../linalg/ilut.js';
import {
  assembleGrid,
  type CurvilinearGrid,
  DIRECTION_NAMES,
  type DirectionName,
  gridPartsOf,
} from './domain.js';
import { dualFrame, rowProduct } from './frame.js';
import { indexOfFlat } from './lattice.js';

/** Draws grid lines toward the one on which index `direction` is `index`. */
export interface LineAttraction {
  readonly direction: DirectionName;
  readonly index: number;
  /** Beside the line, each cell is about e^amplitude times as wide as the one before. Below 0 it repels. */
  readonly amplitude: number;
  /** The effect falls as e^(-decay · cells from the line). Default 0. */
  readonly decay?: number;
}

/** `tolerance` bounds the last move of any node, relative to its shortest edge: default 1e-8, within 200 iterations. */
export interface EllipticGridOptions extends StoppingOptions {
  readonly attract?: readonly LineAttraction[];
  /** Keeps the grading that the given grid has along its lines, in place of evening it out. Default false. */
  readonly keepSpacing?: boolean;
}

/** Per direction and index, the control function of the attractions. */
function lineControl(domain: CurvilinearGrid, attract: readonly LineAttraction[]): Float64Array[] {
  if (!Array.isArray(attract)) throw invalid('attract', 'a list of lines', attract);
  const control = domain.shape().map((count) => new Float64Array(count));
  const names = DIRECTION_NAMES.slice(0, domain.dimensions);
  for (const [k, line] of attract.entries()) {
    const name = `attract[${k}]`;
    checkOptions(name, line, ['direction', 'index', 'amplitude', 'decay']);
    const dim = names.indexOf(checkChoice(`${name}.direction`, line.direction, names));
    const cells = domain.cells[dim];
    const index = checkInteger(`${name}.index`, line.index, 0, cells);
    const amplitude = checkFinite(`${name}.amplitude`, line.amplitude);
    const decay = checkNonNegative(`${name}.decay`, line.decay ?? 0);
    for (let i = 0; i < control[dim].length; i++) {
      const away = i - index - (domain.periodic[dim] ? cells * Math.round((i - index) / cells) : 0);
      const opposite = domain.periodic[dim] && 2 * Math.abs(away) === cells;
      if (!opposite) control[dim][i] -= amplitude * Math.sign(away) * Math.exp(-decay * Math.abs(away));
    }
  }
  return control;
}

/** 1 for the nodes on a side or on a blocked cell. */
function heldNodes(domain: CurvilinearGrid): Uint8Array {
  const { lattice, boundaries, solid } = gridPartsOf(domain);
  const held = new Uint8Array(lattice.nodeCount);
  const hold = (cell: number, offsets: readonly number[]): void => {
    for (const offset of offsets) held[lattice.nodeOf[lattice.origins[cell] + offset]] = 1;
  };
  for (const { cell, dim, end } of [...boundaries.values()].flat()) hold(cell, lattice.faceOffsets(dim, end));
  solid?.forEach((blocked, cell) => {
    if (blocked) hold(cell, lattice.offsets);
  });
  if (!held.includes(1)) held[0] = 1;
  return held;
}

/**
 * Moves the inner nodes of a grid until the indices ξ solve ∇²ξ = |∇ξ|² P: the elliptic generation of Thompson,
 * Thames and Mastin, with control functions P that are free of units. Boundary nodes, blocked cells and names stay.
 * Each Picard iteration is one sparse solve per coordinate.
 *
 * @example
 * ellipticGrid(start, { attract: [{ direction: 'j', index: 0, amplitude: 0.3, decay: 0.1 }] });
 */
export function ellipticGrid(start: CurvilinearGrid, options: EllipticGridOptions = {}): CurvilinearGrid {
  const parts = gridPartsOf(start, 'start');
  checkOptions('ellipticGrid options', options, ['attract', 'keepSpacing', ...STOPPING_KEYS]);
  const { tolerance, maxIterations } = resolveStopping(options, 200, 1e-8);
  const keepSpacing = checkBoolean('keepSpacing', options.keepSpacing ?? false);
  const control = lineControl(start, options.attract ?? []);
  const { dimensions: d, periods } = start;
  const shape = start.shape();
  const strides = stridesOf(shape);
  const held = heldNodes(start);
  const size = held.length;
  const nodes = start.nodes.map(({ data }) => data.slice());
  const [frame, duals, shortest] = [d * d, d * d, size].map((length) => new Float64Array(length));
  const [grading, residuals] = [0, 1].map(() => nodes.map(() => new Float64Array(size)));
  const history: number[] = [];

  /** One row of g^mn x_mn + g^mm P_m x_m = 0, scaled to a unit diagonal, and its residual. */
  function row(node: number, add: AddEntry): void {
    add(node, 1);
    if (held[node]) return;
    const index = indexOfFlat(shape, node);
    const wraps = (m: number, step: number): number => Math.floor((index[m] + step) / shape[m]);
    const jump = (m: number, step: number): number => (step - wraps(m, step) * shape[m]) * strides[m];
    const reach = (c: number, m: number, a: number, n: number = m, b: number = 0): number =>
      nodes[c][node + jump(m, a) + jump(n, b)] -
      nodes[c][node] +
      wraps(m, a) * periods[m][c] +
      wraps(n, b) * periods[n][c];
    shortest[node] = Infinity;
    for (let m = 0; m < d; m++) {
      for (let c = 0; c < d; c++) frame[m * d + c] = (reach(c, m, 1) - reach(c, m, -1)) / 2;
      shortest[node] = Math.min(shortest[node], Math.sqrt(rowProduct(d, frame, m, m)));
      if (!keepSpacing || history.length > 0) continue;
      const [behind, ahead] = [-1, 1].map((step) => Math.hypot(...nodes.map((_, c) => reach(c, m, step))));
      grading[m][node] = (2 * (behind - ahead)) / (behind + ahead);
    }
    dualFrame(d, frame, duals);
    let diagonal = 0;
    for (let m = 0; m < d; m++) diagonal += 2 * rowProduct(d, duals, m, m);
    const couple = (weight: number, m: number, a: number, n: number = m, b: number = 0): void => {
      const other = node + jump(m, a) + jump(n, b);
      if (!held[other]) add(other, -weight / diagonal);
      for (let c = 0; c < d; c++) residuals[c][node] += (weight / diagonal) * reach(c, m, a, n, b);
    };
    for (let m = 0; m < d; m++) {
      for (const a of [-1, 1]) {
        couple(rowProduct(d, duals, m, m) * (1 + (a * (control[m][index[m]] + grading[m][node])) / 2), m, a);
        for (let n = m + 1; n < d; n++) {
          for (const b of [-1, 1]) couple((a * b * rowProduct(d, duals, m, n)) / 2, m, a, n, b);
        }
      }
    }
  }

  for (let relaxation = 1; !(history[history.length - 1] <= tolerance); ) {
    if (history.length > maxIterations || Number.isNaN(history[history.length - 1] ?? 0)) {
      const advice = 'weaken the attraction, or raise maxIterations';
      throw notConverged(
        'ellipticGrid',
        advice,
        history,
        Float64Array.from(nodes.flatMap((line) => [...line])),
      );
    }
    for (const residual of residuals) residual.fill(0);
    const matrix = sparseRows(size, size, row);
    const solver = gmres(matrix, { preconditioner: ilutPreconditioner(matrix), tolerance: 1e-2 });
    const moves = residuals.map((residual) => solver.solve(residual));
    const relative = (move: Float64Array): number =>
      maxAbs(move.map((value, node) => (held[node] ? 0 : value / shortest[node])));
    const largest = Math.max(...moves.map(relative));
    if (largest > history[history.length - 1]) relaxation = Math.max(0.7 * relaxation, 0.25);
    history.push(largest);
    for (let c = 0; c < d; c++) {
      for (let node = 0; node < size; node++) if (!held[node]) nodes[c][node] += relaxation * moves[c][node];
    }
  }

  const corners = start.corners.map((given, c) => {
    const moved = copyOf(given);
    parts.lattice.nodeOf.forEach((node, point) => {
      moved.data[point] += nodes[c][node] - start.nodes[c].data[node];
    });
    return moved;
  });
  return assembleGrid(corners, start.periodic, parts);
}
