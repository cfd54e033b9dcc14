// The nodes and elements of MSH 2.2.
import { checkRoom, type ElementList, elementType, NodeTable } from './contents.js';
import type { Scanner } from './scanner.js';

export function readNodes2(scanner: Scanner): NodeTable {
  const table = new NodeTable(checkRoom(scanner, 'nodes', scanner.count('nodes', 4)));
  scanner.startData();
  for (let node = 0; node < table.tags.length; node++) {
    table.tags[node] = scanner.integer('a node number');
    table.readPosition(scanner, node);
    scanner.endRecord();
  }
  return table;
}

export function readElements2(scanner: Scanner, table: NodeTable, lists: readonly ElementList[]): void {
  const count = scanner.count('elements', 4);
  scanner.startData();
  let groups = [0];
  // In binary, a run of elements shares one header with their type and their number of tags.
  for (let k = 0, type = 0, tagCount = 0, left = 0; k < count; k++, left--) {
    if (scanner.binary && left === 0) {
      type = scanner.integer('an element type');
      left = scanner.count('elements', 2);
      tagCount = scanner.count('tags', 1);
      if (left < 1 || k + left > count)
        throw scanner.error(`a run must have 1 to ${count - k} elements; got ${left}`);
    }
    const tag = scanner.integer('an element number');
    if (!scanner.binary) {
      type = scanner.integer('an element type');
      tagCount = scanner.count('tags', 1);
    }
    const { dimension, size } = elementType(scanner, type, tag);
    const group = tagCount > 0 ? Math.abs(scanner.integer('a physical tag')) : 0;
    for (let t = 1; t < tagCount; t++) scanner.integer('a tag');
    if (group !== groups[0]) groups = [group];
    lists[dimension].read(scanner, table, size, tag, groups);
  }
}
