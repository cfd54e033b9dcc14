// A fill-reducing order: approximate minimum degree on a quotient graph (Amestoy, Davis and Duff, 1996).
import { type SparseRows, transposeRows } from '../kernels/sparse-rows.js';

/** Unknowns that are eliminated together. */
export interface Supernode {
  pivots: number[];
  /** The later unknowns that they are coupled to. */
  boundary: number[];
  /** The supernodes whose boundaries first meet these pivots. */
  children: Supernode[];
}

/** A clique that an elimination left behind, over the representatives of merged unknowns. */
interface Clique {
  readonly node: Supernode;
  readonly members: number[];
  size: number;
  /** Its size outside the newest clique, valid if `visit` is current. */
  outside: number;
  visit: number;
  absorbed: boolean;
}

/** The neighbours of each unknown in the pattern of A + Aᵀ. */
function neighboursOf(matrix: SparseRows): number[][] {
  const halves = [matrix, transposeRows(matrix)];
  const seenIn = new Int32Array(matrix.rowCount).fill(-1);
  return Array.from({ length: matrix.rowCount }, (_, i) => {
    const list: number[] = [];
    seenIn[i] = i;
    for (const { starts, columns } of halves) {
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        if (seenIn[columns[k]] !== i) list.push(columns[k]);
        seenIn[columns[k]] = i;
      }
    }
    return list;
  });
}

class QuotientGraph {
  private readonly neighbours: number[][];
  private readonly cliques: Clique[][];
  /** The unknowns that each one stands for. */
  private readonly merged: number[][];
  /** Their number; 0 once the unknown has left the graph. */
  private readonly weight: Int32Array;
  private readonly degree: Int32Array;
  private readonly mark: Int32Array;
  /** Stacks of unknowns by degree. An entry is stale if the degree has changed since. */
  private readonly buckets: number[][] = [];
  private least = 0;
  private stamp = 0;
  private remaining: number;
  /** Unknowns coupled to so many others that they go last, such as the multiplier of a constraint on a mean. */
  readonly dense: number[] = [];

  constructor(matrix: SparseRows) {
    const n = matrix.rowCount;
    this.neighbours = neighboursOf(matrix);
    this.cliques = this.neighbours.map(() => []);
    this.merged = this.neighbours.map((_, i) => [i]);
    this.weight = Int32Array.from(this.neighbours, (list) => +(list.length <= 10 * Math.sqrt(n)));
    this.degree = new Int32Array(n);
    this.mark = new Int32Array(n);
    for (let i = 0; i < n; i++) {
      if (this.weight[i] === 0) this.dense.push(i);
      else this.enqueue(i, this.neighbours[i].length);
    }
    this.remaining = n - this.dense.length;
  }

  /** Eliminates every unknown but the dense ones, and returns the roots of the elimination forest. */
  eliminateAll(): Supernode[] {
    const made: Clique[] = [];
    while (this.remaining > 0) {
      const pivot = this.buckets[this.least]?.pop();
      if (pivot === undefined) this.least++;
      else if (this.weight[pivot] > 0 && this.degree[pivot] === this.least) made.push(this.eliminate(pivot));
    }
    return made.filter((clique) => !clique.absorbed).map((clique) => clique.node);
  }

  private enqueue(i: number, degree: number): void {
    this.degree[i] = degree;
    this.buckets[degree] ??= [];
    this.buckets[degree].push(i);
    this.least = Math.min(this.least, degree);
  }

  private eliminate(pivot: number): Clique {
    const { weight, mark, cliques, neighbours, degree } = this;
    const stamp = ++this.stamp;
    const node: Supernode = { pivots: [], boundary: [], children: cliques[pivot].map((old) => old.node) };
    const created: Clique = { node, members: [], size: 0, outside: 0, visit: 0, absorbed: false };
    const reached: number[] = [];
    const lists = [neighbours[pivot], ...cliques[pivot].map((old) => old.members)];
    for (const old of cliques[pivot]) old.absorbed = true;
    this.retire(pivot, node);
    for (const list of lists) {
      for (const i of list) {
        if (weight[i] === 0 || mark[i] === stamp) continue;
        mark[i] = stamp;
        reached.push(i);
      }
    }
    for (const i of reached) {
      for (const clique of cliques[i]) {
        clique.outside = (clique.visit === stamp ? clique.outside : clique.size) - weight[i];
        clique.visit = stamp;
      }
    }
    const byHash = new Map<number, number[]>();
    for (const i of reached) {
      cliques[i] = cliques[i].filter((clique) => !clique.absorbed);
      neighbours[i] = neighbours[i].filter((j) => weight[j] > 0 && mark[j] !== stamp);
      if (cliques[i].length + neighbours[i].length === 0) {
        this.retire(i, node);
        continue;
      }
      let outside = 0;
      let hash = 0;
      for (const clique of cliques[i]) {
        outside += clique.outside;
        hash += clique.node.pivots[0];
      }
      for (const j of neighbours[i]) {
        outside += weight[j];
        hash += j;
      }
      degree[i] = Math.min(degree[i], outside);
      created.size += weight[i];
      const alike = byHash.get(hash);
      if (alike) alike.push(i);
      else byHash.set(hash, [i]);
    }
    for (const alike of byHash.values()) this.mergeTwins(alike);
    for (const i of reached) {
      if (weight[i] === 0) continue;
      created.members.push(i);
      cliques[i].push(created);
      this.enqueue(i, Math.min(degree[i] + created.size, this.remaining) - weight[i]);
    }
    return created;
  }

  private retire(i: number, node: Supernode): void {
    for (const unknown of this.merged[i]) node.pivots.push(unknown);
    this.remaining -= this.weight[i];
    this.weight[i] = 0;
  }

  /** Unknowns with the same neighbours and cliques stay alike to the end, so one can stand for all. */
  private mergeTwins(alike: readonly number[]): void {
    const { weight, mark, cliques, neighbours, merged } = this;
    for (let a = 0; a < alike.length - 1; a++) {
      const i = alike[a];
      if (weight[i] === 0) continue;
      const stamp = ++this.stamp;
      for (const j of neighbours[i]) mark[j] = stamp;
      for (const clique of cliques[i]) clique.visit = stamp;
      for (const j of alike.slice(a + 1)) {
        const twins =
          weight[j] > 0 &&
          neighbours[j].length === neighbours[i].length &&
          cliques[j].length === cliques[i].length &&
          neighbours[j].every((k) => mark[k] === stamp) &&
          cliques[j].every((clique) => clique.visit === stamp);
        if (!twins) continue;
        for (const unknown of merged[j]) merged[i].push(unknown);
        weight[i] += weight[j];
        weight[j] = 0;
      }
    }
  }
}

/** The elimination tree of a square matrix, with the boundaries still empty. The root may have no pivots. */
export function minimumDegreeTree(matrix: SparseRows): Supernode {
  const graph = new QuotientGraph(matrix);
  return { pivots: graph.dense, boundary: [], children: graph.eliminateAll() };
}
