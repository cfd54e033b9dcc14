// A problem on a curvilinear grid, and its data in the fluid.
import { checkShape, copyInto, type DoubleArray } from '../../../core/arrays.js';
import type { Location } from '../../../grid/axis.js';
import { type CurvilinearGrid, fluidVolumes, gridPartsOf } from '../../../grid/curvilinear/domain.js';
import { curvilinearGrid } from '../../../grid/curvilinear/generate.js';
import { checkLocated, type Field } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { Sampler, Vector } from '../../problem/data.js';

/** What the boundary-fitted methods take. */
export type FittedDomain = CurvilinearGrid | Grid;

export type CurvilinearProblem = CheckedProblem<CurvilinearGrid>;

/** The same problem with a tensor grid converted. Its sides keep their names, and its fields their shapes. */
export function curvilinearProblem(problem: CheckedProblem<FittedDomain>): CurvilinearProblem {
  const { domain: given } = problem;
  const domain = given.kind === 'tensor' ? curvilinearGrid({ grid: given }) : given;
  gridPartsOf(domain, 'domain');
  return { ...problem, domain };
}

/** Writes vector data at time t into one row-major array per component. */
export type VectorFill = (t: number, out: readonly Float64Array[]) => void;

/** For a force, say. Points inside blocked regions are left as they are. */
export function vectorFill(domain: CurvilinearGrid, at: Location, data: Sampler<Vector>): VectorFill {
  const [x, y, z] = domain[at].map((array) => array.data);
  const fluid = domain.solid && fluidVolumes(domain, at);
  return (t, out) => {
    for (let n = 0; n < x.length; n++) {
      if (fluid?.[n] === 0) continue;
      const value = data.at(x[n], y[n], z ? z[n] : 0, t);
      for (let c = 0; c < out.length; c++) out[c][n] = value[c];
    }
  };
}

/** Copies an array of initial values into a field, with 0 inside blocked regions. */
export function copyInitial(name: string, domain: CurvilinearGrid, target: Field, source: DoubleArray): void {
  checkShape(name, source.shape, target.shape);
  for (const [dim, at] of target.at.entries()) checkLocated(name, source, dim, at);
  copyInto(target, source);
  fluidVolumes(domain, target.at[0]).forEach((volume, n) => {
    if (volume === 0) target.data[n] = 0;
  });
}

/** Writes the initial velocity into row-major fields, all at the nodes or all at the centers. */
export function fillInitialVelocity(
  { domain, initial, startTime }: CurvilinearProblem,
  velocity: readonly Field[],
): void {
  if ('constant' in initial) {
    vectorFill(
      domain,
      velocity[0].at[0],
      initial,
    )(
      startTime,
      velocity.map(({ data }) => data),
    );
    return;
  }
  for (const [c, component] of velocity.entries())
    copyInitial(`initial[${c}]`, domain, component, initial[c]);
}
