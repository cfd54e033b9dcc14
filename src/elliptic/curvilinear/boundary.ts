// Boundary conditions on a curvilinear grid, by the names of its boundaries.
import { checkFinite, checkOptions, invalid } from '../../core/checks.js';
import type { CurvilinearGrid } from '../../grid/curvilinear/domain.js';
import { describePoint } from '../../grid/curvilinear/frame.js';
import type { PositionFunction } from '../../grid/field.js';
import { resolveSide, type Side } from '../sides.js';
import type { SideCondition, SideValue } from '../solver.js';

/** By boundary name. A direction, such as `i`, stands for both its sides and takes one entry or a pair. */
export type ByBoundary<Entry> = Readonly<Record<string, Entry | readonly [Entry, Entry] | undefined>>;

/** One condition for every boundary, or one for each. Values are numbers or functions of position. */
export type CurvilinearBoundary = SideCondition | ByBoundary<SideCondition>;

export type CurvilinearBoundaryValues = ByBoundary<number | PositionFunction | undefined>;

/** The entry of each boundary, in the grid's order. */
export function entriesByBoundary<Entry>(
  label: string,
  { boundaryNames }: CurvilinearGrid,
  given: ByBoundary<Entry>,
): (Entry | undefined)[] {
  const parts = boundaryNames.map((name) => /^(.)\.(start|end)$/.exec(name));
  checkOptions(label, given, [...new Set([...boundaryNames, ...parts.flatMap((part) => part?.[1] ?? [])])]);
  const entryOf = (key: string): unknown => (Object.hasOwn(given, key) ? given[key] : undefined);
  return boundaryNames.map((name, k) => {
    const [, direction, end] = parts[k] ?? [];
    const both = direction === undefined ? undefined : entryOf(direction);
    if (both === undefined) return entryOf(name) as Entry | undefined;
    if (entryOf(name) !== undefined)
      throw invalid(`${label}['${name}']`, `left out when ${label}.${direction} is given`, entryOf(name));
    if (!Array.isArray(both)) return both as Entry;
    if (both.length !== 2) throw invalid(`${label}.${direction}`, 'one entry or a pair', both);
    return both[end === 'start' ? 0 : 1];
  });
}

export function resolveBoundary(domain: CurvilinearGrid, boundary: CurvilinearBoundary = {}): Side[] {
  if (typeof boundary === 'string' || (typeof boundary === 'object' && boundary && 'kind' in boundary))
    return domain.boundaryNames.map(() => resolveSide('boundary', boundary as SideCondition));
  return entriesByBoundary('boundary', domain, boundary).map((condition, k) =>
    resolveSide(`boundary '${domain.boundaryNames[k]}'`, condition as SideCondition),
  );
}

export function sampleBoundary(
  label: string,
  points: readonly Float64Array[],
  value: SideValue,
): Float64Array {
  const [x, y, z] = points;
  if (typeof value === 'number') return new Float64Array(x.length).fill(checkFinite(label, value));
  if (typeof value !== 'function') throw invalid(label, 'a number or a function of position', value);
  return x.map((_, k) => {
    const result = value(x[k], y[k], z?.[k] ?? 0);
    if (Number.isFinite(result)) return result;
    throw invalid(`${label} at ${describePoint(points.map((line) => line[k]))}`, 'finite', result);
  });
}
