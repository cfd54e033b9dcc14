import { checkInteger, checkOptions, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { checkLimit, MAX_FIELD_SIZE } from '../../core/limits.js';
import { type Axis, checkAxis } from '../axis.js';
import { AXIS_NAMES, type Grid, grid } from '../grid.js';

/** What lies beyond one side of a block: another block, or a boundary. */
export type BlockSide =
  | {
      readonly kind: 'interface';
      /** The index of the block on the other side. */
      readonly neighbor: number;
    }
  | {
      readonly kind: 'boundary';
      /** The name of a hole; `'x'` or `'y'` on the bounding box, at the same end of that axis as the side. */
      readonly name: string;
    };

/** One rectangle of a block domain. */
export interface Block {
  readonly column: number;
  readonly row: number;
  readonly grid: Grid<readonly [Axis, Axis]>;
  /** `sides[dim][end]`, where end 0 is the start of that axis. */
  readonly sides: readonly (readonly [BlockSide, BlockSide])[];
}

/** A connected union of rectangles in the plane, whose nodes match along every interface. */
export interface BlockDomain {
  readonly kind: 'blocks';
  readonly dimensions: 2;
  /** The sides of a flow: those of `'x.start'`, `'x.end'`, `'y.start'` and `'y.end'` that a block touches, and the holes. */
  readonly boundaryNames: readonly string[];
  /** The x axis of each column. */
  readonly x: readonly Axis[];
  /** The y axis of each row. */
  readonly y: readonly Axis[];
  /** Column by column, and from the bottom up in each. */
  readonly blocks: readonly Block[];
  /** The names of the holes. */
  readonly holes: readonly string[];
}

export interface BlockDomainOptions {
  /** One bounded axis per column. Each starts where the one before ends. */
  readonly x: readonly Axis[];
  /** One per row, likewise. */
  readonly y: readonly Axis[];
  /** The rectangles to leave out, under the name of the boundary that they make. A hole at the edge is a step. */
  readonly holes?: Readonly<Record<string, readonly (readonly [column: number, row: number])[]>>;
}

const MAX_RECTANGLES = 2 ** 16;

/** The entry of `boundaryNames` that a side belongs to; undefined for an interface. */
export function boundaryName(side: BlockSide, end: number): string | undefined {
  if (side.kind === 'interface') return undefined;
  return side.name === 'x' || side.name === 'y' ? `${side.name}.${end === 0 ? 'start' : 'end'}` : side.name;
}

function checkChain(name: string, axes: readonly Axis[]): readonly Axis[] {
  if (!Array.isArray(axes) || axes.length === 0) throw invalid(name, 'a list of 1 or more axes', axes);
  for (const [k, line] of axes.entries()) {
    const { from, to, periodic } = checkAxis(`${name}[${k}]`, line);
    if (periodic) throw invalid(`${name}[${k}].periodic`, 'false', periodic);
    if (!Number.isFinite(to - from)) throw invalid(`the length of ${name}[${k}]`, 'finite', to - from);
    const joint = k === 0 ? from : axes[k - 1].to;
    if (Math.abs(from - joint) > 4 * Number.EPSILON * Math.max(Math.abs(from), to - from))
      throw invalid(`${name}[${k}].from`, `where ${name}[${k - 1}] ends (${joint})`, from);
  }
  return Object.freeze([...axes]);
}

/** The name of the hole in each rectangle that has one, by column · rows + row. */
function placeHoles(
  holes: NonNullable<BlockDomainOptions['holes']>,
  columns: number,
  rows: number,
): Map<number, string> {
  checkOptions('holes', holes, Object.keys(holes ?? {}));
  const placed = new Map<number, string>();
  for (const [name, places] of Object.entries(holes)) {
    if ((AXIS_NAMES as readonly string[]).includes(name.split('.')[0]))
      throw invalid('the name of a hole', 'other than that of an axis or its sides', name);
    if (!Array.isArray(places) || places.length === 0)
      throw invalid(`holes.${name}`, 'a list of 1 or more [column, row] pairs', places);
    for (const [k, place] of places.entries()) {
      const label = `holes.${name}[${k}]`;
      if (!Array.isArray(place) || place.length !== 2) throw invalid(label, 'a [column, row] pair', place);
      const column = checkInteger(`the column of ${label}`, place[0], 0, columns - 1);
      const key = column * rows + checkInteger(`the row of ${label}`, place[1], 0, rows - 1);
      if (placed.has(key)) throw invalid(label, `outside hole '${placed.get(key)}'`, place);
      placed.set(key, name);
    }
  }
  return placed;
}

function checkConnected(blocks: readonly Block[]): void {
  if (blocks.length === 0) throw new PadeflowError('INVALID_ARGUMENT', 'holes must leave 1 or more blocks');
  const reached = new Set([0]);
  for (const index of reached) {
    for (const side of blocks[index].sides.flat()) if (side.kind === 'interface') reached.add(side.neighbor);
  }
  const cutOff = blocks.find((_, index) => !reached.has(index));
  if (cutOff) {
    const message = `holes must leave the blocks connected; [${cutOff.column}, ${cutOff.row}] is cut off from [${blocks[0].column}, ${blocks[0].row}]`;
    throw new PadeflowError('INVALID_ARGUMENT', message);
  }
}

/**
 * Builds a union of rectangles from columns and rows, less the holes. Blocks of one column share an x axis and
 * blocks of one row a y axis, so interfaces always match.
 *
 * @example
 * const step = blockDomain({
 *   x: [axis({ cells: 20, from: -4, to: 0 }), axis({ cells: 100, to: 20 })],
 *   y: [axis({ cells: 16, from: -1, to: 0 }), axis({ cells: 16 })],
 *   holes: { step: [[0, 0]] },
 * });
 */
export function blockDomain(options: BlockDomainOptions): BlockDomain {
  checkOptions('blockDomain options', options, ['x', 'y', 'holes']);
  const [x, y] = [checkChain('x', options.x), checkChain('y', options.y)];
  checkLimit('the number of columns times rows', x.length * y.length, MAX_RECTANGLES);
  const { holes = {} } = options;
  const placed = placeHoles(holes, x.length, y.length);
  const places = x
    .flatMap((_, column) => y.map((_, row) => ({ column, row })))
    .filter((_, key) => !placed.has(key));
  const nodes = places.reduce(
    (sum, { column, row }) => sum + x[column].nodes.length * y[row].nodes.length,
    0,
  );
  checkLimit('the number of nodes in all blocks', nodes, MAX_FIELD_SIZE);
  const indexOf = new Map(places.map(({ column, row }, index) => [column * y.length + row, index]));

  const facing = (column: number, row: number): BlockSide => {
    if (column < 0 || column === x.length) return { kind: 'boundary', name: 'x' };
    if (row < 0 || row === y.length) return { kind: 'boundary', name: 'y' };
    const key = column * y.length + row;
    const neighbor = indexOf.get(key);
    return neighbor === undefined
      ? { kind: 'boundary', name: placed.get(key) as string }
      : { kind: 'interface', neighbor };
  };
  const blocks = places.map(
    ({ column, row }): Block =>
      Object.freeze({
        column,
        row,
        grid: grid(x[column], y[row]),
        sides: [
          [facing(column - 1, row), facing(column + 1, row)],
          [facing(column, row - 1), facing(column, row + 1)],
        ] as const,
      }),
  );
  checkConnected(blocks);
  const touched = new Set(blocks.flatMap(({ sides }) => sides.flatMap((pair) => pair.map(boundaryName))));
  const names = ['x.start', 'x.end', 'y.start', 'y.end', ...Object.keys(holes)];
  return Object.freeze({
    kind: 'blocks',
    dimensions: 2,
    boundaryNames: Object.freeze(names.filter((name) => touched.has(name))),
    x,
    y,
    blocks: Object.freeze(blocks),
    holes: Object.freeze(Object.keys(holes)),
  });
}

export function checkBlockDomain(name: string, value: unknown): BlockDomain {
  if ((value as BlockDomain | undefined)?.kind !== 'blocks')
    throw invalid(name, 'a domain made by blockDomain()', value);
  return value as BlockDomain;
}
