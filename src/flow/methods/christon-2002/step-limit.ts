import { sumOf } from '../../../core/reductions.js';
import { forEachEntry } from '../../../kernels/sparse-rows.js';
import type { Elements } from './elements.js';

/** Half the limit of forward Euler, which leaves room for advection and its balancing diffusion. */
const DIFFUSION_LIMIT = 1;
/** Cells crossed from rest in one step. */
const FORCE_LIMIT = 0.5;

/** The largest step for a given acceleration by forces, and for explicit diffusion by Gershgorin's bound. */
export function elementStepLimit(
  { mesh, stiffness, lumpedMass }: Elements,
  explicitDiffusivity: number,
): (acceleration: number) => number {
  const stiffest = lumpedMass.reduce((most, mass, node) => {
    let sum = 0;
    forEachEntry(stiffness, node, (_, weight) => {
      sum += Math.abs(weight);
    });
    return Math.max(most, sum / mass);
  }, 0);
  const width = (sumOf(mesh.cellVolumes) / mesh.cellCount) ** (1 / mesh.dimensions);
  return (acceleration) =>
    Math.min(
      DIFFUSION_LIMIT / (explicitDiffusivity * stiffest),
      FORCE_LIMIT * Math.sqrt(width / acceleration),
    );
}
