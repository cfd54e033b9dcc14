// div(2 ν_t S) on a staggered grid. ν_t and the normal strains sit at the centers, and the shears on the cell edges.

import { type DoubleArray, forEachIndex, type Strided, sizeOf, wrap } from '../../../core/arrays.js';
import { maxAbs } from '../../../core/reductions.js';
import type { Grid } from '../../../grid/grid.js';
import { addingProgram, programOf } from '../../../kernels/builder.js';
import { chainMaps, type LineMap, rowsMap, scaleMap } from '../../../kernels/line-map.js';
import { sparseRows } from '../../../kernels/sparse-rows.js';
import type { Sweep } from '../../../kernels/sweep.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { cellWidths } from '../../../operators/ghosts.js';
import type { ViscosityOfStrain } from '../../parts/eddy-model.js';
import { toInnerCenters } from '../../parts/tensor/staggered/padded/convection.js';
import { nodesAlong, type PaddedField } from '../../parts/tensor/staggered/padded/fields.js';
import { inverseSquareWidth } from '../../parts/tensor/step-control.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { sideName } from '../../problem/domain.js';
import type { CarriedState } from '../../run/carried.js';
import type { HermitianLine } from './lines.js';

/** How many arrays of the size of the nodes `eddyStress` allocates, at most. */
export const EDDY_ARRAYS = 9;

/** The mean of two centers, which keeps a viscosity positive. It is 0 on a wall. */
function averageToNodes({ domain, sides }: CheckedProblem<Grid>, dim: number): LineMap {
  const { cells, periodic, nodes } = domain.axes[dim];
  return rowsMap(
    sparseRows(nodes.length, cells, (i, add) => {
      if (periodic || i % cells > 0) for (const j of [i + cells - 1, i]) add(j % cells, 0.5);
      else if (sides.get(sideName(dim, i / cells))?.kind !== 'wall') add(Math.min(i, cells - 1), 1);
    }),
  );
}

/** The gradient of centers without ghosts, which it extrapolates linearly. */
function innerGradient({ axis: { cells, periodic }, gradient }: HermitianLine): LineMap {
  if (periodic) return gradient;
  const extend = sparseRows(cells + 2, cells, (i, add) => {
    const nearest = Math.min(Math.max(i - 1, 0), cells - 1);
    const beyond = i - 1 - nearest;
    add(nearest, 1 + Math.abs(beyond));
    add(nearest - beyond, -Math.abs(beyond));
  });
  return chainMaps(rowsMap(extend), gradient);
}

function addSquares(target: Float64Array, factor: number, values: Float64Array): void {
  for (let n = 0; n < target.length; n++) target[n] += factor * values[n] * values[n];
}

function multiply(target: Float64Array, factors: Float64Array): void {
  for (let n = 0; n < target.length; n++) target[n] *= factors[n];
}

export interface EddyStress {
  /** Adds the term to the rates. */
  add(): void;
  /** The largest ν_t of the last call. */
  largest(): number;
  /** The ν_t that would be as stiff in the finest cells, where the real one is often least. */
  stiffest(): number;
  carried(): CarriedState;
}

export function eddyStress(
  problem: CheckedProblem<Grid>,
  lines: readonly HermitianLine[],
  viscosityOf: ViscosityOfStrain,
  fields: { velocity: readonly PaddedField[]; rates: readonly PaddedField[]; workspace: Workspace },
): EddyStress {
  const { domain } = problem;
  const { velocity, rates, workspace } = fields;
  const [first, second] = [0, 1].map(() => workspace.allocate(sizeOf(domain.shape())));
  const arrayAt = (dims: number[], room?: Float64Array): DoubleArray => {
    const shape = domain.shape(nodesAlong(domain, ...dims));
    return wrap(room?.subarray(0, sizeOf(shape)) ?? workspace.allocate(sizeOf(shape)), shape);
  };
  const setting = (map: LineMap, dim: number, ...pair: Strided[]): Sweep => ({
    program: programOf(map),
    dim,
    fields: pair,
  });
  const adding = (map: LineMap, dim: number, ...pair: Strided[]): Sweep => ({
    program: addingProgram(map),
    dim,
    fields: pair,
  });
  const viscosity = arrayAt([]);
  const widths = domain.axes.map((line) => cellWidths(line, 'centers'));
  const finest = inverseSquareWidth(domain);
  const stiffness = new Float64Array(viscosity.size);
  forEachIndex(viscosity.shape, (index, n) => {
    stiffness[n] = index.reduce((sum, i, dim) => sum + widths[dim][i] ** -2, 0) / finest;
  });
  const normals = lines.map((line, c) => {
    const strain = arrayAt([]);
    return {
      strain: strain.data,
      measure: [setting(line.divergence, c, velocity[c].inner, strain)],
      apply: [adding(scaleMap(innerGradient(line), 2), c, strain, rates[c].inner)],
    };
  });
  const shears = lines.flatMap((a, i) =>
    lines.slice(0, i).map((b, j) => {
      const [strain, between] = [arrayAt([i, j]), arrayAt([j], first)];
      const [centered, onEdges] = [arrayAt([], second), arrayAt([i, j], second)];
      return {
        strain: strain.data,
        measure: [
          setting(b.gradient, j, velocity[i].along[j], strain),
          adding(a.gradient, i, velocity[j].along[i], strain),
          setting(toInnerCenters(a), i, strain, between),
          setting(toInnerCenters(b), j, between, centered),
        ],
        spread: [
          setting(averageToNodes(problem, j), j, viscosity, between),
          setting(averageToNodes(problem, i), i, between, onEdges),
        ],
        apply: [
          adding(b.divergence, j, strain, rates[i].inner),
          adding(a.divergence, i, strain, rates[j].inner),
        ],
      };
    }),
  );
  return {
    largest: () => maxAbs(viscosity.data),
    carried: () => ({ arrays: { viscosity: viscosity.data } }),
    stiffest() {
      let most = 0;
      for (let n = 0; n < stiffness.length; n++) most = Math.max(most, viscosity.data[n] * stiffness[n]);
      return most;
    },
    add() {
      viscosity.data.fill(0);
      for (const { measure, strain } of normals) {
        workspace.run(measure);
        addSquares(viscosity.data, 2, strain);
      }
      for (const { measure } of shears) {
        workspace.run(measure);
        addSquares(viscosity.data, 1, second);
      }
      viscosityOf(viscosity.data);
      for (const { strain, apply } of normals) {
        multiply(strain, viscosity.data);
        workspace.run(apply);
      }
      for (const { strain, spread, apply } of shears) {
        workspace.run(spread);
        multiply(strain, second);
        workspace.run(apply);
      }
    },
  };
}
