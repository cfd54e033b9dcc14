import type { DoubleArray } from '../../../core/arrays.js';
import { maxAbs } from '../../../core/reductions.js';
import type { Mesh } from '../../../grid/mesh/mesh.js';
import { sampleAt } from '../../parts/mesh/boundary.js';
import { addBuoyancy, largestDrive, sampleForce } from '../../parts/mesh/sources.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { Sampler } from '../../problem/data.js';
import type { FaceCorner } from './boundary-nodes.js';

type OpenCorner = Omit<FaceCorner, 'condition'> & { readonly given: Sampler<number> };

/** What drives the flow from outside: the force, buoyancy, and the pressure on open sides. */
export class OuterForces {
  /** Of the last evaluation: the pressure at each open corner, and the largest component of the force. */
  readonly openPressures: Float64Array;
  largestForce: number = 0;
  /** The first pressure of an open side, or 0. Starting from it leaves no large constant to the solver's tolerance. */
  readonly level: number;
  private readonly open: readonly OpenCorner[];

  constructor(
    private readonly problem: CheckedProblem<Mesh>,
    private readonly lumpedMass: Float64Array,
    corners: readonly FaceCorner[],
    private readonly scalars: readonly DoubleArray[],
  ) {
    this.open = corners.flatMap(({ condition, ...corner }) =>
      condition.kind === 'fixedPressure' ? [{ ...corner, given: condition.pressure }] : [],
    );
    this.openPressures = new Float64Array(this.open.length);
    const [first] = this.open;
    this.level = first ? sampleAt(first.given, problem.domain.coordinates, first.node, problem.startTime) : 0;
  }

  /** Writes their acceleration at the nodes, one component after another. */
  evaluate(t: number, out: Float64Array): void {
    const { problem, openPressures, lumpedMass } = this;
    const { coordinates, dimensions, nodeCount } = problem.domain;
    sampleForce(problem, coordinates, t, out);
    this.largestForce = maxAbs(out);
    addBuoyancy(problem, this.scalars, out);
    this.open.forEach(({ node, vector, given }, k) => {
      openPressures[k] = sampleAt(given, coordinates, node, t);
      for (let d = 0; d < dimensions; d++)
        out[d * nodeCount + node] -= (openPressures[k] * vector[d]) / lumpedMass[node];
    });
  }

  /** The acceleration that they can give together, with the open sides a `length` apart. */
  largestDrive(length: number): number {
    return largestDrive(this.problem, this.largestForce, this.scalars, this.openPressures, length);
  }
}
