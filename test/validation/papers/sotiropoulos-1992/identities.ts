import { fixedPressure, noSlip } from 'padeflow';
import { addBlend, BlendedPoisson } from '../../../../src/flow/methods/sotiropoulos-1992/pressure.js';
import { nodalFlow } from '../../../../src/flow/parts/curvilinear/nodal-flow.js';
import { checkProblem } from '../../../../src/flow/problem/check-problem.js';
import { warpedGrid } from '../../../support/warped.js';
import { atMost, exact } from '../../check.js';

function roughFlow() {
  const boundary = { i: [noSlip(), fixedPressure()], j: noSlip(), k: noSlip() };
  const flow = nodalFlow(checkProblem({ domain: warpedGrid(6, 3), viscosity: 1, boundary }), {
    name: '',
    accuracy: 2,
    fewestCells: 4,
  });
  const rough = (seed) => flow.volume.map((_, n) => 1.5 + Math.sin(seed * n * n));
  for (const [k, values] of [...flow.velocity, flow.pressure].entries()) values.set(rough(k + 1));
  return { flow, rough };
}

/** The fourth difference that the solver uses, against the compact operator less the wide one. */
export function blendDefect() {
  const { flow, rough } = roughFlow();
  const [beta, p] = [rough(7), flow.pressure];
  let largest = 0;
  for (const line of flow.lines) {
    const s = line.stride;
    const ours = new Float64Array(flow.size);
    addBlend(line, flow.interior, beta, p, 1, ours);
    for (const n of flow.interior) {
      const compact =
        ((beta[n + s] + beta[n]) * (p[n + s] - p[n]) - (beta[n] + beta[n - s]) * (p[n] - p[n - s])) / 2;
      const wide = (beta[n + s] * (p[n + 2 * s] - p[n]) - beta[n - s] * (p[n] - p[n - 2 * s])) / 4;
      const beside = [1, line.count - 2].includes(Math.floor(n / s) % line.count);
      largest = Math.max(largest, Math.abs(ours[n] - (beside ? 0 : compact - wide)));
    }
  }
  return largest;
}

/** The one formula with no step on the sides, against eq. 18.2, which leaves out the momentum equation there. */
export function nearWallDefect() {
  const { flow, rough } = roughFlow();
  const inner = new Set(flow.interior);
  const momentum = [8, 9, 10].map(rough);
  const steps = rough(11);
  const poisson = new BlendedPoisson(flow, 0);
  poisson.assemble(
    steps.map((step, n) => (inner.has(n) ? step : 0)),
    momentum,
  );
  const flux = (m, n) =>
    flow.areas[m].reduce(
      (sum, area, c) =>
        sum + area[n] * (flow.velocity[c][n] - (inner.has(n) ? steps[n] * momentum[c][n] : 0)),
      0,
    );
  const expected = (n) =>
    flow.lines.reduce((sum, { stride }, m) => sum + (flux(m, n + stride) - flux(m, n - stride)) / 2, 0);
  return Math.max(...[...inner].map((n) => Math.abs(poisson.residual[n] - expected(n))));
}

export const studies = [
  {
    run: () => [
      atMost('the blend as a fourth difference', exact('eq. 15'), 1e-12, blendDefect()),
      atMost('the pressure equation beside a wall', exact('eq. 18.2'), 1e-12, nearWallDefect()),
    ],
  },
];
