export { type StabilizedElementsOptions, stabilizedElements } from './method.js';
