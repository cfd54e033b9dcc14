import { checkInteger } from '../../../core/checks.js';
import type { SparseRows } from '../../../kernels/sparse-rows.js';
import { SolutionHistory } from '../../../linalg/solution-history.js';
import { sparseProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled, dot, newVectors, norm, scaleInto, unitScale } from '../../../linalg/vector.js';
import type { CarriedState } from '../../run/carried.js';

/** The solutions that a pressure solve starts from. They are kept as they came, so that a restart can rebuild their basis. */
export class EarlierSolutions {
  private readonly solutions: Float64Array[];
  private readonly start: Float64Array;
  private readonly emptyHistory: () => SolutionHistory;
  private history: SolutionHistory;
  private count: number = 0;

  constructor(matrix: SparseRows, capacity: number) {
    const size = matrix.rowCount;
    const room = newVectors(capacity + 1, size);
    const multiply = (x: Float64Array, out: Float64Array): void => sparseProduct(matrix, x, out);
    const system = { size, precondition: undefined, allocate: () => room, multiply, dot, addScaled };
    [this.start, ...this.solutions] = newVectors(capacity + 1, size);
    this.emptyHistory = () => new SolutionHistory(system, capacity);
    this.history = this.emptyHistory();
  }

  /** In an array that the next call overwrites. */
  guess(rhs: Float64Array): Float64Array {
    this.history.guess(this.start.fill(0), rhs);
    return this.start;
  }

  remember(solution: Float64Array): void {
    if (this.count === this.solutions.length) this.rebuild(0);
    const kept = this.solutions[this.count++];
    scaleInto(kept, unitScale(norm(solution)), solution);
    this.history.remember(kept);
  }

  carried(): CarriedState {
    const { solutions, count } = this;
    return {
      arrays: { solutions },
      numbers: { count },
      check: (saved) => checkInteger("the checkpoint's count of solutions", saved.count, 0, solutions.length),
      restore: (saved) => this.rebuild(saved.count),
    };
  }

  private rebuild(count: number): void {
    this.history = this.emptyHistory();
    this.count = count;
    for (let k = 0; k < count; k++) this.history.remember(this.solutions[k]);
  }
}
