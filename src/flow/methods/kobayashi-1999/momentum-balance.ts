import { rowProduct } from '../../../kernels/sparse-rows.js';
import { newVectors } from '../../../linalg/vector.js';
import type { BoundaryFace } from '../../parts/mesh/boundary.js';
import { faceOperators, tangentSlopes } from './face-operators.js';
import type { Balance } from './implicit-step.js';
import type { Convection } from './scalar-balance.js';
import type { ControlVolumes } from './volumes.js';

export interface MomentumBalance extends Balance {
  /** Writes each component of the velocity as a field, with its values at the boundary faces. */
  extend(velocity: Float64Array, withData: boolean, out: readonly Float64Array[]): void;
  /** Takes the mass fluxes from the mean of the polynomials on the two sides of each face. */
  updateMassFluxes(fields: readonly Float64Array[]): void;
}

/**
 * Upwind convection (2.22) and the full viscous stress (2.38), in conservative form. A velocity holds u in every
 * cell, and then v.
 *
 * @param data Per component, the velocity at each boundary face that prescribes it.
 */
export function momentumBalance(
  volumes: ControlVolumes,
  { massFluxes, firstOrder }: Convection,
  viscosity: number,
  faces: readonly BoundaryFace[],
  data: readonly Float64Array[],
): MomentumBalance {
  const { mesh, geometry, beyond } = volumes;
  const { cellCount, faceCount, faceCells } = mesh;
  const {
    areas,
    normals: [nx, ny],
  } = geometry;
  const isFixed = (index: number): boolean => 'velocity' in faces[index - cellCount].condition;
  const free = faces.flatMap(({ face, condition: { kind } }, k) =>
    isFixed(cellCount + k) ? [] : [{ face, index: cellCount + k, slips: kind === 'freeSlip' }],
  );
  const { values, normalSlopes } = faceOperators(volumes, () => false);
  // A face that prescribes no velocity takes it from the fit with no normal derivative there.
  const extrapolated = free.length > 0 ? faceOperators(volumes, (index) => !isFixed(index)).values : values;
  const tangents = tangentSlopes(volumes);
  const [slipping, open] = [new Uint8Array(faceCount), new Uint8Array(faceCount)];
  for (const { face, slips } of free) (slips ? slipping : open)[face] = 1;
  const fields = newVectors(2, volumes.size);
  const [freeU, freeV] = newVectors(2, free.length);

  function extend(velocity: Float64Array, withData: boolean, out: readonly Float64Array[]): void {
    for (let d = 0; d < 2; d++) {
      for (let cell = 0; cell < cellCount; cell++) out[d][cell] = velocity[d * cellCount + cell];
      if (withData) out[d].set(data[d], cellCount);
      else out[d].fill(0, cellCount);
    }
    free.forEach(({ face, slips }, k) => {
      const u = rowProduct(extrapolated, 2 * face, out[0]);
      const v = rowProduct(extrapolated, 2 * face, out[1]);
      const through = slips ? u * nx[face] + v * ny[face] : 0;
      freeU[k] = u - through * nx[face];
      freeV[k] = v - through * ny[face];
    });
    free.forEach(({ index }, k) => {
      out[0][index] = freeU[k];
      out[1][index] = freeV[k];
    });
  }

  function outflow(velocity: Float64Array, withData: boolean, out: Float64Array): void {
    extend(velocity, withData, fields);
    const [u, v] = fields;
    out.fill(0);
    for (let face = 0; face < faceCount; face++) {
      const cell = faceCells[2 * face];
      const other = beyond[face];
      const x = nx[face];
      const y = ny[face];
      const mass = massFluxes[face];
      const upwind = mass >= 0 ? 2 * face : 2 * face + 1;
      const plain = firstOrder && other < cellCount;
      const dudn = open[face] ? 0 : rowProduct(normalSlopes, face, u);
      const dvdn = open[face] ? 0 : rowProduct(normalSlopes, face, v);
      const turning = x * rowProduct(tangents, face, u) + y * rowProduct(tangents, face, v);
      const normal = 2 * viscosity * areas[face] * (x * dudn + y * dvdn);
      const shear = slipping[face] ? 0 : viscosity * areas[face] * (turning + x * dvdn - y * dudn);
      const fluxU =
        mass * (plain ? u[faceCells[upwind]] : rowProduct(values, upwind, u)) - normal * x + shear * y;
      const fluxV =
        mass * (plain ? v[faceCells[upwind]] : rowProduct(values, upwind, v)) - normal * y - shear * x;
      out[cell] += fluxU;
      out[cellCount + cell] += fluxV;
      if (other >= cellCount) continue;
      out[other] -= fluxU;
      out[cellCount + other] -= fluxV;
    }
  }

  function updateMassFluxes([u, v]: readonly Float64Array[]): void {
    for (let face = 0; face < faceCount; face++) {
      const inside = beyond[face] < cellCount ? 2 * face : 2 * face + 1;
      const sumU = rowProduct(values, inside, u) + rowProduct(values, 2 * face + 1, u);
      const sumV = rowProduct(values, inside, v) + rowProduct(values, 2 * face + 1, v);
      massFluxes[face] = (areas[face] * (nx[face] * sumU + ny[face] * sumV)) / 2;
    }
  }

  return { components: 2, diffusivity: viscosity, isFixed, extend, outflow, updateMassFluxes };
}
