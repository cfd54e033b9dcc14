import { invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { AXIS_NAMES, type Grid } from '../../grid/grid.js';
import type { Boundary } from './boundary.js';

/** A domain that is not a tensor grid, as far as a problem needs to know it. */
export interface NamedDomain {
  readonly kind: string;
  readonly dimensions: number;
  /** Names of the form `a.start` and `a.end` can be given one condition, or a pair, under the key `a`. */
  readonly boundaryNames: readonly string[];
}

export type Domain = Grid | NamedDomain;

export const isTensor = (domain: Domain): domain is Grid => domain.kind === 'tensor';

export function dimensionsOf(domain: Domain): number {
  if (typeof domain?.kind !== 'string') throw invalid('domain', 'a grid or a mesh', domain);
  const dimensions = isTensor(domain) ? domain.axes.length : domain.dimensions;
  if (dimensions !== 2 && dimensions !== 3)
    throw invalid('the dimensions of a flow domain', '2 or 3', dimensions);
  return dimensions;
}

/** The name of a side of a tensor grid. */
export const sideName = (dim: number, end: number): string =>
  `${AXIS_NAMES[dim]}.${end === 0 ? 'start' : 'end'}`;

export function sideNames(domain: Domain): readonly string[] {
  if (!isTensor(domain)) return domain.boundaryNames;
  return domain.axes.flatMap((line, dim) => (line.periodic ? [] : [sideName(dim, 0), sideName(dim, 1)]));
}

/** The sides that a key stands for. */
export function sidesOfKey(name: string, domain: Domain, key: string): string[] {
  const names = sideNames(domain);
  const sides = names.includes(key)
    ? [key]
    : [`${key}.start`, `${key}.end`].filter((side) => names.includes(side));
  if (sides.length > 0) return sides;
  const axisName = String(key).split('.')[0];
  const periodic =
    isTensor(domain) && domain.axes.some((line, dim) => line.periodic && AXIS_NAMES[dim] === axisName);
  const cause = periodic
    ? `axis ${axisName} is periodic and has no sides`
    : `the sides are ${names.join(', ') || 'none'}`;
  throw new PadeflowError('INVALID_ARGUMENT', `${name} names '${key}', but ${cause}`);
}

/** One condition for every side, in the domain's order. */
export function conditionsBySide<Condition extends object>(
  name: string,
  domain: Domain,
  boundary: Boundary<Condition> = {},
): Map<string, Condition> {
  if (typeof boundary !== 'object' || boundary === null) throw invalid(name, 'an object', boundary);
  const given = new Map<string, Condition>();
  for (const [key, value] of Object.entries(boundary)) {
    if (value === undefined) continue;
    const sides = sidesOfKey(name, domain, key);
    const conditions: readonly Condition[] = Array.isArray(value)
      ? value
      : sides.map(() => value as Condition);
    if (conditions.length !== sides.length) {
      throw invalid(
        `${name}.${key}`,
        sides.length === 2 ? 'one condition or a pair' : 'one condition',
        value,
      );
    }
    sides.forEach((side, k) => {
      if (given.has(side))
        throw new PadeflowError('INVALID_ARGUMENT', `${name} gives side '${side}' two conditions`);
      given.set(side, conditions[k]);
    });
  }
  const names = sideNames(domain);
  const missing = names.filter((side) => given.get(side) === undefined);
  if (missing.length > 0) {
    const message = `${name} must give every side a condition; it lacks ${missing.join(', ')} (the sides are ${names.join(', ')})`;
    throw new PadeflowError('INVALID_ARGUMENT', message);
  }
  return new Map(names.map((side) => [side, given.get(side) as Condition]));
}
