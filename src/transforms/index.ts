export { type Complex, type ComplexTransform, fft, type RealTransform, realFft } from './fourier.js';
export { dct, dst, type TrigonometricOptions, type TrigonometricTransform } from './trigonometric.js';
