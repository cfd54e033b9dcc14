// The explicit and compact schemes of Kampanis and Ekaterinaris (2006), section 3.2. Equation numbers are theirs.
import { closures } from '../../../../operators/closure-catalogue.js';
import type { ClosureKind } from '../../../../operators/closures.js';
import { chained, type OperatorMap, scaled } from '../../../../operators/map-algebra.js';
import { standardScheme } from '../../../../operators/schemes.js';
import {
  type AxisOperators,
  closed,
  extrapolated,
  type MacAxis,
  type MacScheme,
  overRadius,
  polynomialClosure,
  pressureGradient,
  withRadial,
} from './axis-operators.js';

const toCenters = (degree: number): ClosureKind => ({ degree, from: 'nodes', to: 'centers' });
const toNodes = (degree: number): ClosureKind => ({ degree, from: 'centers', to: 'nodes' });
const atNodes = (degree: number): ClosureKind => ({ degree, from: 'nodes', to: 'nodes' });

/** Of the normal component, or of its product with a tangential one: (4) and (6) as in (30), or (16) and (17). */
function divergenceOf(axis: MacAxis, compact: boolean): OperatorMap {
  const slope = closures.toCentersExplicit3;
  const derivative = extrapolated(axis, standardScheme(1, true, 4, compact), slope, 'odd');
  return withRadial(axis, derivative, () => [overRadius(axis, 'centers', 1, meanOf(axis, compact))]);
}

function meanOf(axis: MacAxis, compact: boolean): OperatorMap {
  const closure = compact ? closures.interpolationToCenters4 : polynomialClosure(toCenters(0), 1, 4);
  return extrapolated(axis, standardScheme(0, true, 4, compact), closure, 'odd');
}

function continuityOf(axis: MacAxis, compact: boolean): Pick<AxisOperators, 'divergence' | 'gradient'> {
  return {
    divergence: divergenceOf(axis, compact),
    gradient: pressureGradient(
      axis,
      standardScheme(1, true, 4, compact),
      polynomialClosure(toNodes(1), 2, 4),
    ),
  };
}

/** u'/r - u/r², from the collocated derivative (3) or (15). */
function radialDiffusion(axis: MacAxis, compact: boolean): OperatorMap[] {
  const closure = compact ? closures.first4 : polynomialClosure(atNodes(1), 2, 5);
  const slope = closed(axis, standardScheme(1, false, 4, compact), closure, 'odd');
  return [overRadius(axis, 'nodes', 1, slope), scaled(overRadius(axis, 'nodes', 2), -1)];
}

type Momentum = Omit<AxisOperators, 'divergence' | 'gradient'>;

/** (3) to (10). */
function explicitMomentum(axis: MacAxis): Momentum {
  const [mean, staggered] = [0, 1].map((degree) => standardScheme(degree, true, 4, false));
  const [first, second] = [1, 2].map((degree) => standardScheme(degree, false, 4, false));
  const ofSquare = (degree: number): OperatorMap =>
    extrapolated(axis, degree === 0 ? mean : staggered, polynomialClosure(toNodes(degree), 2, 4), 'even');
  return {
    beforeSquaring: meanOf(axis, false),
    squareDivergence: withRadial(axis, ofSquare(1), () => [overRadius(axis, 'nodes', 1, ofSquare(0))]),
    normalDiffusion: withRadial(axis, closed(axis, second, polynomialClosure(atNodes(2), 2, 5), 'odd'), () =>
      radialDiffusion(axis, false),
    ),
    toNodes: closed(axis, mean, polynomialClosure(toNodes(0), 2, 4, true), 'even'),
    productDivergence: divergenceOf(axis, false),
    tangentialDiffusion: withRadial(axis, closed(axis, second, closures.secondGivenValue3, 'even'), () => [
      overRadius(axis, 'centers', 1, closed(axis, first, closures.firstGivenValue4, 'even')),
    ]),
  };
}

/** (15) to (17). Diffusion is the staggered derivative (16), twice. */
function compactMomentum(axis: MacAxis): Momentum {
  const staggered = standardScheme(1, true, 4);
  const stretch = closed(axis, staggered, polynomialClosure(toCenters(1), 1, 5), 'odd');
  const shear = closed(axis, staggered, polynomialClosure(toNodes(1), 1, 4, true), 'even');
  // A slope is odd where its velocity is even.
  const odd = (): 'odd' => 'odd';
  const ofShear = withRadial(
    axis,
    closed(axis, staggered, polynomialClosure(toCenters(1), 1, 5), 'odd', odd),
    () => [overRadius(axis, 'centers', 1, meanOf(axis, true))],
  );
  return {
    squareDivergence: withRadial(
      axis,
      extrapolated(axis, standardScheme(1, false, 4), closures.first4, 'even'),
      () => [overRadius(axis, 'nodes', 1)],
    ),
    normalDiffusion: withRadial(
      axis,
      chained(stretch, closed(axis, staggered, closures.toNodes4, 'even', odd)),
      () => radialDiffusion(axis, true),
    ),
    toNodes: closed(axis, standardScheme(0, true, 4), polynomialClosure(toNodes(0), 1, 4, true), 'even'),
    productDivergence: divergenceOf(axis, true),
    tangentialDiffusion: chained(shear, ofShear),
  };
}

/** Momentum and continuity may each be explicit or compact. */
export function fourthOrderScheme(compact: {
  readonly momentum: boolean;
  readonly continuity: boolean;
}): MacScheme {
  return {
    operators: (axis) => ({
      ...continuityOf(axis, compact.continuity),
      ...(compact.momentum ? compactMomentum(axis) : explicitMomentum(axis)),
    }),
    stiffness: 7,
  };
}
