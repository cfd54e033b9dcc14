// The entities, nodes and elements of MSH 4.1.
import { checkRoom, type ElementList, elementType, NodeTable } from './contents.js';
import type { Scanner } from './scanner.js';

/** The physical groups of each entity, under the key `${dimension} ${tag}`. */
export type Entities = Map<string, number[]>;

export function readEntities(scanner: Scanner): Entities {
  scanner.startData();
  const entities: Entities = new Map();
  const tags = (items: string): number[] =>
    Array.from({ length: scanner.count(items, 1) }, () => Math.abs(scanner.integer(`one of the ${items}`)));
  const counts = ['points', 'curves', 'surfaces', 'volumes'].map((items) => scanner.count(items, 5));
  counts.forEach((count, dimension) => {
    for (let k = 0; k < count; k++) {
      const tag = scanner.integer('an entity number');
      for (let d = 0; d < (dimension === 0 ? 3 : 6); d++) scanner.real('a coordinate');
      entities.set(`${dimension} ${tag}`, tags('physical tags'));
      if (dimension > 0) tags('bounding entities');
      scanner.endRecord();
    }
  });
  return entities;
}

interface Block {
  readonly dimension: number;
  readonly entity: number;
  /** Of nodes, whether they are parametric. Of elements, their type. */
  readonly kind: number;
  readonly first: number;
  readonly end: number;
}

/** Reads the head of a section of items in blocks. The head of each block is read when it is asked for. */
function blocksOf(
  scanner: Scanner,
  items: string,
  numbers: number,
): { total: number; blocks: Iterable<Block> } {
  scanner.startData();
  const blockCount = scanner.count('blocks', 4);
  const total = scanner.count(items, numbers);
  scanner.size('the least tag');
  scanner.size('the greatest tag');
  function* blocks(): Generator<Block> {
    let end = 0;
    for (let k = 0; k < blockCount && end <= total; k++) {
      const [dimension, entity, kind] = [0, 1, 2].map(() =>
        scanner.integer(`the head of a block of ${items}`),
      );
      if (dimension < 0 || dimension > 3) throw scanner.error(`a dimension must be 0 to 3; got ${dimension}`);
      const first = end;
      end += scanner.count(items, numbers);
      if (end <= total) yield { dimension, entity, kind, first, end };
    }
    if (end !== total)
      throw scanner.error(`the section announces ${total} ${items}, but has ${end} up to here`);
  }
  return { total, blocks: blocks() };
}

export function readNodes4(scanner: Scanner): NodeTable {
  const { total, blocks } = blocksOf(scanner, 'nodes', 4);
  const table = new NodeTable(checkRoom(scanner, 'nodes', total));
  for (const { dimension, kind: parametric, first, end } of blocks) {
    for (let node = first; node < end; node++) table.tags[node] = scanner.size('a node number');
    for (let node = first; node < end; node++) {
      table.readPosition(scanner, node);
      for (let d = 0; parametric && d < dimension; d++) scanner.real('a parametric coordinate');
      scanner.endRecord();
    }
  }
  return table;
}

export function readElements4(
  scanner: Scanner,
  table: NodeTable,
  lists: readonly ElementList[],
  entities: Entities,
): void {
  for (const block of blocksOf(scanner, 'elements', 2).blocks) {
    const groups = entities.get(`${block.dimension} ${block.entity}`) ?? [];
    for (let k = block.first; k < block.end; k++) {
      const tag = scanner.size('an element number');
      const { dimension, size } = elementType(scanner, block.kind, tag);
      lists[dimension].read(scanner, table, size, tag, groups);
    }
  }
}
