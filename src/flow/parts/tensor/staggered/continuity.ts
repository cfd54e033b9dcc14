// Continuity on a MAC grid: pressure corrections, repeated until the divergence vanishes or applied once.

import { type DoubleArray, sizeOf, wrap } from '../../../../core/arrays.js';
import { maxAbs } from '../../../../core/reductions.js';
import { normalized } from '../../../../elliptic/poisson-axis.js';
import type { Field } from '../../../../grid/field.js';
import { addingProgram, programOf } from '../../../../kernels/builder.js';
import { scaleMap } from '../../../../kernels/line-map.js';
import type { Program } from '../../../../kernels/program.js';
import { forEachEntry, sparseRows, transposeRows } from '../../../../kernels/sparse-rows.js';
import type { Sweep } from '../../../../kernels/sweep.js';
import type { Workspace } from '../../../../kernels/workspace.js';
import type { StoppingOptions } from '../../../../linalg/convergence.js';
import { sparseLU } from '../../../../linalg/sparse-lu.js';
import { sparseProduct } from '../../../../linalg/sparse-matrix.js';
import { addScaled, removeMean, scaleInto } from '../../../../linalg/vector.js';
import type { MatrixPair } from '../../../../operators/assemble.js';
import { matricesOf, type OperatorMap } from '../../../../operators/map-algebra.js';
import { outerProduct } from '../sides.js';
import { inverseSquareWidth } from '../step-control.js';
import type { MacAxis } from './axis-operators.js';
import { type Correction, type CorrectionContext, stalled } from './correction.js';

/** What a repeated correction asks of one solve, as a part of the present divergence. */
const INNER_REDUCTION = 0.1;

/** The quadrature at the centers in which a divergence sums to the flux through the ends, radius included. */
function fluxWeights({ line, radial }: MacAxis, divergence: OperatorMap): Float64Array {
  const { cells } = line;
  const weights = new Float64Array(cells).fill(line.spacing);
  if (line.periodic) return weights;
  const { left, right } = matricesOf(divergence) as MatrixPair;
  const byFace = transposeRows(right);
  const factors = sparseLU(sparseRows(cells, cells, (i, add) => forEachEntry(byFace, i + 1, add)));
  const flux = new Float64Array(cells).fill(radial ? line.to : 1, cells - 1);
  sparseProduct(transposeRows(left), factors.solve(flux), weights);
  return weights;
}

/** Counts that a projection adds to. */
export interface CorrectionCounts {
  corrections: number;
  innerIterations: number;
}

/** A state vector, with the sweeps that act on it. */
export interface BoundVelocity {
  readonly values: Float64Array;
  readonly divergence: readonly Sweep[];
  readonly subtractGradient: readonly Sweep[];
}

/** In each projection, `pressure` is the first guess and then the result, and `dt` its weight in the velocity. */
export interface Projections {
  bind(values: Float64Array, velocity: readonly Field[]): BoundVelocity;
  /** In an array that the next call overwrites. */
  divergence(velocity: BoundVelocity): DoubleArray;
  /** Corrects until the divergence is within the tolerance. */
  repeated(velocity: BoundVelocity, pressure: Float64Array, dt: number, counts: CorrectionCounts): void;
  /** Solves once for the whole pressure, which leaves a divergence unless the solve inverts div grad. */
  single(velocity: BoundVelocity, pressure: Float64Array, dt: number, counts: CorrectionCounts): void;
}

export interface Continuity {
  /** Per axis, for the balance of flux. */
  readonly weights: readonly Float64Array[];
  readonly programs: readonly Program[];
  readonly arrays: readonly number[];
  prepare(workspace: Workspace): Projections;
}

/** The tolerance is relative to the largest velocity over the cell width. */
export function macContinuity(
  { domain, axes, operators, singular }: CorrectionContext,
  correction: Correction,
  { tolerance, maxIterations }: Required<StoppingOptions>,
): Continuity {
  const weights = axes.map((axis, dim) => fluxWeights(axis, operators[dim].divergence));
  const solvability = singular ? normalized(outerProduct(weights)) : undefined;
  const divergences = operators.map(({ divergence: { map } }, dim) =>
    dim === 0 ? programOf(map) : addingProgram(map),
  );
  const gradients = operators.map(({ gradient }) => addingProgram(scaleMap(gradient.map, -1)));
  const shape = domain.shape('centers');
  const perSpeed = tolerance * Math.sqrt(inverseSquareWidth(domain));
  return {
    weights,
    programs: [...divergences, ...gradients, ...(correction.programs ?? [])],
    arrays: [sizeOf(shape), sizeOf(shape), ...(correction.arrays ?? [])],
    prepare(workspace) {
      const [source, potential] = [0, 1].map(() => wrap(workspace.allocate(sizeOf(shape)), shape));
      const solve = correction.prepare(source, potential, workspace);
      return {
        bind: (values, velocity) => ({
          values,
          divergence: divergences.map((program, dim) => ({ program, dim, fields: [velocity[dim], source] })),
          subtractGradient: gradients.map((program, dim) => ({
            program,
            dim,
            fields: [potential, velocity[dim]],
          })),
        }),
        divergence(velocity) {
          workspace.run(velocity.divergence);
          return source;
        },
        repeated(velocity, pressure, dt, counts) {
          const target = perSpeed * maxAbs(velocity.values);
          // A fluid that has come to rest needs no pressure, and no tolerance could be relative to it.
          if (target === 0) pressure.fill(0);
          scaleInto(potential.data, dt, pressure);
          for (let count = 0; ; count++) {
            workspace.run(velocity.subtractGradient);
            workspace.run(velocity.divergence);
            // No pressure can change this mean. The balance of flux has made it negligible.
            if (solvability) removeMean(source.data, solvability);
            const largest = maxAbs(source.data);
            // A field that is no longer finite is for the run loop to report.
            if (!(largest > target && largest < Infinity)) return;
            if (count === maxIterations) throw stalled('the pressure correction', count, largest / target);
            potential.data.fill(0);
            counts.innerIterations += solve(INNER_REDUCTION * largest);
            counts.corrections++;
            addScaled(pressure, pressure, 1 / dt, potential.data);
          }
        },
        single(velocity, pressure, dt, counts) {
          const target = perSpeed * maxAbs(velocity.values);
          workspace.run(velocity.divergence);
          scaleInto(potential.data, target === 0 ? 0 : dt, pressure);
          counts.innerIterations += solve(target);
          counts.corrections++;
          workspace.run(velocity.subtractGradient);
          scaleInto(pressure, 1 / dt, potential.data);
        },
      };
    },
  };
}
