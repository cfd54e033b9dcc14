// The inner iteration of Vedy, Viazzo and Schiestel (2003), eqs 12 to 18. With the shift σ it solves
//   σ (U - known) = L U - G s,   D U = 0,
// where s is the pressure in units that take the viscosity out of the equation.

import { type Strided, sizeOf, withEntry, wrap } from '../../../core/arrays.js';
import { PadeflowError } from '../../../core/errors.js';
import { maxAbs } from '../../../core/reductions.js';
import type { PreparedModalSolver } from '../../../elliptic/modal.js';
import { slab } from '../../../elliptic/side-sources.js';
import type { Grid } from '../../../grid/grid.js';
import type { Sweep } from '../../../kernels/sweep.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { shortestExtent } from '../../parts/tensor/scales.js';
import { centerLocation } from '../../parts/tensor/staggered/layout.js';
import type { Face } from '../../parts/tensor/staggered/padded/faces.js';
import {
  type PaddedField,
  type PaddedVelocity,
  paddedField,
  paddedShape,
  paddedVelocity,
  paddedVelocityLength,
} from '../../parts/tensor/staggered/padded/fields.js';
import { FrozenOutflow } from './frozen.js';
import { pressureFiller, velocityFiller } from './ghosts.js';
import type { InnerPlan } from './inner-plan.js';

export interface InnerLimits {
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** A fluid at rest is measured by this part of the velocity that the pressure on its sides could give it in a step. */
const AT_REST = 1e-4;

export class InnerIteration {
  /** How many padded velocities and padded scalars it allocates. */
  static readonly storage = { velocities: 4, scalars: 3 } as const;

  readonly velocity: PaddedVelocity;
  readonly known: PaddedVelocity;
  readonly pressure: PaddedField;
  /** By face, s on a side that fixes it. */
  readonly pressureData: readonly Float64Array[];
  readonly frozen: FrozenOutflow | undefined;
  /** Of the last solve. */
  iterations: number = 0;
  private readonly work: PaddedVelocity;
  private readonly change: Float64Array;
  private readonly divergence: Float64Array;
  private readonly potential: Float64Array;
  private readonly momentum: PreparedModalSolver[];
  private readonly sweeps: Record<'viscous' | 'pressure' | 'momentum' | 'correction', Sweep[]>;
  private readonly fillers: { velocity(): void; pressure(): void };
  /** What makes the divergence a velocity in eq. 16. */
  private readonly length: number;
  private readonly residuals: number[] = [];
  private readonly weights: Float64Array = new Float64Array(3);
  private readonly vectors: Float64Array[] = [];

  constructor(
    grid: Grid,
    plan: InnerPlan,
    faces: readonly Face[],
    private readonly workspace: Workspace,
    private readonly limits: InnerLimits,
  ) {
    const allocate = (length: number): Float64Array => workspace.allocate(length);
    const centers = centerLocation(grid);
    const [velocity, known, work, change] = [0, 1, 2, 3].map(() =>
      paddedVelocity([grid], allocate(paddedVelocityLength([grid]))),
    );
    const [pressure, divergence, potential] = [0, 1, 2].map(() =>
      paddedField(allocate(sizeOf(paddedShape(grid, centers))), grid, centers),
    );
    [this.velocity, this.known, this.work, this.pressure] = [velocity, known, work, pressure];
    [this.change, this.divergence, this.potential] = [
      change.values,
      divergence.whole.data,
      potential.whole.data,
    ];
    const [[u], [residual]] = [velocity.fields, work.fields];
    this.length = shortestExtent(grid);
    this.pressureData = faces.map((face) => face.pressure.slice().fill(0));
    this.fillers = {
      velocity: velocityFiller(faces, u),
      pressure: pressureFiller(faces, pressure, this.pressureData),
    };
    this.momentum = plan.momentum.map(({ solver }) => solver.prepare(allocate));

    const poisson = plan.poisson.prepare(allocate)(divergence.inner, potential.inner);
    if (plan.frozen) {
      const { side, span, solver, mean, replace } = plan.frozen;
      const shape = withEntry(divergence.inner.shape, span, 1);
      const plane = wrap(allocate(sizeOf(shape)), shape);
      poisson.push(
        { program: mean, dim: span, fields: [divergence.inner, plane] },
        ...solver.prepare(allocate)(plane, plane),
        { program: replace, dim: span, fields: [potential.inner, plane] },
      );
      const face = faces.find(({ name }) => name === side.name) as Face;
      this.frozen = new FrozenOutflow(
        face,
        grid.axes.map(({ periodic }) => periodic),
        { velocity: u, residual, pressure },
      );
    }
    const unknowns = (view: Strided, c: number): Strided =>
      plan.momentum[c].ranges.reduce((part, { first, count }, dim) => slab(part, dim, first, count), view);
    this.sweeps = {
      viscous: u.flatMap(({ along }, c) =>
        along.map((view, dim) => ({
          program: plan.viscous[dim][dim === c ? 'nodes' : 'centers'],
          dim,
          fields: [view, residual[c].inner],
        })),
      ),
      pressure: plan.pressure.map((program, dim) => ({
        program,
        dim,
        fields: [pressure.along[dim], residual[dim].inner],
      })),
      momentum: this.momentum.flatMap((bind, c) =>
        bind(unknowns(residual[c].inner, c), unknowns(change.fields[0][c].inner, c)),
      ),
      correction: [
        ...plan.divergence.map((program, dim) => ({
          program,
          dim,
          fields: [u[dim].inner, divergence.inner],
        })),
        ...poisson,
        ...plan.correction.map((program, dim) => ({ program, dim, fields: [potential.inner, u[dim].inner] })),
      ],
    };
  }

  /** Applies the boundary conditions to the velocity. */
  fillVelocity(): void {
    this.fillers.velocity();
    this.frozen?.fillVelocity();
  }

  /** L U, valid until the next call of anything else. */
  viscousTerm(): Float64Array {
    // The ghosts of this array would otherwise pile up the sums of every pass.
    this.work.values.fill(0);
    this.workspace.run(this.sweeps.viscous);
    return this.work.values;
  }

  /** Iterates from the present velocity and pressure. It gives up quietly only on values that are not finite. */
  solve(shift: number): void {
    const { workspace, sweeps, change, divergence, potential, residuals } = this;
    const { tolerance, maxIterations } = this.limits;
    const u = this.velocity.values;
    const s = this.pressure.whole.data;
    for (const solver of this.momentum) solver.setShift(shift);
    this.fillVelocity();
    let speed = Math.max(maxAbs(u), maxAbs(this.known.values));
    for (const data of this.pressureData)
      speed = Math.max(speed, (AT_REST * maxAbs(data)) / (shift * this.length));
    for (let m = 0; m < maxIterations; m++) {
      this.fillers.pressure();
      this.frozen?.fillPressure();
      const residual = this.viscousTerm();
      workspace.run(sweeps.pressure);
      this.update(residual, -1, shift, u, -shift, this.known.values);
      this.frozen?.trimResidual();
      workspace.run(sweeps.momentum);
      this.update(u, 1, 1, change);
      workspace.run(sweeps.correction);
      // Eq. 14, and the viscous term that makes it converge at any step.
      this.update(s, 1, shift, potential, -1, divergence);
      this.fillVelocity();

      const moved = maxAbs(change);
      speed = Math.max(speed, moved);
      const size = Math.max(moved, this.length * maxAbs(divergence));
      residuals[m] = size / speed;
      this.iterations = m + 1;
      if (size <= tolerance * speed || !Number.isFinite(size)) return;
    }
    const message =
      `the inner iteration must reach a tolerance of ${tolerance} in ${maxIterations} iterations; got ` +
      `${residuals[maxIterations - 1].toPrecision(3)}. Raise maxIterations, or take a shorter step`;
    throw new PadeflowError('NOT_CONVERGED', message, { residuals: residuals.slice(0, maxIterations) });
  }

  /** target = own · target + a · x + b · y. */
  private update(
    target: Float64Array,
    own: number,
    a: number,
    x: Float64Array,
    b: number = 0,
    y?: Float64Array,
  ): void {
    const { weights, vectors } = this;
    weights[0] = own;
    weights[1] = a;
    weights[2] = b;
    vectors[0] = target;
    vectors[1] = x;
    vectors[2] = y ?? x;
    this.workspace.combine(target, weights, vectors, y ? 3 : 2);
  }
}
