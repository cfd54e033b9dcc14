export { type CollocatedFactorizedOptions, collocatedFactorized } from './method.js';
