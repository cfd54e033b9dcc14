// What both versions of the format hold: numbered nodes, and elements that refer to them.
import { MAX_MESH_SIZE } from '../../grid/mesh/mesh.js';
import type { Scanner } from './scanner.js';

export function checkRoom(scanner: Scanner, items: string, count: number): number {
  if (count > MAX_MESH_SIZE)
    throw scanner.error(
      `the number of ${items} must be at most ${MAX_MESH_SIZE}; got ${count}`,
      'LIMIT_EXCEEDED',
    );
  return count;
}

/** The nodes of a file. After `sort` they are in the order of their tags. */
export class NodeTable {
  tags: Float64Array;
  coordinates: Float64Array[];

  constructor(count: number) {
    [this.tags, ...this.coordinates] = [0, 1, 2, 3].map(() => new Float64Array(count));
  }

  readPosition(scanner: Scanner, node: number): void {
    for (let d = 0; d < 3; d++) {
      const value = scanner.real('a coordinate');
      if (!Number.isFinite(value)) throw scanner.error(`node ${this.tags[node]} has the coordinate ${value}`);
      // Adding 0 turns -0 into 0.
      this.coordinates[d][node] = value + 0;
    }
  }

  sort(scanner: Scanner): NodeTable {
    const { tags } = this;
    if (tags.every((tag, k) => k === 0 || tag > tags[k - 1])) return this;
    const order = new Int32Array(tags.length).map((_, k) => k).sort((a, b) => tags[a] - tags[b]);
    [this.tags, ...this.coordinates] = [tags, ...this.coordinates].map((line) =>
      line.map((_, k) => line[order[k]]),
    );
    const twice = this.tags.find((tag, k) => tag === this.tags[k + 1]);
    if (twice !== undefined) throw scanner.error(`the nodes that end here list node ${twice} twice`);
    return this;
  }

  /** -1 for a tag that is not listed. */
  indexOf(tag: number): number {
    const { tags } = this;
    let [low, high] = [0, tags.length - 1];
    // Without gaps the index is known; with them it can only be less.
    if (tag >= tags[0] && tag - tags[0] <= high) high = tag - tags[0];
    if (tags[high] === tag) return high;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (tags[middle] < tag) low = middle + 1;
      else high = middle;
    }
    return tags[low] === tag ? low : -1;
  }
}

/** A typed array that grows. */
class Column<Values extends Int32Array | Float64Array> {
  length = 0;
  data: Values;

  constructor(private readonly type: new (length: number) => Values) {
    this.data = new type(64);
  }

  push(value: number): void {
    if (this.length === this.data.length) {
      const old = this.data;
      this.data = new this.type(2 * old.length);
      this.data.set(old);
    }
    this.data[this.length++] = value;
  }

  toArray(): Values {
    return this.data.slice(0, this.length) as Values;
  }
}

/** The elements of one dimension. */
export class ElementList {
  readonly starts: Column<Int32Array> = new Column(Int32Array);
  readonly nodes: Column<Int32Array> = new Column(Int32Array);
  readonly tags: Column<Float64Array> = new Column(Float64Array);
  /** Where each is in the file. */
  readonly offsets: Column<Float64Array> = new Column(Float64Array);
  /** Runs of elements, from `first` up to `end`, that are in the same physical groups. */
  readonly runs: { readonly groups: readonly number[]; readonly first: number; end: number }[] = [];

  constructor() {
    this.starts.push(0);
  }

  /** Whether the nodes pushed since the last element are that element's. */
  private repeatsLast(size: number): boolean {
    const { nodes, starts } = this;
    const start = nodes.length - size;
    if (start === 0 || start - starts.data[starts.length - 2] !== size) return false;
    for (let k = start; k < nodes.length; k++) if (nodes.data[k] !== nodes.data[k - size]) return false;
    return true;
  }

  /** Reads the nodes of an element. Version 2 lists an element again for each further group that it is in. */
  read(scanner: Scanner, table: NodeTable, size: number, tag: number, groups: readonly number[]): void {
    const offset = scanner.at;
    for (let a = 0; a < size; a++) {
      const node = scanner.size('a node number');
      const index = table.indexOf(node);
      if (index < 0) throw scanner.error(`element ${tag} has node ${node}, which the file does not list`);
      this.nodes.push(index);
    }
    scanner.endRecord();
    if (this.repeatsLast(size)) this.nodes.length -= size;
    else {
      this.starts.push(this.nodes.length);
      this.tags.push(tag);
      this.offsets.push(offset);
    }
    const end = checkRoom(scanner, 'elements', this.tags.length);
    const run = this.runs[this.runs.length - 1];
    if (run?.groups === groups) run.end = end;
    else this.runs.push({ groups, first: end - 1, end });
  }
}

export interface ElementType {
  readonly dimension: number;
  readonly size: number;
}

const TYPES: Readonly<Record<number, ElementType>> = {
  15: { dimension: 0, size: 1 },
  1: { dimension: 1, size: 2 },
  2: { dimension: 2, size: 3 },
  3: { dimension: 2, size: 4 },
  5: { dimension: 3, size: 8 },
};
const SOLIDS: Readonly<Record<number, string>> = { 4: 'tetrahedron', 6: 'prism', 7: 'pyramid' };

export function elementType(scanner: Scanner, type: number, tag: number): ElementType {
  if (TYPES[type]) return TYPES[type];
  const [kind, advice] = SOLIDS[type]
    ? [`a ${SOLIDS[type]}`, 'recombine the mesh, or set Mesh.SubdivisionAlgorithm = 2']
    : ['of a higher order, or unknown', 'mesh with -order 1'];
  const message = `element ${tag} has type ${type}, which is ${kind}; cells must be linear triangles, quadrilaterals or hexahedra, so ${advice}`;
  throw scanner.error(message, 'UNSUPPORTED');
}
