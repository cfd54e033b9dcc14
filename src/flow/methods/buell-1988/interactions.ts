// The nonlinear terms in mode space: Buell (1988), eq. 9 and appendix A, whose s4, s5 and s9 to s12 are corrected.
import { holds, type Mode, PHI, PROFILES, PSI, THETA, type Unknown, unknownOf } from './modes.js';

/** Σ weights[n] · profile first[n] · profile second[n], with profiles numbered PROFILES · mode + kind. */
export interface QuadraticSum {
  readonly weights: Float64Array;
  readonly first: Int32Array;
  readonly second: Int32Array;
}

/** The two profiles that each of s0 to s14 multiplies, and the equation that it enters. */
const TERMS: readonly (readonly [first: number, second: number, equation: Unknown])[] = [
  [PHI + 1, THETA, THETA],
  [PHI + 2, PHI + 1, PHI],
  [PHI, PHI + 3, PHI],
  [PHI, PHI + 1, PHI],
  [PHI + 1, PSI + 1, PHI],
  [PHI, PSI + 2, PHI],
  [PHI + 2, PSI, PHI],
  [PHI, PSI, PHI],
  [PSI, PSI + 1, PHI],
  [PHI, PHI + 2, PSI],
  [PHI, PSI + 1, PSI],
  [PHI + 1, PSI, PSI],
  [PSI, PSI, PSI],
  [PHI, THETA + 1, THETA],
  [PSI, THETA, THETA],
];

/** 4 times the mean of sin(px) sin(qx) cos(rx) for `sign` -1, and of three cosines for +1. */
function triple(sign: number, p: number, q: number, r: number): number {
  return Number(p - q === r) + Number(q - p === r) + sign * (Number(p + q === r) + Number(p + q + r === 0));
}

/** s0 to s14, for the product of modes p and q projected on mode r. */
function coefficients(p: Mode, q: Mode, r: Mode): number[] {
  const [x1, x2] = [triple(-1, p.i, q.i, r.i), triple(1, p.i, q.i, r.i)];
  const [y1, y2] = [triple(-1, p.j, q.j, r.j), triple(1, p.j, q.j, r.j)];
  // In the ψ equation the test function is a sine, which pairs with the sine of p or of q.
  const pq = triple(-1, p.i, r.i, q.i) * triple(-1, q.j, r.j, p.j);
  const qp = triple(-1, q.i, r.i, p.i) * triple(-1, p.j, r.j, q.j);
  const qq = triple(-1, q.i, r.i, p.i) * triple(-1, q.j, r.j, p.j);
  const [splitP, splitQ] = [p.a ** 2 - p.b ** 2, q.a ** 2 - q.b ** 2];
  const all = p.a * p.b * q.a * q.b;
  const s0 = p.a * q.a * x1 * y2 + p.b * q.b * x2 * y1;
  const s1 = p.c2 * s0 - splitP * splitQ * x2 * y2 - 4 * all * x1 * y1;
  const s2 = p.c2 * (q.c2 * x2 * y2 - s0);
  const s4 = 2 * (q.a * q.b * splitP * x2 * y2 - p.a * p.b * splitQ * x1 * y1);
  const s5 = p.c2 * (p.a * q.b * x1 * y2 - p.b * q.a * x2 * y1);
  const along = p.a * q.a * pq + p.b * q.b * qp;
  return [
    s0,
    s1,
    s2,
    -p.c2 * s1 - q.c2 * s2,
    s4,
    s5,
    s4 - s5,
    q.c2 * s5 - p.c2 * (s4 - s5),
    2 * ((p.a * q.b) ** 2 + (p.b * q.a) ** 2) * x1 * y1 - 4 * all * x2 * y2,
    p.c2 * (p.a * q.b * pq - p.b * q.a * qp),
    p.c2 * (along + q.c2 * qq),
    -q.c2 * (along + p.c2 * qq),
    p.c2 * (p.a * q.b * qp - p.b * q.a * pq),
    p.c2 * x2 * y2,
    p.a * q.b * x2 * y1 - p.b * q.a * x1 * y2,
  ];
}

const resonant = (p: number, q: number, r: number): boolean => p + q === r || Math.abs(p - q) === r;

/** The nonlinear part of the right side of eq. 8 for one unknown of mode r. Terms that are 0 are left out. */
export function nonlinearTerms(
  modes: readonly Mode[],
  r: Mode,
  unknown: Unknown,
  prandtl: number,
): QuadraticSum {
  const factor = 1 / (unknown === THETA ? 4 * r.g : 4 * prandtl * r.c2 * (unknown === PHI ? r.g : 1));
  const [weights, first, second]: number[][] = [[], [], []];
  modes.forEach((p, m) => {
    modes.forEach((q, n) => {
      if (!resonant(p.i, q.i, r.i) || !resonant(p.j, q.j, r.j)) return;
      coefficients(p, q, r).forEach((weight, s) => {
        const [ofP, ofQ, equation] = TERMS[s];
        if (equation !== unknown || weight === 0 || !holds(p, unknownOf(ofP)) || !holds(q, unknownOf(ofQ)))
          return;
        weights.push(factor * weight);
        first.push(PROFILES * m + ofP);
        second.push(PROFILES * n + ofQ);
      });
    });
  });
  return {
    weights: Float64Array.from(weights),
    first: Int32Array.from(first),
    second: Int32Array.from(second),
  };
}
