// What a MAC scheme supplies along one axis, and the parts that the schemes build it from.
import { type Axis, cellCoordinate, type Location } from '../../../../grid/axis.js';
import { LAGRANGE } from '../../../../operators/citations.js';
import { type ClosureKind, closureOf, type PrintedRow } from '../../../../operators/closures.js';
import { schemeOperator } from '../../../../operators/derivative.js';
import type { End } from '../../../../operators/ends.js';
import { lagrangeWeights } from '../../../../operators/lagrange.js';
import { partsOf } from '../../../../operators/line-operator.js';
import {
  chained,
  diagonalMap,
  type OperatorMap,
  responseOf,
  summed,
} from '../../../../operators/map-algebra.js';
import type { Closure, Scheme } from '../../../../operators/scheme.js';
import type { CheckedCondition } from '../../../problem/check-problem.js';

/** An axis with its sides. */
export interface MacAxis {
  readonly line: Axis;
  /** Undefined if the axis is periodic. */
  readonly kinds: readonly CheckedCondition['kind'][] | undefined;
  /** Whether it is the radius of an axisymmetric flow. */
  readonly radial: boolean;
}

/** The normal component sits at the nodes of the axis. The tangential ones and the pressure sit at its centers. */
export interface AxisOperators {
  /** Of the normal component. */
  readonly divergence: OperatorMap;
  /** Of the pressure; 0 on the faces whose velocity a side sets. Its boundary data are fixed pressures. */
  readonly gradient: OperatorMap;
  /** Moves the normal component to where it is squared. Left out if that is the nodes. */
  readonly beforeSquaring?: OperatorMap;
  readonly squareDivergence: OperatorMap;
  readonly normalDiffusion: OperatorMap;
  /** Interpolates a tangential component. Its boundary data are that component on the sides. */
  readonly toNodes: OperatorMap;
  /** Of the product of the normal and a tangential component, at the nodes. */
  readonly productDivergence: OperatorMap;
  /** With the boundary data of `toNodes`. */
  readonly tangentialDiffusion: OperatorMap;
}

export interface MacScheme {
  operators(axis: MacAxis): AxisOperators;
  /** A bound on h² times the eigenvalues of diffusion along one axis, closures included. */
  readonly stiffness: number;
}

/**
 * An operator with `closure` where the velocity is prescribed. The input has `parity` about a free-slip side.
 * About an open side it has `open`: velocities are even there, so that they leave with no normal gradient.
 */
export function closed(
  { line, kinds }: MacAxis,
  scheme: Scheme,
  closure: Closure,
  parity: 'even' | 'odd',
  open: (kind: 'fixedPressure' | 'convectiveOutflow') => End = () => 'even',
): OperatorMap {
  const ends = kinds?.map((kind): End => {
    if (kind === 'wall' || kind === 'inflow') return closure;
    return kind === 'freeSlip' ? parity : open(kind);
  });
  return partsOf(schemeOperator(line, scheme, closure.from, closure.to, { ends: ends as [End, End] }));
}

/** `closed`, with the closure at open sides too. Convection needs that, since a mirror would turn it upstream. */
export function extrapolated(
  axis: MacAxis,
  scheme: Scheme,
  closure: Closure,
  parity: 'even' | 'odd',
): OperatorMap {
  return closed(axis, scheme, closure, parity, () => closure);
}

/** An operator with mirrored ghosts of the pressure: odd where a side fixes it, and otherwise even. */
export function mirrored({ line, kinds }: MacAxis, scheme: Scheme, to: Location = 'centers'): OperatorMap {
  const ends = kinds?.map((kind) => (kind === 'fixedPressure' ? 'odd' : 'even'));
  return partsOf(schemeOperator(line, scheme, 'centers', to, { ends: ends as [End, End] }));
}

/**
 * The first `rows` rows from the polynomial through the first `points` values, and through the wall value if
 * `given`. For an explicit scheme, that is the same as filling ghosts from the polynomial.
 */
export function polynomialClosure(
  kind: ClosureKind,
  rows: number,
  points: number,
  given: boolean = false,
): Closure {
  const positions = Array.from({ length: points }, (_, k) => cellCoordinate(kind.from, k));
  if (given) positions.push(0);
  const printed = Array.from({ length: rows }, (_, i): PrintedRow => {
    const weights = lagrangeWeights(positions, cellCoordinate(kind.to, i), kind.degree);
    const left = Array.from({ length: i + 1 }, (_, k) => (k === i ? 1 : 0));
    const datum = given ? ({ degree: 0, weight: weights[points] } as const) : undefined;
    return [positions.length - kind.degree, left, weights.slice(0, points), datum];
  });
  return closureOf('polynomial ghosts', LAGRANGE, kind, ...printed);
}

/** part / r^power at `at`, and 0 on the axis of symmetry, where no rate is needed. */
export function overRadius({ line }: MacAxis, at: Location, power: number, part?: OperatorMap): OperatorMap {
  const factors = diagonalMap(line[at].map((r) => (r > 0 ? r ** -power : 0)));
  return part ? chained(part, factors) : factors;
}

/** `part`, plus the terms of cylindrical coordinates if the axis is radial. */
export function withRadial(axis: MacAxis, part: OperatorMap, terms: () => OperatorMap[]): OperatorMap {
  return axis.radial ? summed([part, ...terms()]) : part;
}

/** The pressure gradient. About a fixed pressure the ghosts are odd: Kampanis and Ekaterinaris (2006), eq. 37. */
export function pressureGradient(axis: MacAxis, scheme: Scheme, closure: Closure): OperatorMap {
  const { line, kinds } = axis;
  const whole = closed(axis, scheme, closure, 'even', (kind) => (kind === 'fixedPressure' ? 'odd' : closure));
  if (!kinds) return whole;
  const free = line.nodes.map(() => 1);
  const boundary = kinds.map((kind, end) => {
    if (kind === 'fixedPressure') {
      // A uniform pressure that equals the datum has no gradient.
      const alone = kinds.map((other, k) => (k !== end && other === kind ? 'freeSlip' : other));
      const { map } = closed({ ...axis, kinds: alone }, scheme, closure, 'even', (each) =>
        each === kind ? 'odd' : closure,
      );
      return { degree: 0, response: responseOf(map, new Float64Array(line.cells).fill(-1)) } as const;
    }
    free[end * line.cells] = 0;
    return undefined;
  });
  return chained({ ...whole, boundary }, diagonalMap(free));
}
