// Boundary conditions of a Poisson problem: their checks, and their values on each face.
import { copyOf, forEachIndex, isLine, sizeOf, toLine, toView } from '../core/arrays.js';
import { checkAllFinite, checkChoice, checkFinite, checkOptions, invalid } from '../core/checks.js';
import type { Location } from '../grid/axis.js';
import { AXIS_NAMES, type Grid } from '../grid/grid.js';
import type { PoissonBoundary, SideCondition, SideValue, SideValues } from './solver.js';

/** alpha · p + beta · ∂p/∂n = value, with n outward. Dirichlet is (1, 0) and Neumann is (0, 1). */
export interface Side {
  readonly alpha: number;
  readonly beta: number;
  readonly value: SideValue;
}

/** The start and the end of an axis; undefined if it is periodic. */
export type SidePair = readonly [Side, Side] | undefined;

/** Per axis and end, the values on that face in row-major order; undefined for zeros and on a periodic axis. */
export type Faces = readonly (readonly (Float64Array | undefined)[])[];

export function resolveSide(name: string, condition: SideCondition): Side {
  const full = typeof condition === 'object' && condition !== null ? condition : { kind: condition };
  const kind = checkChoice(full === condition ? `${name}.kind` : name, full.kind, [
    'dirichlet',
    'neumann',
    ...(full === condition ? ['robin'] : []),
  ]);
  checkOptions(name, full, kind === 'robin' ? ['kind', 'alpha', 'beta', 'value'] : ['kind', 'value']);
  const { alpha, beta, value = 0 } = full as Partial<Side>;
  if (kind !== 'robin') return { alpha: +(kind === 'dirichlet'), beta: +(kind === 'neumann'), value };
  const pair = [checkFinite(`${name}.alpha`, alpha), checkFinite(`${name}.beta`, beta)];
  if (Math.sign(pair[0]) + Math.sign(pair[1]) === 0)
    throw invalid(`${name}.alpha and beta`, 'of one sign and not both 0, as n points outward', pair);
  return { alpha: pair[0], beta: pair[1], value };
}

export function resolveSides({ axes }: Grid, boundary: PoissonBoundary = {}): SidePair[] {
  if (typeof boundary === 'string' || (typeof boundary === 'object' && boundary && 'kind' in boundary)) {
    const side = resolveSide('boundary', boundary);
    return axes.map((line) => (line.periodic ? undefined : [side, side]));
  }
  checkOptions('boundary', boundary, AXIS_NAMES.slice(0, axes.length));
  return axes.map((line, dim) => {
    const name = `boundary.${AXIS_NAMES[dim]}`;
    const given = boundary[AXIS_NAMES[dim]];
    if (line.periodic) {
      if (given === undefined || given === 'periodic') return undefined;
      throw invalid(name, 'left out on a periodic axis', given);
    }
    if (given === undefined || given === 'periodic' || (Array.isArray(given) && given.length !== 2))
      throw invalid(name, "'dirichlet', 'neumann', a condition or a pair of these on a bounded axis", given);
    const sideAt = (end: number): Side =>
      Array.isArray(given)
        ? resolveSide(`${name}[${end}]`, given[end])
        : resolveSide(name, given as SideCondition);
    return [sideAt(0), sideAt(1)];
  });
}

/** The values on the face at `end` of axis `dim`, at the points of the other axes. Undefined for a constant 0. */
export function sampleFace(
  name: string,
  domain: Grid,
  at: readonly Location[],
  dim: number,
  end: number,
  value: SideValue,
): Float64Array | undefined {
  if (value === 0) return undefined;
  const shape = domain.shape(at).filter((_, d) => d !== dim);
  const face = new Float64Array(sizeOf(shape));
  if (typeof value === 'number') return face.fill(checkFinite(name, value));
  if (typeof value === 'function') {
    const { axes } = domain;
    const point = [0, 0, 0];
    point[dim] = end === 0 ? axes[dim].from : axes[dim].to;
    forEachIndex(shape, (index, flat) => {
      for (let k = 0; k < index.length; k++) {
        const d = k < dim ? k : k + 1;
        point[d] = axes[d][at[d]][index[k]];
      }
      const result = value(point[0], point[1], point[2]);
      if (!Number.isFinite(result))
        throw invalid(`${name} at (${point.slice(0, axes.length).join(', ')})`, 'finite', result);
      face[flat] = result;
    });
    return face;
  }
  face.set(isLine(value) ? toLine(name, value, face.length) : copyOf(toView(name, value, shape)).data);
  checkAllFinite(name, face);
  return face;
}

/** The faces of the conditions themselves. */
export function sampleFaces(domain: Grid, at: readonly Location[], sides: readonly SidePair[]): Faces {
  return sides.map((pair, dim) =>
    [0, 1].map(
      (end) =>
        pair &&
        sampleFace(`boundary.${AXIS_NAMES[dim]}[${end}].value`, domain, at, dim, end, pair[end].value),
    ),
  );
}

/** `faces`, with the sides that `values` names replaced. */
export function replaceFaces(domain: Grid, at: readonly Location[], faces: Faces, values: SideValues): Faces {
  checkOptions('boundaryValues', values, AXIS_NAMES.slice(0, faces.length));
  return faces.map((pair, dim) => {
    const name = `boundaryValues.${AXIS_NAMES[dim]}`;
    const given = values[AXIS_NAMES[dim]];
    if (given === undefined) return pair;
    if (domain.axes[dim].periodic) throw invalid(name, 'left out on a periodic axis', given);
    const both = typeof given === 'number' || typeof given === 'function' ? [given, given] : given;
    if (!Array.isArray(both) || both.length !== 2)
      throw invalid(name, 'a number, a function or a pair [start, end]', given);
    return pair.map((face, end) =>
      both[end] === undefined ? face : sampleFace(`${name}[${end}]`, domain, at, dim, end, both[end]),
    );
  });
}
