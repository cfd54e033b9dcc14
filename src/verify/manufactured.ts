import { checkChoice, checkFinite, checkNonNegative, checkOptions, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import type { Vector } from '../flow/problem/data.js';
import { type Domain, dimensionsOf, sideName } from '../flow/problem/domain.js';
import type { AxisName } from '../grid/grid.js';
import {
  type ExactFlow,
  type ExactFunction,
  exactFlow,
  largestAt,
  NEGLIGIBLE,
  samplePoints,
} from './exact-flow.js';
import { brief } from './report.js';
import { Calculus, type Formula } from './symbolic/calculus.js';
import { compileScalar, compileVector } from './symbolic/compile.js';
import { type Expression, type SpaceTimeVariable, VARIABLES } from './symbolic/graph.js';

export interface FormulaOptions {
  /** Named numbers that the formulas may use. */
  readonly parameters?: Readonly<Record<string, number>>;
}

/** A chosen solution f of a scalar equation, with the data that make it one. */
export interface ManufacturedScalar {
  readonly value: ExactFunction;
  /** A partial derivative of order up to 4, such as `derivative('x', 'x', 't')`. */
  derivative(...variables: readonly SpaceTimeVariable[]): ExactFunction;
  /** The derivative along the outward normal of a side of a tensor grid. */
  outwardDerivative(side: `${AxisName}.${'start' | 'end'}`): ExactFunction;
  /** ∇²f - shift · f. The default shift is 0. */
  poissonSource(options?: { readonly shift?: number }): ExactFunction;
  /** ∂f/∂t + velocity · ∇f - diffusivity · ∇²f. The default velocity is 0. */
  transportSource(options: {
    readonly diffusivity: number;
    readonly velocity?: readonly Formula[];
  }): ExactFunction;
}

export interface ManufacturedFlowOptions<Region extends Domain = Domain> extends FormulaOptions {
  readonly domain: Region;
  readonly viscosity: number;
  /** One formula per dimension. */
  readonly velocity: readonly Formula[];
  /** Default 0. */
  readonly pressure?: Formula;
}

export interface ManufacturedFlow<Region extends Domain = Domain> extends ExactFlow<Region> {
  /** ∂u/∂t + u · ∇u + ∇p - ν∇²u, which is the force of `problem`. */
  readonly force: ExactFunction<Vector>;
}

const MAX_DERIVATIVE_ORDER = 4;

function readVelocity(
  calculus: Calculus,
  velocity: readonly Formula[],
  least: number,
  most: number,
): Expression[] {
  if (!Array.isArray(velocity) || velocity.length < least || velocity.length > most) {
    throw invalid('velocity', `a list of ${least === most ? '' : 'up to '}${most} formulas`, velocity);
  }
  return Array.from(velocity, (formula, d) => calculus.read(`velocity[${d}]`, formula));
}

/**
 * Derives sources and boundary data from a formula, symbolically. The formula is parsed and never run as code.
 *
 * @example
 * const exact = manufacturedScalar('sin(k * x) * exp(y)', { parameters: { k: 3 } });
 * const rhs = sample(g, exact.poissonSource());
 */
export function manufacturedScalar(formula: Formula, options: FormulaOptions = {}): ManufacturedScalar {
  checkOptions('manufacturedScalar options', options, ['parameters']);
  const calculus = new Calculus(3, options.parameters);
  const f = calculus.read('formula', formula);
  return {
    value: compileScalar(f),
    derivative(...variables) {
      checkLimit('the order of a derivative', variables.length, MAX_DERIVATIVE_ORDER);
      const indices = variables.map((name) => VARIABLES.indexOf(checkChoice('a variable', name, VARIABLES)));
      return compileScalar(indices.reduce((g, index) => calculus.differentiate(g, index), f));
    },
    outwardDerivative(side) {
      const sides = [0, 1, 2].flatMap((dim) => [sideName(dim, 0), sideName(dim, 1)]);
      const k = sides.indexOf(checkChoice('side', side, sides));
      return compileScalar(calculus.scale(k % 2 === 0 ? -1 : 1, calculus.differentiate(f, k >> 1)));
    },
    poissonSource(equation = {}) {
      checkOptions('poissonSource options', equation, ['shift']);
      const shift = checkFinite('shift', equation.shift ?? 0);
      return compileScalar(calculus.sum([calculus.laplacian(f), calculus.scale(-shift, f)]));
    },
    transportSource(equation) {
      checkOptions('transportSource options', equation, ['diffusivity', 'velocity']);
      const velocity = readVelocity(calculus, equation.velocity ?? [], 0, 3);
      return compileScalar(
        calculus.transport(f, velocity, checkNonNegative('diffusivity', equation.diffusivity)),
      );
    },
  };
}

/** Compares the divergence with the velocity gradient at scattered points, since no simplifier finds every zero. */
function checkSolenoidal(calculus: Calculus, velocity: readonly Expression[], domain: Domain): void {
  const gradients = velocity.map((u) => calculus.gradient(u));
  const divergence = compileScalar(calculus.sum(gradients.map((gradient, d) => gradient[d])));
  const speed = compileVector(velocity);
  const points = samplePoints(domain).filter((point) =>
    [divergence(...point), ...speed(...point)].every(Number.isFinite),
  );
  if (points.length === 0) throw invalid('velocity', 'finite in the domain', NaN);
  const scale = Math.max(...gradients.map((gradient) => largestAt(points, compileVector(gradient))));
  const sizes = points.map((point) => Math.abs(divergence(...point)));
  const worst = points[sizes.indexOf(Math.max(...sizes))];
  const defect = divergence(...worst);
  if (Math.abs(defect) <= NEGLIGIBLE * scale) return;
  const where = `(${worst.slice(0, velocity.length).map(brief).join(', ')}) and t = ${brief(worst[3])}`;
  throw new PadeflowError(
    'INCOMPATIBLE_DATA',
    `velocity must be solenoidal; its divergence is ${brief(defect)} at ${where}`,
    { defect },
  );
}

/**
 * The flow problem that given formulas solve, with its force, initial and boundary data. Throws `INCOMPATIBLE_DATA`
 * for a velocity that is not solenoidal, or for formulas that lack the period of a periodic axis.
 *
 * @example
 * const { problem, velocity } = manufacturedFlow({
 *   domain, viscosity: 0.1, velocity: ['sin(y) * cos(t)', 'sin(x)'], pressure: 'cos(x + y)',
 * });
 */
export function manufacturedFlow<Region extends Domain>(
  options: ManufacturedFlowOptions<Region>,
): ManufacturedFlow<Region> {
  checkOptions('manufacturedFlow options', options, [
    'domain',
    'viscosity',
    'velocity',
    'pressure',
    'parameters',
  ]);
  const { domain } = options;
  const dimensions = dimensionsOf(domain);
  const viscosity = checkNonNegative('viscosity', options.viscosity);
  const calculus = new Calculus(dimensions, options.parameters);
  const velocity = readVelocity(calculus, options.velocity, dimensions, dimensions);
  const pressure = calculus.read('pressure', options.pressure ?? 0);
  checkSolenoidal(calculus, velocity, domain);
  const force = compileVector(
    calculus
      .gradient(pressure)
      .map((slope, d) => calculus.sum([calculus.transport(velocity[d], velocity, viscosity), slope])),
  );
  return {
    ...exactFlow({ domain, viscosity, force }, compileVector(velocity), compileScalar(pressure)),
    force,
  };
}
