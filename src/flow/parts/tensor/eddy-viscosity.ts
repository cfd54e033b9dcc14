import type { Location } from '../../../grid/axis.js';
import { forEachPoint } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import { cellWidths } from '../../../operators/ghosts.js';
import type { EddyViscosity } from '../../problem/eddy-viscosity.js';
import { type ViscosityOfStrain, viscosityOfStrain } from '../eddy-model.js';
import { outerProduct } from './sides.js';

/** A local model at the nodes or the centers of a tensor grid. */
export function localViscosity(domain: Grid, at: Location, model: EddyViscosity): ViscosityOfStrain {
  const { axes } = domain;
  const widths = outerProduct(axes.map((line) => cellWidths(line, at).map((h) => h ** (1 / axes.length))));
  const points = axes.map(() => at);
  return viscosityOfStrain(model, widths, (visit) => forEachPoint(domain, points, visit));
}
