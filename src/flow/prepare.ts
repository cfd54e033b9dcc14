import { builtInMethods } from './alternatives.js';
import { checkCapable } from './capabilities.js';
import { type CheckedProblem, checkProblem } from './check-problem.js';
import type { Domain } from './domain.js';
import type { MethodInfo } from './method.js';
import type { FlowProblem } from './problem.js';
import { sideDataCheck } from './tensor/side-check.js';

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
