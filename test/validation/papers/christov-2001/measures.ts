// How the paper stops its iteration and measures its vortices.
import { poisson, sample, steadyFlow, vectorSplitting } from 'padeflow';

/**
 * Iterates until the measure of eq. 33 is within `tolerance`. `iterations` counts only until that measure times the
 * step, which is the relative change in one iteration, is within 1e-6. `total` counts them all.
 */
export async function solve(problem, dt, tolerance = 1e-6) {
  const controller = new AbortController();
  const result = { flow: undefined, iterations: undefined, total: 0 };
  const onProgress = ({ iterations, state }) => {
    const { relativeChange } = state.report;
    if (relativeChange * dt <= 1e-6) result.iterations ??= iterations;
    if (!(relativeChange <= tolerance) || !result.iterations) return;
    result.flow = state;
    result.total = iterations;
    controller.abort();
  };
  await steadyFlow(problem, vectorSplitting({ dt }), {
    tolerance: 1e-14,
    onProgress,
    signal: controller.signal,
  }).catch((error) => {
    if (!result.flow) throw error;
  });
  return result;
}

/** From the vorticity of eq. 34 and a Dirichlet problem, as in the paper. */
export function streamFunction({ domain, velocity: [u, v] }) {
  const n = domain.axes[0].cells;
  const rhs = sample(domain, () => 0);
  for (let i = 1; i < n; i++) {
    for (let j = 1; j < n; j++) {
      const vx = v.get(i + 1, j) + v.get(i + 1, j - 1) - v.get(i - 1, j) - v.get(i - 1, j - 1);
      const uy = u.get(i, j + 1) + u.get(i - 1, j + 1) - u.get(i, j - 1) - u.get(i - 1, j - 1);
      rhs.set(i, j, ((uy - vx) * n) / 4);
    }
  }
  return poisson(domain, { accuracy: 2, boundary: 'dirichlet' }).solve(rhs);
}

/** The least (`sign` -1) or greatest value and its place, from a quadratic through nine nodes. */
export function extremum(psi, sign) {
  const n = psi.shape[0] - 1;
  const best = psi.data.reduce((kept, value, k) => (sign * value > sign * psi.data[kept] ? k : kept), 0);
  const [i, j] = [Math.floor(best / (n + 1)), best % (n + 1)];
  const at = (a, b) => psi.get(i + a, j + b);
  const [gx, gy] = [(at(1, 0) - at(-1, 0)) / 2, (at(0, 1) - at(0, -1)) / 2];
  const [xx, yy] = [at(1, 0) - 2 * at(0, 0) + at(-1, 0), at(0, 1) - 2 * at(0, 0) + at(0, -1)];
  const xy = (at(1, 1) + at(-1, -1) - at(1, -1) - at(-1, 1)) / 4;
  const [dx, dy] = [xy * gy - yy * gx, xy * gx - xx * gy].map((value) => value / (xx * yy - xy * xy));
  return { value: at(0, 0) + (gx * dx + gy * dy) / 2, x: (i + dx) / n, y: (j + dy) / n };
}

export const primary = (flow) => extremum(streamFunction(flow), -1).value;

/** The velocity of a coarser solution, interpolated bilinearly. */
export function interpolated({ domain, velocity }) {
  const n = domain.axes[0].cells;
  return (x, y) =>
    velocity.map((values, c) => {
      const place = [x * n - (1 - c) / 2, y * n - c / 2];
      const [i, j] = place.map((s, dim) => Math.max(0, Math.min(Math.floor(s), values.shape[dim] - 2)));
      const [a, b] = [place[0] - i, place[1] - j];
      const along = (k) => (1 - b) * values.get(k, j) + b * values.get(k, j + 1);
      return (1 - a) * along(i) + a * along(i + 1);
    });
}
