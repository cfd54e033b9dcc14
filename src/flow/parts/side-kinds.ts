// Questions that methods ask of a side's condition.
import type { CheckedCondition } from '../problem/check-problem.js';

/** Whether the method finds the flux through a side, which the other kinds prescribe. */
export const isOpen = ({ kind }: CheckedCondition): boolean =>
  kind === 'fixedPressure' || kind === 'convectiveOutflow';

/** Whether a side prescribes a velocity that is not known to be 0 everywhere and always. */
export const isMoving = (condition: CheckedCondition): boolean =>
  'velocity' in condition && !condition.velocity.constant?.every((value) => value === 0);
