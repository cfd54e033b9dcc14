import {
  leastSquaresVolumes,
  movingWall,
  navierStokes,
  noSlip,
  stabilizedElements,
  steadyFlow,
} from 'padeflow';

export async function marched(problem, options = {}, until = 2, steps = 50) {
  const flow = navierStokes(problem, stabilizedElements(options));
  await flow.run({ until, dt: until / steps });
  return flow;
}
export const steady = (problem, options = {}) => steadyFlow(problem, leastSquaresVolumes(options), {});
export const lid = { x: noSlip(), y: [noSlip(), movingWall([1, 0])] };
