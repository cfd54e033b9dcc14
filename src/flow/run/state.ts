import { checkShape, type DoubleArray, isNdArray, sameShape, toView } from '../../core/arrays.js';
import { invalid } from '../../core/checks.js';
import { locationsIn } from '../../grid/field.js';
import type { CheckedProblem } from '../problem/check-problem.js';
import { type Domain, isTensor } from '../problem/domain.js';
import type { Restartable } from './carried.js';
import type { FlowFields, MethodInfo } from './method.js';

/** The fields of a flow at one time: what every diagnostic takes. */
export interface FlowState<Region extends Domain = Domain> {
  readonly domain: Region;
  readonly method: MethodInfo;
  readonly time: number;
  /** One array per component. They are live views, which the next step overwrites. */
  readonly velocity: readonly DoubleArray[];
  /** Up to a constant, unless a side fixes it. A method may compute it when it is read. */
  readonly pressure: DoubleArray;
  readonly scalars: Readonly<Record<string, DoubleArray>>;
  /** The method's figures for its last step or iteration. */
  readonly report: Readonly<Record<string, number>>;
}

/** The part of a state that diagnostics use and users do not. */
export interface StateParts {
  readonly problem: CheckedProblem;
  readonly fields: FlowFields;
  /** Of a time-dependent flow. */
  readonly restartable?: Restartable;
}

const parts: WeakMap<object, StateParts> = new WeakMap();

export function statePartsOf(state: FlowState): StateParts {
  const found = parts.get(state);
  if (!found) throw invalid('flow', 'a result of navierStokes() or steadyFlow()', state);
  return found;
}

/** Checks that an array can lie on a flow's domain. */
export function checkArrayOf(state: FlowState, values: DoubleArray): DoubleArray {
  const { problem, fields } = statePartsOf(state);
  if (!isNdArray(values)) throw invalid('values', 'an array of the flow, such as flow.velocity[0]', values);
  if (isTensor(problem.domain)) return toView('values', values, problem.domain.shape(locationsIn(values)));
  const own = [...state.velocity, ...Object.values(state.scalars)].some(({ shape }) =>
    sameShape(shape, values.shape),
  );
  if (!own && !sameShape(state.pressure.shape, values.shape))
    checkShape('values', values.shape, fields.calculus.points()[0].shape);
  return toView('values', values);
}

/** Makes `extra`, whose `time` may be a getter, a state over a method's fields. */
export function asState<Region extends Domain, Extra extends { readonly time: number }>(
  extra: Extra,
  problem: CheckedProblem<Region>,
  method: MethodInfo,
  fields: FlowFields,
  restartable?: Restartable,
): Extra & FlowState<Region> {
  parts.set(extra, { problem, fields, restartable });
  Object.defineProperties(extra, {
    pressure: { get: () => fields.pressure(extra.time) },
    report: { get: () => (restartable ?? fields).report?.() ?? {} },
  });
  const own = {
    domain: problem.domain,
    method,
    velocity: Object.freeze([...fields.velocity]),
    scalars: Object.freeze({ ...fields.scalars }),
  };
  return Object.freeze(Object.assign(extra, own)) as unknown as Extra & FlowState<Region>;
}
