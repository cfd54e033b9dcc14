export { type FourierGalerkinOptions, fourierGalerkin } from './galerkin.js';
