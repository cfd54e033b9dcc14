import { checkFinite, invalid } from '../../core/checks.js';

/** One number per dimension. */
export type Vector = readonly number[];

/** A function of position and time. `z` is 0 in two dimensions, and time is always the fourth argument. */
export type SpaceTimeFunction<Value = number> = (x: number, y: number, z: number, t: number) => Value;

/** A constant, or a function of position and time. */
export type SpaceTimeData<Value = number> = Value | SpaceTimeFunction<Value>;

function isVector(value: unknown, dimensions: number): value is Vector {
  const vector = value as Vector | undefined;
  if (vector?.length !== dimensions) return false;
  for (let d = 0; d < dimensions; d++) if (!Number.isFinite(vector[d])) return false;
  return true;
}

export function checkVector(name: string, value: unknown, dimensions: number): Vector {
  if (!isVector(value, dimensions)) throw invalid(name, `a list of ${dimensions} finite numbers`, value);
  return Object.freeze(Array.from(value));
}

/** A user's data, checked at every evaluation. */
export interface Sampler<Value> {
  readonly at: SpaceTimeFunction<Value>;
  /** The value, if the data are a constant. */
  readonly constant: Value | undefined;
}

function constantSampler<Value>(constant: Value): Sampler<Value> {
  return { at: () => constant, constant };
}

function checkedSampler<Value>(
  name: string,
  fn: SpaceTimeFunction<Value>,
  expected: string,
  valid: (value: Value) => boolean,
): Sampler<Value> {
  return {
    constant: undefined,
    at(x, y, z, t) {
      const value = fn(x, y, z, t);
      if (!valid(value)) throw invalid(`${name} at (${x}, ${y}, ${z}) and t = ${t}`, expected, value);
      return value;
    },
  };
}

export function scalarSampler(name: string, data: SpaceTimeData): Sampler<number> {
  if (typeof data !== 'function') return constantSampler(checkFinite(name, data));
  return checkedSampler(name, data, 'a finite number', Number.isFinite);
}

export function vectorSampler(
  name: string,
  data: SpaceTimeData<Vector>,
  dimensions: number,
): Sampler<Vector> {
  if (typeof data !== 'function') return constantSampler(checkVector(name, data, dimensions));
  return checkedSampler(name, data, `a list of ${dimensions} finite numbers`, (value) =>
    isVector(value, dimensions),
  );
}
