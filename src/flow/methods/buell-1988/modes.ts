// The ragged set of horizontal modes, and where their functions of z are kept.
import { checkInteger, invalid } from '../../../core/checks.js';
import { checkLimit } from '../../../core/limits.js';
import type { ConvectionLayer } from './layer.js';

/** cos(ax) cos(by) for φ and θ, and sin(ax) sin(by) for ψ: harmonics i and j, with c2 = a² + b². */
export interface Mode {
  readonly i: number;
  readonly j: number;
  readonly a: number;
  readonly b: number;
  readonly c2: number;
  /** 4 times the mean square of the cosine product: the paper's g. */
  readonly g: number;
}

/** Each mode has nine profiles: φ and three derivatives, ψ and two, θ and one. These are where each group starts. */
export const PHI = 0;
export const PSI = 4;
export const THETA = 7;
export const PROFILES = 9;
export type Unknown = typeof PHI | typeof PSI | typeof THETA;

export const unknownOf = (profile: number): Unknown =>
  profile >= THETA ? THETA : profile >= PSI ? PSI : PHI;

/** The mean has no φ, and ψ needs both sines. */
export function holds({ i, j }: Mode, unknown: Unknown): boolean {
  return unknown === THETA || (unknown === PHI ? i + j > 0 : i * j > 0);
}

/** The interactions number about 50 times the square of this. */
const MAX_MODES = 400;

export function checkTruncation(truncation: readonly number[]): readonly number[] {
  if (!Array.isArray(truncation) || truncation.length === 0)
    throw invalid('truncation', 'a list of the highest y harmonic for each x harmonic from 0 on', truncation);
  const list = Array.from(truncation, (highest, i) => checkInteger(`truncation[${i}]`, highest, 0));
  const count = list.reduce((sum, highest) => sum + highest + 1, 0);
  if (count === 1) throw invalid('truncation', 'a list that keeps more than the mean', truncation);
  checkLimit('the number of modes in the truncation', count, MAX_MODES);
  return list;
}

/** By default the truncation is the triangle between the highest harmonics that the grid holds. */
export function modesOf({ horizontal, wavenumbers }: ConvectionLayer, given?: readonly number[]): Mode[] {
  const [alongX, alongY = 0] = horizontal.map(({ cells }) => (cells - 1) >> 1);
  const triangle = (): number[] =>
    Array.from({ length: alongX + 1 }, (_, i) => Math.floor(alongY * (1 - i / (alongX || 1)) + 1e-9));
  const truncation = given ?? checkTruncation(triangle());
  if (truncation.length - 1 > alongX)
    throw invalid(
      'truncation',
      `at most ${alongX + 1} entries long, for harmonics below half the cells of axis x`,
      truncation,
    );
  return truncation.flatMap((highest, i) => {
    if (highest > alongY) {
      const expected =
        horizontal.length === 1 ? '0 in two dimensions' : `at most ${alongY}, below half the cells of axis y`;
      throw invalid(`truncation[${i}]`, expected, highest);
    }
    return Array.from({ length: highest + 1 }, (_, j) => {
      const [a, b] = [i * wavenumbers[0], j * wavenumbers[1]];
      return { i, j, a, b, c2: a * a + b * b, g: (i === 0 ? 2 : 1) * (j === 0 ? 2 : 1) };
    });
  });
}
