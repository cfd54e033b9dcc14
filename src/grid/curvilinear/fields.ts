import { zeros } from '../../core/arrays.js';
import { checkFunction, checkOptions, invalid } from '../../core/checks.js';
import { checkLocation, type Location } from '../axis.js';
import { type Field, type FieldOptions, locate, type PositionFunction } from '../field.js';
import { type CurvilinearGrid, fluidVolumes, gridPartsOf } from './domain.js';
import { describePoint } from './frame.js';

/**
 * A field of zeros at the nodes or the centers.
 */
export function curvilinearField(domain: CurvilinearGrid, options: FieldOptions<Location> = {}): Field {
  gridPartsOf(domain);
  checkOptions('field options', options, ['at']);
  const at = checkLocation('at', options.at ?? 'nodes');
  return locate(zeros(domain.shape(at)), Object.freeze(domain.cells.map(() => at)));
}

/**
 * Evaluates a function at the nodes or the centers. Every value must be finite. Inside blocked regions the
 * function is not called, and the field is 0.
 */
export function sampleCurvilinear(
  domain: CurvilinearGrid,
  fn: PositionFunction,
  options: FieldOptions<Location> = {},
): Field {
  checkFunction('the sampled function', fn);
  const result = curvilinearField(domain, options);
  const points = domain[result.at[0]].map(({ data }) => data);
  const [x, y, z] = points;
  const fluid = domain.solid && fluidVolumes(domain, result.at[0]);
  for (let n = 0; n < x.length; n++) {
    const value = fluid?.[n] === 0 ? 0 : fn(x[n], y[n], z?.[n] ?? 0);
    if (!Number.isFinite(value))
      throw invalid(`the function at ${describePoint(points.map((line) => line[n]))}`, 'finite', value);
    result.data[n] = value;
  }
  return result;
}
