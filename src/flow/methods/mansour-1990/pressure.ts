// The compatible pressure equation, eqs. 12 to 17. It asks that the face fluxes of the next step balance.

import { rowProduct, type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { newVectors, removeMean } from '../../../linalg/vector.js';
import { difference } from '../../parts/curvilinear/lines.js';
import { dotAt, type NodalFlow } from '../../parts/curvilinear/nodal-flow.js';
import { extrapolateEdges, type SideNode, type SideNodes } from '../../parts/curvilinear/side-nodes.js';
import { alongFace, type Faces } from './faces.js';

const faceOf = ({ node, inward }: SideNode): number => Math.min(node, node + inward);

/** The nine-point stencil of eq. 16a, by interior node, without the faces whose flux is known. */
function stencilOf({ interior, size }: NodalFlow, faces: readonly Faces[], sides: SideNodes): SparseRows {
  const known = new Set(sides.faces.map((side) => 2 * faceOf(side) + side.dim));
  return sparseRows(interior.length, size, (row, add) => {
    for (const [dim, { along, across, direct, cross }] of faces.entries()) {
      for (const sign of [1, -1]) {
        const face = sign > 0 ? interior[row] : along.previous[interior[row]];
        if (known.has(2 * face + dim)) continue;
        add(along.next[face], sign * direct[face]);
        add(face, -sign * direct[face]);
        for (const node of cross[face] === 0 ? [] : [face, along.next[face]]) {
          add(across.next[node], (sign * cross[face]) / 4);
          add(across.previous[node], (-sign * cross[face]) / 4);
        }
      }
    }
  });
}

export class CompatiblePressure {
  /** The sum of the last sources, over the sum of their magnitudes. 0 if a side is open. */
  defect = 0;
  private readonly stencil: SparseRows;
  private readonly inverseDiagonal: Float64Array;
  private readonly source: Float64Array;
  /** Per direction and face: the next flux over dt, were there no pressure. */
  private readonly fluxes: Float64Array[];
  /** Per node of `sides.faces`: the right side of eq. 17. */
  private readonly neumann: Float64Array;
  private readonly vorticity: Float64Array;
  private readonly scratch: Float64Array[];

  constructor(
    private readonly flow: NodalFlow,
    private readonly faces: readonly Faces[],
    private readonly sides: SideNodes,
  ) {
    const { interior, size } = flow;
    this.stencil = stencilOf(flow, faces, sides);
    const { starts, columns, weights } = this.stencil;
    this.inverseDiagonal = Float64Array.from(interior, (node, row) => {
      let diagonal = 0;
      for (let k = starts[row]; k < starts[row + 1]; k++) if (columns[k] === node) diagonal += weights[k];
      return 1 / diagonal;
    });
    this.source = new Float64Array(interior.length);
    this.neumann = new Float64Array(sides.faces.length);
    this.fluxes = newVectors(2, size);
    [this.vorticity, ...this.scratch] = newVectors(3, size);
  }

  /** Takes the sources from the present velocity. */
  assemble(dt: number): void {
    const { flow, faces, fluxes, source } = this;
    const { interior, volume } = flow;
    this.updateVorticity();
    for (let dim = 0; dim < 2; dim++) this.updateFluxes(dim, dt);
    for (let k = 0; k < this.neumann.length; k++) {
      const side = this.sides.faces[k];
      const known = this.fluxBeside(side) / dt;
      this.neumann[k] = fluxes[side.dim][faceOf(side)] - known;
      fluxes[side.dim][faceOf(side)] = known;
    }
    const west = faces[0].along.previous;
    const south = faces[1].along.previous;
    let net = 0;
    let gross = 0;
    let total = 0;
    for (let row = 0; row < interior.length; row++) {
      const n = interior[row];
      source[row] = fluxes[0][n] - fluxes[0][west[n]] + fluxes[1][n] - fluxes[1][south[n]];
      net += source[row];
      gross += Math.abs(source[row]);
      total += volume[n];
    }
    if (!flow.closed) return;
    // What is left is the error of the trapezoidal rule for the flux through inflow sides.
    this.defect = gross && net / gross;
    for (let row = 0; row < interior.length; row++) source[row] -= (net / total) * volume[interior[row]];
  }

  /** Point SOR. */
  relax(sweeps: number, factor: number): void {
    const { stencil, source, inverseDiagonal } = this;
    const { interior, pressure, closed } = this.flow;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (let row = 0; row < interior.length; row++)
        pressure[interior[row]] +=
          factor * inverseDiagonal[row] * (source[row] - rowProduct(stencil, row, pressure));
      this.updateSides();
    }
    if (closed) removeMean(pressure);
  }

  /** The sum of the squares of the divergence that the next face fluxes would have. */
  imbalance(dt: number): number {
    const { interior, pressure, volume } = this.flow;
    let sum = 0;
    for (let row = 0; row < interior.length; row++)
      sum +=
        ((dt * (this.source[row] - rowProduct(this.stencil, row, pressure))) / volume[interior[row]]) ** 2;
    return sum;
  }

  /** Eq. 7. */
  private updateVorticity(): void {
    const { vorticity, scratch } = this;
    const { areas, velocity, lines, volume, size } = this.flow;
    vorticity.fill(0);
    for (let m = 0; m < 2; m++) {
      for (let n = 0; n < size; n++)
        scratch[0][n] = areas[m][0][n] * velocity[1][n] - areas[m][1][n] * velocity[0][n];
      difference(lines[m], scratch[0], scratch[1]);
      for (let n = 0; n < size; n++) vorticity[n] += scratch[1][n] / volume[n];
    }
  }

  /** The viscous term is the curl of the vorticity, so it cancels around every node. */
  private updateFluxes(dim: number, dt: number): void {
    const { areas, velocity, force, problem, domain } = this.flow;
    const faces = this.faces[dim];
    const { nodes, along, area, otherArea, volume } = faces;
    const u = velocity[0];
    const v = velocity[1];
    const curl = problem.viscosity * domain.orientation * (2 * dim - 1);
    for (let k = 0; k < nodes.length; k++) {
      const n = nodes[k];
      const next = along.next[n];
      const meanU = 0.5 * (u[n] + u[next]);
      const meanV = 0.5 * (v[n] + v[next]);
      const through = (area[0][n] * meanU + area[1][n] * meanV) / volume[n];
      const past = (otherArea[0][n] * meanU + otherArea[1][n] * meanV) / volume[n];
      let flux = (0.5 * (dotAt(areas[dim], velocity, n) + dotAt(areas[dim], velocity, next))) / dt;
      for (let c = 0; c < 2; c++) {
        const q = velocity[c];
        const convection = through * (q[next] - q[n]) + past * alongFace(faces, q, n);
        flux += area[c][n] * (0.5 * (force[c][n] + force[c][next]) - convection);
      }
      this.fluxes[dim][n] = flux + curl * alongFace(faces, this.vorticity, n);
    }
  }

  /** The flux half a cell from a side, from the balance of the half cell between them. */
  private fluxBeside(side: SideNode): number {
    const { node, dim, inward } = side;
    const { next, previous } = this.faces[dim].across;
    const gain = this.fluxAlong(side, previous, -1) - this.fluxAlong(side, next, 1);
    return dotAt(this.flow.areas[dim], this.flow.velocity, node) + 0.5 * Math.sign(inward) * gain;
  }

  /** The flux along a side, midway to a neighbour. */
  private fluxAlong({ node, dim, inward }: SideNode, neighbours: Int32Array, sign: number): number {
    const other = neighbours[node];
    const own = this.edgeFlux(dim, node, node + inward);
    const far = this.edgeFlux(dim, other, other + inward);
    if (neighbours[other] >= 0) return 0.5 * (own + far);
    // The two sides share the divergence at their corner, so that the quarter cell there loses nothing.
    const rise = this.edgeFlux(1 - dim, other + inward, node + inward) - this.edgeFlux(1 - dim, other, node);
    return far + 0.25 * (own - far + sign * Math.sign(inward) * rise);
  }

  /** Through the straight edge between two nodes along `dim`, at the velocity of the first. */
  private edgeFlux(dim: number, node: number, neighbour: number): number {
    const { otherArea } = this.faces[dim];
    const { velocity } = this.flow;
    const edge = Math.min(node, neighbour);
    return otherArea[0][edge] * velocity[0][node] + otherArea[1][edge] * velocity[1][node];
  }

  /** Eq. 17. */
  private updateSides(): void {
    const { pressure } = this.flow;
    for (let k = 0; k < this.neumann.length; k++) {
      const side = this.sides.faces[k];
      const faces = this.faces[side.dim];
      const face = faceOf(side);
      const rise =
        (this.neumann[k] - faces.cross[face] * alongFace(faces, pressure, face)) / faces.direct[face];
      pressure[side.node] = pressure[side.node + side.inward] - Math.sign(side.inward) * rise;
    }
    extrapolateEdges(this.sides, pressure);
  }
}
