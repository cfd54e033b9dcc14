// What the studies of the boundary-fitted methods share.
import { navierStokes, volumeMean } from 'padeflow';
import { manufacturedFlow } from 'padeflow/verify';
import { rmsError } from '../flow/order-study.js';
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

/** The rms errors of a forced steady flow on a grid whose lines are up to 50 degrees from orthogonal. */
export async function warpedFlowErrors(method, cells: number, dt: number) {
  const domain = warpedGrid(cells);
  const { problem, velocity, pressure } = manufacturedFlow({
    domain,
    viscosity: 0.1,
    velocity: ['sin(2*x + 0.3) * cos(2*y)', '-cos(2*x + 0.3) * sin(2*y)'],
    pressure: 'cos(2*x - y) + x*y',
  });
  const flow = navierStokes(problem, method);
  await flow.run({ until: 1, dt });
  const p = flow.pressure;
  const [x, y] = domain[p.at[0]].map(({ data }) => data);
  for (let n = 0; n < x.length; n++) p.data[n] -= pressure(x[n], y[n]);
  const level = volumeMean(flow, p);
  for (let n = 0; n < x.length; n++) p.data[n] = (p.data[n] - level) ** 2;
  return { velocity: rmsError({ flow, velocity }), pressure: Math.sqrt(volumeMean(flow, p)) };
}
