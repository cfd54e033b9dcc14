export { type LeastSquaresVolumesOptions, leastSquaresVolumes } from './method.js';
