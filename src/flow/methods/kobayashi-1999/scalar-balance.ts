import { rowProduct } from '../../../kernels/sparse-rows.js';
import { faceOperators } from './face-operators.js';
import type { Balance } from './implicit-step.js';
import type { ControlVolumes } from './volumes.js';

/** What the balances of one flow share. */
export interface Convection {
  /** Through each face, out of its first cell. */
  readonly massFluxes: Float64Array;
  /** Whether a face takes the value of the cell upwind, instead of its polynomial's. */
  readonly firstOrder: boolean;
}

export interface ScalarBalance extends Balance {
  /** Writes the field with a value at every boundary face, where the data give a derivative too. */
  extend(values: Float64Array, out: Float64Array): void;
}

/**
 * Convection and diffusion of a scalar (2.3). Each cell's value times its net mass flux is taken off: interpolated
 * fluxes do not quite sum to 0 round a cell, and the result must not depend on where the scalar's zero is.
 *
 * @param data For each boundary face, the value or the outward derivative.
 */
export function scalarBalance(
  volumes: ControlVolumes,
  { massFluxes, firstOrder }: Convection,
  diffusivity: number,
  isGradient: (index: number) => boolean,
  data: Float64Array,
): ScalarBalance {
  const { mesh, geometry, beyond, outerFaces } = volumes;
  const { cellCount, faceCount, faceCells } = mesh;
  const operators = faceOperators(volumes, isGradient);
  const field = new Float64Array(volumes.size);
  const load = (values: Float64Array, withData: boolean): void => {
    field.set(values);
    if (withData) field.set(data, cellCount);
    else field.fill(0, cellCount);
  };
  return {
    components: 1,
    diffusivity,
    isFixed: (index) => !isGradient(index),
    extend(values, out) {
      load(values, true);
      out.set(values);
      for (let k = 0; k < outerFaces.length; k++)
        out[cellCount + k] = rowProduct(operators.values, 2 * outerFaces[k] + 1, field);
    },
    outflow(values, withData, out) {
      load(values, withData);
      out.fill(0);
      for (let face = 0; face < faceCount; face++) {
        const cell = faceCells[2 * face];
        const other = beyond[face];
        const mass = massFluxes[face];
        const upwind = mass >= 0 ? 2 * face : 2 * face + 1;
        const value =
          firstOrder && other < cellCount
            ? field[faceCells[upwind]]
            : rowProduct(operators.values, upwind, field);
        const diffusion =
          diffusivity * geometry.areas[face] * rowProduct(operators.normalSlopes, face, field);
        out[cell] += mass * (value - field[cell]) - diffusion;
        if (other < cellCount) out[other] -= mass * (value - field[other]) - diffusion;
      }
    },
  };
}
