import { maxAbs, sumOf } from '../../../core/reductions.js';
import { facesOfCell, type Mesh } from '../../../grid/mesh/mesh.js';
import { drivenSpeed } from '../../parts/scales.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { ControlVolumes } from './volumes.js';

/** The step is kept while the one that the speed calls for is within this factor of it. */
const DEAD_BAND = 1.3;
/** Diffusion counts as a speed of this many times ν / length, which makes one CFL number suit slow flows too. */
const VISCOUS_SPEED = 40;

/** The scales of a flow, and the step of pseudo-time that follows from them. */
export class PseudoTime {
  dt = 0;
  speed = 0;
  /** Four times the area over the perimeter: of the domain, and of the mean cell. */
  readonly length: number;
  private readonly width: number;

  constructor(
    private readonly problem: CheckedProblem<Mesh>,
    { mesh, geometry, outerFaces }: ControlVolumes,
    private readonly cfl: number,
  ) {
    const perimeter = (faces: Int32Array): number =>
      faces.reduce((sum, face) => sum + geometry.areas[face], 0);
    const { cellVolumes, cellCount } = mesh;
    this.length = (4 * sumOf(cellVolumes)) / perimeter(outerFaces);
    this.width =
      cellVolumes.reduce((sum, area, cell) => sum + (4 * area) / perimeter(facesOfCell(mesh, cell)), 0) /
      cellCount;
  }

  get viscousSpeed(): number {
    return (VISCOUS_SPEED * this.problem.viscosity) / this.length;
  }

  /** The least rate at which an error decays, in order of magnitude. */
  get rate(): number {
    return this.speed / this.length + this.problem.viscosity / this.length ** 2;
  }

  /** Follows the velocity and the force, and returns whether the step has changed. */
  update(velocity: readonly Float64Array[], acceleration: number): boolean {
    const driven = drivenSpeed(acceleration, this.length, VISCOUS_SPEED * this.problem.viscosity);
    this.speed = Math.max(maxAbs(velocity[0]), maxAbs(velocity[1]), driven / 4);
    const wanted = (this.cfl * this.width) / (this.speed + this.viscousSpeed);
    if (wanted < DEAD_BAND * this.dt && this.dt < DEAD_BAND * wanted) return false;
    this.dt = wanted;
    return true;
  }
}
