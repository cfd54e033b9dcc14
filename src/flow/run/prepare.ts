import { builtInMethods } from '../methods/alternatives.js';
import { sideDataCheck } from '../parts/side-check.js';
import { checkCapable } from '../problem/capabilities.js';
import { type CheckedProblem, checkProblem } from '../problem/check-problem.js';
import type { Domain } from '../problem/domain.js';
import type { FlowProblem } from '../problem/problem.js';
import type { MethodInfo } from './method.js';

/** Every check that comes before a method allocates anything. */
export function prepareProblem<Region extends Domain>(
  problem: FlowProblem<Region>,
  method: MethodInfo,
  steady: boolean,
): CheckedProblem<Region> {
  const checked = checkProblem(problem);
  checkCapable(
    method,
    checked,
    builtInMethods().filter(
      (other) => (other.steady ?? false) === steady && (other.fits?.(checked.domain) ?? true),
    ),
  );
  sideDataCheck(checked, true)(checked.startTime);
  return checked;
}
