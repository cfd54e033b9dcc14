import type { ExecutionOptions } from '../../../kernels/execution.js';
import { interiorPoisson } from '../../parts/tensor/nodal/interior-poisson.js';
import type { FalseTransient } from './equations.js';

/** Projects a given velocity and finds its pressure, so that a start from a solution stays at it. */
export function makeConsistent(equations: FalseTransient, execution: ExecutionOptions): void {
  const { layout, unknowns, rates } = equations;
  const { cells, strides, spacings, interior } = layout;
  const poisson = interiorPoisson(layout.domain, execution);
  const p = unknowns[2];

  /** Sets `p` to the potential of a vector field. */
  function findPotential(vector: readonly Float64Array[]): void {
    let k = 0;
    layout.forEach(interior, (n) => {
      poisson.values[k++] = layout.divergenceAt(vector, n);
    });
    poisson.solve();
    k = 0;
    layout.forEach(interior, (n) => {
      p[n] = poisson.values[k++];
    });
  }

  /** Visits each node on a side, with the next node inward and the velocity between them. */
  function forEachWall(visit: (dim: number, face: number, wall: number, inner: number) => void): void {
    for (const dim of [0, 1]) {
      for (let k = 1; k < cells[1 - dim]; k++) {
        const first = k * strides[1 - dim];
        const last = first + cells[dim] * strides[dim];
        visit(dim, first + strides[dim], first, first + strides[dim]);
        visit(dim, last, last, last - strides[dim]);
      }
    }
  }

  findPotential(unknowns);
  forEachWall((_dim, _face, wall, inner) => {
    p[wall] = p[inner];
  });
  for (const c of [0, 1]) {
    layout.forEach(layout.faces[c], (n) => {
      unknowns[c][n] -= (p[n] - p[n - strides[c]]) / spacings[c];
    });
  }
  p.fill(0);
  equations.evaluate();
  forEachWall((dim, face, wall, inner) => {
    p[wall] = Math.sign(wall - inner) * spacings[dim] * rates[dim][face];
    rates[dim][face] = 0;
  });
  findPotential(rates);
  forEachWall((_dim, _face, wall, inner) => {
    p[wall] += p[inner];
  });
}
