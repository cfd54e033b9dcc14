import { type Alternative, checkCapable } from './capabilities.js';
import { type CheckedProblem, checkProblem } from './check-problem.js';
import type { Domain } from './domain.js';
import type { MethodInfo } from './method.js';
import type { FlowProblem } from './problem.js';
import { sideDataCheck } from './tensor/side-check.js';

/** Every check that comes before a method allocates anything. */
export function prepareProblem<Region extends Domain>(
  problem: FlowProblem<Region>,
  method: MethodInfo,
  alternatives: readonly Alternative[],
): CheckedProblem<Region> {
  const checked = checkProblem(problem);
  checkCapable(method, checked, alternatives);
  sideDataCheck(checked, true)(checked.startTime);
  return checked;
}
