import {
  type ArrayInput,
  copyInto,
  type DoubleArray,
  toOutput,
  toView,
  wrap,
  zeros,
} from '../../core/arrays.js';
import { checkChoice, checkNonNegative, checkOptions, invalid } from '../../core/checks.js';
import { sumOf } from '../../core/reductions.js';
import type { Location } from '../../grid/axis.js';
import { type BlockDomain, checkBlockDomain } from '../../grid/blocks/domain.js';
import type { BlockField } from '../../grid/blocks/fields.js';
import { checkLocated, locate } from '../../grid/field.js';
import { locationsOf, type Placement } from '../../grid/grid.js';
import { resolveExecution } from '../../kernels/execution.js';
import { checkFiniteField, POISSON_KEYS } from '../problem.js';
import { checkDefect, truncationLevel, weightedSums } from '../solvability.js';
import type { PoissonOptions, PoissonReport, PoissonSolver } from '../solver.js';
import {
  type BlockBoundary,
  type BlockBoundaryValues,
  type PatchFaces,
  replacePatchFaces,
  resolvePatches,
  samplePatch,
} from './boundary.js';
import { InfluenceSystem } from './influence.js';

export interface InfluenceMatrixPoissonOptions extends Omit<PoissonOptions, 'at' | 'boundary'> {
  /** `'centers'` (the default) for a pressure, or one of each for a staggered velocity: `['nodes', 'centers']` for u. */
  readonly at?: Placement;
  /** Required for every boundary. */
  readonly boundary?: BlockBoundary;
}

export interface InfluenceMatrixSolveOptions {
  /** Receives the solution, one array per block. It may be rhs itself. */
  readonly out?: readonly DoubleArray[];
  /** Boundary values for this solve only. */
  readonly boundaryValues?: BlockBoundaryValues;
  /** The shift for this solve only. A new one costs a new influence matrix; the latest is kept. */
  readonly shift?: number;
}

export interface InfluenceMatrixReport extends PoissonReport {
  /** The largest jump of the normal derivative across an interface. */
  readonly jump: number;
}

export interface InfluenceMatrixPoissonSolver
  extends PoissonSolver<BlockDomain, readonly ArrayInput[], BlockField, InfluenceMatrixSolveOptions> {
  /** The size of the influence matrix. */
  readonly interfacePoints: number;
  readonly report: InfluenceMatrixReport | undefined;
}

/** One checked view per block. `view` is `toView` or `toOutput`. */
export function blockViews(
  name: string,
  { blocks }: BlockDomain,
  at: readonly Location[],
  arrays: unknown,
  view: typeof toView,
): DoubleArray[] {
  if (!Array.isArray(arrays) || arrays.length !== blocks.length)
    throw invalid(name, `a list of ${blocks.length} arrays, one per block`, arrays);
  return blocks.map((block, k) => {
    for (const [dim, location] of at.entries()) checkLocated(`${name}[${k}]`, arrays[k], dim, location);
    return view(`${name}[${k}]`, arrays[k], block.grid.shape(at));
  });
}

/** The relative defect that truncation explains in these data. */
export function blockTruncationLevel({ x, y }: BlockDomain, data: readonly DoubleArray[]): number {
  const cells = [x, y].map((axes) => axes.reduce((sum, line) => sum + line.cells, 0));
  return truncationLevel(data, Math.min(...cells), 4);
}

/** The public solver, and the system behind it, whose `blocks[k].padded` hold the last solution with its ghosts. */
export function blockPoisson(
  domain: BlockDomain,
  options: InfluenceMatrixPoissonOptions,
): { solver: InfluenceMatrixPoissonSolver; system: InfluenceSystem; area: number } {
  checkBlockDomain('domain', domain);
  checkOptions('Poisson options', options, POISSON_KEYS);
  const at = Object.freeze(locationsOf(options.at ?? 'centers', 2));
  // Where interfaces cross, a node would belong to no equation.
  if (!at.includes('centers'))
    throw invalid('at', "'centers' along one axis or both", options.at, 'UNSUPPORTED');
  const accuracy = checkChoice('accuracy', options.accuracy ?? 4, [4], 'UNSUPPORTED');
  const ownShift = checkNonNegative('shift', options.shift ?? 0);
  const incompatible = checkChoice('incompatible', options.incompatible ?? 'error', ['error', 'project']);
  const patches = resolvePatches(domain, options.boundary);
  const ownFaces = patches.map((patch) =>
    samplePatch(`boundary.${patch.name}.value`, domain, at, patch, patch.condition.value),
  );
  const system = new InfluenceSystem(domain, at, patches, resolveExecution(options));
  const own = { shift: ownShift, factors: system.factorize(ownShift) };
  let latest = own;
  let report: InfluenceMatrixReport | undefined;

  const weights = system.operators.map((pair) => pair.map((operators, dim) => operators.weights(at[dim])));
  const area = weights.reduce(
    (sum, pair) => sum + pair.reduce((product, line) => product * sumOf(line), 1),
    0,
  );
  const solutions = system.blocks.map(({ solution }) => solution);
  const mean = (fields: readonly DoubleArray[], part: 0 | 1): number =>
    fields.reduce((sum, each, k) => sum + weightedSums(each, weights[k])[part], 0) / area;

  function acceptDefect(defect: number, rhs: readonly DoubleArray[], faces: PatchFaces): void {
    let size = mean(rhs, 1);
    const data = [...rhs];
    for (const [k, { places, condition }] of patches.entries()) {
      for (const [m, { block, dim }] of places.entries()) {
        const face = faces[k][m];
        if (!face) continue;
        const view = wrap(face, [face.length]);
        data.push(view);
        size += weightedSums(view, [weights[block][1 - dim]])[1] / Math.abs(condition.beta * area);
      }
    }
    checkDefect(defect, size, () => blockTruncationLevel(domain, data));
  }

  function solve(input: readonly ArrayInput[], solveOptions: InfluenceMatrixSolveOptions = {}): BlockField {
    checkOptions('solve options', solveOptions, ['out', 'boundaryValues', 'shift']);
    const { out, boundaryValues: values } = solveOptions;
    const rhs = blockViews('rhs', domain, at, input, toView);
    const targets =
      out === undefined ? rhs.map(({ shape }) => zeros(shape)) : blockViews('out', domain, at, out, toOutput);
    const shift = checkNonNegative('shift', solveOptions.shift ?? ownShift);
    const faces = values === undefined ? ownFaces : replacePatchFaces(domain, at, patches, ownFaces, values);
    for (const [k, each] of rhs.entries()) checkFiniteField(`rhs[${k}]`, each);
    if (shift !== ownShift && shift !== latest.shift) latest = { shift, factors: system.factorize(shift) };
    const { defect, jump } = system.solve(rhs, faces, shift, (shift === ownShift ? own : latest).factors);
    if (system.floating && shift === 0) {
      if (incompatible === 'error') acceptDefect(defect, rhs, faces);
      const level = mean(solutions, 0);
      for (const { data } of solutions) for (let i = 0; i < data.length; i++) data[i] -= level;
    }
    for (const [k, target] of targets.entries()) copyInto(target, solutions[k]);
    report = Object.freeze({ defect, jump, iterations: 0 });
    return targets.map((target) => locate(target, at));
  }

  const solver = Object.freeze({
    name: 'influenceMatrixPoisson',
    domain,
    at,
    accuracy,
    shift: ownShift,
    interfacePoints: system.interfacePoints,
    get report(): InfluenceMatrixReport | undefined {
      return report;
    },
    solve,
  });
  return { solver, system, area };
}

/**
 * Solves (Laplacian - shift) p = rhs on a union of rectangles, directly and to order 4: Abide and Viazzo (2005).
 * Each block is diagonalized, and a dense matrix gives the values on the interfaces that make the normal
 * derivative continuous. With K such values, set-up costs O(K³); a solve costs O(K²) and four matrix products per
 * block, and needs two fields of scratch. K is at most 4095, and a block has 5 to 1024 cells each way.
 *
 * @example
 * const solver = influenceMatrixPoisson(domain, { boundary: { x: 'dirichlet', y: 'neumann', step: 'neumann' } });
 * const p = solver.solve(sample(domain, (x, y) => x * y, { at: 'centers' }));
 */
export function influenceMatrixPoisson(
  domain: BlockDomain,
  options: InfluenceMatrixPoissonOptions = {},
): InfluenceMatrixPoissonSolver {
  return blockPoisson(domain, options).solver;
}
