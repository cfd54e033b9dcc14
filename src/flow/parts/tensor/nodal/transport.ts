// Convection and diffusion of a state whose fields all sit at the nodes.
import type { Field } from '../../../../grid/field.js';
import { type Grid, grid } from '../../../../grid/grid.js';
import type { ExecutionOptions } from '../../../../kernels/execution.js';
import type { Program } from '../../../../kernels/program.js';
import type { Sweep } from '../../../../kernels/sweep.js';
import { derivative } from '../../../../operators/derivative.js';
import { type TransportOperators, transportProgram } from '../../../../operators/fused-transport.js';
import type { LineOperator } from '../../../../operators/line-operator.js';
import type { Scheme } from '../../../../operators/scheme.js';
import { schemeSymbol } from '../../../../operators/symbol.js';
import type { Stepper } from '../../../../time/stepper.js';
import type { CheckedProblem } from '../../../problem/check-problem.js';
import { type AxisEnds, fieldEnds, mirrorEnds } from '../mirror-ends.js';
import { inverseSquareWidth } from '../step-control.js';

export interface NodalSchemes {
  readonly first: Scheme;
  /** One per axis. */
  readonly second: readonly Scheme[];
}

export interface NodalTransport {
  /** Per axis, the operators of each field. */
  readonly operators: readonly (readonly TransportOperators[])[];
  readonly programs: readonly Program[];
  /** The sweeps that write the rates of a state. */
  sweeps(state: readonly Field[], rates: readonly Field[]): Sweep[];
}

/**
 * The velocity is convected in skew-symmetric form, which conserves energy (Laizet and Lamballais 2009, eq. 6).
 * Scalars are convected in advective form, so that a uniform one stays uniform.
 *
 * @param advective Per axis, operators with which the velocity is convected in advective form instead.
 */
export function nodalTransport(
  problem: CheckedProblem<Grid>,
  schemes: NodalSchemes,
  execution: ExecutionOptions,
  advective?: readonly Pick<TransportOperators, 'slope' | 'curvature'>[],
): NodalTransport {
  const { domain, dimensions, viscosity, scalars } = problem;
  const diffusivities = [
    ...domain.axes.map(() => viscosity),
    ...scalars.map(({ diffusivity }) => diffusivity),
  ];
  const operators = domain.axes.map((line, dim) => {
    const known = new Map<string, LineOperator>();
    const operator = (scheme: Scheme, ends: AxisEnds): LineOperator => {
      const key = `${scheme.degree} ${ends}`;
      if (!known.has(key)) known.set(key, derivative(line, { scheme, ends, ...execution }));
      return known.get(key) as LineOperator;
    };
    return diffusivities.map(
      (diffusivity, k): TransportOperators =>
        advective && k < dimensions
          ? { ...advective[dim], diffusivity }
          : {
              slope: operator(schemes.first, fieldEnds(problem, dim, k)),
              flux:
                k < dimensions
                  ? operator(schemes.first, mirrorEnds(problem, dim, k === dim ? 'even' : 'odd'))
                  : undefined,
              curvature: operator(schemes.second[dim], fieldEnds(problem, dim, k)),
              diffusivity,
            },
    );
  });
  const programs = operators.map((quantities, dim) => transportProgram(quantities, dim, dim > 0));
  return {
    operators,
    programs,
    sweeps: (state, rates) =>
      programs.map((program, dim) => ({ program, dim, fields: [...state, ...rates] })),
  };
}

/** The largest stable κ dt Σ 1/h², which the two-cell waves of the axes set. */
export function diffusionNumber(
  { diffusionLimit }: Stepper,
  { axes }: Grid,
  second: readonly Scheme[],
): number {
  const inverseSquares = axes.map((line) => inverseSquareWidth(grid(line)));
  const total = (factor: (dim: number) => number): number =>
    inverseSquares.reduce((sum, value, dim) => sum + value * factor(dim), 0);
  return (diffusionLimit * total(() => 1)) / total((dim) => Math.abs(schemeSymbol(second[dim], 1, 2)[0]));
}
