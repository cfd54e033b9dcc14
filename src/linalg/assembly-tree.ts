// The part of a sparse LU that depends on the pattern alone.
import { forEachEntry, type SparseRows, sparseRows, transposeRows } from '../kernels/sparse-rows.js';
import { minimumDegreeTree, type Supernode } from './minimum-degree.js';

export interface AssemblyTree {
  /** Children come before their parent, and each subtree is contiguous. */
  readonly nodes: readonly Supernode[];
  /** The index in `nodes` of the supernode of each unknown. */
  readonly owner: Int32Array;
}

/** Supernodes are joined while they have at most this many pivots, as a front has a fixed cost. */
const FEW_PIVOTS = 12;
/** Larger ones are joined if that widens the child's front by at most this fraction. */
const EXTRA_WIDTH = 0.1;

function inPostorder(root: Supernode, n: number): AssemblyTree {
  const nodes: Supernode[] = [];
  for (const stack = [root]; stack.length > 0; ) {
    const node = stack.pop() as Supernode;
    nodes.push(node);
    for (const child of node.children) stack.push(child);
  }
  const owner = new Int32Array(n);
  for (const [index, node] of nodes.reverse().entries()) for (const i of node.pivots) owner[i] = index;
  return { nodes, owner };
}

function findBoundaries(matrix: SparseRows, { nodes, owner }: AssemblyTree): void {
  const halves = [matrix, transposeRows(matrix)];
  const seenIn = new Int32Array(matrix.rowCount).fill(-1);
  for (const [index, node] of nodes.entries()) {
    const reach = (j: number): void => {
      if (owner[j] > index && seenIn[j] !== index) node.boundary.push(j);
      seenIn[j] = index;
    };
    for (const child of node.children) child.boundary.forEach(reach);
    for (const { starts, columns } of halves) {
      for (const i of node.pivots) for (let k = starts[i]; k < starts[i + 1]; k++) reach(columns[k]);
    }
    // Sorted boundaries make a child's block land in its parent's front in order.
    node.boundary.sort((i, j) => owner[i] - owner[j] || i - j);
  }
}

function joinSmallNodes(nodes: readonly Supernode[]): void {
  for (const node of nodes) {
    const kept: Supernode[] = [];
    for (const child of node.children) {
      const width = node.pivots.length + node.boundary.length;
      const few = child.pivots.length + node.pivots.length <= FEW_PIVOTS;
      if (few || width <= (1 + EXTRA_WIDTH) * child.boundary.length) {
        for (const i of child.pivots) node.pivots.push(i);
        for (const grandchild of child.children) kept.push(grandchild);
      } else kept.push(child);
    }
    node.children = kept;
  }
}

/** Orders the groups in place of their unknowns. */
function groupedTree(matrix: SparseRows, groups: Int32Array): Supernode {
  const members: number[][] = [];
  for (const [i, group] of groups.entries()) {
    members[group] ??= [];
    members[group].push(i);
  }
  const root = minimumDegreeTree(
    sparseRows(members.length, members.length, (group, add) => {
      for (const i of members[group]) forEachEntry(matrix, i, (j) => add(groups[j], 1));
    }),
  );
  for (const node of inPostorder(root, members.length).nodes)
    node.pivots = node.pivots.flatMap((group) => members[group]);
  return root;
}

/** `groups` numbers, from 0 and without gaps, sets of unknowns that are to be eliminated together. */
export function assemblyTree(matrix: SparseRows, groups?: Int32Array): AssemblyTree {
  const root = groups ? groupedTree(matrix, groups) : minimumDegreeTree(matrix);
  const tree = inPostorder(root, matrix.rowCount);
  findBoundaries(matrix, tree);
  joinSmallNodes(tree.nodes);
  return inPostorder(root, matrix.rowCount);
}
