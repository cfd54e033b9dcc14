import type { NdArray } from 'ndarray';
import type { ArrayInput, DoubleArray, LineInput } from '../core/arrays.js';
import { checkOptions } from '../core/checks.js';
import type { AlongOptions } from '../kernels/along.js';
import {
  EXECUTION_KEYS,
  type Execution,
  type ExecutionOptions,
  resolveExecution,
} from '../kernels/execution.js';
import { dftMap, inverseDftMap, inverseRealDftMap, modeCount, realDftMap } from './fourier-maps.js';
import { checkLength } from './length.js';
import { PartsRunner } from './parts-runner.js';

/** Complex numbers, as two arrays of one shape. */
export interface Complex<Part = DoubleArray> {
  readonly real: Part;
  readonly imaginary: Part;
}

type Output = Float64Array | DoubleArray;

/** The Fourier transform of complex lines of one length. */
export interface ComplexTransform {
  readonly length: number;
  /** X[k] = Σ x[j] exp(-2πi jk / n). */
  forward(input: Complex<LineInput>, options?: AlongOptions<Complex<Float64Array>>): Complex<Float64Array>;
  forward(input: Complex<NdArray>, options?: AlongOptions<Complex>): Complex;
  /** Undoes `forward`, so it includes the factor 1 / n. */
  inverse(input: Complex<LineInput>, options?: AlongOptions<Complex<Float64Array>>): Complex<Float64Array>;
  inverse(input: Complex<NdArray>, options?: AlongOptions<Complex>): Complex;
}

/** The Fourier transform of real lines of one length. */
export interface RealTransform {
  readonly length: number;
  /** floor(length / 2) + 1. The other modes are the conjugates of these. */
  readonly modes: number;
  forward(input: LineInput, options?: AlongOptions<Complex<Float64Array>>): Complex<Float64Array>;
  forward(input: NdArray, options?: AlongOptions<Complex>): Complex;
  /** Undoes `forward`. It ignores the imaginary parts of mode 0 and mode length / 2. */
  inverse(input: Complex<LineInput>, options?: AlongOptions<Float64Array>): Float64Array;
  inverse(input: Complex<NdArray>, options?: AlongOptions<DoubleArray>): DoubleArray;
}

function checked(length: number, options: ExecutionOptions): Execution {
  checkOptions('transform options', options, EXECUTION_KEYS);
  checkLength(length);
  return resolveExecution(options);
}

function methodOf<Method>(runner: PartsRunner): Method {
  return ((input: ArrayInput, options?: AlongOptions<Output>) => runner.apply(input, options)) as Method;
}

/**
 * The complex FFT of any length, in O(n log n), along any dimension. Lengths with only the factors 2, 3 and 5
 * are fastest; others use Bluestein's algorithm.
 *
 * @example
 * const { real, imaginary } = fft(4).forward({ real: [0, 1, 0, -1], imaginary: [0, 0, 0, 0] }); // imaginary: [0, -2, 0, 2]
 */
export function fft(length: number, options: ExecutionOptions = {}): ComplexTransform {
  const execution = checked(length, options);
  return {
    length,
    forward: methodOf(new PartsRunner(dftMap(length), 2, 2, execution)),
    inverse: methodOf(new PartsRunner(inverseDftMap(length), 2, 2, execution)),
  };
}

/**
 * The FFT of real data, scaled as `numpy.fft.rfft`.
 *
 * @example
 * const transform = realFft(64);
 * const back = transform.inverse(transform.forward(field, { dim: 0 }), { dim: 0 });
 */
export function realFft(length: number, options: ExecutionOptions = {}): RealTransform {
  const execution = checked(length, options);
  return {
    length,
    modes: modeCount(length),
    forward: methodOf(new PartsRunner(realDftMap(length), 1, 2, execution)),
    inverse: methodOf(new PartsRunner(inverseRealDftMap(length), 2, 1, execution)),
  };
}
