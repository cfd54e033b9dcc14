// The terms H of Vedy, Viazzo and Schiestel (2003), section 2.3, with their sign reversed.

import { sizeOf } from '../../../core/arrays.js';
import type { Grid } from '../../../grid/grid.js';
import { addingProgram, programOf } from '../../../kernels/builder.js';
import { rowsMap, scaleMap, sumMaps } from '../../../kernels/line-map.js';
import type { Sweep } from '../../../kernels/sweep.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { localViscosity } from '../../parts/tensor/eddy-viscosity.js';
import { convectionPrograms, convectionSweeps } from '../../parts/tensor/staggered/padded/convection.js';
import type { PaddedField, PaddedVelocity } from '../../parts/tensor/staggered/padded/fields.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { type EddyStress, eddyStress } from './eddy-stress.js';
import { byLocation } from './inner-plan.js';
import { fourierMultiplier, type HermitianLine } from './lines.js';
import { type TwoLayerModel, twoLayerViscosity } from './two-layer.js';

export interface ExplicitTerms {
  /** Writes them into the rates, from a velocity that has its ghosts. */
  evaluate(): void;
  readonly eddy: EddyStress | undefined;
}

export function explicitTerms(
  problem: CheckedProblem<Grid>,
  lines: readonly HermitianLine[],
  { split, twoLayer }: { readonly split: boolean; readonly twoLayer: TwoLayerModel | undefined },
  fields: { velocity: readonly PaddedField[]; rates: PaddedVelocity; workspace: Workspace },
): ExplicitTerms {
  const { domain, viscosity, eddyViscosity } = problem;
  const { velocity, workspace } = fields;
  const [rates] = fields.rates.fields;
  const groups = convectionSweeps(
    domain,
    lines.map(convectionPrograms),
    velocity,
    rates,
    workspace.allocate(sizeOf(domain.shape())),
  );
  // Filtering the convective term accounts for the Leonard stress, eq. 37.
  const filters = domain.axes.flatMap((line, dim): Sweep[] => {
    if (!twoLayer?.filterWidth || !line.periodic) return [];
    const width = twoLayer.filterWidth * line.spacing;
    const program = programOf(fourierMultiplier(line, (k) => Math.exp(-((k * width) ** 2) / 24)));
    return rates.map(({ inner }) => ({ program, dim, fields: [inner, inner] }));
  });
  const remainders = (split ? lines : []).flatMap((line, dim) => {
    const programs = byLocation((at) =>
      addingProgram(
        scaleMap(sumMaps(line.second(at), scaleMap(rowsMap(line.threePoint(at)), -1)), viscosity),
      ),
    );
    return rates.map(({ inner }, c) => ({
      program: programs[c === dim ? 'nodes' : 'centers'],
      dim,
      fields: [velocity[c].along[dim], inner],
    }));
  });
  groups.push(filters, remainders);
  const viscosityOf = twoLayer
    ? twoLayerViscosity(problem, twoLayer)
    : eddyViscosity && localViscosity(domain, 'centers', eddyViscosity);
  const eddy = viscosityOf && eddyStress(problem, lines, viscosityOf, { velocity, rates, workspace });
  return {
    eddy,
    evaluate() {
      fields.rates.values.fill(0);
      for (const sweeps of groups) workspace.run(sweeps);
      eddy?.add();
    },
  };
}
