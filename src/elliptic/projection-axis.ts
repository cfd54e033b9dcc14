// One axis of a projection: its operators between mirrors, and the basis that inverts their product exactly.
import { PadeflowError } from '../core/errors.js';
import { type Axis, axis, cellCoordinate, type Location, metricsOf } from '../grid/axis.js';
import { AXIS_NAMES, type Grid } from '../grid/grid.js';
import { chainMaps, type LineMap, rowsMap } from '../kernels/line-map.js';
import { diagonalRows, identityRows } from '../kernels/sparse-rows.js';
import { derivative, interpolation } from '../operators/derivative.js';
import type { StaggeredMaps } from '../operators/fused-staggering.js';
import { cellWidths } from '../operators/ghosts.js';
import { partsOf } from '../operators/line-operator.js';
import { schemeSymbol } from '../operators/symbol.js';
import type { VectorLayout } from '../operators/vector/layouts.js';
import { denseOf, diagonalize, symmetricModes } from './eigen-modes.js';
import {
  bothEven,
  cellWeights,
  centeredScheme,
  flipped,
  hasThreeModes,
  lineFunction,
  mirrorBasis,
  threeModePencil,
} from './mirror-basis.js';
import type { AxisModes } from './modal.js';
import { checkCells } from './problem.js';

interface AxisOperators {
  /** Of the divergence. The interpolation is the identity unless the layout is half-staggered. */
  readonly toScalar: StaggeredMaps;
  /** Of the gradient. */
  readonly toVector: StaggeredMaps;
  /** The weights in which the divergence sums to the flux through the ends. */
  readonly volumes: Float64Array;
}

export interface ProjectionAxis extends AxisOperators {
  readonly modes: AxisModes;
  /** The weights along this axis of the flux through a side of another axis. */
  readonly areas: Float64Array;
}

export const scalarLocation = (layout: VectorLayout): Location =>
  layout === 'collocated' ? 'nodes' : 'centers';

/** The axis in its cell coordinate. */
const unitAxis = ({ cells, periodic }: Axis): Axis => axis({ cells, to: cells, periodic });
const times = (factors: Float64Array): LineMap => rowsMap(diagonalRows(factors));
const over = (factors: Float64Array): LineMap => times(factors.map((factor) => 1 / factor));

/** The scalar and the tangential components are even at a bounded end, and the normal component is odd. */
function chainRuleOperators(line: Axis, layout: VectorLayout, accuracy: number): AxisOperators {
  const at = scalarLocation(layout);
  const even = bothEven(line);
  const maps = (from: Location, to: Location, ends: typeof even): StaggeredMaps => {
    const options = { from, to, accuracy, stretching: 'chainRule' } as const;
    return {
      derivative: partsOf(derivative(line, { ...options, ends })).map,
      interpolation:
        layout === 'halfStaggered'
          ? partsOf(interpolation(line, { ...options, ends: even })).map
          : rowsMap(identityRows(line[at].length)),
    };
  };
  return {
    toScalar: maps('nodes', at, flipped(even)),
    toVector: maps(at, 'nodes', even),
    volumes: cellWeights(line, at, metricsOf(line, at)?.slope as Float64Array),
  };
}

/** `widths`, unless rough nodes have made one far too small; then the distances between neighbouring points. */
function positive(line: Axis, at: Location, widths: Float64Array): Float64Array {
  const plain = cellWidths(line, at);
  return widths.every((width, i) => width > plain[i] / 8) ? widths : plain;
}

/** The cell widths at `to` that make the scheme exact for linear functions, or those of a smooth mapping. */
function widthsOf(line: Axis, from: Location, to: Location, accuracy: number): Float64Array {
  const smooth = line.periodic ? line.mapping?.periodic : line.mapping?.mirrored?.every(Boolean);
  const exact = smooth && accuracy > 2 ? metricsOf(line, to)?.slope : undefined;
  if (exact) return positive(line, to, exact);
  const offsets = line[from].map((x, i) => x - line.from - line.spacing * cellCoordinate(from, i));
  const slope = derivative(unitAxis(line), { from, to, accuracy, ends: flipped(bothEven(line)) }).apply(
    offsets,
  );
  return positive(
    line,
    to,
    slope.map((value) => value + line.spacing),
  );
}

/**
 * On any nodes: the schemes in the cell coordinate, with widths placed so that the gradient is minus the adjoint of
 * the divergence. Their product is then symmetric, and no mapping can give it complex eigenvalues.
 */
function adjointOperators(line: Axis, layout: VectorLayout, accuracy: number): AxisOperators {
  const at = scalarLocation(layout);
  const { toScalar, toVector } = chainRuleOperators(unitAxis(line), layout, accuracy);
  const cells = widthsOf(line, 'nodes', at, accuracy);
  const half = layout === 'halfStaggered';
  const nodes = half
    ? positive(line, 'nodes', lineFunction(toVector.interpolation)(cells))
    : widthsOf(line, at, 'nodes', accuracy);
  return {
    toScalar: { ...toScalar, derivative: chainMaps(toScalar.derivative, over(cells)) },
    toVector: {
      derivative: chainMaps(toVector.derivative, over(nodes)),
      interpolation: half
        ? chainMaps(times(cells), toVector.interpolation, over(nodes))
        : toVector.interpolation,
    },
    volumes: cellWeights(line, at, cells),
  };
}

const productOf = ({ toScalar, toVector }: AxisOperators, part: keyof StaggeredMaps): LineMap =>
  chainMaps(toVector[part], toScalar[part]);

/**
 * Fourier modes, or cosines between mirrors. A is minus the squared modified wavenumber and B the squared transfer
 * function of the interpolation: Laizet and Lamballais (2009), eqs 33, 35, 43 and 44.
 */
function transformModes(
  line: Axis,
  layout: VectorLayout,
  accuracy: number,
  operators: AxisOperators,
): AxisModes {
  const basis = mirrorBasis(line, scalarLocation(layout), bothEven(line));
  const squares = (degree: number): Float64Array => {
    const scheme = centeredScheme(degree, layout !== 'collocated', accuracy);
    return basis.waves.map((waves) => Math.hypot(...schemeSymbol(scheme, waves, basis.period)) ** 2);
  };
  const a = squares(1).map((square) => -square / line.spacing ** 2);
  const b = layout === 'halfStaggered' ? squares(0) : a.map(() => 1);
  return line.uniform
    ? { ...basis, pencil: { reach: 0, a, b } }
    : threeModePencil(line, basis, productOf(operators, 'derivative'), b, (mode) => a[mode] === 0);
}

function adjointModes(operators: AxisOperators): AxisModes {
  const weights = times(operators.volumes);
  const weighted = (part: keyof StaggeredMaps): Float64Array =>
    denseOf(chainMaps(productOf(operators, part), weights));
  const [a, b] = [weighted('derivative'), weighted('interpolation')];
  return symmetricModes({ a, b, source: denseOf(weights), singular: true });
}

/** Transforms along uniform axes, a banded pencil along the longest three-mode axis, and eigenvectors elsewhere. */
export function projectionAxes({ axes }: Grid, layout: VectorLayout, accuracy: number): ProjectionAxis[] {
  const unbounded = axes.some((line) => line.mapping?.unbounded);
  if (unbounded && layout === 'collocated') {
    const message = "layout must be 'halfStaggered' or 'mac' with an unbounded axis; got 'collocated'";
    throw new PadeflowError('UNSUPPORTED', message);
  }
  // The eigenvalues of an unbounded axis may be complex, and then need the banded solve for themselves.
  const lengths = axes.map((line) => (hasThreeModes(line) && !unbounded ? line.cells : 0));
  const banded = lengths.lastIndexOf(Math.max(1, ...lengths));
  return axes.map((line, dim) => {
    checkCells(`axis ${AXIS_NAMES[dim]}`, line.cells, line.uniform ? 1 : 2);
    const spectral = line.uniform || dim === banded;
    const chainRule = spectral || line.mapping?.unbounded;
    const operators = (chainRule ? chainRuleOperators : adjointOperators)(line, layout, accuracy);
    const modes = spectral
      ? transformModes(line, layout, accuracy, operators)
      : chainRule
        ? diagonalize(denseOf(productOf(operators, 'derivative')), {
            b: denseOf(productOf(operators, 'interpolation')),
          })
        : adjointModes(operators);
    if (layout !== 'halfStaggered') return { ...operators, modes, areas: operators.volumes };
    const spread = interpolation(unitAxis(line), { from: 'centers', accuracy, ends: bothEven(line) });
    return { ...operators, modes, areas: cellWeights(line, 'nodes', spread.apply(operators.volumes)) };
  });
}
