import { type ArrayInput, copyInto, type DoubleArray, toOutput, toView } from '../../core/arrays.js';
import { checkChoice, checkOptions, invalid } from '../../core/checks.js';
import type { BlockDomain } from '../../grid/blocks/domain.js';
import { type BlockField, blockField } from '../../grid/blocks/fields.js';
import { locate } from '../../grid/field.js';
import { addingProgram, programOf } from '../../kernels/builder.js';
import {
  EXECUTION_KEYS,
  type ExecutionOptions,
  resolveExecution,
  runSweeps,
} from '../../kernels/execution.js';
import { scaleMap } from '../../kernels/line-map.js';
import { checkSeparate } from '../factorized/projection.js';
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
export type BlockVelocity<Part = ArrayInput> = readonly (readonly Part[])[];

export interface InfluenceMatrixProjection {
  readonly domain: BlockDomain;
  /** The size of the influence matrix. */
  readonly interfacePoints: number;
  /** Of the last projection or potential that succeeded. */
  readonly report: InfluenceMatrixReport | undefined;
  /** The velocity less the gradient of its potential. `out` may be the velocity itself. */
  apply(velocity: BlockVelocity, options?: { readonly out?: BlockVelocity<DoubleArray> }): BlockField[];
  /** The divergence that `apply` takes to round-off, at the centers. */
  divergence(velocity: BlockVelocity, options?: { readonly out?: readonly DoubleArray[] }): BlockField;
  /** The scalar of zero mean whose gradient `apply` subtracts, at the centers. */
  potential(velocity: BlockVelocity, options?: { readonly out?: readonly DoubleArray[] }): BlockField;
}

const ROUND_OFF = 1e-12;
const CENTERS = ['centers', 'centers'] as const;
const COMPONENTS = [
  ['nodes', 'centers'],
  ['centers', 'nodes'],
] as const;

function deliver(targets: readonly DoubleArray[], results: BlockField): BlockField {
  return targets.map((target, block) => {
    copyInto(target, results[block]);
    return locate(target, results[block].at);
  });
}

/**
 * Makes a staggered velocity on a block domain solenoidal to round-off: Abide and Viazzo (2005), eqs 4 and 5. The
 * normal velocity on the boundary stays as it is, and if it is continuous across the interfaces it stays so.
 * Cost and limits are those of `influenceMatrixPoisson`.
 *
 * @example
 * influenceMatrixProjection(domain).apply([u, v], { out: [u, v] });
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
  const vector = COMPONENTS.map((at) => blockField(domain, { at }));
  let report: InfluenceMatrixReport | undefined;
  const walls = sidesOf(domain).filter(
    ({ block, dim, end }) => domain.blocks[block].sides[dim][end].kind === 'boundary',
  );
  const parts = system.operators.map((pair, block) =>
    pair.map(({ divergence, gradient, weights }, dim) => {
      const { padded } = system.blocks[block];
      const [nx, ny] = scalar[block].shape;
      return {
        divergence: dim === 0 ? programOf(divergence) : addingProgram(divergence),
        gradient: addingProgram(scaleMap(gradient, -1)),
        // With the ghosts along `dim` only.
        potential: dim === 0 ? padded.lo(0, 1).hi(nx + 2, ny) : padded.lo(1, 0).hi(nx, ny + 2),
        weights: weights('centers'),
        sections: COMPONENTS[dim].map((at, d) =>
          d === dim ? pair[d].weights(at).fill(1) : pair[d].weights(at),
        ),
      };
    }),
  );

  function componentsOf(name: string, arrays: BlockVelocity, view: typeof toView): DoubleArray[][] {
    if (!Array.isArray(arrays) || arrays.length !== 2) throw invalid(name, 'a pair [u, v]', arrays);
    return COMPONENTS.map((at, dim) => blockViews(`${name}[${dim}]`, domain, at, arrays[dim], view));
  }

  /** Copies the velocity into `vector`, and leaves its divergence in `scalar`. */
  function load(velocity: BlockVelocity): void {
    for (const [dim, component] of componentsOf('velocity', velocity, toView).entries()) {
      for (const [block, view] of component.entries()) {
        checkFiniteField(`velocity[${dim}][${block}]`, view);
        copyInto(vector[dim][block], view);
        runSweeps([{ program: parts[block][dim].divergence, dim, fields: [view, scalar[block]] }], execution);
      }
    }
  }

  /** The defect is judged against the flow through the boundary, since the divergence may be all round-off. */
  function acceptDefect(defect: number): void {
    const faces = walls.map(({ block, dim, end }) => {
      const component = vector[dim][block];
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
        inner += weightedSums(vector[dim][block], sections)[1];
    if (Math.abs(defect) * area <= ROUND_OFF * inner) return;
    checkDefect(defect, flow / area, () => blockTruncationLevel(domain, faces));
  }

  /** Like `load`, but leaves the potential in `scalar`. */
  function solve(velocity: BlockVelocity): void {
    load(velocity);
    solver.solve(scalar, { out: scalar });
    if (incompatible === 'error') acceptDefect((solver.report as InfluenceMatrixReport).defect);
    report = solver.report;
  }

  const scalarOf =
    (compute: typeof load): InfluenceMatrixProjection['potential'] =>
    (velocity, own = {}) => {
      checkOptions('options', own, ['out']);
      const out = blockViews(
        'out',
        domain,
        CENTERS,
        own.out ?? blockField(domain, { at: CENTERS }),
        toOutput,
      );
      compute(velocity);
      return deliver(out, scalar);
    };
  return Object.freeze<InfluenceMatrixProjection>({
    domain,
    interfacePoints: solver.interfacePoints,
    get report(): InfluenceMatrixReport | undefined {
      return report;
    },
    divergence: scalarOf(load),
    potential: scalarOf(solve),
    apply(velocity, own = {}) {
      checkOptions('options', own, ['out']);
      const out = componentsOf(
        'out',
        own.out ?? COMPONENTS.map((at) => blockField(domain, { at })),
        toOutput,
      );
      checkSeparate(out.flat());
      solve(velocity);
      for (const [block, pair] of parts.entries()) {
        for (const [dim, { gradient, potential }] of pair.entries())
          runSweeps([{ program: gradient, dim, fields: [potential, vector[dim][block]] }], execution);
      }
      return out.map((targets, dim) => deliver(targets, vector[dim]));
    },
  });
}
