import { axis, sample } from 'padeflow';
import { maxDifference } from '../../../support/numbers.js';

const { PI } = Math;

export const span = (cells) => axis({ cells, to: 2 * PI, periodic: true });
export const errorOf = ({ domain }, values, exact) =>
  maxDifference(values, sample(domain, exact, { at: values.at }));
export const velocityError = (flow, exact) =>
  Math.max(
    ...flow.velocity.map((values, c) => errorOf(flow, values, (x, y, z) => exact(x, y, z, flow.time)[c])),
  );
