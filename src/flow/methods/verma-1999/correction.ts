import { StiffnessSolver } from '../../../elliptic/curvilinear/stiffness-solver.js';
import { forEachEntry, type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { newVectors } from '../../../linalg/vector.js';
import type { NodeBoundary } from './boundary.js';
import type { Diamonds } from './diamonds.js';
import type { DiamondOperators } from './operators.js';

/** The mass balance of the pressure correction, (29) and (30): Σ normal · ∇(dt p') = Σ flux. It has ∂p'/∂n = 0 (35) where the flux is given. */
function correctionSolver(
  { numbers, areas }: Diamonds,
  boundary: NodeBoundary,
  laplacian: SparseRows,
): StiffnessSolver {
  const closed = new Map(
    boundary.nodes.filter(({ open }) => !open).map(({ node, donors }) => [node, donors]),
  );
  const matrix = sparseRows(numbers.length, numbers.length, (node, add) => {
    if (numbers[node] < 0) return;
    forEachEntry(laplacian, numbers[node], (column, weight) => {
      const donors = closed.get(column) ?? [{ node: column }];
      for (const donor of donors) add(donor.node, (-weight * areas[numbers[node]]) / donors.length);
    });
  });
  return new StiffnessSolver({
    matrix,
    held: Uint8Array.from(numbers, (m) => +(m < 0)),
    volumes: Float64Array.from(numbers, (m) => areas[m] ?? 0),
    singular: closed.size === boundary.nodes.length,
    direct: true,
    repeated: true,
  });
}

export class PressureCorrection {
  /** dt · p'. The caller sets it on open sides. */
  readonly potential: Float64Array;
  /** The uniform divergence that the last projection had to leave in a closed domain. */
  massDefect: number = 0;
  private readonly solver: StiffnessSolver;
  private readonly intake: Float64Array;

  constructor(
    private readonly operators: DiamondOperators,
    private readonly boundary: NodeBoundary,
  ) {
    this.solver = correctionSolver(operators.volumes, boundary, operators.laplacian);
    [this.potential, this.intake] = newVectors(2, operators.volumes.numbers.length);
  }

  /** Finds the potential that balances some fluxes, and returns the defect. */
  solve(fluxes: Float64Array): number {
    this.operators.intake(fluxes, this.intake);
    const { defect } = this.solver.solve(this.intake, this.potential);
    this.boundary.close(this.potential);
    return defect;
  }

  /** Steps 4 to 8 and 10: flux -= normal · ∇(dt p'), and u -= ∇(dt p'). */
  project(velocity: readonly Float64Array[], fluxes: Float64Array): void {
    const { operators, potential } = this;
    this.massDefect = this.solve(fluxes);
    operators.subtractFlux(fluxes, 1, potential);
    operators.subtractGradient(velocity, potential);
    this.boundary.correctOpen(velocity, potential, operators.gradient);
  }
}
