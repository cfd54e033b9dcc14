type Row = readonly number[];

/** There are 1205 conditions up to this order. */
const MAX_ORDER = 10;
/** How closely a tableau must meet a condition, relative to the size of its terms. */
export const TABLEAU_TOLERANCE: number = 1e-10;

const dot = (row: Row, values: Row): number => row.reduce((sum, entry, j) => sum + entry * values[j], 0);

/** A rooted tree, by what its order condition b · weights = 1 / density needs. */
interface Tree {
  readonly order: number;
  readonly density: number;
  readonly weights: Row;
  /** The index of the last subtree of the root. Subtrees are added in order, so each tree is built once. */
  readonly last: number;
}

/** The order of an explicit tableau by Butcher's conditions, one per rooted tree. */
export function orderOf(a: readonly Row[], b: Row): number {
  const trees: Tree[] = [{ order: 1, density: 1, weights: b.map(() => 1), last: 0 }];
  const holds = ({ weights, density }: Tree): boolean =>
    Math.abs(dot(b, weights) - 1 / density) <=
    TABLEAU_TOLERANCE * dot(b.map(Math.abs), weights.map(Math.abs));
  if (!holds(trees[0])) return 0;
  for (let order = 2; order <= MAX_ORDER; order++) {
    const count = trees.length;
    for (const stem of trees.slice()) {
      for (let last = stem.last; last < count; last++) {
        const branch = trees[last];
        if (stem.order + branch.order !== order) continue;
        const density = (stem.density / stem.order) * branch.density * order;
        const weights = stem.weights.map((weight, i) => weight * dot(a[i], branch.weights));
        trees.push({ order, density, weights, last });
      }
    }
    if (!trees.slice(count).every(holds)) return order - 1;
  }
  return MAX_ORDER;
}

/** The first x at which a step of y' = -x y, with dt = 1, amplifies. With s stages it is at most 2 s². */
export function diffusionLimitOf(a: readonly Row[], b: Row): number {
  const stable = (x: number): boolean => {
    const stages: number[] = [];
    for (const row of a) stages.push(1 - x * dot(row, stages));
    return Math.abs(1 - x * dot(b, stages)) <= 1 + TABLEAU_TOLERANCE;
  };
  let limit = 0;
  for (let stride = 1 / 64; stride > 1e-9; stride /= 8) {
    while (stable(limit + stride)) limit += stride;
  }
  return limit;
}
