// What the false-transient methods share: every field at the nodes of a curvilinear grid.

import { type DoubleArray, wrap } from '../../../core/arrays.js';
import { PadeflowError } from '../../../core/errors.js';
import { spreadOf, sumOf } from '../../../core/reductions.js';
import { type CurvilinearGrid, fluidVolumes } from '../../../grid/curvilinear/domain.js';
import { curvilinearField } from '../../../grid/curvilinear/fields.js';
import { newVectors } from '../../../linalg/vector.js';
import { curvilinearMetrics } from '../../../operators/curvilinear/metrics.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { SteadySolver } from '../../run/method.js';
import { type FlowScales, scalesFrom } from '../scales.js';
import { curvilinearCalculus } from './calculus.js';
import { difference, type GridLines, gridLines } from './lines.js';
import {
  type CurvilinearProblem,
  curvilinearProblem,
  type FittedDomain,
  fillInitialVelocity,
  vectorFill,
} from './problem.js';
import { type NodeSide, nodeSides, prescribedVelocity } from './sides.js';

/** Indexed by direction or component, and then by node. */
export type Components = readonly Float64Array[];

export interface NodalFlow {
  readonly problem: CurvilinearProblem;
  readonly domain: CurvilinearGrid;
  readonly size: number;
  readonly lines: readonly GridLines[];
  /** As in `CurvilinearMetrics`. */
  readonly tangents: readonly Components[];
  readonly gradients: readonly Components[];
  readonly areas: readonly Components[];
  readonly volume: Float64Array;
  /** The nodes that lie on no side, in increasing order. */
  readonly interior: Int32Array;
  readonly sides: readonly NodeSide[];
  /** Whether no side fixes the pressure. */
  readonly closed: boolean;
  readonly velocity: Components;
  readonly pressure: Float64Array;
  readonly force: Components;
  readonly scales: FlowScales;
  /** The parts of a solver that do not depend on the method. */
  readonly fields: Pick<SteadySolver, 'velocity' | 'pressure' | 'calculus' | 'scale'>;
}

export interface NodalFlowOptions {
  /** Of the method, for messages. */
  readonly name: string;
  readonly accuracy: number;
  readonly fewestCells: number;
}

function checkDomain({ solid, cells }: CurvilinearGrid, { name, fewestCells }: NodalFlowOptions): void {
  if (solid) {
    const message = `${name} cannot handle blocked cells; march with navierStokes() and collocatedSmac()`;
    throw new PadeflowError('UNSUPPORTED', message);
  }
  if (Math.min(...cells) >= fewestCells) return;
  const message = `the domain must have at least ${fewestCells} cells each way for ${name}; got ${cells.join(' × ')}`;
  throw new PadeflowError('TOO_FEW_CELLS', message);
}

/** The largest length of a vector at the nodes. */
export function largestLength(vector: Components): number {
  let largest = 0;
  for (let n = 0; n < vector[0].length; n++) {
    let square = 0;
    for (let c = 0; c < vector.length; c++) square += vector[c][n] * vector[c][n];
    if (square > largest) largest = square;
  }
  return Math.sqrt(largest);
}

/** The product of two vectors at a node. */
export function dotAt(a: Components, b: Components, node: number): number {
  const plane = a[0][node] * b[0][node] + a[1][node] * b[1][node];
  return a.length === 2 ? plane : plane + a[2][node] * b[2][node];
}

/** The side of a square or a cube, and about the width of a slender domain. */
function lengthOf(domain: CurvilinearGrid, sides: readonly NodeSide[]): number {
  const volume = sumOf(fluidVolumes(domain, 'centers'));
  const surface = sumOf(sides.map(({ weights }) => sumOf(weights)));
  return Math.min(volume ** (1 / domain.dimensions), (2 * domain.dimensions * volume) / surface);
}

/** Writes the pressure of the open sides, and its mean elsewhere. Returns its range: undefined if none is open. */
function startPressure(sides: readonly NodeSide[], t: number, pressure: Float64Array): number | undefined {
  const given = new Map<number, number>();
  for (const { condition, nodes, points } of sides) {
    if (condition.kind !== 'fixedPressure') continue;
    for (const [k, node] of nodes.entries())
      given.set(node, condition.pressure.at(points[0][k], points[1][k], points[2]?.[k] ?? 0, t));
  }
  if (given.size === 0) return undefined;
  const values = Float64Array.from(given.values());
  pressure.fill(sumOf(values) / values.length);
  for (const [node, value] of given) pressure[node] = value;
  return spreadOf(values);
}

/** The first guess of a problem, with its prescribed values in place. */
export function nodalFlow(given: CheckedProblem<FittedDomain>, options: NodalFlowOptions): NodalFlow {
  const problem = curvilinearProblem(given);
  const { domain, dimensions, startTime, viscosity } = problem;
  const { accuracy } = options;
  checkDomain(domain, options);
  const metrics = curvilinearMetrics(domain, { accuracy });
  const flat = (table: readonly (readonly DoubleArray[])[]): Components[] =>
    table.map((row) => row.map(({ data }) => data));
  const { size } = metrics.volume;
  const lines = domain.cells.map((_, dim) => gridLines(domain, dim));
  const sides = nodeSides(problem, accuracy);
  const [pressure, ...components] = Array.from({ length: dimensions + 1 }, () => curvilinearField(domain));
  const velocity = components.map(({ data }) => data);
  fillInitialVelocity(problem, components);
  prescribedVelocity(sides)(startTime, velocity);
  const force = newVectors(dimensions, size);
  if (problem.force) vectorFill(domain, 'nodes', problem.force)(startTime, force);
  const drop = startPressure(sides, startTime, pressure.data);
  const length = lengthOf(domain, sides);
  const forcing = Math.max(largestLength(force), (drop ?? 0) / length);
  const scales = scalesFrom(length, largestLength(velocity), forcing, viscosity);
  return {
    problem,
    domain,
    size,
    lines,
    tangents: flat(metrics.tangents),
    gradients: flat(metrics.gradients),
    areas: flat(metrics.areas),
    volume: metrics.volume.data,
    interior: Int32Array.from({ length: size }, (_, n) => n).filter((n) =>
      lines.every(({ next, previous }) => next[n] >= 0 && previous[n] >= 0),
    ),
    sides,
    closed: drop === undefined,
    velocity,
    pressure: pressure.data,
    force,
    scales,
    fields: {
      velocity: components,
      pressure: () => pressure,
      calculus: curvilinearCalculus(domain, { accuracy: Math.min(accuracy, 4) }),
      scale: () => scales.acceleration,
    },
  };
}

/** The rms residual, from sums of squares over the interior. A divergence is weighed as the acceleration it causes. */
export function residualNorm(flow: NodalFlow, momentum: number, continuity: number): number {
  const { speed, length } = flow.scales;
  const weight = speed + flow.problem.viscosity / length;
  return Math.sqrt((momentum + weight * weight * continuity) / flow.interior.length);
}

/** The conservative central divergence at the interior nodes, and 0 on the sides. */
export function centralDivergence(flow: NodalFlow): DoubleArray {
  const { size, lines, areas, velocity, interior, volume } = flow;
  const [flux, slope, result] = newVectors(3, size);
  for (let m = 0; m < lines.length; m++) {
    for (let n = 0; n < size; n++) flux[n] = dotAt(areas[m], velocity, n);
    difference(lines[m], flux, slope);
    for (const n of interior) result[n] += slope[n] / volume[n];
  }
  return wrap(result, flow.domain.shape());
}
