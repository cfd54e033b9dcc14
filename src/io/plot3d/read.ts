import { type DoubleArray, sizeOf, wrap, zeros } from '../../core/arrays.js';
import { checkBoolean, checkChoice, checkOptions } from '../../core/checks.js';
import { checkLimit } from '../../core/limits.js';
import { AXIS_NAMES } from '../../grid/grid.js';
import { type BinaryInput, columnMajor, copyTransposed, toBytes } from '../bytes.js';
import { binarySources, plot3dError, type Source, textSource } from './sources.js';

/** What is known of a file. Each rules out the other readings of it. */
export interface ReadPlot3dOptions {
  /** How many coordinates it has. */
  readonly dimensions?: 2 | 3;
  /** Whether it starts with a number of blocks, even if that is 1. */
  readonly multiBlock?: boolean;
}

/** One structured block of a Plot3D file. */
export interface Plot3dBlock {
  /** One row-major array per coordinate, indexed [i, j] or [i, j, k]: the `nodes` of `curvilinearGrid`. */
  readonly nodes: readonly DoubleArray[];
  /** If the file has it: 0 at a node that is blanked out. */
  readonly iblank?: DoubleArray;
}

/** One way to read a file, whose header is plausible. */
interface Reading {
  readonly source: Source;
  readonly name: string;
  readonly shapes: readonly number[][];
  readonly blanked: boolean;
  /** The position of each block, and of the end. */
  readonly starts: readonly number[];
}

const MAX_NODES = 2 ** 24;
const MAX_BLOCKS = 2 ** 16;

function readingsOf(source: Source, multiBlock: boolean, dimensions: number): Reading[] {
  const { integer, integerSize, realSize } = source;
  const count = multiBlock ? integer(0) : 1;
  const first = multiBlock ? 1 : 0;
  const start = (first + count * dimensions) * integerSize;
  if (!Number.isInteger(count) || count < 1 || count > MAX_BLOCKS || start > source.length) return [];
  if (source.ends?.has(start) === false || source.isSubnormal(start)) return [];
  const sizes = source.read(first * integerSize, count * dimensions, 'integer');
  // A block of one node along i could not be told from a count of one block.
  if (!sizes.every((size, k) => Number.isInteger(size) && size >= (k === 0 && !multiBlock ? 2 : 1)))
    return [];
  const shapes = Array.from({ length: count }, (_, block) => [
    ...sizes.subarray(block * dimensions, (block + 1) * dimensions),
  ]);
  const name = `${count === 1 ? `a block of ${shapes[0].join(' × ')} nodes` : `${count} blocks`} in ${dimensions}D`;
  return [false, true].map((blanked) => {
    const starts = [start];
    const perNode = dimensions * realSize + (blanked ? integerSize : 0);
    for (const [k, shape] of shapes.entries()) starts.push(starts[k] + perNode * sizeOf(shape));
    return {
      source,
      name: `${name} (${source.name}${blanked ? ', with iblank' : ''})`,
      shapes,
      blanked,
      starts,
    };
  });
}

const excessOf = ({ source, starts }: Reading): number => source.length - starts[starts.length - 1];

function onlyFit(readings: readonly Reading[]): Reading {
  const fits = readings.filter((reading) => excessOf(reading) === 0);
  if (fits.length > 1)
    throw plot3dError(
      `it could be ${fits.map(({ name }) => name).join(' or ')}; give the option dimensions or multiBlock`,
    );
  if (fits.length === 1) return fits[0];
  const [nearest] = [...readings].sort((a, b) => Math.abs(excessOf(a)) - Math.abs(excessOf(b)));
  if (!nearest)
    throw plot3dError(
      'it must start with the whole numbers of nodes of its blocks, in a line or record of their own',
    );
  const { name, source } = nearest;
  const [excess, text] = [excessOf(nearest), source.integerSize === 1];
  const cause =
    excess < 0 ? 'it may be truncated' : `it may be a solution file${text ? ', or have decimal commas' : ''}`;
  throw plot3dError(
    `its size fits no grid. The nearest is ${name}, which takes ${source.length - excess} ${text ? 'numbers' : 'bytes'}, but it has ${source.length}; ${cause}`,
  );
}

function blockOf({ source, shapes, starts, blanked }: Reading, block: number): Plot3dBlock {
  const shape = shapes[block];
  const count = sizeOf(shape);
  const arrayAt = (c: number, kind: 'real' | 'integer'): DoubleArray => {
    const values = source.read(starts[block] + c * count * source.realSize, count, kind);
    const bad = values.findIndex(
      (value) => !(kind === 'real' ? Number.isFinite(value) : Number.isInteger(value)),
    );
    const [name, expected] = kind === 'real' ? [AXIS_NAMES[c], 'finite'] : ['iblank', 'an integer'];
    if (bad >= 0)
      throw plot3dError(
        `${name} of node ${bad + 1} of block ${block + 1} must be ${expected}; got ${values[bad]}`,
      );
    const array = zeros(shape);
    copyTransposed(array, columnMajor(values, shape));
    return array;
  };
  const nodes = shape.map((_, c) => arrayAt(c, 'real'));
  const plane = shape.filter((size) => size > 1);
  const constant = [2, 1, 0].find((c) => nodes[c]?.data.every((value, _, all) => value === all[0]));
  const flat = shape.length === 3 && plane.length === 2 && constant !== undefined;
  const shaped = ({ data }: DoubleArray): DoubleArray => wrap(data, flat ? plane : shape);
  return {
    nodes: nodes.filter((_, c) => !flat || c !== constant).map(shaped),
    ...(blanked && { iblank: shaped(arrayAt(shape.length, 'integer')) }),
  };
}

function sourcesOf(data: BinaryInput | string): Source[] {
  if (typeof data === 'string') return [textSource(data)];
  const bytes = toBytes(data, 'a Uint8Array, an ArrayBuffer or a string');
  const mark = 256 * bytes[0] + bytes[1];
  if (mark === 0x1f8b) throw plot3dError('it is compressed with gzip; unpack it first');
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  // The first integer of a binary file is small, so it has a zero byte.
  if (encoding === 'utf-8' && bytes.subarray(0, 4).includes(0)) return binarySources(bytes);
  return [textSource(new TextDecoder(encoding).decode(bytes))];
}

/**
 * Reads the blocks of a Plot3D grid file in the whole layout, with at most 2²⁴ nodes in all. Text, plain binary and
 * Fortran records, byte order, precision, dimensions and iblank are told apart by which of them fits the size of the
 * file exactly. A block that is one node thick and has a constant coordinate comes back two-dimensional.
 *
 * @example
 * const [{ nodes }] = readPlot3d(await readFile('ring.xyz'));
 * const domain = curvilinearGrid({ nodes, periodic: [true, false] });
 */
export function readPlot3d(data: BinaryInput | string, options: ReadPlot3dOptions = {}): Plot3dBlock[] {
  checkOptions('readPlot3d options', options, ['dimensions', 'multiBlock']);
  const counts =
    options.dimensions === undefined ? [3, 2] : [checkChoice('dimensions', options.dimensions, [2, 3])];
  const kinds =
    options.multiBlock === undefined ? [true, false] : [checkBoolean('multiBlock', options.multiBlock)];
  const sources = sourcesOf(data);
  if (sources[0].length === 0) throw plot3dError('it is empty');
  const reading = onlyFit(
    sources.flatMap((source) =>
      kinds.flatMap((multi) => counts.flatMap((count) => readingsOf(source, multi, count))),
    ),
  );
  const { source, shapes, starts } = reading;
  const ends = source.records ? [...(source.ends ?? [])].filter((end) => end >= starts[0]) : starts;
  if (ends.length !== starts.length || ends.some((end, k) => end !== starts[k]))
    throw plot3dError(
      `each block must be one record; got ${ends.length - 1} records for ${reading.name}. Save it as whole, not by planes`,
    );
  checkLimit(
    'the number of nodes in a Plot3D file',
    shapes.reduce((sum, shape) => sum + sizeOf(shape), 0),
    MAX_NODES,
  );
  return shapes.map((_, block) => blockOf(reading, block));
}
