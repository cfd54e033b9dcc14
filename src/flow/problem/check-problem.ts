import { copyOf, type DoubleArray, isLine, isNdArray, toView } from '../../core/arrays.js';
import {
  checkAllFinite,
  checkBoolean,
  checkChoice,
  checkFinite,
  checkFunction,
  checkNonNegative,
  checkOptions,
  checkPositive,
  invalid,
} from '../../core/checks.js';
import { locate, locationsIn, type PositionFunction } from '../../grid/field.js';
import { AXIS_NAMES } from '../../grid/grid.js';
import type { BoundaryCondition, ScalarCondition } from './boundary.js';
import {
  checkVector,
  type Sampler,
  type SpaceTimeData,
  scalarSampler,
  type Vector,
  vectorSampler,
} from './data.js';
import { conditionsBySide, type Domain, dimensionsOf, isTensor } from './domain.js';
import type { EddyViscosity } from './eddy-viscosity.js';
import type { FlowProblem, TransportedScalar } from './problem.js';

/** A boundary condition with checked data. */
export type CheckedCondition =
  | { readonly kind: 'wall' | 'inflow'; readonly velocity: Sampler<Vector> }
  | { readonly kind: 'freeSlip' }
  | { readonly kind: 'fixedPressure'; readonly pressure: Sampler<number> }
  | { readonly kind: 'convectiveOutflow'; readonly speed: number | undefined };

export interface CheckedScalar {
  readonly name: string;
  readonly diffusivity: number;
  readonly initial: Sampler<number> | DoubleArray;
  readonly sides: ReadonlyMap<
    string,
    { readonly kind: ScalarCondition['kind']; readonly value: Sampler<number> }
  >;
  readonly source: Sampler<number> | undefined;
  readonly buoyancy: Vector | undefined;
}

export interface CheckedBody {
  readonly name: string;
  readonly contains: PositionFunction<boolean>;
  readonly velocity: Sampler<Vector>;
}

/** A problem as a method receives it: checked, with defaults filled in and one condition per side. */
export interface CheckedProblem<Region extends Domain = Domain> {
  readonly domain: Region;
  readonly dimensions: number;
  readonly viscosity: number;
  readonly initial: Sampler<Vector> | readonly DoubleArray[];
  readonly startTime: number;
  readonly sides: ReadonlyMap<string, CheckedCondition>;
  readonly force: Sampler<Vector> | undefined;
  readonly flowRate: { readonly dim: number; readonly meanVelocity: number } | undefined;
  /** Three components, in two dimensions too. */
  readonly rotation: Vector | undefined;
  readonly scalars: readonly CheckedScalar[];
  readonly bodies: readonly CheckedBody[];
  readonly eddyViscosity: EddyViscosity | undefined;
  readonly axisymmetric: boolean;
}

const KEYS = [
  'domain',
  'viscosity',
  'initial',
  'startTime',
  'boundary',
  'force',
  'flowRate',
  'rotation',
  'scalars',
  'bodies',
  'eddyViscosity',
  'axisymmetric',
];

const isArray = (value: unknown): boolean => isLine(value) || isNdArray(value);
const atRest = (dimensions: number): Vector => new Array<number>(dimensions).fill(0);

function finiteCopy(name: string, input: unknown): DoubleArray {
  const copy = copyOf(toView(name, input));
  checkAllFinite(name, copy.data);
  const at = locationsIn(input);
  return at ? locate(copy, at) : copy;
}

function entriesOf<Value>(name: string, record: Readonly<Record<string, Value>> = {}): [string, Value][] {
  if (typeof record !== 'object' || record === null || Array.isArray(record))
    throw invalid(name, 'an object, keyed by name', record);
  return Object.entries(record);
}

function checkCondition(name: string, condition: BoundaryCondition, dimensions: number): CheckedCondition {
  switch (condition?.kind) {
    case 'wall':
    case 'inflow':
      return {
        kind: condition.kind,
        velocity: vectorSampler(
          `the velocity of ${name}`,
          condition.velocity ?? atRest(dimensions),
          dimensions,
        ),
      };
    case 'freeSlip':
      return { kind: 'freeSlip' };
    case 'fixedPressure':
      return {
        kind: 'fixedPressure',
        pressure: scalarSampler(`the pressure of ${name}`, condition.pressure),
      };
    case 'convectiveOutflow':
      return { kind: 'convectiveOutflow', speed: condition.speed };
    default:
      throw invalid(
        name,
        'noSlip(), movingWall(), freeSlip(), inflow(), fixedPressure() or convectiveOutflow()',
        condition,
      );
  }
}

function checkScalar(
  name: string,
  scalar: TransportedScalar,
  domain: Domain,
  dimensions: number,
): CheckedScalar {
  const path = `scalars.${name}`;
  checkOptions(path, scalar, ['diffusivity', 'initial', 'boundary', 'source', 'buoyancy']);
  const { initial = 0, source, buoyancy } = scalar;
  const sides = [...conditionsBySide(`${path}.boundary`, domain, scalar.boundary)].map(
    ([side, condition]) => {
      const label = `${path}.boundary '${side}'`;
      if (condition?.kind !== 'fixedValue' && condition?.kind !== 'fixedGradient')
        throw invalid(label, 'fixedValue() or fixedGradient()', condition);
      return [side, { kind: condition.kind, value: scalarSampler(label, condition.value) }] as const;
    },
  );
  return {
    name,
    diffusivity: checkNonNegative(`${path}.diffusivity`, scalar.diffusivity),
    initial: isArray(initial)
      ? finiteCopy(`${path}.initial`, initial)
      : scalarSampler(`${path}.initial`, initial as SpaceTimeData),
    sides: new Map(sides),
    source: source === undefined ? undefined : scalarSampler(`${path}.source`, source),
    buoyancy: buoyancy === undefined ? undefined : checkVector(`${path}.buoyancy`, buoyancy, dimensions),
  };
}

function checkInitial({ initial }: FlowProblem, dimensions: number): CheckedProblem['initial'] {
  if (!Array.isArray(initial) || !isArray(initial[0])) {
    return vectorSampler('initial', (initial ?? atRest(dimensions)) as SpaceTimeData<Vector>, dimensions);
  }
  if (initial.length !== dimensions)
    throw invalid('initial', `${dimensions} arrays, one per component`, initial);
  return initial.map((component, c) => finiteCopy(`initial[${c}]`, component));
}

function checkFlowRate({ flowRate, domain }: FlowProblem): CheckedProblem['flowRate'] {
  if (flowRate === undefined) return undefined;
  checkOptions('flowRate', flowRate, ['axis', 'meanVelocity']);
  const dim = AXIS_NAMES.indexOf(checkChoice('flowRate.axis', flowRate.axis, AXIS_NAMES));
  if (isTensor(domain) && !domain.axes[dim]?.periodic)
    throw invalid('flowRate.axis', 'a periodic axis', flowRate.axis);
  return { dim, meanVelocity: checkFinite('flowRate.meanVelocity', flowRate.meanVelocity) };
}

function checkRotation({ rotation }: FlowProblem, dimensions: number): Vector | undefined {
  if (rotation === undefined) return undefined;
  return typeof rotation === 'number' || dimensions === 2
    ? [0, 0, checkFinite('rotation', rotation)]
    : checkVector('rotation', rotation, 3);
}

export function checkProblem<Region extends Domain>(problem: FlowProblem<Region>): CheckedProblem<Region> {
  checkOptions('problem', problem, KEYS);
  const { domain, force, eddyViscosity } = problem;
  const dimensions = dimensionsOf(domain);
  const axisymmetric = checkBoolean('axisymmetric', problem.axisymmetric ?? false);
  if (axisymmetric && dimensions !== 2) throw invalid('axisymmetric', 'false in three dimensions', true);
  if (eddyViscosity !== undefined) {
    checkFunction('eddyViscosity.viscosity', eddyViscosity?.viscosity);
    checkPositive('eddyViscosity.prandtl', eddyViscosity.prandtl);
  }
  const sides = [...conditionsBySide('boundary', domain, problem.boundary)];
  return {
    domain,
    dimensions,
    viscosity: checkNonNegative('viscosity', problem.viscosity),
    initial: checkInitial(problem, dimensions),
    startTime: checkFinite('startTime', problem.startTime ?? 0),
    sides: new Map(
      sides.map(([side, condition]) => [side, checkCondition(`boundary '${side}'`, condition, dimensions)]),
    ),
    force: force === undefined ? undefined : vectorSampler('force', force, dimensions),
    flowRate: checkFlowRate(problem),
    rotation: checkRotation(problem, dimensions),
    scalars: entriesOf('scalars', problem.scalars).map(([name, scalar]) =>
      checkScalar(name, scalar, domain, dimensions),
    ),
    bodies: entriesOf('bodies', problem.bodies).map(([name, body]) => {
      checkOptions(`bodies.${name}`, body, ['contains', 'velocity']);
      checkFunction(`bodies.${name}.contains`, body.contains);
      return {
        name,
        contains: body.contains,
        velocity: vectorSampler(`bodies.${name}.velocity`, body.velocity ?? atRest(dimensions), dimensions),
      };
    }),
    eddyViscosity,
    axisymmetric,
  };
}
