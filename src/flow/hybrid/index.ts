export { type PoloidalToroidalOptions, poloidalToroidal } from './convection/method.js';
export {
  type SpatialInstability,
  type SpatialInstabilityOptions,
  spatialInstability,
} from './free-shear/instability.js';
export { type SpatialFreeShearOptions, spatialFreeShear } from './free-shear/method.js';
