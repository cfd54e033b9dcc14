// A compact second derivative between mirrors, which transforms diagonalize. A general solution differs from its
// mirror image by the Taylor terms of the other parity. Those are known from the boundary data and the equation,
// and moving them to the right side keeps the order up to the sides.
import { type Axis, axis, cellCoordinate, type Location, metricsOf } from '../grid/axis.js';
import { chainMaps, type LineMap, selectionMap } from '../kernels/line-map.js';
import { scaleRows, sparseRows } from '../kernels/sparse-rows.js';
import { derivative } from '../operators/derivative.js';
import { addGhost } from '../operators/ghosts.js';
import { lagrangeWeights } from '../operators/lagrange.js';
import { partsOf } from '../operators/line-operator.js';
import { schemeSymbol } from '../operators/symbol.js';
import { denseOf, diagonalize } from './eigen-modes.js';
import {
  cellWeights,
  centeredScheme,
  flipped,
  lineFunction,
  type Mirror,
  type MirrorBasis,
  type Mirrors,
  mirrorBasis,
  threeModePencil,
} from './mirror-basis.js';
import { type AxisModes, bandedModes } from './modal.js';
import {
  distancesFrom,
  inward,
  normalized,
  type PoissonAxis,
  type SideTerms,
  trimmed,
} from './poisson-axis.js';
import type { Side, SidePair } from './sides.js';

/** Points over which the response of every compact scheme here decays below round-off. */
const DEPTH = 24;

/** Mirrors cannot express a Robin condition. */
export const fitsMirrors = (sides: SidePair): boolean =>
  !sides || sides.every(({ alpha, beta }) => alpha === 0 || beta === 0);

/** On a stretched axis it is the product of two staggered derivatives, which is banded in the transform's basis. */
function secondDerivative(line: Axis, at: Location, ends: Mirrors, accuracy: number): LineMap {
  if (line.uniform) return partsOf(derivative(line, { degree: 2, from: at, to: at, accuracy, ends })).map;
  const other = at === 'nodes' ? 'centers' : 'nodes';
  const options = { accuracy, stretching: 'chainRule' } as const;
  return chainMaps(
    partsOf(derivative(line, { ...options, from: at, to: other, ends })).map,
    partsOf(derivative(line, { ...options, from: other, to: at, ends: flipped(ends) })).map,
  );
}

/** Written with sines, which keep the digits of the long waves. */
function uniformEigenvalues(line: Axis, { waves, period }: MirrorBasis, accuracy: number): Float64Array {
  const scheme = centeredScheme(2, false, accuracy);
  const { offsets, weights } = scheme.right;
  const leftAlone = { ...scheme, right: { offsets: [0], weights: [1] } };
  return waves.map((count) => {
    const sum = weights.reduce(
      (total, weight, k) => total + weight * Math.sin((Math.PI * offsets[k] * count) / period) ** 2,
      0,
    );
    return (-2 * sum * schemeSymbol(leftAlone, count, period)[0]) / line.spacing ** 2;
  });
}

const mirrorOf = ({ beta }: Side): Mirror => (beta === 0 ? 'odd' : 'even');

/** An axis that is the same near its sides, and long enough that one does not feel the other. */
function lengthened(line: Axis): Axis {
  const { cells, mapping, spacing } = line;
  if (!mapping) return axis({ cells: 2 * DEPTH, to: 2 * DEPTH * spacing });
  if (cells >= 2 * DEPTH) return line;
  const copies = 2 * Math.ceil(DEPTH / cells) + 1;
  const copyAt = (s: number): number => Math.floor(s * copies);
  const sign = (s: number): number => (-1) ** copyAt(s);
  const within = (s: number): number => (copyAt(s) % 2) + sign(s) * (s * copies - copyAt(s));
  return axis({
    cells: copies * cells,
    to: mapping.unbounded ? copies : copies * cells * spacing,
    mapping: {
      name: mapping.name,
      // The chain rule reads only the slope, so an unbounded axis needs no true positions.
      position: (s) =>
        mapping.unbounded
          ? s
          : (copyAt(s) + (copyAt(s) % 2) + sign(s) * mapping.position(within(s))) / copies,
      slope: (s) => mapping.slope?.(within(s)) ?? NaN,
      curvature: (s) => sign(s) * copies * (mapping.curvature?.(within(s)) ?? NaN),
    },
  });
}

/** Each profile is what the mirror costs the operator on a power of the distance, which the opposite one continues exactly. */
function sideTerms(
  line: Axis,
  at: Location,
  sides: readonly [Side, Side],
  end: number,
  accuracy: number,
): SideTerms {
  const { cells, spacing } = line;
  const { alpha, beta } = sides[end];
  // Every derivative vanishes at infinity.
  const degrees = Array.from(
    { length: line.mapping?.unbounded ? 1 : accuracy / 2 },
    (_, k) => 2 * k + (beta === 0 ? 0 : 1),
  );
  // A jet is the boundary operator applied to an even derivative. The distance grows against the outward normal.
  const factor = beta === 0 ? alpha : -beta;
  const long = lengthened(line);
  const distances = distancesFrom(long, at, end);
  const [even, odd] = (['even', 'odd'] as const).map((mirror) =>
    lineFunction(secondDerivative(long, at, [mirror, mirror], accuracy)),
  );
  const [mirrored, continued] = beta === 0 ? [odd, even] : [even, odd];
  const parities = [beta === 0 ? -1 : 1, sides[1 - end].beta === 0 ? -1 : 1] as const;
  const [skipped, farSkipped] = parities.map((parity) => (at === 'nodes' && parity < 0 ? 1 : 0));
  let factorial = 1;
  const profiles = degrees.map((degree) => {
    factorial *= Math.max(1, degree * (degree - 1));
    const values = distances.map((distance) => (distance / spacing) ** degree / factorial);
    const exact = continued(values);
    if (skipped) values[end * long.cells] = 0;
    const error = mirrored(values).map((value, i) => ((exact[i] - value) * spacing ** degree) / factor);
    // On a short axis the tail reaches the far side, and comes back as its image.
    const folded = new Float64Array(line[at].length);
    for (const [i, value] of inward(error, end).subarray(0, DEPTH).entries()) {
      const onMirror = at === 'nodes' && i > 0 && i % cells === 0;
      addGhost(cells, parities, at, cellCoordinate(at, i), onMirror ? 2 * value : value, (index, weight) => {
        folded[index] += weight;
      });
    }
    // The later jets are small corrections, whose tails matter less.
    return trimmed(folded.subarray(skipped, folded.length - farSkipped), degree < 2 ? 1e-15 : 1e-9);
  });
  const nearest = inward(distances, end).subarray(0, accuracy);
  const readers = degrees.map((degree) =>
    Float64Array.from(lagrangeWeights(nearest, 0, degree), (weight) => factor * weight),
  );
  return { profiles, readers };
}

/** The scheme's own matrices on the unknown points of a uniform axis, with the mirror images folded in. */
function eliminatedModes(
  line: Axis,
  at: Location,
  ends: readonly Mirror[],
  basis: MirrorBasis,
  accuracy: number,
): AxisModes {
  const { left, right } = centeredScheme(2, false, accuracy);
  const count = basis.waves.length;
  const [start, end] = ends.map((mirror) => (mirror === 'odd' ? -1 : 1));
  const [b, a] = [left, right].map(({ offsets, weights }) =>
    sparseRows(count, count, (i, add) => {
      for (const [k, offset] of offsets.entries()) {
        addGhost(
          line.cells,
          [start, end],
          at,
          cellCoordinate(at, i + basis.first) + offset,
          weights[k],
          (j, weight) => {
            if (j >= basis.first && j < basis.first + count) add(j - basis.first, weight);
          },
        );
      }
    }),
  );
  return bandedModes(scaleRows(a, line.spacing ** -2), b, Math.max(...right.offsets));
}

/**
 * For a uniform or three-mode axis with periodic, Dirichlet or Neumann sides, and for an unbounded one with
 * Dirichlet values at infinity, which is diagonalized.
 *
 * @param eliminate Leaves a uniform bounded axis banded. The equations are the same.
 */
export function mirrorAxis(
  line: Axis,
  at: Location,
  sides: SidePair,
  accuracy: number,
  eliminate: boolean,
): PoissonAxis {
  const ends: Mirrors = sides && [mirrorOf(sides[0]), mirrorOf(sides[1])];
  const basis = mirrorBasis(line, at, ends);
  const { first, waves } = basis;
  const [count, all] = [waves.length, line[at].length];
  const operator = (): LineMap =>
    chainMaps(
      selectionMap(all, count, (i) => i - first),
      secondDerivative(line, at, ends, accuracy),
      selectionMap(count, all, (i) => i + first),
    );
  const widths = line.mapping?.unbounded
    ? line[at].map(() => 1)
    : (metricsOf(line, at)?.slope as Float64Array);
  const ones = waves.map(() => 1);
  return {
    modes:
      eliminate && ends
        ? eliminatedModes(line, at, ends, basis, accuracy)
        : line.uniform
          ? { ...basis, pencil: { reach: 0, a: uniformEigenvalues(line, basis, accuracy), b: ones } }
          : line.mapping?.unbounded
            ? diagonalize(denseOf(operator()))
            : threeModePencil(line, basis, operator(), ones, (mode) => waves[mode] === 0),
    first,
    sides: sides ? [0, 1].map((end) => sideTerms(line, at, sides, end, accuracy)) : [],
    balance: normalized(cellWeights(line, at, widths)),
  };
}
