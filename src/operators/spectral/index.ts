export { type ArakawaOptions, arakawaJacobian } from './arakawa.js';
export type { BilinearOperator } from './bilinear.js';
export { type CotangentDerivativeOptions, cotangentDerivative } from './cotangent.js';
export {
  type FourierDerivativeOptions,
  type FourierOperatorOptions,
  type FourierTruncationOptions,
  fourierDerivative,
  fourierInterpolation,
  fourierTruncation,
} from './fourier.js';
export type { Dealiasing } from './fourier-series.js';
export {
  type OdeCoefficient,
  type OperatorCompactOptions,
  type OperatorCompactSolveOptions,
  type OperatorCompactSolver,
  operatorCompactSolver,
} from './operator-compact.js';
export { dealiasedProduct, type FourierProductOptions, fourierJacobian } from './products.js';
