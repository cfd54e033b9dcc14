// What the studies of the boundary-fitted methods share.
import { field, navierStokes, volumeMean } from 'padeflow';
import { manufacturedFlow } from 'padeflow/verify';
import { warpedGrid } from '../support/warped.js';

/** Steps until no velocity changes faster than `rate`, and returns the time. */
export function marchUntilStill(flow, dt: number, rate: number, limit: number): number {
  const before = flow.velocity.map(({ data }) => data.slice());
  for (let change = Infinity; change >= rate * dt; ) {
    if (flow.time > limit) throw new Error(`still changing at ${change / dt} at t = ${flow.time}`);
    flow.step(dt);
    change = 0;
    for (const [c, { data }] of flow.velocity.entries()) {
      for (let n = 0; n < data.length; n++) change = Math.max(change, Math.abs(data[n] - before[c][n]));
      before[c].set(data);
    }
  }
  return flow.time;
}

const STEADY_FLOWS = {
  2: {
    velocity: ['sin(2*x + 0.3) * cos(2*y)', '-cos(2*x + 0.3) * sin(2*y)'],
    pressure: 'cos(2*x - y) + x*y',
  },
  3: {
    velocity: ['sin(2*x + 0.3) * cos(2*y) + sin(z)', '-cos(2*x + 0.3) * sin(2*y)', 'cos(x + y)'],
    pressure: 'cos(2*x - y + z) + x*y',
  },
};

/** The rms errors of a forced steady flow on a grid whose lines are up to 50 degrees from orthogonal. */
export async function warpedFlowErrors(method, cells: number, dt: number, dimensions = 2) {
  const domain = warpedGrid(cells, dimensions);
  const { problem, velocity, pressure } = manufacturedFlow({
    domain,
    viscosity: 0.1,
    ...STEADY_FLOWS[dimensions],
  });
  const flow = navierStokes(problem, method);
  await flow.run({ until: 1, dt });
  const [x, y, z] = domain[flow.pressure.at[0]].map(({ data }) => data);
  const scratch = field(domain, { at: flow.pressure.at[0] });
  const mean = (value) => {
    for (let n = 0; n < x.length; n++) scratch.data[n] = value(n, [x[n], y[n], z?.[n] ?? 0, flow.time]);
    return volumeMean(flow, scratch);
  };
  const { data: p } = flow.pressure;
  const level = mean((n, point) => p[n] - pressure(...point));
  const square = (n, point) =>
    flow.velocity.reduce((sum, { data }, c) => sum + (data[n] - velocity(...point)[c]) ** 2, 0);
  return {
    velocity: Math.sqrt(mean(square)),
    pressure: Math.sqrt(mean((n, point) => (p[n] - pressure(...point) - level) ** 2)),
  };
}
