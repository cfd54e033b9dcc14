// The two implicit stages of Abide and Viazzo (2005), each solved with influence matrices.

import { type Strided, sizeOf, wrap } from '../../../core/arrays.js';
import { sumOf } from '../../../core/reductions.js';
import { extrapolateCorners } from '../../../elliptic/blocks/block-solver.js';
import { type Patch, type PatchFaces, resolvePatches } from '../../../elliptic/blocks/boundary.js';
import { InfluenceSystem } from '../../../elliptic/blocks/influence.js';
import type { BlockOperators } from '../../../elliptic/blocks/operators.js';
import { resolveSide } from '../../../elliptic/sides.js';
import type { BlockDomain } from '../../../grid/blocks/domain.js';
import { addingProgram, programOf } from '../../../kernels/builder.js';
import { type Execution, runSweeps } from '../../../kernels/execution.js';
import type { Program } from '../../../kernels/program.js';
import type { Sweep } from '../../../kernels/sweep.js';
import type { DenseFactors } from '../../../linalg/dense.js';
import type { BoundaryPiece } from '../../parts/blocks/sides.js';
import { macLocations } from '../../parts/tensor/staggered/layout.js';
import { type PaddedVelocity, paddedVelocity } from '../../parts/tensor/staggered/padded/fields.js';

const CENTERS = ['centers', 'centers'] as const;

/** Makes something once for each axis, though many blocks share it. */
export function perAxis<Value>(
  operators: readonly (readonly BlockOperators[])[],
  make: (own: BlockOperators, dim: number) => Value,
): Value[][] {
  const made = new Map<BlockOperators, Value>();
  return operators.map((pair) =>
    pair.map((own, dim) => {
      if (!made.has(own)) made.set(own, make(own, dim));
      return made.get(own) as Value;
    }),
  );
}

/** Eqs 4 to 6. */
export class ProjectionStage {
  readonly system: InfluenceSystem;
  /** Of the last potential, which is dt · φ. */
  readonly gradient: PaddedVelocity;
  /** The largest jump of that gradient across an interface. */
  jump: number = 0;
  private readonly factors: DenseFactors | undefined;
  private readonly noFlux: PatchFaces;
  private readonly sources: Strided[];
  private readonly weights: Float64Array[][];
  private readonly area: number;
  private readonly divergencePrograms: Program[][];
  private readonly inner: Strided[][];
  private readonly gradientSweeps: Sweep[];

  constructor(
    domain: BlockDomain,
    private readonly velocity: PaddedVelocity,
    private readonly execution: Execution,
  ) {
    const patches = resolvePatches(domain, 'neumann');
    const grids = domain.blocks.map(({ grid }) => grid);
    this.system = new InfluenceSystem(domain, CENTERS, patches, execution);
    const { operators, blocks } = this.system;
    this.factors = this.system.factorize(0);
    this.noFlux = patches.map(({ places }) => places.map(() => undefined));
    this.gradient = paddedVelocity(grids);
    this.sources = grids.map((grid) =>
      wrap(new Float64Array(sizeOf(grid.shape(CENTERS))), grid.shape(CENTERS)),
    );
    this.weights = perAxis(operators, ({ weights }) => weights('centers'));
    this.area = this.weights.reduce((sum, [x, y]) => sum + sumOf(x) * sumOf(y), 0);
    this.divergencePrograms = perAxis(operators, (own, dim) =>
      (dim === 0 ? programOf : addingProgram)(own.divergence),
    );
    this.inner = velocity.fields.map((pair) => pair.map(({ inner }) => inner));
    this.gradientSweeps = perAxis(operators, (own) => programOf(own.gradient)).flatMap((pair, block) =>
      pair.map((program, dim) => ({
        program,
        dim,
        fields: [blocks[block].padded, this.gradient.fields[block][dim].whole],
      })),
    );
  }

  /** Both arguments are by block. */
  divergence(velocity: readonly (readonly Strided[])[], out: readonly Strided[]): void {
    for (const [block, programs] of this.divergencePrograms.entries())
      runSweeps(
        programs.map((program, dim) => ({ program, dim, fields: [velocity[block][dim], out[block]] })),
        this.execution,
      );
  }

  /** Subtracts the gradient from the velocity, ghosts included. */
  project(): void {
    this.divergence(this.inner, this.sources);
    this.jump = this.system.solve(this.sources, this.noFlux, 0, this.factors).jump;
    runSweeps(this.gradientSweeps, this.execution);
    const { values, fields } = this.velocity;
    const gradient = this.gradient.values;
    for (let i = 0; i < values.length; i++) values[i] -= gradient[i];
    for (const pair of fields) for (let c = 0; c < 2; c++) extrapolateCorners(pair[c].whole, 1 - c);
  }

  /** Eq. 6 after a step of `dt` whose implicit part was `reach` times the Laplacian, with a mean of 0. */
  pressure(dt: number, reach: number, out: Float64Array): void {
    let next = 0;
    let total = 0;
    for (let block = 0; block < this.sources.length; block++) {
      const { data, offset, stride, shape } = this.system.blocks[block].solution;
      const source = this.sources[block].data;
      const [x, y] = this.weights[block];
      for (let i = 0, k = 0; i < shape[0]; i++) {
        for (let j = 0; j < shape[1]; j++, k++, next++) {
          out[next] = (data[offset + i * stride[0] + j] - reach * source[k]) / dt;
          total += x[i] * y[j] * out[next];
        }
      }
    }
    for (let k = 0; k < next; k++) out[k] -= total / this.area;
  }
}

/** The Helmholtz problems of eq. 3, for both components. */
export class DiffusionStage {
  /** By piece and component, the values that the next solve takes on the boundary. */
  readonly boundary: readonly (readonly Float64Array[])[];
  /** How many pairs of influence matrices have been built. */
  factorizations: number = 0;
  readonly systems: readonly InfluenceSystem[];
  private readonly faces: PatchFaces[];
  private readonly sources: Strided[][];
  private factors: (DenseFactors | undefined)[] = [];
  private shift: number = 0;

  constructor(
    domain: BlockDomain,
    pieces: readonly BoundaryPiece[],
    source: PaddedVelocity,
    private readonly velocity: PaddedVelocity,
    execution: Execution,
  ) {
    const locations = macLocations(domain.blocks[0].grid);
    this.boundary = pieces.map(({ grid, dim }) =>
      locations.map((at) => new Float64Array(grid.shape(at)[1 - dim])),
    );
    this.faces = locations.map((_, c) => this.boundary.map((pair) => [pair[c]]));
    this.sources = locations.map((_, c) => source.fields.map((pair) => pair[c].inner));
    this.systems = locations.map((at, c) => {
      const patches = pieces.map((piece): Patch => {
        const slips = piece.condition.kind === 'freeSlip' && piece.dim !== c;
        const condition = resolveSide(piece.name, slips ? 'neumann' : 'dirichlet');
        return { name: piece.name, end: piece.end, condition, places: [piece] };
      });
      return new InfluenceSystem(domain, at, patches, execution);
    });
  }

  /** Solves (Laplacian - shift) velocity = source. */
  solve(shift: number): void {
    if (shift !== this.shift) {
      this.factors = this.systems.map((system) => system.factorize(shift));
      this.shift = shift;
      this.factorizations++;
    }
    for (let c = 0; c < 2; c++) {
      const { blocks } = this.systems[c];
      this.systems[c].solve(this.sources[c], this.faces[c], shift, this.factors[c]);
      for (let block = 0; block < blocks.length; block++)
        this.velocity.fields[block][c].whole.data.set(blocks[block].padded.data);
    }
  }
}
