import { navierStokes, sample } from 'padeflow';
import { maxDifference } from '../../support/numbers.js';

export async function after(until, problem, options = {}) {
  const flow = navierStokes(problem);
  await flow.run({ until, ...options });
  return flow;
}

export const errorOf = (values, { domain }, exact) =>
  maxDifference(values, sample(domain, exact, { at: values.at }));
