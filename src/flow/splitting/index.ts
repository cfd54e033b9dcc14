export { type AdiProjectionOptions, adiProjection } from './adi/method.js';
export { type AdjointSplittingOptions, adjointSplitting } from './adjoint/method.js';
export { type VectorSplittingOptions, vectorSplitting } from './vector/method.js';
