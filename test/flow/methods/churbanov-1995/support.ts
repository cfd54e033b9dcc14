import { axis, grid } from 'padeflow';
import { Lattice } from '../../../../src/flow/parts/tensor/nodal/lattice.js';
import { random } from '../../../support/numbers.js';

export const domain = grid(axis({ cells: 9 }), axis({ cells: 12, to: 2 }));
export const lattice = new Lattice(domain);

/** Random inside, and 0 on the sides. */
export function interiorVelocity(seed) {
  const next = random(seed);
  const velocity = lattice.vectorField();
  for (const { data } of velocity)
    for (const node of lattice.nodesWhere((n) => lattice.sideCount(n) === 0)) data[node] = next();
  return velocity;
}
