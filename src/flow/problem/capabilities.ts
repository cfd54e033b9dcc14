import { PadeflowError } from '../../core/errors.js';
import type { MethodInfo } from '../run/method.js';
import type { CheckedProblem } from './check-problem.js';
import { type Domain, isTensor } from './domain.js';

const DESCRIPTIONS = {
  tensor: 'tensor grids',
  blocks: 'block domains',
  curvilinear: 'curvilinear grids',
  mesh: 'unstructured meshes',
  '2d': 'two dimensions',
  '3d': 'three dimensions',
  periodic: 'periodic axes',
  stretched: 'stretched axes',
  unbounded: 'unbounded axes',
  wall: 'no-slip or moving walls',
  freeSlip: 'free-slip sides',
  inflow: 'inflow sides',
  fixedPressure: 'fixed-pressure sides',
  convectiveOutflow: 'convective outflow',
  inviscid: 'a viscosity of 0',
  force: 'a body force',
  flowRate: 'a constant flow rate',
  rotation: 'rotation',
  scalars: 'transported scalars',
  bodies: 'immersed bodies',
  eddyViscosity: 'an eddy viscosity',
  axisymmetric: 'axisymmetric flow',
} as const;

/** Something that a problem may need of a method. The three about axes concern tensor grids only. */
export type Capability = keyof typeof DESCRIPTIONS;

/** A method that an error may recommend. */
export interface Alternative extends Pick<MethodInfo, 'name' | 'capabilities'> {
  /** Whether it is for `steadyFlow`. */
  readonly steady?: boolean;
  /** A demand on the domain that capabilities cannot express. */
  readonly fits?: (domain: Domain) => boolean;
}

export function needsOf(problem: CheckedProblem): Capability[] {
  const { domain } = problem;
  const axes = isTensor(domain) ? domain.axes : [];
  const optional: Partial<Record<Capability, unknown>> = {
    periodic: axes.some((line) => line.periodic),
    stretched: axes.some((line) => !line.uniform && !line.mapping?.unbounded),
    unbounded: axes.some((line) => line.mapping?.unbounded),
    inviscid: problem.viscosity === 0,
    force: problem.force,
    flowRate: problem.flowRate,
    rotation: problem.rotation,
    scalars: problem.scalars.length,
    bodies: problem.bodies.length,
    eddyViscosity: problem.eddyViscosity,
    axisymmetric: problem.axisymmetric,
  };
  return [
    domain.kind as Capability,
    problem.dimensions === 2 ? '2d' : '3d',
    ...new Set([...problem.sides.values()].map(({ kind }) => kind)),
    ...(Object.keys(optional) as Capability[]).filter((key) => optional[key]),
  ];
}

/** Refuses a problem that a method cannot handle, and names the alternatives that can. */
export function checkCapable(
  method: MethodInfo,
  problem: CheckedProblem,
  alternatives: readonly Alternative[],
): void {
  const needs = needsOf(problem);
  const lackedBy = ({ capabilities }: Alternative): Capability[] =>
    needs.filter((need) => !capabilities.includes(need));
  const words = (lacks: Capability[]): string =>
    lacks.map((need) => DESCRIPTIONS[need] ?? `'${need}' domains`).join(' or ');
  const lacks = lackedBy(method);
  if (lacks.length === 0) return;
  const able = alternatives.filter((other) => lackedBy(other).length === 0).slice(0, 3);
  const partly = alternatives.find(({ capabilities }) => lacks.every((need) => capabilities.includes(need)));
  const advice =
    able.length > 0
      ? `use ${able.map(({ name }) => `${name}()`).join(' or ')}`
      : partly
        ? `${partly.name}() can, but not with ${words(lackedBy(partly))}`
        : 'no other method of this kind can';
  throw new PadeflowError('UNSUPPORTED', `${method.name} cannot handle ${words(lacks)}; ${advice}`);
}
