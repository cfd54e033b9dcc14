import { sample } from 'padeflow';

/** Computed minus exact, at the points where a field sits. */
export function errorsAt(flow, values, exact): Float64Array {
  const expected = sample(flow.domain, (x, y, z) => exact(x, y, z, flow.time), { at: values.at });
  return expected.data.map((value, k) => values.data[k] - value);
}

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
export const rms = (values) => Math.sqrt(mean(values.map((value) => value * value)));

/** With no interpolation. The pressure is compared up to a constant, if there is an exact one. */
export function rmsErrors(flow, { velocity, pressure }: { velocity; pressure? }) {
  const components = flow.velocity.map((u, c) => rms(errorsAt(flow, u, (...point) => velocity(...point)[c])));
  const errors = pressure ? errorsAt(flow, flow.pressure, pressure) : [NaN];
  const offset = mean(errors);
  return { velocity: Math.hypot(...components), pressure: rms(errors.map((error) => error - offset)) };
}
