import { combine } from '../kernels/combine.js';
import type { Execution } from '../kernels/execution.js';
import { runSweeps } from '../kernels/execution.js';
import type { Sweep } from '../kernels/sweep.js';
import { Workspace, type WorkspacePlan } from '../kernels/workspace.js';

/** Below this many values, a WebAssembly memory of its own would cost a solver more than it saves. */
const MIN_RESIDENT_VALUES = 2 ** 13;

export interface Storage {
  allocate(length: number): Float64Array;
  run(sweeps: readonly Sweep[]): void;
  readonly combine: typeof combine;
}

/** A workspace for a large problem, and ordinary arrays for a small one. */
export function storageFor(plan: WorkspacePlan, execution: Execution): Storage {
  if (Math.max(...plan.arrays) < MIN_RESIDENT_VALUES)
    return {
      allocate: (length) => new Float64Array(length),
      run: (sweeps) => runSweeps(sweeps, execution),
      combine,
    };
  const workspace = new Workspace(plan, execution);
  return {
    allocate: (length) => workspace.allocate(length),
    run: (sweeps) => workspace.run(sweeps),
    combine: (...terms) => workspace.combine(...terms),
  };
}
