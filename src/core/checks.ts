import { type ErrorCode, PadeflowError } from './errors.js';

/** A short rendering of any value, for messages. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return `'${value.length > 40 ? `${value.slice(0, 40)}...` : value}'`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) {
    const short = value.length <= 6 && !value.some(Array.isArray);
    return short ? `[${value.map(describe).join(', ')}]` : `an array of length ${value.length}`;
  }
  if (ArrayBuffer.isView(value)) return `a ${value.constructor.name}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** The error for an argument that is not what was expected. */
export function invalid(
  name: string,
  expected: string,
  value: unknown,
  code: ErrorCode = 'INVALID_ARGUMENT',
): PadeflowError {
  return new PadeflowError(code, `${name} must be ${expected}; got ${describe(value)}`);
}

export function checkFinite(name: string, value: unknown): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) throw invalid(name, 'a finite number', value);
  return value;
}

export function checkPositive(name: string, value: unknown): number {
  if (!Number.isFinite(value) || (value as number) <= 0)
    throw invalid(name, 'a finite number above 0', value);
  return value as number;
}

export function checkNonNegative(name: string, value: unknown): number {
  if (!Number.isFinite(value) || (value as number) < 0)
    throw invalid(name, 'a finite number, 0 or more', value);
  return value as number;
}

export function checkInteger(name: string, value: unknown, min: number, max: number = Infinity): number {
  if (!Number.isInteger(value) || (value as number) < min || (value as number) > max) {
    throw invalid(
      name,
      `an integer${max === Infinity ? `, ${min} or more` : ` from ${min} to ${max}`}`,
      value,
    );
  }
  return value as number;
}

export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw invalid(name, 'true or false', value);
  return value;
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== 'function') throw invalid(name, 'a function', value);
}

export function checkChoice<const T>(
  name: string,
  value: unknown,
  choices: readonly T[],
  code?: ErrorCode,
): T {
  if (!choices.includes(value as T))
    throw invalid(name, `one of ${choices.map(describe).join(', ')}`, value, code);
  return value as T;
}

/** Refuses anything but an object with known keys, so that a misspelt option is never ignored. */
export function checkOptions(name: string, options: unknown, known: readonly string[]): void {
  if (
    typeof options !== 'object' ||
    options === null ||
    Array.isArray(options) ||
    ArrayBuffer.isView(options)
  ) {
    throw invalid(name, 'an object', options);
  }
  for (const key in options) {
    if (!known.includes(key)) {
      throw new PadeflowError(
        'INVALID_ARGUMENT',
        `${name} has no key '${key}'; it takes ${known.join(', ')}`,
      );
    }
  }
}

export function checkAllFinite(name: string, values: ArrayLike<number>): void {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) throw invalid(`${name}[${i}]`, 'a finite number', values[i]);
  }
}
