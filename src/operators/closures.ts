import type { Location } from '../grid/axis.js';
import { ABIDE, LAIZET } from './citations.js';
import type { Closure, ClosureRow, SchemeInfo } from './scheme.js';
import { stencilFrom } from './stencils.js';

/** What a closure acts on. */
export type ClosureKind = Pick<Closure, 'degree' | 'from' | 'to' | 'input'>;

/** A row as papers print it: its order, and its left and right weights from the first point of the axis on. */
export type PrintedRow = readonly [
  order: number,
  left: number[],
  right: number[],
  boundary?: ClosureRow['boundary'],
];

export function closureOf(
  name: SchemeInfo['name'],
  citation: string,
  kind: ClosureKind,
  ...printed: PrintedRow[]
): Closure {
  const shift = kind.from === kind.to ? 0 : kind.from === 'nodes' ? -0.5 : 0.5;
  const rows = printed.map(([order, left, right, boundary], i) =>
    Object.freeze({
      left: stencilFrom(0 - i, left),
      right: stencilFrom(shift - i, right),
      order,
      ...(boundary && { boundary: Object.freeze(boundary) }),
    }),
  );
  const order = Math.min(...rows.map((row) => row.order));
  return Object.freeze({ name, citation, ...kind, order, rows: Object.freeze(rows) });
}

/** The first row of a compact operator with one-sided ends. One for the nodes serves the centers too. */
export function standardClosure(degree: number, from: Location, to: Location): Closure | undefined {
  const kind: ClosureKind = from === to ? { degree, from: 'nodes', to: 'nodes' } : { degree, from, to };
  const laizet = `${LAIZET}, eq. 18`;
  const abide = `${ABIDE}, Table A.1`;
  switch (`${degree} ${from === to ? 'collocated' : to}`) {
    case '1 collocated':
      return closureOf('first derivative, order 3', laizet, kind, [3, [1, 2], [-5 / 2, 2, 1 / 2]]);
    case '2 collocated':
      return closureOf('second derivative, order 3', laizet, kind, [3, [1, 11], [13, -27, 15, -1]]);
    case '1 centers':
      return closureOf('derivative to centers, order 3', abide, kind, [3, [1, -1], [-1, 2, -1]]);
    case '1 nodes':
      return closureOf('derivative to nodes, order 3', abide, kind, [3, [1, 23], [-25, 26, -1]]);
    case '0 centers':
      return closureOf('interpolation to centers, order 4', abide, kind, [4, [1, 1], [1 / 4, 3 / 2, 1 / 4]]);
    case '0 nodes':
      return closureOf('interpolation to nodes, order 4', abide, kind, [4, [1, 5], [15 / 4, 5 / 2, -1 / 4]]);
    default:
      return undefined;
  }
}
