// Four-stage Runge-Kutta with one pressure sweep per step, section c of the paper.

import { wrap } from '../../../core/arrays.js';
import { maxOf } from '../../../core/reductions.js';
import type { ExecutionOptions } from '../../../kernels/execution.js';
import { newVectors, removeMean } from '../../../linalg/vector.js';
import { evenTridiagonal } from '../../parts/curvilinear/lines.js';
import {
  type Components,
  centralDivergence,
  dotAt,
  type NodalFlow,
  residualNorm,
} from '../../parts/curvilinear/nodal-flow.js';
import {
  extrapolateEdges,
  imposeSlope,
  sideNodes,
  updateFreeVelocity,
} from '../../parts/curvilinear/side-nodes.js';
import type { SteadySolver } from '../../run/method.js';
import { localSteps } from './local-steps.js';
import { BlendedPoisson } from './pressure.js';
import { MomentumTerms } from './terms.js';
import type { EddyField } from './turbulence.js';

export interface BlendedSettings {
  readonly blend: number;
  readonly cfl: number;
  readonly pressureRelaxation: number;
  /** Per direction. */
  readonly smoothing: readonly number[];
  readonly eddyField: EddyField | undefined;
}

const STAGES = [1 / 4, 1 / 3, 1 / 2, 1];

/** Eq. 21 in place, for a residual that is 0 on the sides. */
function residualSmoother(
  { lines, domain }: NodalFlow,
  smoothing: readonly number[],
  residual: Components,
  execution: ExecutionOptions,
): () => void {
  const views = residual.map((data) => wrap(data, domain.shape()));
  const solves = lines.flatMap((line, dim) => {
    if (smoothing[dim] === 0) return [];
    const { solve } = evenTridiagonal(line, -smoothing[dim], 1 + 2 * smoothing[dim], execution);
    return views.map((out) => () => solve(out, { dim, out }));
  });
  return () => {
    for (const solve of solves) solve();
  };
}

export function blendedSolver(
  flow: NodalFlow,
  settings: BlendedSettings,
  execution: ExecutionOptions,
): SteadySolver {
  const { velocity, pressure, force, gradients, interior, size, problem } = flow;
  const d = velocity.length;
  const sides = sideNodes(flow);
  const terms = new MomentumTerms(flow);
  const poisson = new BlendedPoisson(flow, settings.blend);
  const [start, viscous, slope, residual] = [0, 1, 2, 3].map(() => newVectors(d, size));
  const [steps, eddies, viscosity] = newVectors(3, size);
  const updateSteps = localSteps(flow, settings.cfl, settings.smoothing);
  const smooth = residualSmoother(flow, settings.smoothing, residual, execution);
  let norm = 0;

  /** Eq. 10.1. Only the convection is new at each stage. */
  function updateResidual(): void {
    for (let c = 0; c < d; c++) {
      const out = residual[c];
      const pushed = slope[c];
      const dragged = viscous[c];
      const forced = force[c];
      for (let k = 0; k < interior.length; k++) {
        const n = interior[k];
        out[n] = pushed[n] - dragged[n] - forced[n];
      }
    }
    terms.addConvection(residual);
  }

  /** Eq. 19, with the viscous term extrapolated to the side. */
  function updateSidePressure(): void {
    for (const side of sides.faces) {
      const { node, dim, inward } = side;
      let normal = 0;
      for (let c = 0; c < d; c++) {
        const drag = 2 * viscous[c][node + inward] - viscous[c][node + 2 * inward];
        normal +=
          gradients[dim][c][node] * (force[c][node] + drag - dotAt(terms.gradient[c], velocity, node));
      }
      imposeSlope(flow, side, pressure, normal);
    }
    extrapolateEdges(sides, pressure);
  }

  /** What the first stage of the next step needs, which also tells how far the flow is from steady. */
  function evaluate(): void {
    terms.updateGradient();
    settings.eddyField?.(terms.gradient, eddies);
    for (let n = 0; n < size; n++) viscosity[n] = problem.viscosity + eddies[n];
    terms.viscous(viscosity, viscous);
    updateSteps(eddies, steps);
    updateResidual();
    let momentum = 0;
    for (let n = 0; n < size; n++) momentum += dotAt(residual, residual, n);
    norm = residualNorm(flow, momentum, poisson.assemble(steps, residual));
  }

  updateFreeVelocity(flow, sides);
  terms.pressureGradient(slope);
  evaluate();
  return {
    ...flow.fields,
    divergence: () => centralDivergence(flow),
    residual: () => norm,
    iterate(): void {
      poisson.relax(settings.pressureRelaxation);
      updateSidePressure();
      if (flow.closed) removeMean(pressure);
      terms.pressureGradient(slope);
      for (let c = 0; c < d; c++) start[c].set(velocity[c]);
      for (const stage of STAGES) {
        updateResidual();
        smooth();
        for (let c = 0; c < d; c++) {
          const q = velocity[c];
          const old = start[c];
          const rate = residual[c];
          for (let n = 0; n < size; n++) q[n] = old[n] - stage * steps[n] * rate[n];
        }
        updateFreeVelocity(flow, sides);
      }
      evaluate();
    },
    report: () => ({ largestEddyViscosity: maxOf(eddies) }),
  };
}
