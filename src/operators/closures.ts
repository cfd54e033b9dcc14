import type { Location } from '../grid/axis.js';
import type { Closure } from './scheme.js';
import { stencilFrom } from './stencils.js';

const LAIZET = 'Laizet and Lamballais (2009), J. Comput. Phys. 228, eq. 18';
const ABIDE = 'Abide and Viazzo (2005), Table A.1';

function firstRow(
  name: string,
  citation: string,
  degree: number,
  from: Location,
  to: Location,
  order: number,
  neighbor: number,
  right: number[],
): Closure {
  const first = from === to ? 0 : from === 'nodes' ? -0.5 : 0.5;
  const rows = [{ left: stencilFrom(0, [1, neighbor]), right: stencilFrom(first, right), order }];
  return { name, citation, degree, from, to, order, rows };
}

/** The first row of a compact operator with one-sided ends. One for the nodes serves the centers too. */
export function standardClosure(degree: number, from: Location, to: Location): Closure | undefined {
  return [
    firstRow('first derivative, order 3', LAIZET, 1, 'nodes', 'nodes', 3, 2, [-5 / 2, 2, 1 / 2]),
    firstRow('second derivative, order 3', LAIZET, 2, 'nodes', 'nodes', 3, 11, [13, -27, 15, -1]),
    firstRow('derivative to centers, order 3', ABIDE, 1, 'nodes', 'centers', 3, -1, [-1, 2, -1]),
    firstRow('derivative to nodes, order 3', ABIDE, 1, 'centers', 'nodes', 3, 23, [-25, 26, -1]),
    firstRow('interpolation to centers, order 4', ABIDE, 0, 'nodes', 'centers', 4, 1, [1 / 4, 3 / 2, 1 / 4]),
    firstRow('interpolation to nodes, order 4', ABIDE, 0, 'centers', 'nodes', 4, 5, [15 / 4, 5 / 2, -1 / 4]),
  ].find(
    (closure) =>
      closure.degree === degree &&
      (from === to ? closure.from === closure.to : closure.from === from && closure.to === to),
  );
}
