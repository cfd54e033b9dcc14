// Which side has a node that several share.
import type { CheckedCondition } from '../problem/check-problem.js';
import { isMoving } from './side-kinds.js';

/** Where sides meet, the one with the higher number sets the velocity. */
export type Precedence = Readonly<
  Record<Exclude<CheckedCondition['kind'], 'wall'> | 'movingWall' | 'restingWall', number>
>;

/** For a method that gives the node one side's whole condition. The corners of a lid are then at rest. */
export const WHOLE_NODE: Precedence = {
  fixedPressure: 0,
  convectiveOutflow: 0,
  freeSlip: 1,
  inflow: 2,
  movingWall: 3,
  restingWall: 4,
};

/** For a method in which each wall and free-slip side holds its own normal component, whichever side has the node. */
export const TANGENTIAL_ONLY: Precedence = {
  fixedPressure: 0,
  freeSlip: 0,
  convectiveOutflow: 1,
  inflow: 2,
  movingWall: 3,
  restingWall: 3,
};

export function rankOf(condition: CheckedCondition, precedence: Precedence): number {
  if (condition.kind !== 'wall') return precedence[condition.kind];
  return isMoving(condition) ? precedence.movingWall : precedence.restingWall;
}

/** In an order such that a side which is imposed later prevails. Sides of one rank keep their order. */
export function byRisingRank<Side extends { readonly condition: CheckedCondition }>(
  sides: readonly Side[],
  precedence: Precedence,
): Side[] {
  return [...sides].sort((a, b) => rankOf(a.condition, precedence) - rankOf(b.condition, precedence));
}
