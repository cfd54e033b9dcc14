import { zeros } from '../../../core/arrays.js';
import { maxAbs } from '../../../core/reductions.js';
import type { Grid } from '../../../grid/grid.js';
import { derivative } from '../../../operators/derivative.js';
import type { TransportOperators } from '../../../operators/fused-transport.js';
import type { LineOperator } from '../../../operators/line-operator.js';
import { localViscosity } from '../../parts/tensor/eddy-viscosity.js';
import { fieldEnds } from '../../parts/tensor/mirror-ends.js';
import type { RateTerm } from '../../parts/tensor/nodal/sources.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { EddyViscosity } from '../../problem/eddy-viscosity.js';
import type { CarriedState } from '../../run/carried.js';

export interface EddyStress {
  /** Adds div(2 ν_t S) to the velocity's rate, and div(ν_t / Pr · grad q) to each scalar's. */
  readonly add: RateTerm;
  /** The largest ν_t of the last evaluation. */
  largest(): number;
  carried(): CarriedState;
}

export function nodalEddyStress(
  problem: CheckedProblem<Grid>,
  model: EddyViscosity,
  operators: readonly (readonly TransportOperators[])[],
): EddyStress {
  const { domain, dimensions, scalars } = problem;
  const dims = domain.axes.map((_, dim) => dim);
  const along = dims.map((dim) => ({ dim, out: zeros(domain.shape()) }));
  const [work, viscosity] = [zeros(domain.shape()), zeros(domain.shape()).data];
  const strain = dims.map((i) => dims.slice(0, i + 1).map(() => zeros(domain.shape()).data));
  const viscosityOf = localViscosity(domain, 'nodes', model);
  // Where a scalar is even, its flux is odd.
  const scalarFlux = scalars.map((_, k) =>
    domain.axes.map((line, dim) => {
      const [start, end] =
        fieldEnds(problem, dim, dimensions + k)?.map((each) => (each === 'even' ? 'odd' : each)) ?? [];
      return derivative(line, { accuracy: operators[dim][0].slope.order, ends: start && [start, end] });
    }),
  );

  function addDivergence(
    operator: LineOperator,
    dim: number,
    factor: number,
    flux: Float64Array,
    rate: Float64Array,
  ): void {
    for (let n = 0; n < flux.length; n++) work.data[n] = factor * viscosity[n] * flux[n];
    const { data } = operator.apply(work, along[dim]);
    for (let n = 0; n < data.length; n++) rate[n] += data[n];
  }

  return {
    largest: () => maxAbs(viscosity),
    // Only the step limit looks back at the viscosity, and only at its largest value.
    carried: () => ({
      numbers: { largest: maxAbs(viscosity) },
      restore: ({ largest }) => viscosity.fill(largest),
    }),
    add(_, state, rates) {
      viscosity.fill(0);
      for (const i of dims) {
        for (let j = 0; j <= i; j++) {
          const a = operators[j][i].slope.apply(state[i], along[j]).data;
          const b = i === j ? a : operators[i][j].slope.apply(state[j], along[i]).data;
          const target = strain[i][j];
          for (let n = 0; n < a.length; n++) {
            target[n] = (a[n] + b[n]) / 2;
            viscosity[n] += (i === j ? 2 : 4) * target[n] ** 2;
          }
        }
      }
      viscosityOf(viscosity);
      for (const j of dims) {
        for (const i of dims) {
          addDivergence(
            operators[j][i].flux as LineOperator,
            j,
            2,
            strain[Math.max(i, j)][Math.min(i, j)],
            rates[i].data,
          );
        }
        for (let k = dimensions; k < state.length; k++) {
          const slope = operators[j][k].slope.apply(state[k], along[j]).data;
          addDivergence(scalarFlux[k - dimensions][j], j, 1 / model.prandtl, slope, rates[k].data);
        }
      }
    },
  };
}
