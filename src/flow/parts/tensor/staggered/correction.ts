// What solves a pressure equation of a MAC method, exactly or roughly.
import type { DoubleArray } from '../../../../core/arrays.js';
import { PadeflowError } from '../../../../core/errors.js';
import type { Grid } from '../../../../grid/grid.js';
import type { ExecutionOptions } from '../../../../kernels/execution.js';
import type { Program } from '../../../../kernels/program.js';
import type { Workspace } from '../../../../kernels/workspace.js';
import type { AxisOperators, MacAxis } from './axis-operators.js';

export interface CorrectionContext {
  readonly domain: Grid;
  readonly axes: readonly MacAxis[];
  readonly operators: readonly AxisOperators[];
  /** Whether no side fixes the pressure. */
  readonly singular: boolean;
  readonly execution: ExecutionOptions;
}

/**
 * Writes an approximate solution of ∇² potential = source, and returns its count of inner iterations. It may
 * start from the present potential and overwrite the source. `target` is the largest residual that the caller wants.
 */
export type CorrectionSolve = (target: number) => number;

export interface Correction {
  /** What it needs of the flow's workspace. */
  readonly programs?: readonly Program[];
  readonly arrays?: readonly number[];
  prepare(source: DoubleArray, potential: DoubleArray, workspace: Workspace): CorrectionSolve;
}

export type CorrectionFactory = (context: CorrectionContext) => Correction;

/** The error of an iteration that is still `excess` times above its tolerance. */
export function stalled(name: string, count: number, excess: number, alternative?: string): PadeflowError {
  const advice = `raise maxIterations or tolerance${alternative ? `, or ${alternative}` : ''}`;
  const message = `${name} stopped after ${count} iterations at ${excess.toPrecision(3)} times the tolerance; ${advice}`;
  return new PadeflowError('NOT_CONVERGED', message);
}
