export { blockProjection } from './block-projection.js';
export { type HermitianFourierOptions, hermitianFourier } from './hermitian-fourier.js';
export type { TwoLayerOptions } from './two-layer.js';
