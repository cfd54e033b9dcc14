import { BUELL, KAMPANIS, LAGRANGE, MANDIKAS, MELLADO, PEREIRA, VEDY, ZHANG } from './citations.js';
import { type ClosureKind, closureOf, type PrintedRow, standardClosure } from './closures.js';
import type { Closure } from './scheme.js';

export type ClosureName =
  | 'first1'
  | 'first3'
  | 'first4'
  | 'first3Then5'
  | 'firstConservative'
  | 'firstInterior4'
  | 'firstGivenSlope'
  | 'firstGivenValue4'
  | 'second3'
  | 'secondInterior3'
  | 'secondGivenSlope3'
  | 'secondCentersGivenSlope3'
  | 'secondGivenValue3'
  | 'secondGhostValue'
  | 'secondGhostSlope'
  | 'secondToCenters2'
  | 'toCenters3'
  | 'toCentersExplicit3'
  | 'toNodes3'
  | 'toNodes4'
  | 'interpolationToCenters3'
  | 'interpolationToCenters4'
  | 'interpolationToNodes4'
  | 'faceValue4'
  | 'faceValueExplicit4'
  | 'faceValueGiven'
  | 'faceDerivativeGivenValue4';

const over = (denominator: number, numerators: number[]): number[] =>
  numerators.map((each) => each / denominator);
const value = (weight: number): PrintedRow[3] => ({ degree: 0, weight });
const slope = (weight: number): PrintedRow[3] => ({ degree: 1, weight });
const standard = ({ degree, from, to }: ClosureKind): Closure => standardClosure(degree, from, to) as Closure;

function firstDerivatives(): Record<Extract<ClosureName, `first${string}`>, Closure> {
  const kind: ClosureKind = { degree: 1, from: 'nodes', to: 'nodes' };
  const third: PrintedRow = [3, [1, 2], [-5 / 2, 2, 1 / 2]];
  const fourth: PrintedRow = [4, [1, 3], over(6, [-17, 9, 9, -1])];
  const pade: PrintedRow = [4, [1 / 4, 1, 1 / 4], [-3 / 4, 0, 3 / 4]];
  // Buell's eq. 11 with α' = 112/37, divided by α'.
  const conservative: PrintedRow = [4, over(112, [0, 37, 112, 37]), over(112, [-3, -87, 0, 87, 3])];
  return {
    first1: closureOf('first derivative, order 1', `${MELLADO}, Table 1`, kind, [1, [1], [-1, 1]]),
    first3: standard(kind),
    first4: closureOf('first derivative, order 4', `${KAMPANIS}, eq. 15`, kind, fourth),
    first3Then5: closureOf('first derivative, orders 3 and 5', `${MELLADO}, Table 1`, kind, third, [
      5,
      [1 / 6, 1, 1 / 2],
      [-5 / 9, -1 / 2, 1, 1 / 18],
    ]),
    firstConservative: closureOf(
      'conservative first derivative',
      `${BUELL}, eqs 11 and 13`,
      kind,
      third,
      pade,
      conservative,
    ),
    // The paper has no row for the end node. No other row reads it, so any will do.
    firstInterior4: closureOf(
      'first derivative at interior nodes, order 4',
      `${ZHANG}, eq. 18`,
      kind,
      fourth,
      [4, [0, 1, 1], over(6, [-1, -9, 9, 1])],
    ),
    firstGivenSlope: closureOf(
      'first derivative with a given slope',
      `${BUELL}, section 3.1`,
      kind,
      [4, [1], [0], slope(1)],
      pade,
      conservative,
    ),
    firstGivenValue4: closureOf(
      'first derivative with a given value, order 4',
      LAGRANGE,
      { degree: 1, from: 'centers', to: 'centers' },
      [4, [1], [1 / 6, 1, -3 / 10, 1 / 21], value(-32 / 35)],
      [4, [0, 1], [-1, 1 / 6, 3 / 5, -1 / 14], value(32 / 105)],
    ),
  };
}

function secondDerivatives(): Record<Extract<ClosureName, `second${string}`>, Closure> {
  const nodes: ClosureKind = { degree: 2, from: 'nodes', to: 'nodes' };
  const centers: ClosureKind = { degree: 2, from: 'centers', to: 'centers' };
  return {
    second3: standard(nodes),
    secondInterior3: closureOf(
      'second derivative at interior nodes, order 3',
      `${ZHANG}, eq. 20`,
      nodes,
      [3, [1, 11], [13, -27, 15, -1]],
      [3, [0, 1, -1], [1, -3, 3, -1]],
    ),
    secondGivenSlope3: closureOf('second derivative with a given slope, order 3', `${BUELL}, eq. 17`, nodes, [
      3,
      [1, 2],
      [-3 / 2, 0, 3 / 2],
      slope(-3),
    ]),
    // The paper has a slope of 0. Exactness for f = x gives the slope's weight.
    secondCentersGivenSlope3: closureOf(
      'second derivative at centers with a given slope, order 3',
      `${ZHANG}, eq. 22`,
      centers,
      [3, [1, -11 / 23], over(23, [-36, 48, -12]), slope(-24 / 23)],
    ),
    secondGivenValue3: closureOf(
      'second derivative with a given value, order 3',
      LAGRANGE,
      centers,
      [3, [1], [-16 / 3, 7 / 3, -2 / 5, 1 / 21], value(352 / 105)],
      [3, [0, 1], [5 / 3, -8 / 3, 7 / 5, -2 / 21], value(-32 / 105)],
    ),
    secondGhostValue: closureOf(
      'second difference with a ghost from a given value',
      `${MANDIKAS}, eq. 12`,
      centers,
      [2, [1], [-5, 2, -1 / 5], value(16 / 5)],
    ),
    secondGhostSlope: closureOf(
      'second difference with a ghost from a given slope',
      `${MANDIKAS}, eq. 13`,
      centers,
      [2, [1], over(22, [-27, 31, -5, 1]), slope(-12 / 11)],
    ),
    secondToCenters2: closureOf(
      'second derivative to centers, order 2',
      `${ZHANG}, eq. 16`,
      { ...nodes, to: 'centers' },
      [2, [1, 1], [2, -4, 2]],
    ),
  };
}

function catalogue(): Readonly<Record<ClosureName, Closure>> {
  const toCenters: ClosureKind = { degree: 1, from: 'nodes', to: 'centers' };
  const toNodes: ClosureKind = { degree: 1, from: 'centers', to: 'nodes' };
  const faces: ClosureKind = { ...toNodes, degree: 0, input: 'averages' };
  // The paper leaves these rows open, so they are derived.
  const derived = `Taylor expansion, for the schemes of ${PEREIRA}`;
  return Object.freeze({
    ...firstDerivatives(),
    ...secondDerivatives(),
    toCenters3: standard(toCenters),
    toCentersExplicit3: closureOf('explicit derivative to centers, order 3', LAGRANGE, toCenters, [
      3,
      [1],
      over(24, [-23, 21, 3, -1]),
    ]),
    toNodes3: standard(toNodes),
    toNodes4: closureOf('derivative to nodes, order 4', `${KAMPANIS}, eq. 16`, toNodes, [
      4,
      [1, 22],
      over(24, [-577, 603, -27, 1]),
    ]),
    interpolationToCenters3: closureOf(
      'interpolation to centers, order 3',
      `${VEDY}, eq. A6`,
      { ...toCenters, degree: 0 },
      [3, [1], over(8, [3, 6, -1])],
    ),
    interpolationToCenters4: standard({ ...toCenters, degree: 0 }),
    interpolationToNodes4: standard({ ...toNodes, degree: 0 }),
    faceValue4: closureOf('face value, order 4', derived, faces, [4, [1, 3], over(6, [17, 8, -1])]),
    faceValueExplicit4: closureOf(
      'explicit face value, order 4',
      derived,
      faces,
      [4, [1], over(12, [25, -23, 13, -3])],
      [4, [0, 1], over(12, [3, 13, -5, 1])],
    ),
    faceValueGiven: closureOf('given face value', `${PEREIRA}, section 2.1.4`, faces, [
      4,
      [1],
      [0],
      value(1),
    ]),
    faceDerivativeGivenValue4: closureOf(
      'face derivative with a given value, order 4',
      derived,
      { ...faces, degree: 1 },
      [4, [1, 6], over(18, [-89, 127, -8]), value(-30 / 18)],
    ),
  });
}

/**
 * The named closures, as data. Each is an `End` for operators of its degree and locations.
 *
 * @example
 * derivative(y, { ends: [closures.first3Then5, 'even'] });
 * derivative(y, { degree: 2, ends: closures.secondGivenSlope3 }).apply(f, { boundaryValues: [0, 1] });
 */
export const closures: Readonly<Record<ClosureName, Closure>> = /* @__PURE__ */ catalogue();
