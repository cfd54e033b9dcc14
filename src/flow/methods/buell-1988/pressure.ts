import type { Field } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { Calculus } from '../../run/method.js';
import { PHI, THETA } from './modes.js';
import type { ModalFlow } from './nodal-fields.js';

/** The horizontal momentum equations give each mode, and the vertical one gives the mean. */
export function writePressure(
  problem: CheckedProblem<Grid>,
  flow: ModalFlow,
  calculus: Calculus,
  result: Field,
): void {
  const { layer, modes, profile, analyze, synthesize, velocity } = flow;
  const { horizontal, depth, speed, bottom, difference } = layer;
  const [{ cells }, up] = [layer.vertical, velocity.length - 1];
  const convection = horizontal.map((_, c) => {
    const gradient = calculus.gradient(velocity[c]);
    gradient[0].data.set(
      gradient[0].data.map((_, n) =>
        gradient.reduce((sum, { data }, dim) => sum + velocity[dim].data[n] * data[n], 0),
      ),
    );
    return analyze(gradient[0], c);
  });
  const weight = (problem.scalars[0].buoyancy?.[up] ?? 0) * depth;
  const [theta, slope] = [profile(0, THETA), profile(0, THETA + 1)];
  let trapezoid = 0;
  const mean = theta.map((_, k) => {
    const z = k / cells;
    trapezoid += k > 0 ? (theta[k - 1] + theta[k]) / (2 * cells) : 0;
    const integral = trapezoid - (slope[k] - slope[0]) / (12 * cells ** 2) - (z * z) / 2;
    const stress = modes.reduce(
      (sum, { c2, g }, m) => sum + (g / 4) * (speed * c2 * profile(m, PHI)[k]) ** 2,
      0,
    );
    return weight * (bottom * z + difference * integral) - stress;
  });
  synthesize(result, -1, (m, k) => {
    const { a, b, c2 } = modes[m];
    if (m === 0) return mean[k];
    const viscous =
      ((problem.viscosity * speed) / depth) * (profile(m, PHI + 3)[k] - c2 * profile(m, PHI + 1)[k]);
    return viscous + (depth * (a * convection[0][m][k] + b * convection[up - 1][m][k])) / c2;
  });
}
