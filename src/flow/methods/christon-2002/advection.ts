import { CellMap, referencePoint } from '../../../grid/mesh/shape.js';
import type { Elements } from './elements.js';

/** The terms that depend on the advecting velocity, as weights in the pattern of the mass matrix. */
export class Advection {
  /** A(u): the integrals of N_a u·∇N_b. */
  readonly transport: Float64Array;
  /** The integrals of (u·∇N_a)(u·∇N_b). Times Δt / 2 they are the balancing tensor diffusivity. */
  readonly streamline: Float64Array;
  private readonly local: Float64Array;
  private readonly along: Float64Array;
  /** By element, reference coordinate and coordinate: the inverse Jacobian at the center. */
  private readonly inverses: Float64Array;

  constructor(private readonly elements: Elements) {
    const { mesh, size, mass } = elements;
    this.transport = new Float64Array(mass.weights.length);
    this.streamline = new Float64Array(mass.weights.length);
    this.local = new Float64Array(3 * size);
    this.along = new Float64Array(size);
    this.inverses = new Float64Array(9 * mesh.cellCount);
    const [map, center] = [new CellMap(mesh), referencePoint(size, [0.5, 0.5, 0.5])];
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      map.moveTo(cell, center);
      this.inverses.set(map.inverse, 9 * cell);
    }
  }

  /** Copies an element's velocities into `local`, three to a node. */
  private gather(velocity: Float64Array, cell: number): void {
    const { local, elements } = this;
    const { size, mesh } = elements;
    for (let a = 0; a < size; a++) {
      const node = mesh.cellNodes[size * cell + a];
      for (let d = 0; d < mesh.dimensions; d++) local[3 * a + d] = velocity[d * mesh.nodeCount + node];
    }
  }

  update(velocity: Float64Array): void {
    const { transport, streamline, local, along } = this;
    const { mesh, size, shapes, volumes, slopes, slots } = this.elements;
    const { dimensions, cellCount } = mesh;
    transport.fill(0);
    streamline.fill(0);
    for (let cell = 0, at = 0; cell < cellCount; cell++) {
      this.gather(velocity, cell);
      for (let g = 0; g < size; g++) {
        let u = 0;
        let v = 0;
        let w = 0;
        for (let a = 0; a < size; a++) {
          const shape = shapes[size * g + a];
          u += shape * local[3 * a];
          v += shape * local[3 * a + 1];
          w += shape * local[3 * a + 2];
        }
        for (let a = 0; a < size; a++, at += dimensions)
          along[a] = u * slopes[at] + v * slopes[at + 1] + (dimensions === 3 ? w * slopes[at + 2] : 0);
        const volume = volumes[size * cell + g];
        for (let a = 0, k = size * size * cell; a < size; a++) {
          const shape = volume * shapes[size * g + a];
          const slope = volume * along[a];
          for (let b = 0; b < size; b++, k++) {
            const slot = slots[k];
            transport[slot] += shape * along[b];
            streamline[slot] += slope * along[b];
          }
        }
      }
    }
  }

  /** The largest Σ |u_i| / h_i along the axes of an element, at its center. */
  rate(velocity: Float64Array): number {
    const { local, inverses, elements } = this;
    let largest = 0;
    for (let cell = 0; cell < elements.mesh.cellCount; cell++) {
      this.gather(velocity, cell);
      for (let k = 3; k < local.length; k++) local[k % 3] += local[k];
      let sum = 0;
      for (let at = 9 * cell; at < 9 * cell + 9; at += 3)
        sum += Math.abs(inverses[at] * local[0] + inverses[at + 1] * local[1] + inverses[at + 2] * local[2]);
      largest = Math.max(largest, sum / elements.size);
    }
    return largest;
  }
}
