import type { FlowSolver } from '../../run/method.js';
import type { DiamondOperators } from './operators.js';

/** The part of the stability limit that a controlled step takes. */
const SAFETY = 0.9;

export function stepControl(
  { volumes, laplacian }: DiamondOperators,
  [u, v]: readonly Float64Array[],
  viscosity: number,
): Pick<FlowSolver, 'convectionRate' | 'stepLimit'> {
  const { centers, normals, areas } = volumes;
  const [nx, ny] = normals;
  const diffusionRate = areas.reduce((most, _, m) => {
    const row = laplacian.weights.subarray(laplacian.starts[m], laplacian.starts[m + 1]);
    return Math.max(most, (viscosity * row.reduce((sum, weight) => sum + Math.abs(weight), 0)) / 2);
  }, 0);

  function convectionRate(): number {
    let rate = 0;
    for (let m = 0, edge = 0; m < centers.length; m++, edge += 4) {
      // The normals of two edges that meet sum to that of a diagonal.
      const a = u[centers[m]];
      const b = v[centers[m]];
      const across = Math.abs(a * (nx[edge] + nx[edge + 1]) + b * (ny[edge] + ny[edge + 1]));
      const along = Math.abs(a * (nx[edge + 1] + nx[edge + 2]) + b * (ny[edge + 1] + ny[edge + 2]));
      rate = Math.max(rate, (across + along) / areas[m]);
    }
    return rate;
  }

  /** Forward Euler needs dt · |u|² ≤ 2ν besides its limit for the shortest wave. */
  function stepLimit(): number {
    let square = 0;
    for (let node = 0; node < u.length; node++) square = Math.max(square, u[node] ** 2 + v[node] ** 2);
    return SAFETY * Math.min(1 / (diffusionRate + convectionRate() / 2), (2 * viscosity) / square);
  }

  return { convectionRate, stepLimit };
}
