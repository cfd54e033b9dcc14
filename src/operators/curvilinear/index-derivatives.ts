// Derivatives with respect to the indices of a structured grid, where the spacing is 1.
import { type DoubleArray, sizeOf, stridesOf, wrap } from '../../core/arrays.js';
import { PadeflowError } from '../../core/errors.js';
import { axis, type Location } from '../../grid/axis.js';
import { type CurvilinearGrid, gridPartsOf } from '../../grid/curvilinear/domain.js';
import type { ExecutionOptions } from '../../kernels/execution.js';
import { derivative } from '../derivative.js';
import { lagrangeWeights } from '../lagrange.js';
import type { LineOperator } from '../line-operator.js';

/** Writes the derivative of `degree` along `dim` of a row-major field into another. */
export type IndexDerivative = (degree: number, dim: number, input: Float64Array, out: Float64Array) => void;

function unitDerivative(
  points: number,
  periodic: boolean,
  degree: number,
  accuracy: number,
  execution: ExecutionOptions,
): LineOperator {
  const cells = periodic ? points : points - 1;
  return derivative(axis({ cells, to: cells, periodic }), {
    degree,
    accuracy,
    ends: periodic ? undefined : 'fullOrder',
    ...execution,
  });
}

/** Along whole grid lines, through any blocked cells. Derivatives along different directions commute. */
export function wholeLineDerivative(
  domain: CurvilinearGrid,
  at: Location,
  accuracy: number,
  execution: ExecutionOptions = {},
): IndexDerivative {
  const shape = domain.shape(at);
  const operators: LineOperator[][] = [[], []];
  const views = new WeakMap<Float64Array, DoubleArray>();
  const viewOf = (data: Float64Array): DoubleArray => {
    if (!views.has(data)) views.set(data, wrap(data, shape));
    return views.get(data) as DoubleArray;
  };
  return (degree, dim, input, out) => {
    operators[degree - 1][dim] ??= unitDerivative(
      shape[dim],
      domain.periodic[dim],
      degree,
      accuracy,
      execution,
    );
    operators[degree - 1][dim].apply(viewOf(input), { dim, out: viewOf(out) });
  };
}

/** Consecutive points of a line that the fluid joins. */
interface Run {
  readonly points: readonly number[];
  readonly closed: boolean;
}

function runsAlong(domain: CurvilinearGrid, at: Location, dim: number): Run[] {
  const { lattice, solid } = gridPartsOf(domain);
  const shape = domain.shape(at);
  const [count, stride] = [shape[dim], stridesOf(shape)[dim]];
  const [fluid, joined] = [0, 1].map(() => new Uint8Array(sizeOf(shape)));
  for (let cell = 0; cell < lattice.cellCount; cell++) {
    if (solid?.[cell]) continue;
    if (at === 'centers') {
      const next = lattice.neighbour(cell, dim, 1);
      fluid[cell] = 1;
      joined[cell] = +(next >= 0 && !solid?.[next]);
      continue;
    }
    for (const offset of lattice.faceOffsets(dim, 0)) {
      const node = lattice.nodeOf[lattice.origins[cell] + offset];
      fluid[node] = joined[node] = 1;
    }
  }
  const runs: Run[] = [];
  for (let first = 0; first < fluid.length; first++) {
    if (Math.floor(first / stride) % count !== 0) continue;
    const line = Array.from({ length: count }, (_, i) => first + i * stride);
    const gap = line.findIndex((point) => !joined[point]);
    if (gap < 0) runs.push({ points: line, closed: true });
    for (let i = 1, points: number[] = []; gap >= 0 && i <= count; i++) {
      const point = line[(gap + i) % count];
      points.push(point);
      if (joined[point]) continue;
      if (fluid[points[0]]) runs.push({ points, closed: false });
      points = [];
    }
  }
  return runs;
}

type LineFunction = (input: Float64Array, out: Float64Array) => void;

/** The scheme, or on a run that is too short for it, the polynomial through all the points. */
function runDerivative(length: number, closed: boolean, degree: number, accuracy: number): LineFunction {
  try {
    const operator = unitDerivative(Math.max(length, 2), closed, degree, accuracy, {});
    if (length > 1) return (input, out) => operator.apply(input, { out });
  } catch (error) {
    if (!(error instanceof PadeflowError && error.code === 'TOO_FEW_CELLS')) throw error;
  }
  const points = Array.from({ length }, (_, i) => i);
  const rows = points.map((i) => lagrangeWeights(points, i, degree));
  return (input, out) => {
    for (let i = 0; i < length; i++) out[i] = rows[i].reduce((sum, weight, k) => sum + weight * input[k], 0);
  };
}

/** Along the runs of fluid of every line, with one-sided closures at blocked cells. It is 0 inside them. */
export function runWiseDerivative(domain: CurvilinearGrid, at: Location, accuracy: number): IndexDerivative {
  const runs = domain.cells.map((_, dim) => runsAlong(domain, at, dim));
  const known = new Map<number, { apply: LineFunction; line: Float64Array; result: Float64Array }>();
  return (degree, dim, input, out) => {
    out.fill(0);
    for (const { points, closed } of runs[dim]) {
      const { length } = points;
      const key = 4 * length + 2 * +closed + degree - 1;
      const own = known.get(key) ?? {
        apply: runDerivative(length, closed, degree, accuracy),
        line: new Float64Array(length),
        result: new Float64Array(length),
      };
      known.set(key, own);
      for (let i = 0; i < length; i++) own.line[i] = input[points[i]];
      own.apply(own.line, own.result);
      for (let i = 0; i < length; i++) out[points[i]] = own.result[i];
    }
  };
}
