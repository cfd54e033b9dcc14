// The calculus of flat arrays on a block domain. The common points are the nodes of each block in turn, so those
// on an interface come twice.

import { copyInto, copyOf, type DoubleArray, sizeOf, zeros } from '../../../core/arrays.js';
import { checkFinite, invalid } from '../../../core/checks.js';
import { sumOf } from '../../../core/reductions.js';
import type { Axis } from '../../../grid/axis.js';
import type { BlockDomain } from '../../../grid/blocks/domain.js';
import { blockFieldSize, blockParts } from '../../../grid/blocks/fields.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { sideName } from '../../problem/domain.js';
import type { Calculus, SideGeometry } from '../../run/method.js';
import { type BoundaryPiece, boundaryPieces } from './sides.js';

const NODES = ['nodes', 'nodes'] as const;

/** Each block is entered at the middle of an interface, so that no path runs through the corner of a hole. */
function blockLinks({ blocks }: BlockDomain): Int32Array {
  const shapes = blocks.map(({ grid }) => grid.shape(NODES));
  const starts = [0];
  for (const shape of shapes) starts.push(starts[starts.length - 1] + sizeOf(shape));
  const nodeOf = (block: number, dim: number, along: number, across: number): number =>
    starts[block] + (dim === 0 ? along * shapes[block][1] + across : across * shapes[block][1] + along);
  const links: number[] = [];
  const spread = (count: number, from: number, node: (i: number) => number): void => {
    for (let i = from + 1; i < count; i++) links.push(node(i - 1), node(i));
    for (let i = from - 1; i >= 0; i--) links.push(node(i + 1), node(i));
  };
  const entries = new Map([[0, { dim: 0, along: 0, across: 0 }]]);
  for (const [block, { dim, along, across }] of entries) {
    const shape = shapes[block];
    spread(shape[dim], along, (i) => nodeOf(block, dim, i, across));
    for (let i = 0; i < shape[dim]; i++) spread(shape[1 - dim], across, (j) => nodeOf(block, dim, i, j));
    for (const [d, pair] of blocks[block].sides.entries()) {
      for (const [end, side] of pair.entries()) {
        if (side.kind !== 'interface' || entries.has(side.neighbor)) continue;
        const entry = {
          dim: d,
          along: (1 - end) * (shapes[side.neighbor][d] - 1),
          across: shape[1 - d] >> 1,
        };
        entries.set(side.neighbor, entry);
        links.push(
          nodeOf(block, d, end * (shape[d] - 1), entry.across),
          nodeOf(side.neighbor, d, entry.along, entry.across),
        );
      }
    }
  }
  return Int32Array.from(links);
}

/** Whether a piece of a hole, followed clockwise around that hole, runs against its axis. */
const runsBack = ({ dim, end }: BoundaryPiece): boolean => dim === end;

/** The pieces of a hole's boundary, each beginning where the one before ends. */
function clockwise({ blocks }: BlockDomain, pieces: readonly BoundaryPiece[]): BoundaryPiece[] {
  const tip = (piece: BoundaryPiece, last: boolean): string => {
    const { column, row } = blocks[piece.block];
    const along = last === runsBack(piece) ? 0 : 1;
    return piece.dim === 0 ? `${column + piece.end} ${row + along}` : `${column + along} ${row + piece.end}`;
  };
  const left = [...pieces];
  const ordered: BoundaryPiece[] = [];
  while (left.length > 0) {
    const previous = ordered.at(-1);
    let next = previous ? left.findIndex((piece) => tip(piece, false) === tip(previous, true)) : -1;
    if (next < 0)
      next = left.findIndex((piece) => left.every((other) => tip(other, true) !== tip(piece, false)));
    ordered.push(...left.splice(Math.max(next, 0), 1));
  }
  return ordered;
}

function covers({ from, to }: Axis, x: number): boolean {
  const slack = 4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  return x >= from - slack && x <= to + slack;
}

/** @param parts The calculus of each block. */
export function blockCalculus(problem: CheckedProblem<BlockDomain>, parts: readonly Calculus[]): Calculus {
  const { domain } = problem;
  const areas = domain.blocks.map(({ grid }) =>
    grid.axes.reduce((area, { from, to }) => area * (to - from), 1),
  );

  /** From lists by block to flat arrays. */
  function joined(results: readonly (readonly DoubleArray[])[]): DoubleArray[] {
    return results[0].map((_, k) => {
      const flat = zeros([blockFieldSize(domain, NODES)]);
      for (const [block, part] of blockParts(domain, flat).entries()) copyInto(part, results[block][k]);
      return flat;
    });
  }

  return {
    points: () => joined(parts.map((part) => part.points())),
    links: () => blockLinks(domain),
    collocate: (values) =>
      joined(blockParts(domain, values).map((own, block) => [parts[block].collocate(own)]))[0],
    gradient: (values) => joined(blockParts(domain, values).map((own, block) => parts[block].gradient(own))),
    mean: (values, map) =>
      blockParts(domain, values).reduce(
        (sum, own, block) => sum + areas[block] * parts[block].mean(own, map),
        0,
      ) / sumOf(areas),
    interpolant(values) {
      const interpolants = blockParts(domain, values).map((own, block) => parts[block].interpolant(own));
      return (x, y) => {
        checkFinite('x', x);
        checkFinite('y', y);
        const block = domain.blocks.findIndex(
          ({ grid: { axes } }) => covers(axes[0], x) && covers(axes[1], y),
        );
        if (block < 0) throw invalid(`the point (${x}, ${y})`, 'in one of the blocks', 'outside');
        return interpolants[block](x, y, 0);
      };
    },
    side(name): SideGeometry {
      const hole = domain.holes.includes(name);
      const own = boundaryPieces(problem).filter((piece) => piece.name === name);
      const pieces = hole ? clockwise(domain, own) : own;
      const geometries = pieces.map(({ block, dim, end }) => parts[block].side(sideName(dim, end)));
      const strung = (pick: (geometry: SideGeometry, block: number) => Float64Array): Float64Array =>
        Float64Array.from(
          pieces.flatMap((piece, k) => {
            const values = Array.from(pick(geometries[k], piece.block));
            return hole && runsBack(piece) ? values.reverse() : values;
          }),
        );
      return {
        points: [0, 1].map((dim) => strung(({ points }) => points[dim])),
        normals: [0, 1].map((dim) => strung(({ normals }) => normals[dim])),
        weights: strung(({ weights }) => weights),
        trace(values) {
          const fields = blockParts(domain, values);
          return strung((geometry, block) => geometry.trace(copyOf(fields[block])));
        },
      };
    },
  };
}
