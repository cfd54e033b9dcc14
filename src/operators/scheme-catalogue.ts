import { onAverages } from './average-schemes.js';
import { BUELL, LAIZET, LELE, PEREIRA, ZHANG } from './citations.js';
import type { Scheme } from './scheme.js';
import { centered, schemeFamily, standardScheme } from './schemes.js';

type Kind = 'First' | 'Second' | 'Staggered' | 'Interpolation';
type StandardName = `explicit${Kind}${2 | 4 | 6 | 8}` | `compact${Kind}${4 | 6 | 8 | 10}`;

export type SchemeName =
  | StandardName
  | 'pentadiagonalFirst8'
  | 'pentadiagonalSecond8'
  | 'spectralLikeFirst'
  | 'spectralLikeSecond'
  | 'overDissipativeSecond'
  | 'resolvingSecond4'
  | 'compactStaggeredSecond4'
  | 'faceValue4'
  | 'faceDerivative4';

function standardEntries(): Record<StandardName, Scheme> {
  const kinds = [
    ['First', 1, false],
    ['Second', 2, false],
    ['Staggered', 1, true],
    ['Interpolation', 0, true],
  ] as const;
  const entries = kinds.flatMap(([kind, degree, staggered]) => [
    ...schemeFamily(degree, staggered, false).map((scheme) => [`explicit${kind}${scheme.order}`, scheme]),
    ...schemeFamily(degree, staggered, true)
      .slice(1)
      .map((scheme) => [`compact${kind}${scheme.order}`, scheme]),
  ]);
  return Object.fromEntries(entries);
}

/** Lele's seven-point family of order 4. The weights a and b follow from the others, so the order holds to round-off. */
function sevenPoint(
  name: string,
  citation: string,
  degree: 1 | 2,
  order: number,
  left: number[],
  c: number,
): Scheme {
  const [alpha, beta = 0] = left;
  const sum = 1 + 2 * (alpha + beta) - c;
  const b = (6 * degree * (alpha + 4 * beta) - 9 * c - sum) / 3;
  const right = [sum - b, b, c].map((weight, k) => weight / (degree === 1 ? 2 * (k + 1) : (k + 1) ** 2));
  return centered({ name, citation, degree, order }, false, left, right);
}

function catalogue(): Readonly<Record<SchemeName, Scheme>> {
  const face = (name: string, degree: number, equation: string): Scheme =>
    onAverages(name, { ...standardScheme(degree + 1, false, 4), citation: `${PEREIRA}, eq. ${equation}` });
  return Object.freeze({
    ...standardEntries(),
    pentadiagonalFirst8: centered(
      { name: 'pentadiagonal first derivative, order 8', citation: LELE, degree: 1, order: 8 },
      false,
      [4 / 9, 1 / 36],
      [20 / 27, 25 / 216],
    ),
    pentadiagonalSecond8: centered(
      { name: 'pentadiagonal second derivative, order 8', citation: LELE, degree: 2, order: 8 },
      false,
      [344 / 1179, 23 / 2358],
      [320 / 393, 155 / 786],
    ),
    spectralLikeFirst: sevenPoint(
      'spectral-like first derivative',
      LELE,
      1,
      4,
      [0.5771439, 0.0896406],
      0.03750245,
    ),
    spectralLikeSecond: sevenPoint(
      'spectral-like second derivative',
      LELE,
      2,
      4,
      [0.50209266, 0.05569169],
      0.1765973,
    ),
    overDissipativeSecond: sevenPoint(
      'over-dissipative second derivative',
      `${LAIZET}, eq. 14`,
      2,
      6,
      [0.4795987168618071],
      -0.1637792942739939,
    ),
    resolvingSecond4: centered(
      { name: 'second derivative with γ = 4, order 4', citation: `${BUELL}, eq. 14`, degree: 2, order: 4 },
      false,
      [1 / 4],
      [1, 1 / 8],
    ),
    compactStaggeredSecond4: centered(
      {
        name: 'compact staggered second derivative, order 4',
        citation: `${ZHANG}, eq. 17`,
        degree: 2,
        order: 4,
      },
      true,
      [5 / 14],
      [-6 / 7, 6 / 7],
    ),
    faceValue4: face('face value', 0, '2.11'),
    faceDerivative4: face('face derivative', 1, '2.23'),
  });
}

/**
 * The named schemes, as data. Each is a `scheme` for `derivative` or `interpolation`.
 *
 * @example
 * derivative(x, { scheme: schemes.overDissipativeSecond });
 * schemes.compactFirst6.left.weights; // [1/3, 1, 1/3]
 */
export const schemes: Readonly<Record<SchemeName, Scheme>> = /* @__PURE__ */ catalogue();
