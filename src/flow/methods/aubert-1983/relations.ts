// The difference relations that tie the derivatives along a line to the values: eqs. 11 to 13 and 22.
import { E, F, FP, type HermitianState, P, Q, S } from './state.js';

/** Adds weight · (an unknown of the node `offset` further along) to a row of the present node. */
export type Add = (row: number, offset: number, unknown: number, weight: number) => void;

/** The weight in eq. 22 of the rise from the second node to the third, which lies outside the band. */
export const FAR_RISE = 0.5;

/** Eq. 11 for `slope`, without the values of the function. */
function addPade(add: Add, slope: number): void {
  for (let offset = -1; offset <= 1; offset++) add(slope, offset, slope, offset === 0 ? 4 : 1);
}

function addFirstDerivative(add: Add, value: number, slope: number): void {
  addPade(add, slope);
  add(slope, 1, value, -3);
  add(slope, -1, value, 3);
}

/** Eqs. 11 and 12 inside a line, where `inward` is 0, and eq. 13 at its ends. */
export function addVelocityRelations(add: Add, inward: number): void {
  for (let c = 0; c < 2; c++) {
    if (inward === 0) {
      addFirstDerivative(add, Q + c, F + c);
      for (let offset = -1; offset <= 1; offset++) {
        add(S + c, offset, S + c, offset === 0 ? 10 : 1);
        add(S + c, offset, Q + c, offset === 0 ? 24 : -12);
      }
      continue;
    }
    for (const offset of [0, inward]) {
      const sign = offset === 0 ? 1 : -1;
      add(F + c, offset, Q + c, sign);
      add(F + c, offset, F + c, inward / 2);
      add(F + c, offset, S + c, sign / 12);
    }
  }
}

/** Eq. 11, closed by eq. 22 without its `FAR_RISE`. */
export function addPressureRelation(add: Add, inward: number): void {
  if (inward === 0) {
    addFirstDerivative(add, P, FP);
    return;
  }
  add(FP, 0, FP, 1);
  add(FP, inward, FP, 2);
  add(FP, 0, P, 2.5 * inward);
  add(FP, inward, P, -2.5 * inward);
}

/** The derivative of the flux by eq. 11, closed by the product rule. */
export function addFluxRelation(
  add: Add,
  inward: number,
  state: HermitianState,
  dim: number,
  n: number,
): void {
  const area = state.areas[dim];
  const { next, previous } = state.flow.lines[dim];
  if (inward === 0) {
    addPade(add, E);
    for (let c = 0; c < 2; c++) {
      add(E, 1, Q + c, -3 * area[c][next[n]]);
      add(E, -1, Q + c, 3 * area[c][previous[n]]);
    }
    return;
  }
  add(E, 0, E, 1);
  for (let c = 0; c < 2; c++) {
    add(E, 0, F + c, -area[c][n]);
    add(E, 0, Q + c, -state.areaSlopes[dim][c][n]);
  }
}
