import { PadeflowError } from '../core/errors.js';
import {
  type Boundary,
  type BoundaryCondition,
  inflow,
  movingWall,
  noSlip,
} from '../flow/problem/boundary.js';
import type { Vector } from '../flow/problem/data.js';
import { type Domain, dimensionsOf, isTensor, sideName, sideNames } from '../flow/problem/domain.js';
import type { FlowProblem } from '../flow/problem/problem.js';
import { AXIS_NAMES, type Grid } from '../grid/grid.js';
import { irregularVector } from './probe.js';

/** A function of position and time whose trailing arguments may be left out, and are then 0. */
export type ExactFunction<Value = number> = (x: number, y?: number, z?: number, t?: number) => Value;

/** A problem that starts at t = 0 from its exact solution, and that solution. */
export interface ExactFlow<Region extends Domain = Grid> {
  readonly problem: FlowProblem<Region>;
  readonly velocity: ExactFunction<Vector>;
  /** A computed pressure may differ from it by a constant. */
  readonly pressure: ExactFunction;
}

export type Point = [x: number, y: number, z: number, t: number];

const SAMPLES = 64;
/** A relative size that only round-off reaches. */
export const NEGLIGIBLE: number = 1e-10;

/** Scattered points at times from 0 to 1: inside a tensor grid, or in the unit box for any other domain. */
export function samplePoints(domain: Domain): Point[] {
  const dimensions = dimensionsOf(domain);
  return Array.from({ length: SAMPLES }, (_, k) => {
    return Array.from(irregularVector(4, k), (value, d) => {
      const s = 0.5 + Math.asin(value) / Math.PI;
      const line = isTensor(domain) ? domain.axes[d] : undefined;
      if (!line) return d < dimensions || d === 3 ? s : 0;
      return Number.isFinite(line.spacing)
        ? line.from + s * (line.to - line.from)
        : line.centers[Math.floor(s * line.cells)];
    }) as Point;
  });
}

/** The largest finite magnitude of a function's components at some points. */
export function largestAt(points: readonly Point[], fn: ExactFunction<Vector>): number {
  return Math.max(0, ...points.flatMap((point) => fn(...point).map(Math.abs)).filter(Number.isFinite));
}

const movedTo = (point: Point, dim: number, position: number): Point =>
  point.map((value, d) => (d === dim ? position : value)) as Point;

function checkPeriodic(name: string, domain: Grid, fn: ExactFunction<Vector>): void {
  const points = samplePoints(domain);
  for (const [dim, { periodic, from, to }] of domain.axes.entries()) {
    if (!periodic) continue;
    // A whole period away, and not only at the ends, so that a kink there shows too.
    const jump = largestAt(points, (...point) => {
      const beyond = fn(...movedTo(point as Point, dim, (point[dim] ?? 0) + to - from));
      return fn(...point).map((value, d) => value - beyond[d]);
    });
    if (jump <= NEGLIGIBLE * largestAt(points, fn)) continue;
    const message = `${name} must have the period ${to - from} of axis ${AXIS_NAMES[dim]}; it changes by ${jump} over one period`;
    throw new PadeflowError('INCOMPATIBLE_DATA', message, { defect: jump });
  }
}

/** The velocity on every side. A side of a grid that nothing crosses is a wall, which more methods can handle. */
function boundaryFrom(domain: Domain, velocity: ExactFunction<Vector>): Boundary {
  if (!isTensor(domain)) return Object.fromEntries(sideNames(domain).map((side) => [side, inflow(velocity)]));
  const points = samplePoints(domain);
  const noise = 1e-13 * largestAt(points, velocity);
  function conditionAt(dim: number, position: number): BoundaryCondition {
    const values = points.map((point) => velocity(...movedTo(point, dim, position)));
    const vanishes = (value: number): boolean => Math.abs(value) <= noise;
    if (values.flat().every(vanishes)) return noSlip();
    if (!values.every((value) => vanishes(value[dim]))) return inflow(velocity);
    return movingWall((x, y, z, t) => velocity(x, y, z, t).map((value, d) => (d === dim ? 0 : value)));
  }
  return Object.fromEntries(
    domain.axes.flatMap(({ periodic, from, to }, dim) =>
      periodic ? [] : [from, to].map((position, end) => [sideName(dim, end), conditionAt(dim, position)]),
    ),
  );
}

/** Completes a problem from its solution. */
export function exactFlow<Region extends Domain>(
  given: Pick<FlowProblem<Region>, 'domain' | 'viscosity' | 'force' | 'boundary'>,
  velocity: ExactFunction<Vector>,
  pressure: ExactFunction,
): ExactFlow<Region> {
  const { domain } = given;
  if (isTensor(domain)) {
    checkPeriodic('velocity', domain, velocity);
    checkPeriodic('pressure', domain, (...point) => [pressure(...point)]);
  }
  const boundary = given.boundary ?? boundaryFrom(domain, velocity);
  return { problem: { ...given, initial: velocity, boundary }, velocity, pressure };
}
