import { copyInto, type DoubleArray, toOutput, toView } from '../../core/arrays.js';
import { checkChoice, checkOptions, invalid } from '../../core/checks.js';
import type { BlockDomain } from '../../grid/blocks/domain.js';
import { type BlockField, blockField } from '../../grid/blocks/fields.js';
import { programOf } from '../../kernels/builder.js';
import {
  EXECUTION_KEYS,
  type ExecutionOptions,
  resolveExecution,
  runSweeps,
} from '../../kernels/execution.js';
import { scaleMap } from '../../kernels/line-map.js';
import { additionOf, checkApart } from '../factorized/projection.js';
import { checkFiniteField } from '../problem.js';
import { checkDefect, weightedSums } from '../solvability.js';
import { sidesOf } from './boundary.js';
import { blockPoisson, blockTruncationLevel, blockViews, type InfluenceMatrixReport } from './poisson.js';

export interface InfluenceMatrixProjectionOptions extends ExecutionOptions {
  /**
   * A net flow through the boundary stays behind as a uniform divergence, the report's `defect`. Above truncation
   * level it raises `INCOMPATIBLE_DATA`, unless this is `'project'`.
   */
  readonly incompatible?: 'error' | 'project';
}

/** u at `['nodes', 'centers']` and v at `['centers', 'nodes']`, each with one array per block. */
export type BlockVelocity = readonly (readonly DoubleArray[])[];

export interface InfluenceMatrixProjection {
  readonly domain: BlockDomain;
  /** The size of the influence matrix. */
  readonly interfacePoints: number;
  /** The divergence that `project` removes, at the centers. */
  divergence(velocity: BlockVelocity): BlockField;
  /** Subtracts a gradient from the components, in place. `potential` receives the field whose gradient that is. */
  project(
    velocity: BlockVelocity,
    options?: { readonly potential?: readonly DoubleArray[] },
  ): InfluenceMatrixReport;
}

const ROUND_OFF = 1e-12;
const CENTERS = ['centers', 'centers'] as const;
const COMPONENTS = [
  ['nodes', 'centers'],
  ['centers', 'nodes'],
] as const;

/**
 * Makes a staggered velocity on a block domain solenoidal to round-off: Abide and Viazzo (2005), eqs 4 and 5. The
 * normal velocity on the boundary stays as it is, and if it is continuous across the interfaces it stays so.
 * Cost and limits are those of `influenceMatrixPoisson`.
 *
 * @example
 * const { jump } = influenceMatrixProjection(domain).project([u, v]);
 */
export function influenceMatrixProjection(
  domain: BlockDomain,
  options: InfluenceMatrixProjectionOptions = {},
): InfluenceMatrixProjection {
  checkOptions('influenceMatrixProjection options', options, ['incompatible', ...EXECUTION_KEYS]);
  const incompatible = checkChoice('incompatible', options.incompatible ?? 'error', ['error', 'project']);
  const execution = resolveExecution(options);
  const { solver, system, area } = blockPoisson(domain, {
    ...execution,
    boundary: 'neumann',
    incompatible: 'project',
  });
  const scalar = blockField(domain, { at: 'centers' });
  const walls = sidesOf(domain).filter(
    ({ block, dim, end }) => domain.blocks[block].sides[dim][end].kind === 'boundary',
  );
  const parts = system.operators.map((pair, block) =>
    pair.map(({ divergence, gradient, weights }, dim) => {
      const { padded } = system.blocks[block];
      const [nx, ny] = scalar[block].shape;
      return {
        divergence: dim === 0 ? programOf(divergence) : additionOf(divergence),
        gradient: additionOf(scaleMap(gradient, -1)),
        // With the ghosts along `dim` only.
        potential: dim === 0 ? padded.lo(0, 1).hi(nx + 2, ny) : padded.lo(1, 0).hi(nx, ny + 2),
        weights: weights('centers'),
        sections: COMPONENTS[dim].map((at, d) =>
          d === dim ? pair[d].weights(at).fill(1) : pair[d].weights(at),
        ),
      };
    }),
  );

  function componentsOf(velocity: BlockVelocity, view: typeof toOutput): DoubleArray[][] {
    if (!Array.isArray(velocity) || velocity.length !== 2)
      throw invalid('velocity', 'a pair [u, v]', velocity);
    return COMPONENTS.map((at, dim) => blockViews(`velocity[${dim}]`, domain, at, velocity[dim], view));
  }

  function divergenceInto(target: BlockField, velocity: BlockVelocity): BlockField {
    for (const [block, pair] of parts.entries()) {
      const sweeps = pair.map(({ divergence }, dim) => ({
        program: divergence,
        dim,
        fields: [velocity[dim][block], target[block]],
      }));
      runSweeps(sweeps, execution);
    }
    return target;
  }

  /** The defect is judged against the flow through the boundary, since the divergence may be all round-off. */
  function acceptDefect(defect: number, velocity: BlockVelocity): void {
    const faces = walls.map(({ block, dim, end }) => {
      const component = velocity[dim][block];
      const index = end * (component.shape[dim] - 1);
      return dim === 0 ? component.pick(index, null) : component.pick(null, index);
    });
    let flow = 0;
    for (const [k, { block, dim }] of walls.entries())
      flow += weightedSums(faces[k], [parts[block][1 - dim].weights])[1];
    // Between closed walls that flow is round-off too, of the flow through the lines of nodes inside.
    let inner = 0;
    for (const [block, pair] of parts.entries())
      for (const [dim, { sections }] of pair.entries())
        inner += weightedSums(velocity[dim][block], sections)[1];
    if (Math.abs(defect) * area <= ROUND_OFF * inner) return;
    checkDefect(defect, flow / area, () => blockTruncationLevel(domain, faces));
  }

  return Object.freeze<InfluenceMatrixProjection>({
    domain,
    interfacePoints: solver.interfacePoints,
    divergence: (velocity) =>
      divergenceInto(blockField(domain, { at: 'centers' }), componentsOf(velocity, toView)),
    project(velocity, projectOptions = {}) {
      checkOptions('project options', projectOptions, ['potential']);
      const views = componentsOf(velocity, toOutput);
      const potential =
        projectOptions.potential === undefined
          ? []
          : blockViews('potential', domain, CENTERS, projectOptions.potential, toOutput);
      checkApart('the arrays of velocity and the potential', [...views.flat(), ...potential]);
      for (const [dim, component] of views.entries())
        for (const [k, view] of component.entries()) checkFiniteField(`velocity[${dim}][${k}]`, view);
      solver.solve(divergenceInto(scalar, views), { out: scalar });
      const report = solver.report as InfluenceMatrixReport;
      if (incompatible === 'error') acceptDefect(report.defect, views);
      for (const [block, pair] of parts.entries()) {
        const sweeps = pair.map((part, dim) => ({
          program: part.gradient,
          dim,
          fields: [part.potential, views[dim][block]],
        }));
        runSweeps(sweeps, execution);
      }
      for (const [k, target] of potential.entries()) copyInto(target, scalar[k]);
      return report;
    },
  });
}
