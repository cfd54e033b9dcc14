// The time step of Abide and Viazzo (2005), eqs 3 to 6, on padded fields.

import { copyInto, sizeOf } from '../../../core/arrays.js';
import { EXTRAPOLATION } from '../../../elliptic/blocks/block-solver.js';
import { denseOf } from '../../../elliptic/eigen-modes.js';
import type { BlockDomain } from '../../../grid/blocks/domain.js';
import type { Field } from '../../../grid/field.js';
import { addingProgram } from '../../../kernels/builder.js';
import { combine } from '../../../kernels/combine.js';
import { type Execution, runSweeps } from '../../../kernels/execution.js';
import { chainMaps, selectionMap } from '../../../kernels/line-map.js';
import type { Sweep } from '../../../kernels/sweep.js';
import { type BoundaryPiece, blockProblem, boundaryPieces } from '../../parts/blocks/sides.js';
import { convectionPrograms, convectionSweeps } from '../../parts/tensor/staggered/padded/convection.js';
import { Faces, faceOf } from '../../parts/tensor/staggered/padded/faces.js';
import {
  fillLayer,
  type Layer,
  layerOf,
  type PaddedVelocity,
  PRESCRIBED,
  paddedVelocity,
} from '../../parts/tensor/staggered/padded/fields.js';
import { forceWriter } from '../../parts/tensor/staggered/padded/force.js';
import { extrapolationWeight, type PressureHistory } from '../../parts/tensor/staggered/padded/history.js';
import { type MacSide, MacSides } from '../../parts/tensor/staggered/sides.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { CarriedState } from '../../run/carried.js';
import { DiffusionStage, ProjectionStage, perAxis } from './block-stages.js';
import { kinkRelaxation } from './kinks.js';

/**
 * Diffusion takes `implicit` time units at the new level. Half the step is Crank-Nicolson. More is stable too, and a
 * third level keeps the order, so a changing step needs new influence matrices only when it leaves this range.
 */
const IMPLICIT_SHARE = { least: 0.5 - 1e-9, fresh: 0.7, most: 1.5 } as const;

/** The tangential component along one piece of the boundary. */
interface Tangent {
  readonly velocity: Layer;
  readonly gradient: Layer;
  /** From the ghost inward, the weights of the value on the boundary. */
  readonly weights: Float64Array;
}

function onBoundary({ data, indices, inward }: Layer, weights: Float64Array, k: number): number {
  let sum = 0;
  for (let m = 0; m < weights.length; m++) sum += weights[m] * data[indices[k] + m * inward];
  return sum;
}

export class KimMoin {
  readonly faces: Faces;
  readonly projection: ProjectionStage;
  readonly diffusion: DiffusionStage;
  // With the faces and the projection's gradient, these carry the state from step to step.
  readonly velocity: PaddedVelocity;
  private readonly lastConvection: Float64Array;
  private readonly lastLaplacian: Float64Array;
  private lastDt: number = 0;
  private implicit: number = 0;

  private readonly convection: Float64Array;
  private readonly laplacian: Float64Array;
  private readonly source: Float64Array;
  private readonly terms: Float64Array[];
  private readonly factors: Float64Array = new Float64Array(6);
  private readonly explicitSweeps: Sweep[][];
  private readonly forces: ((t: number) => void)[];
  private readonly relaxKinks: (dt: number) => void;
  private readonly pieces: readonly BoundaryPiece[];
  private readonly tangents: readonly Tangent[];

  /** @param shown By block and component, the velocity without ghosts. Each step writes to it. */
  constructor(
    private readonly problem: CheckedProblem<BlockDomain>,
    private readonly shown: readonly (readonly Field[])[],
    private readonly history: PressureHistory,
    private readonly execution: Execution,
  ) {
    const { domain, force, startTime } = problem;
    const grids = domain.blocks.map(({ grid }) => grid);
    const [velocity, convection, laplacian, source] = [0, 1, 2, 3].map(() => paddedVelocity(grids));
    this.velocity = velocity;
    [this.convection, this.laplacian, this.source] = [convection.values, laplacian.values, source.values];
    [this.lastConvection, this.lastLaplacian] = [source.values.slice(), source.values.slice()];
    this.terms = [velocity.values, this.convection, this.lastConvection, this.laplacian, this.lastLaplacian];
    this.pieces = boundaryPieces(problem);
    this.projection = new ProjectionStage(domain, velocity, execution);
    this.diffusion = new DiffusionStage(domain, this.pieces, source, velocity, execution);
    this.relaxKinks = kinkRelaxation(this.diffusion.systems, velocity, problem.viscosity);

    const { operators } = this.projection.system;
    const scratch = new Float64Array(grids.reduce((most, grid) => Math.max(most, sizeOf(grid.shape())), 0));
    const programs = perAxis(operators, convectionPrograms);
    const seconds = perAxis(operators, ({ second }) => {
      const nodes = second('nodes');
      const withEnds = chainMaps(
        nodes,
        selectionMap(nodes.inputs, nodes.outputs, (i) => i - 1),
      );
      return { nodes: addingProgram(withEnds), centers: addingProgram(second('centers')) };
    });
    this.explicitSweeps = grids.flatMap((grid, block) => [
      ...convectionSweeps(grid, programs[block], velocity.fields[block], convection.fields[block], scratch),
      ...velocity.fields[block].map(({ along }, c) =>
        along.map((view, dim) => ({
          program: seconds[block][dim][dim === c ? 'nodes' : 'centers'],
          dim,
          fields: [view, laplacian.fields[block][c].inner],
        })),
      ),
    ]);
    this.forces = [];
    if (force) {
      const { values, fields } = paddedVelocity(grids);
      this.terms.push(values);
      this.forces = grids.map((_, block) => forceWriter(blockProblem(problem, block), fields[block]));
    }

    const weights = perAxis(operators, (own) => own.weights('centers'));
    const samplers = grids.map((_, block) => new MacSides(blockProblem(problem, block), weights[block]));
    this.faces = new Faces(
      this.pieces.map(({ grid, block, dim, end }) =>
        faceOf(grid, samplers[block].at(dim, end) as MacSide, shown[block]),
      ),
      samplers,
    );
    // The rule is the same from both ends.
    const endWeights = perAxis(operators, ({ toNodes }) =>
      denseOf(
        chainMaps(
          toNodes,
          selectionMap(1, toNodes.outputs, () => 0),
        ),
      ),
    );
    this.tangents = this.pieces.map(({ block, dim, end }) => ({
      velocity: layerOf(velocity.fields[block][1 - dim].whole, dim, end),
      gradient: layerOf(this.projection.gradient.fields[block][1 - dim].whole, dim, end),
      weights: endWeights[block][dim],
    }));
    this.faces.start(startTime);
    this.adopt();
  }

  /** Starts afresh from the shown velocity: makes it continuous and solenoidal, and finds its ghosts. */
  adopt(): void {
    const { velocity, shown, faces, pieces, tangents } = this;
    const { fields } = velocity;
    fields.forEach((pair, block) => {
      for (let c = 0; c < 2; c++) copyInto(pair[c].inner, shown[block][c]);
    });
    this.problem.domain.blocks.forEach(({ sides }, block) => {
      for (const [dim, [, side]] of sides.entries()) {
        if (side.kind !== 'interface') continue;
        const [own, other] = [
          layerOf(fields[block][dim].inner, dim, 1),
          layerOf(fields[side.neighbor][dim].inner, dim, 0),
        ];
        const mean = Float64Array.from(
          own.indices,
          (index, k) => (own.data[index] + other.data[other.indices[k]]) / 2,
        );
        for (const layer of [own, other]) fillLayer(layer, PRESCRIBED, mean);
      }
    });
    for (const [p, { block, dim, end }] of pieces.entries())
      fillLayer(layerOf(fields[block][dim].inner, dim, end), PRESCRIBED, faces.all[p].velocity[dim]);
    this.projection.project();
    for (const pair of fields)
      for (const c of [0, 1])
        for (const end of [0, 1]) fillLayer(layerOf(pair[c].whole, 1 - c, end), [0, ...EXTRAPOLATION]);
    for (const [p, { dim, condition }] of pieces.entries()) {
      const { velocity: layer, weights } = tangents[p];
      const values = faces.all[p].velocity[1 - dim];
      for (let k = 1; k < values.length - 1; k++) {
        if (condition.kind === 'convectiveOutflow') values[k] = onBoundary(layer, weights, k);
        else if (condition.kind !== 'freeSlip')
          layer.data[layer.indices[k]] += (values[k] - onBoundary(layer, weights, k)) / weights[0];
      }
    }
    this.lastDt = 0;
    this.show();
  }

  carried(): CarriedState {
    const { velocity, lastConvection, lastLaplacian, projection, lastDt, implicit } = this;
    return {
      arrays: {
        velocity: velocity.values,
        gradient: projection.gradient.values,
        lastConvection,
        lastLaplacian,
      },
      numbers: { lastDt, implicit },
      restore: (saved) => Object.assign(this, saved),
    };
  }

  /** Takes a first step and undoes it, but for its pressure. */
  rehearse(t: number, dt: number): void {
    const [start, restoreFaces] = [this.velocity.values.slice(), this.faces.saved(t)];
    this.implicit = dt / 2;
    this.advance(t, dt, 0, 0);
    this.velocity.values.set(start);
    restoreFaces();
  }

  step(t: number, dt: number): void {
    const { lastDt, implicit } = this;
    const weight = extrapolationWeight(dt, lastDt);
    // The boundary values of eq. 3 need the φ of a step before.
    if (weight === 0) this.rehearse(t, dt);
    else if (implicit < IMPLICIT_SHARE.least * dt || implicit > IMPLICIT_SHARE.most * dt)
      this.implicit = IMPLICIT_SHARE.fresh * dt;
    this.advance(t, dt, weight, weight === 0 ? 1 : dt / lastDt);
    this.lastDt = dt;
    this.show();
  }

  /**
   * @param weight Of the Adams-Bashforth formula.
   * @param growth What turns the last potential's gradient into dt · grad φ.
   */
  private advance(t: number, dt: number, weight: number, growth: number): void {
    const { factors, implicit, faces, pieces, tangents } = this;
    const { viscosity } = this.problem;
    this.convection.fill(0);
    this.laplacian.fill(0);
    for (const sweeps of this.explicitSweeps) runSweeps(sweeps, this.execution);
    for (const write of this.forces) write(t + dt / 2);
    const shift = 1 / (viscosity * implicit);
    const lagged = 2 * weight * (implicit - dt / 2);
    factors[0] = -shift;
    factors[1] = -shift * dt * (1 + weight);
    factors[2] = shift * dt * weight;
    factors[3] = -(dt - implicit - lagged) / implicit;
    factors[4] = -lagged / implicit;
    factors[5] = -shift * dt;
    combine(this.source, factors, this.terms, this.terms.length);
    this.lastConvection.set(this.convection);
    this.lastLaplacian.set(this.laplacian);

    this.relaxKinks(dt);
    faces.advance(t + dt, dt);
    for (let p = 0; p < pieces.length; p++) {
      const { dim, condition } = pieces[p];
      const boundary = this.diffusion.boundary[p];
      for (let c = 0; c < 2; c++) boundary[c].set(faces.all[p].velocity[c]);
      if (condition.kind === 'freeSlip' || growth === 0) continue;
      const { gradient, weights } = tangents[p];
      const tangential = boundary[1 - dim];
      for (let k = 0; k < tangential.length; k++) tangential[k] += growth * onBoundary(gradient, weights, k);
    }
    this.diffusion.solve(shift);
    this.projection.project();
    this.history.shift(dt, weight === 0 ? 0 : this.lastDt);
    this.projection.pressure(dt, viscosity * implicit, this.history.latest);
  }

  private show(): void {
    const { fields } = this.velocity;
    for (let block = 0; block < fields.length; block++)
      for (let c = 0; c < 2; c++) copyInto(this.shown[block][c], fields[block][c].inner);
  }
}
