// The false transient of section 4: a sweep along each direction in turn.

import { zeros } from '../../../core/arrays.js';
import { maxOf } from '../../../core/reductions.js';
import type { ExecutionOptions } from '../../../kernels/execution.js';
import { addScaled, dot } from '../../../linalg/vector.js';
import { dotAt, largestLength, type NodalFlow, residualNorm } from '../../parts/curvilinear/nodal-flow.js';
import type { SteadySolver } from '../../run/method.js';
import { type HermitianSteps, LineSystem } from './line-system.js';
import { type HermitianSides, hermitianSides } from './sides.js';
import { BLOCK, F, FP, HermitianState } from './state.js';

/** The default step is chosen anew when the flow has become this much faster than it allowed for. */
const SPEED_MARGIN = 1.25;

/** Half the paper's limit, and within those that explicit convection and explicit mixed derivatives set. */
function stableStep({ flow, cross }: HermitianState, speed: number): number {
  const { interior, tangents, problem, scales } = flow;
  let [square, skew] = [Infinity, 0];
  for (const n of interior) {
    for (const tangent of tangents) square = Math.min(square, dotAt(tangent, tangent, n));
    skew = Math.max(skew, Math.abs(cross[n]));
  }
  const { viscosity } = problem;
  const spacing = Math.sqrt(square);
  return Math.min(
    spacing / (2 * Math.sqrt(3) * speed),
    viscosity / speed ** 2,
    (0.03 * spacing * scales.length) / viscosity,
    0.25 / (viscosity * skew),
  );
}

/**
 * The pressures that have no gradient in a closed domain, as orthonormal vectors: a constant, and the shortest wave
 * of each periodic direction with an even number of cells.
 */
function idleModes({ closed, lines, size }: NodalFlow): Float64Array[] {
  const modes = closed ? [new Float64Array(size).fill(1 / Math.sqrt(size))] : [];
  for (const { periodic, count, stride } of lines) {
    if (!periodic || count % 2 === 1) continue;
    modes.push(...modes.map((mode) => mode.map((value, n) => (Math.floor(n / stride) % 2 ? -value : value))));
  }
  return modes;
}

/**
 * Per node of a side, the square of g^12 over the g^mm that crosses it. With about that gain, and whatever the step,
 * the lagged mixed derivative and pressure feed back on themselves through the second derivative on the side.
 */
function sideFeedback({ flow, cross, direct }: HermitianState): Float64Array {
  return cross.map((skew, n) =>
    Math.max(
      ...flow.lines.map(({ next, previous }, m) =>
        next[n] < 0 || previous[n] < 0 ? (skew / direct[m][n]) ** 2 : 0,
      ),
    ),
  );
}

/** Per direction, a function that differentiates the other direction's slope of one component, by eqs. 11 and 22. */
function mixedUpdates(
  state: HermitianState,
  { defects }: HermitianSides,
  feedback: Float64Array,
): (() => void)[] {
  const fresh = new Float64Array(feedback.length);
  return [1, 0].map((c) => {
    const differentiate = state.crossDerivative(c, state.unknowns[c][F + c], fresh);
    const mixed = state.mixed[c];
    return () => {
      differentiate();
      if (defects) addScaled(fresh, fresh, 1, defects.mixed[c]);
      for (let n = 0; n < mixed.length; n++) mixed[n] += (fresh[n] - mixed[n]) / (1 + feedback[n]);
    };
  });
}

export function hermitianSolver(
  flow: NodalFlow,
  given: Partial<HermitianSteps>,
  execution: ExecutionOptions,
): SteadySolver {
  const { lines, interior, velocity, pressure, scales, problem } = flow;
  const state = new HermitianState(flow, execution);
  const sides = hermitianSides(state);
  const stress = scales.acceleration * scales.length;
  const units = Float64Array.from({ length: BLOCK }, (_, slot) => (slot % F === 2 ? stress : scales.speed));
  units[BLOCK - 1] = scales.speed * scales.length;
  const systems = lines.map(({ starts }, dim) =>
    Array.from(starts, (start) => new LineSystem(state, sides, dim, start, units)),
  );
  const feedback = sideFeedback(state);
  const updateMixed = mixedUpdates(state, sides, feedback);
  const modes = idleModes(flow);
  const scratch = new Float64Array(BLOCK * Math.max(lines[0].count, lines[1].count));
  const divergence = new Float64Array(flow.size);
  const compressibility = given.compressibility ?? problem.viscosity / Math.max(maxOf(feedback), 1);
  const steps = { dt: 0, compressibility };
  let allowedSpeed = 0;

  function factorFor(speed: number): void {
    allowedSpeed = given.dt === undefined ? SPEED_MARGIN * speed : Infinity;
    steps.dt = given.dt ?? stableStep(state, speed);
    for (const system of systems.flat()) system.factor(steps);
  }

  function removeIdleModes(values: Float64Array): void {
    for (const mode of modes) addScaled(values, values, -dot(mode, values), mode);
  }

  factorFor(scales.speed);
  for (const update of updateMixed) update();
  return {
    ...flow.fields,
    divergence() {
      const result = zeros(flow.domain.shape());
      state.writeDivergence(result.data);
      return result;
    },
    residual(): number {
      let momentum = 0;
      for (let k = 0; k < interior.length; k++) {
        const n = interior[k];
        for (let c = 0; c < 2; c++)
          momentum +=
            (state.drivingTerms(1, c, n) - state.pressureGradients[1][c][n] * state.unknowns[1][FP][n]) ** 2;
      }
      // The part of the divergence that no pressure can act on is of the size of the truncation error.
      state.writeDivergence(divergence);
      removeIdleModes(divergence);
      for (const n of sides.givenPressure) divergence[n] = 0;
      return residualNorm(flow, momentum, dot(divergence, divergence));
    },
    iterate(): void {
      const speed = largestLength(velocity);
      // Far beyond the scale of the data, the iteration is diverging, and shorter steps would only hide that.
      if (speed > allowedSpeed && speed < 100 * scales.speed) factorFor(speed);
      for (let dim = 0; dim < 2; dim++) {
        updateMixed[dim]();
        for (const system of systems[dim]) system.advance(steps, scratch);
      }
      removeIdleModes(pressure);
    },
    report: () => ({ ...steps }),
  };
}
