import { checkChoice, checkOptions } from '../core/checks.js';
import { type AlongLines, alongLines } from '../kernels/along.js';
import { EXECUTION_KEYS, type ExecutionOptions, resolveExecution } from '../kernels/execution.js';
import { checkLength } from './length.js';
import { type Family, inverseTrigonometricMap, trigonometricMap } from './trigonometric-maps.js';

export interface TrigonometricOptions extends ExecutionOptions {
  /** Default 2. */
  readonly type?: 1 | 2 | 3 | 4;
}

/** A cosine or sine transform of one length. `inverse` undoes `forward`, scale included. */
export interface TrigonometricTransform {
  readonly length: number;
  readonly forward: AlongLines;
  readonly inverse: AlongLines;
}

function transformOf(family: Family, length: number, options: TrigonometricOptions): TrigonometricTransform {
  checkOptions('transform options', options, ['type', ...EXECUTION_KEYS]);
  const type = checkChoice('type', options.type ?? 2, [1, 2, 3, 4]);
  checkLength(length, family === 'cosine' && type === 1 ? 2 : 1);
  const execution = resolveExecution(options);
  return {
    length,
    forward: alongLines(trigonometricMap(family, type, length), execution),
    inverse: alongLines(inverseTrigonometricMap(family, type, length), execution),
  };
}

/**
 * The discrete cosine transform of any length, in O(n log n), scaled as `scipy.fft.dct`. Type 2 is
 * X[k] = 2 Σ x[j] cos(πk(2j + 1) / 2n).
 *
 * @example
 * const modes = dct(48).forward(field, { dim: 1 });
 */
export function dct(length: number, options: TrigonometricOptions = {}): TrigonometricTransform {
  return transformOf('cosine', length, options);
}

/**
 * The discrete sine transform of any length, in O(n log n), scaled as `scipy.fft.dst`. Type 2 is
 * X[k] = 2 Σ x[j] sin(π(k + 1)(2j + 1) / 2n).
 *
 * @example
 * const modes = dst(47, { type: 1 }).forward(interiorNodes);
 */
export function dst(length: number, options: TrigonometricOptions = {}): TrigonometricTransform {
  return transformOf('sine', length, options);
}
