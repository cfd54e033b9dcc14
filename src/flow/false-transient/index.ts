export { type BaldwinLomaxOptions, baldwinLomax } from './blended/baldwin-lomax.js';
export { type BlendedPressureOptions, blendedPressure } from './blended/method.js';
export type { WallLayerModel, WallProfile } from './blended/turbulence.js';
export { type ApproximateFactorizationOptions, approximateFactorization } from './factorization/method.js';
export { type HermitianCompressibilityOptions, hermitianCompressibility } from './hermitian/method.js';
